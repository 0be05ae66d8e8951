\ Catch the apples: a game that fits a 3K Ace,
\ with its own characters and sound.
\ Z and X move the basket. Three misses end the game.

\ @include <random>
\ @title Catch the Apples
\ @pad - - Z X -
\ @run APPLES

: SHAPE ( 8 rows, code -- )
  8 * 11263 + DUP 8 + DO I C! -1 +LOOP ;

: SHAPES ( -- )
  8 16 110 255 255 255 126 36  1 SHAPE
  0 0 255 171 213 171 126 60  2 SHAPE ;

0 VARIABLE X
0 VARIABLE SCORE

: SHOW ( code row column -- ) AT EMIT ;

: BASKET ( code -- ) 21 X @ SHOW ;

: STEER ( -- )
  INKEY 32 OR DUP ASCII x = SWAP ASCII z = -
  32 BASKET  X @ + 0 MAX 31 MIN X !  2 BASKET ;

\ The better the score, the shorter the wait.
: PAUSE ( -- ) 600 SCORE @ 20 * - 50 MAX 0 DO LOOP ;

: FALL ( column -- caught )
  21 1 DO
    1 I 3 PICK SHOW  STEER PAUSE  32 I 3 PICK SHOW
  LOOP X @ = ;

: TURN ( lives -- lives )
  0 0 AT ." Score " SCORE @ . ."  Lives " DUP .
  X @ 21 RANDOM + 10 - ABS 31 MIN FALL IF
    SCORE @ 1+ SCORE !  120 60 BEEP
  ELSE
    1-  900 250 BEEP
  THEN ;

: APPLES ( -- )
  SHAPES CLS RANDOMISE  16 X !  0 SCORE !
  3 BEGIN TURN DUP 0= UNTIL DROP
  10 11 AT ." GAME OVER" CR ;
