\ @ram 19
\ @name released
\ @run GO
0 VARIABLE SUM
CREATE PRIMES 2 C, 3 C, 5 C, 7 C, 11 C,
: SCALED 1000 3 */ ;
: ADD-UP  5 0 DO PRIMES I + C@ SCALED SUM @ + SUM ! LOOP ;
: GO  ." running " 400 0 DO 0 SUM ! ADD-UP 100 20 BEEP LOOP ." sum " SUM @ . QUIT ;
