\ The player's ship and its shot.

0 VARIABLE SHIP-X    \ its left column
0 VARIABLE HIT       \ a bomb has got it
0 VARIABLE SHOT      \ the cell that the shot is in, or 0
0 VARIABLE VICTIM    \ the alien that is blowing up
0 VARIABLE BLASTING  \ for this many more turns

: DRAW-SHIP ( -- ) SHIP-X @ SHIP-ROW 0 SHIP DRAW ;
: ERASE-SHIP ( -- ) SHIP-X @ SHIP-ROW SHIP ERASE ;

: NEW-SHIP ( -- ) 14 SHIP-X !  0 HIT !  DRAW-SHIP ;

: NO-SHOT ( -- ) 0 SHOT !  0 BLASTING ! ;

\ -1 for left, 1 for right, and 0 for neither or both
: DIRECTION ( controls -- n ) DUP RIGHT AND 0> SWAP LEFT AND 0> - ;

: STEER ( n -- )
  SHIP-X @ + 0 MAX 29 MIN  ERASE-SHIP SHIP-X ! DRAW-SHIP ;

: SHOOT ( -- ) SHIP-X @ 1+ SHIP-ROW CELL SHOT !  ZAP ;

: BLOW-UP ( alien -- )
  DUP VICTIM !  PLACE 0 BLAST DRAW  4 BLASTING ! ;

\ The shot has run into whatever is in this cell.
: STRIKE ( cell -- )
  0 SHOT !  DUP ALIEN-IN ?DUP IF BLOW-UP DROP ELSE CRUMBLE THEN ;

\ Moves the shot up a row, which is 32 cells back.
: CLIMB ( -- )
  SHOT @ DUP C@ BOLT CODE = IF DUP WIPE THEN  32 -
  DUP CANVAS @ - 32 < IF DROP 0 SHOT ! EXIT THEN
  DUP CLEAR? IF BOLT CODE OVER C! SHOT ! ELSE STRIKE THEN ;

\ An alien takes four turns to blow up, and the work is shared among them.
: FADE ( -- )
  BLASTING @ 1- DUP BLASTING !
  DUP 3 = IF BOOM  VICTIM @ KIND POINTS SCORE SCORE+!  SHOW-SCORE THEN
  1 = IF VICTIM @ DUP PLACE BLAST ERASE KILL THEN ;

\ There is one shot at a time.
: MOVE-SHOT ( controls -- )
  SHOT @ IF DROP CLIMB EXIT THEN
  BLASTING @ IF DROP FADE EXIT THEN
  FIRE AND IF SHOOT THEN ;

: EXPLODE ( -- )
  ERASE-SHIP
  4 0 DO
    SHIP-X @ I 1 AND + SHIP-ROW 0 BLAST DRAW  CRASH ERASE-SHIP
  LOOP ;

\ @test steering
T{ LEFT DIRECTION  RIGHT DIRECTION  FIRE DIRECTION -> -1 1 0 }T
0 SHIP-X !  -1 STEER
T{ SHIP-X @ -> 0 }T
\ @end

\ @test a-shot-scores
DRAW-WORLD NEW-FLEET
0 ALIEN PLACE 2+ CELL SHOT !
CLIMB FADE FADE FADE
T{ SCORE @  ALIVE @ -> JELLY POINTS  FLEET 1- }T
\ @end
