\ Moves twelve balls under gravity for 150 frames, in sixteenths of a cell, on a 32x24 buffer.
12 CONSTANT BALLS
768 CONSTANT AREA
CREATE SCREEN AREA ALLOT
CREATE STATES BALLS 8 * ALLOT

: +! ( n addr -- ) SWAP OVER @ + SWAP ! ;
: MIX ( sum n -- sum ) OVER DUP + + + ;
: BALL ( n -- addr ) 8 * STATES + ;
: SPOT ( ball -- addr ) DUP @ 16 / SWAP 4 + @ 16 / 32 * + SCREEN + ;

: SERVE
  AREA 0 DO 32 SCREEN I + C! LOOP
  BALLS 0 DO
    I 40 * I BALL !      I 3 * 16 - I BALL 2+ !
    I 9 * I BALL 4 + !   0 I BALL 6 + !
  LOOP ;

: MOVE ( limit axis -- )
  >R I @ I 2+ @ + DUP ROT U<
  IF R> ! ELSE DROP R> 2+ DUP @ NEGATE SWAP ! THEN ;

: FLY ( ball -- )
  46 OVER SPOT C!
  512 OVER MOVE 384 OVER 4 + MOVE
  1 OVER 6 + +!
  79 SWAP SPOT C! ;

: BENCH ( -- sum )
  SERVE 150 0 DO BALLS 0 DO I BALL FLY LOOP LOOP
  0 AREA 0 DO SCREEN I + C@ MIX LOOP ;
