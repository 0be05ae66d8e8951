\ The cave, which is made a column at a time and scrolls by the pixel.
\
\ A cell shows the end of one tile and the start of the next, so there is a character for each pair
\ that can meet. Sliding those few characters moves the whole cave.

\ @include <random>

\ Room for a table, in rows of 32 spaces.
: ROWS ( n -- ) HERE OVER 32 * ALLOT SWAP CLEAR-ROWS ;

2 CONSTANT TOP
20 CONSTANT TALL
CREATE CAVE 22 ROWS

\ Each turn is drawn here, and copied to the screen while the television is between pictures.
CREATE STAGE 23 ROWS

\ The frames of TILES
1 CONSTANT ROCK
2 CONSTANT FLOOR-UP
3 CONSTANT FLOOR-DOWN
4 CONSTANT ROOF-DOWN
5 CONSTANT ROOF-UP
6 CONSTANT CAN
7 CONSTANT GEM

\ The pairs, in the order of their characters: harmless ones, cans, gems, and then rock.
100 CONSTANT FIRST-PAIR
108 CONSTANT CANS
110 CONSTANT GEMS
112 CONSTANT SOLID
17 CONSTANT PAIR-COUNT

: PAIR, ( left right -- ) SWAP 8 * + C, ;

CREATE PAIRS
  0 2 PAIR,  3 0 PAIR,  2 3 PAIR,  3 2 PAIR,  0 4 PAIR,  5 0 PAIR,  4 5 PAIR,  5 4 PAIR,
  0 6 PAIR,  6 0 PAIR,  0 7 PAIR,  7 0 PAIR,
  2 1 PAIR,  1 3 PAIR,  4 1 PAIR,  1 5 PAIR,  1 1 PAIR,

CREATE CODES 2 ROWS     \ for each pair
CREATE SHAPES 35 ROWS   \ of those characters, for each of the 8 phases
CREATE EDGE 1 ROWS      \ the tiles of the newest column

0 VARIABLE ROOF       \ the first row of air
0 VARIABLE FLOOR      \ and the first of rock below that
0 VARIABLE GAP        \ that there must be between them
0 VARIABLE TREND      \ of both: -1 is up
0 VARIABLE DISTANCE   \ in columns
0 VARIABLE PHASE      \ and pixels

: TILE ( n -- addr ) 8 * TILES + 4 + ;
: IN-CAVE ( column row -- addr ) 32 * + CAVE + ;

: SHAPES-AT ( phase -- addr ) PAIR-COUNT 8 * * SHAPES + ;

: SLIDE-PAIRS ( phase -- )
  PAIR-COUNT 0 DO
    PAIRS I + C@ DUP 8 / TILE SWAP 7 AND TILE  3 PICK DUP SHAPES-AT I 8 * + SLIDE
  LOOP DROP ;

\ A phase is made again in each spare turn, so the cave follows TILES while you draw them.
0 VARIABLE STALE
: FRESHEN ( -- ) STALE @ 1+ 7 AND DUP STALE ! SLIDE-PAIRS ;

\ Five rows of 32 bytes cover them, and three characters that nothing uses.
: SHOW-PAIRS ( -- ) PHASE @ SHAPES-AT FIRST-PAIR 8 * 10240 + 5 COPY-ROWS ;

: WANDER ( -- step ) 4 RANDOM IF TREND @ ELSE 3 RANDOM 1- THEN ;

\ The roof and the floor each wander by a row, unless that would leave too little room.
: NEXT-ROOF ( -- row )
  ROOF @ WANDER +  FLOOR @ GAP @ - MIN  ROOF @ 1- MAX  TOP 1+ MAX ;

: NEXT-FLOOR ( roof -- row )
  GAP @ +  FLOOR @ WANDER + MAX  FLOOR @ 1+ MIN  TOP TALL + 1- MIN ;

: TILE-AT ( roof floor row -- tile )
  >R
  DUP FLOOR @ MAX I > 0= IF DROP DROP R> DROP ROCK EXIT THEN
  DUP FLOOR @ MIN I = IF SWAP DROP I = IF FLOOR-UP ELSE FLOOR-DOWN THEN R> DROP EXIT THEN
  DROP DUP ROOF @ MIN I > IF DROP R> DROP ROCK EXIT THEN
  ROOF @ OVER MAX R> > IF ROOF @ > IF ROOF-DOWN ELSE ROOF-UP THEN ELSE DROP 0 THEN ;

\ Something floats in every eighth column, and every third thing is fuel.
: PRIZE ( -- tile row )
  DISTANCE @ 7 AND IF 0 0 EXIT THEN
  DISTANCE @ 24 MOD IF GEM ELSE CAN THEN
  FLOOR @ ROOF @ - 4 - RANDOM ROOF @ + 2+ ;

: PUT-TILE ( tile row -- )
  OVER OVER EDGE + DUP C@ >R C!
  SWAP R> 8 * + CODES + C@  31 ROT IN-CAVE C! ;

: NEXT-COLUMN ( -- )
  CANVAS @ CAVE CANVAS !  TOP TALL SCROLL-LEFT  CANVAS !
  DISTANCE @ 1+ DISTANCE !
  5 RANDOM 0= IF 3 RANDOM 1- TREND ! THEN
  PRIZE NEXT-ROOF DUP NEXT-FLOOR
  TOP TALL + TOP DO
    3 PICK I = IF 4 PICK ELSE OVER OVER I TILE-AT THEN I PUT-TILE
  LOOP FLOOR ! ROOF ! DROP DROP ;

\ Gives true if that has taken a new column, and so most of the turn's spare time.
: FLY-ON ( pixels -- flag )
  PHASE @ + DUP 7 AND PHASE !  7 > DUP IF NEXT-COLUMN THEN ;

\ It starts wide open, and narrows to the gap.
: NEW-CAVE ( gap seed -- )
  SEED !  TOP TALL + 0 DO 0 EDGE I + C! LOOP
  PAIR-COUNT 0 DO FIRST-PAIR I + PAIRS I + C@ CODES + C! LOOP
  TOP 1+ ROOF !  TOP TALL + 1- FLOOR !  0 TREND !  0 PHASE !
  14 GAP !  -37 DISTANCE !  34 0 DO NEXT-COLUMN LOOP
  GAP !  8 0 DO FRESHEN LOOP ;

\ Takes away both halves of any can or gem in the row, at or beside these two cells.
: TAKE ( column row -- )
  IN-CAVE DUP 3 + SWAP 1- DO
    I C@ CANS - SOLID CANS - U< IF 32 I C! THEN
  LOOP ;
