\ The aliens' bombs. Each is the cell that it is in, or 0.

CREATE BOMBS  0 , 0 ,

: BOMB? ( cell -- flag ) C@ BOMB 2 PART? ;

\ Takes a bomb off the screen, unless something has covered it already.
: ERASE-BOMB ( cell -- ) DUP BOMB? IF WIPE ELSE DROP THEN ;

: NO-BOMBS ( -- )
  BOMBS 4 + BOMBS DO  I @ ?DUP IF ERASE-BOMB THEN  0 I !  2 +LOOP ;

\ Moves a bomb down a row. Gives its new cell, or 0 if it has gone off.
: FALL ( cell -- cell )
  DUP ERASE-BOMB  32 +
  DUP CLEAR? IF DUP 32 AND 0= BOMB CODE + OVER C! EXIT THEN
  DUP C@ SHIP 6 PART? IF 1 HIT ! THEN  CRUMBLE 0 ;

\ Now and then, the alien that moves next lets one go.
\ Each wave does so more often than the one before.
: DROP-BOMB ( -- cell )
  CALM WAVE @ - 1 MAX RANDOM IF 0 EXIT THEN
  MARCHER @ ALIVE @ < IF MARCHER @ ALIEN PLACE 1+ CELL ELSE 0 THEN ;

\ The two bombs take turns.
: MOVE-BOMBS ( -- )
  TURNS @ 1 AND IF BOMBS 2+ ELSE BOMBS THEN
  DUP @ ?DUP IF FALL ELSE DROP-BOMB THEN SWAP ! ;

\ @test a-bomb-hits-the-ship
DRAW-WORLD NEW-SHIP
T{ SHIP-X @ SHIP-ROW 1- CELL FALL  HIT @ -> 0 1 }T
\ @end
