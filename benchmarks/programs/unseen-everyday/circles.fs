\ Draws rings by the midpoint rule, and labels each with its radius.
0 VARIABLE X  0 VARIABLE Y  0 VARIABLE SLIP

: DIGEST ( sum -- sum ) 9952 9216 DO 3 * I C@ + LOOP ;
: DOT ( dx dy -- ) 22 + SWAP 32 + SWAP 1 PLOT ;
: FOUR ( dx dy -- )
  OVER OVER DOT OVER NEGATE OVER DOT NEGATE OVER OVER DOT SWAP NEGATE SWAP DOT ;

: RING ( radius -- )
  DUP X ! 1 SWAP - SLIP ! 0 Y !
  BEGIN
    X @ Y @ FOUR Y @ X @ FOUR  Y @ 1+ Y !
    SLIP @ 0< IF Y @ ELSE X @ 1- X ! Y @ X @ - THEN 2 * 1+ SLIP @ + SLIP !
    X @ Y @ <
  UNTIL ;

: BENCH ( -- sum )
  CLS 22 2 DO I RING 0 0 AT ." RADIUS " I . LOOP 0 DIGEST ;
