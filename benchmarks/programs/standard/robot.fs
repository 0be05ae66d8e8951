\ Steers a robot round the screen by a list of orders.
\ @dialect standard
VARIABLE ROW  VARIABLE COLUMN  VARIABLE PEN  VARIABLE SEED

: DIGEST ( sum -- sum ) 9952 9216 DO 3 * I C@ + LOOP ;
: ORDER ( -- char ) SEED @ 31421 * 6927 + DUP SEED ! 6 UM* NIP [CHAR] 4 + ;
: NUDGE ( n limit addr -- ) ROT OVER @ + ROT MIN 1 MAX SWAP ! ;

: OBEY ( char -- )
  CASE
    [CHAR] 5 OF -1 30 COLUMN NUDGE ENDOF
    [CHAR] 8 OF 1 30 COLUMN NUDGE ENDOF
    [CHAR] 6 OF 1 21 ROW NUDGE ENDOF
    [CHAR] 7 OF -1 21 ROW NUDGE ENDOF
    [CHAR] 9 OF PEN @ 1 XOR PEN ! ENDOF
  ENDCASE ;

: BENCH ( -- sum )
  CLS 10 ROW ! 16 COLUMN ! 42 PEN ! 1 SEED !
  400 0 DO ORDER OBEY ROW @ COLUMN @ AT PEN @ EMIT LOOP 0 DIGEST ;
