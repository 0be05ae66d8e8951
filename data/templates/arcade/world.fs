\ The sky, the walls, the ground, and the score above them.
\
\ The screen has 32 columns and 23 rows of cells, and each cell holds the
\ code of a character. To find what a shot has hit, the game reads a cell.

20 CONSTANT SHIP-ROW
17 CONSTANT WALL-ROW

\ The code of a sprite's first character
: CODE ( sprite -- code ) C@ ;

\ Whether a code is one of so many, from a sprite's first.
: PART? ( code sprite count -- flag ) >R C@ - R> U< ;

\ Whether a cell has only sky in it.
: CLEAR? ( cell -- flag )
  C@ DUP 32 = IF DROP 1 ELSE STAR 2 PART? THEN ;

: WIPE ( cell -- ) 32 SWAP C! ;

\ A whole brick cracks, and a cracked one goes. Nothing else changes.
: CRUMBLE ( cell -- )
  DUP C@ BRICK CODE - ?DUP 0= IF BRICK CODE 1+ SWAP C! EXIT THEN
  1 = IF WIPE ELSE DROP THEN ;

: DRAW-WALL ( column -- )
  DUP 4 + SWAP DO
    BRICK CODE I WALL-ROW CELL OVER OVER C!  32 + C!
  LOOP ;

\ Where the 16 stars are, in cells from the top left
CREATE STARS
  70 , 89 , 109 , 161 , 190 , 211 , 264 , 315 ,
  334 , 355 , 407 , 446 , 459 , 486 , 529 , 637 ,

\ Draws a star, unless something is in front of it.
: SHINE ( frame n -- )
  DUP + STARS + @ CANVAS @ +
  DUP CLEAR? IF SWAP STAR CODE + SWAP C! ELSE DROP DROP THEN ;

: SHOW-SCORE ( -- ) SCORE @ 5 6 0 CELL DIGITS! ;

0 VARIABLE LIVES-SHOWN

\ There is room for nine ships.
: SHOW-LIVES ( -- )
  LIVES @ DUP LIVES-SHOWN !
  9 0 DO
    DUP I > IF SPARE CODE ELSE 32 THEN  31 I - 0 CELL C!
  LOOP DROP ;

: DRAW-WORLD ( -- )
  CLS ." SCORE"  0 13 AT ." WAVE " WAVE @ 1+ .  SHOW-SCORE SHOW-LIVES
  32 0 DO I 22 0 GROUND DRAW 4 +LOOP
  32 2 DO I DRAW-WALL 8 +LOOP
  16 0 DO 0 I SHINE LOOP ;

0 VARIABLE TURNS

: TWINKLE ( -- ) TURNS @ DUP 51 AND 0=  SWAP 15 AND SHINE ;

\ Counts the turn, and shows any change to LIVES, whoever made it.
: TICK ( -- )
  TURNS @ 1+ TURNS !
  LIVES @ LIVES-SHOWN @ - IF SHOW-LIVES THEN ;

\ @test two-hits-break-a-brick
DRAW-WORLD
T{ 2 WALL-ROW CELL DUP CRUMBLE CLEAR? -> 0 }T
T{ 2 WALL-ROW CELL DUP CRUMBLE CLEAR? -> 1 }T
\ @end
