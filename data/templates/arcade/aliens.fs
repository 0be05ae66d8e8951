\ The fleet. One alien moves in each turn, so the fewer are left,
\ the faster they come.

6 CONSTANT ABREAST
ABREAST 3 * CONSTANT FLEET

\ An alien is four bytes: its column, its row, and its sprite.
\ The lowest aliens come first, and there is a spare place at the end.
CREATE ALIENS  FLEET 1+ 4 * ALLOT

0 VARIABLE ALIVE     \ how many are left
0 VARIABLE MARCHER   \ the number of the one that moves next
0 VARIABLE HEADING   \ 1 for right, -1 for left
0 VARIABLE AT-EDGE   \ one of them can go no further
0 VARIABLE SINKING   \ they are going down a row
0 VARIABLE LANDED

: ALIEN ( n -- alien ) DUP + DUP + ALIENS + ;
: PLACE ( alien -- column row ) DUP C@ SWAP 1+ C@ ;
: KIND ( alien -- sprite ) 2+ @ ;

\ What an alien is worth
: POINTS ( sprite -- n )
  DUP SAUCER = IF DROP 30 EXIT THEN
  MOTH = IF 20 ELSE 10 THEN ;

\ Odd and even columns have different frames, so it moves its legs.
: DRAW-ALIEN ( alien -- ) >R  I PLACE OVER 1 AND R> KIND DRAW ;
: ERASE-ALIEN ( alien -- ) DUP PLACE ROT KIND ERASE ;

\ Adds an alien to the table, and to the screen.
: ENLIST ( sprite row column -- )
  ALIVE @ ALIEN >R  I C!  I 1+ C!  I 2+ !  R> DRAW-ALIEN
  ALIVE @ 1+ ALIVE ! ;

\ Lines up a rank of aliens. Each wave starts lower, up to the fifth.
: RANK ( sprite row -- )
  WAVE @ 4 MIN +
  ABREAST 0 DO OVER OVER I 4 * 5 + ENLIST LOOP DROP DROP ;

: NEW-FLEET ( -- )
  0 ALIVE !  JELLY 6 RANK  MOTH 4 RANK  SAUCER 2 RANK
  0 MARCHER !  1 HEADING !  0 AT-EDGE !  0 SINKING !  0 LANDED ! ;

\ Whether an alien in this column would leave the screen at its next step.
: EDGE? ( column -- flag ) HEADING @ + 31 U< 0= ;

: SINK ( alien -- )
  1+ DUP C@ 1+ DUP ROT C!  SHIP-ROW 3 - > IF 1 LANDED ! THEN ;

: SIDESTEP ( alien -- )
  DUP C@ HEADING @ + DUP ROT C!  EDGE? IF 1 AT-EDGE ! THEN ;

: STEP ( alien -- )
  DUP ERASE-ALIEN
  DUP SINKING @ IF SINK ELSE SIDESTEP THEN  DRAW-ALIEN ;

\ When all have moved, they turn round if one has reached the edge.
: NEW-ROUND ( -- )
  AT-EDGE @ DUP SINKING !  IF HEADING @ NEGATE HEADING ! THEN
  0 AT-EDGE !  0 MARCHER !  THUMP ;

: MARCH ( -- )
  MARCHER @ DUP ALIVE @ < IF
    DUP 1+ MARCHER !  ALIEN STEP
  ELSE DROP NEW-ROUND THEN ;

\ The top left cell of an alien, from any of its four. Its codes are in
\ reading order, so the code says how far off that is.
: CORNER ( cell -- cell ) DUP C@ 1- DUP 1 AND SWAP 2 AND IF 32 + THEN - ;

\ The alien that a cell shows a part of, or 0. To compare columns is quick,
\ so it does that first.
: ALIEN-IN ( cell -- alien )
  DUP C@ SAUCER 24 PART? 0= IF DROP 0 EXIT THEN
  0 SWAP CORNER DUP 31 AND  ( 0 corner column )
  ALIVE @ ALIEN ALIENS DO
    DUP I C@ = IF
      OVER I PLACE CELL = IF ROT DROP I ROT ROT LEAVE THEN
    THEN 4
  +LOOP DROP DROP ;

\ Takes an alien out of the table. Those after it move up.
: KILL ( alien -- )
  DUP MARCHER @ ALIEN < IF MARCHER @ 1- MARCHER ! THEN
  ALIVE @ ALIEN SWAP DO I 4 + @ I ! 2 +LOOP
  ALIVE @ 1- ALIVE ! ;

\ @test points
T{ JELLY POINTS  MOTH POINTS  SAUCER POINTS -> 10 20 30 }T
\ @end

\ @test turning-at-the-edge
1 HEADING !
T{ 29 EDGE?  30 EDGE? -> 0 1 }T
-1 HEADING !
T{ 1 EDGE?  0 EDGE? -> 0 1 }T
\ @end

\ @test any-corner-is-a-hit
DRAW-WORLD NEW-FLEET
T{ 0 ALIEN PLACE CELL ALIEN-IN -> 0 ALIEN }T
T{ 7 ALIEN PLACE CELL 33 + ALIEN-IN -> 7 ALIEN }T
T{ 0 ALIEN PLACE CELL 1- ALIEN-IN -> 0 }T
\ @end
