\ Rolls a 32x24 buffer up a row a frame and XORs six 4x4 sprites into it.
\ @dialect standard
32 CONSTANT WIDE
768 CONSTANT AREA
AREA WIDE - CONSTANT REST
CREATE SCREEN AREA ALLOT
CREATE SAVED WIDE ALLOT
CREATE SHIP
0 C, 47 C, 92 C,  0 C,
60 C, 79 C, 79 C, 62 C,
35 C, 61 C, 61 C, 35 C,
94 C,  0 C,  0 C, 94 C,

: MIX ( sum n -- sum ) OVER DUP + + + ;
: BACKDROP AREA 0 DO I 127 AND SCREEN I + C! LOOP ;

: SCROLL
  SCREEN SAVED WIDE MOVE
  SCREEN WIDE + SCREEN REST MOVE
  SAVED SCREEN REST + WIDE MOVE ;

: SPOT ( column row -- addr ) WIDE * + SCREEN + ;
: TOGGLE ( char addr -- ) TUCK C@ XOR SWAP C! ;

: STRIP ( from to -- )
  4 0 DO OVER I + C@ OVER I + TOGGLE LOOP 2DROP ;

: SPRITE ( shape column row -- )
  SPOT 4 0 DO
    2DUP STRIP
    SWAP 4 + SWAP WIDE +
  LOOP 2DROP ;

: FLEET ( frame -- )
  6 0 DO
    SHIP OVER 7 AND I 4 * + 2 PICK I 3 * + 15 AND SPRITE
  LOOP DROP ;

: BENCH ( -- sum )
  BACKDROP
  30 0 DO SCROLL I FLEET LOOP
  0 AREA 0 DO SCREEN I + C@ MIX LOOP ;
