\ Moves twelve balls under gravity for 150 frames, in sixteenths of a cell, on a 32x24 buffer.
\ @dialect standard
12 CONSTANT BALLS
768 CONSTANT AREA
CREATE SCREEN AREA ALLOT
CREATE STATES BALLS 4 * CELLS ALLOT

: MIX ( sum n -- sum ) OVER DUP + + + ;
: BALL ( n -- addr ) 4 * CELLS STATES + ;
: SPOT ( ball -- addr ) DUP @ 16 / SWAP 2 CELLS + @ 16 / 32 * + SCREEN + ;

: SERVE
  SCREEN AREA BL FILL
  BALLS 0 DO
    I 40 * I BALL !           I 3 * 16 - I BALL CELL+ !
    I 9 * I BALL 2 CELLS + !  0 I BALL 3 CELLS + !
  LOOP ;

: GLIDE ( limit axis -- )
  >R R@ @ R@ CELL+ @ + DUP ROT U<
  IF R> ! ELSE DROP R> CELL+ DUP @ NEGATE SWAP ! THEN ;

: FLY ( ball -- )
  [CHAR] . OVER SPOT C!
  512 OVER GLIDE 384 OVER 2 CELLS + GLIDE
  1 OVER 3 CELLS + +!
  [CHAR] O SWAP SPOT C! ;

: BENCH ( -- sum )
  SERVE 150 0 DO BALLS 0 DO I BALL FLY LOOP LOOP
  0 AREA 0 DO SCREEN I + C@ MIX LOOP ;
