\ The player's ship and its shots.

0 VARIABLE TURN      \ of the game, 25 to the second
0 VARIABLE SHIP-X
0 VARIABLE SHIP-Y    \ in half cells
0 VARIABLE CRASHED
0 VARIABLE RELOAD    \ turns until it can fire again

\ Each shot is a column, which is 0 when it is spent, and a height as for the ship.
3 CONSTANT SHOT-COUNT
CREATE SHOTS 1 ROWS
: NTH-SHOT ( n -- addr ) 2 * SHOTS + ;

: THE-SHIP ( -- column row sprite )
  SHIP-X @ SHIP-Y @ 2 /  SHIP-Y @ 1 AND IF LOW-SHIP ELSE SHIP THEN ;

: NEW-SHIP ( -- )
  4 SHIP-X !  23 SHIP-Y !  0 CRASHED !  0 RELOAD !  0 TURN !  FULL-TANK FUEL !
  SHOT-COUNT 0 DO 0 I NTH-SHOT ! LOOP ;

: AXIS ( bits more less -- step ) 3 PICK AND 0= ROT ROT AND 0= - ;

\ With no fuel, it sinks.
: STEER ( bits -- )
  FUEL @ IF DUP DOWN UP AXIS  FUEL @ 1- FUEL ! ELSE 1 THEN
  SHIP-Y @ + TOP 2 * MAX  TOP TALL + 1- 2 * MIN SHIP-Y !
  RIGHT LEFT AXIS TURN @ 1 AND *  SHIP-X @ + 1 MAX 20 MIN SHIP-X ! ;

: SHOOT ( bits -- )
  RELOAD @ IF DROP RELOAD @ 1- RELOAD ! EXIT THEN
  FIRE AND IF
    SHOT-COUNT 0 DO
      I NTH-SHOT C@ 0= IF
        SHIP-X @ 1+ I NTH-SHOT C!  SHIP-Y @ I NTH-SHOT 1+ C!  6 RELOAD !  PEW LEAVE
      THEN
    LOOP
  THEN ;

: COLLECT ( code -- )
  THE-SHIP HEIGHT OVER + SWAP DO DUP I TAKE LOOP DROP
  GEMS < IF FUEL @ 150 + FULL-TANK MIN FUEL !  10 ELSE 50 THEN SCORE SCORE+!  CHIME ;

\ The canvas must have the cave on it, and nothing else yet.
: FEEL ( -- )
  THE-SHIP TOUCHING
  DUP SOLID < IF DUP CANS < IF DROP ELSE COLLECT THEN ELSE CRASHED ! THEN ;

: MOVE-SHOT ( shot -- )
  DUP C@ IF
    DUP C@ 1+  OVER 1+ C@ 2 /  OVER SWAP IN-CAVE C@ SOLID <  OVER 32 < AND *  SWAP C!
  ELSE DROP THEN ;

: DRAW-SHOT ( shot -- )
  DUP C@ IF DUP C@ SWAP 1+ C@ DUP 2 / SWAP 1 AND SHOT DRAW ELSE DROP THEN ;

: MOVE-SHOTS ( -- ) SHOT-COUNT 0 DO I NTH-SHOT MOVE-SHOT LOOP ;

: DRAW-SHIP ( -- )
  SHOT-COUNT 0 DO I NTH-SHOT DRAW-SHOT LOOP
  THE-SHIP TURN @ 2 / 1 AND SWAP DRAW ;
