\ Bats, which flutter towards the ship.

4 CONSTANT BAT-COUNT
CREATE BATS 1 ROWS

\ A bat is a column, a row and a state: gone, flying, or else the turns that its blast has left.
: NTH-BAT ( n -- addr ) 3 * BATS + ;
: PLACE ( bat -- column row ) DUP C@ SWAP 1+ C@ ;
: STATE ( bat -- addr ) 2+ ;
255 CONSTANT FLYING

0 VARIABLE RARITY   \ a bat that has gone comes back once in so many turns

: NEW-BATS ( rarity -- ) RARITY !  BAT-COUNT 0 DO 0 I NTH-BAT STATE C! LOOP ;

: HATCH ( bat -- )
  31 OVER C!  FLOOR @ ROOF @ - 2- RANDOM ROOF @ + 1+ OVER 1+ C!  FLYING SWAP STATE C! ;

: OPEN? ( column row -- flag ) IN-CAVE C@ FIRST-PAIR < ;

\ It keeps off the rock first, and otherwise leans towards the ship.
: SWERVE ( column row -- step )
  OVER OVER 1+ OPEN? 0= IF DROP DROP -1 EXIT THEN
  SWAP OVER 1- OPEN? 0= IF DROP 1 EXIT THEN
  SHIP-Y @ 2 / SWAP - -1 MAX 1 MIN  4 RANDOM 0= * ;

: FLUTTER ( bat -- )
  DUP C@ 0= IF 0 SWAP STATE C! EXIT THEN
  DUP C@ 1- OVER C!
  DUP PLACE DUP ROT ROT SWERVE +  TOP 1+ MAX TOP TALL + 2- MIN SWAP 1+ C! ;

: SHOT? ( bat shot -- flag )
  DUP C@ 0= IF DROP DROP 0 EXIT THEN
  >R PLACE  I 1+ C@ OVER 2 * - 1+ 3 U<  SWAP DROP  SWAP I C@ SWAP - 3 U< AND
  DUP IF 0 I C! THEN R> DROP ;

: FIGHT ( bat -- )
  SHOT-COUNT 0 DO
    DUP I NTH-SHOT SHOT? IF 8 OVER STATE C!  25 SCORE SCORE+!  BANG LEAVE THEN
  LOOP
  DUP STATE C@ FLYING = SWAP PLACE BAT THE-SHIP OVERLAP? AND IF 1 CRASHED ! THEN ;

: MOVE-BAT ( bat -- )
  DUP STATE C@ FLYING = IF
    TURN @ 3 AND IF DUP FLUTTER THEN FIGHT
  ELSE DUP STATE C@ IF
    STATE DUP C@ 1- SWAP C!
  ELSE
    RARITY @ RANDOM IF DROP ELSE HATCH THEN
  THEN THEN ;

: DRAW-BAT ( bat -- )
  DUP STATE C@ FLYING = IF
    PLACE TURN @ 4 / 1 AND BAT DRAW
  ELSE DUP STATE C@ IF
    DUP PLACE ROT STATE C@ 3 / 2 SWAP - BLAST DRAW
  ELSE DROP THEN THEN ;

: MOVE-BATS ( -- ) BAT-COUNT 0 DO I NTH-BAT MOVE-BAT LOOP ;
: DRAW-BATS ( -- ) BAT-COUNT 0 DO I NTH-BAT DRAW-BAT LOOP ;
