\ Takes the greatest common divisor of 1200 pairs by Euclid's method.
\ @dialect standard
VARIABLE COPRIME

: MIX ( sum n -- sum ) OVER DUP + + + ;

: GCD ( a b -- n )
  BEGIN DUP WHILE SWAP OVER MOD REPEAT DROP ;

: NOTE ( sum n -- sum )
  DUP 1 = IF 1 COPRIME +! THEN MIX ;

: BENCH ( -- sum )
  0 COPRIME ! 0
  30000 1000 DO
    9000 30 DO J I GCD NOTE 299 +LOOP
  725 +LOOP
  COPRIME @ MIX ;
