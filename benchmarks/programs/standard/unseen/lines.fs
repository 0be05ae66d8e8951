\ Draws 112 Bresenham lines into a 64x48 buffer that counts each dot's hits.
\ @dialect standard
64 CONSTANT WIDE
48 CONSTANT HIGH
WIDE HIGH * CONSTANT AREA
AREA BUFFER: CANVAS
VARIABLE X   VARIABLE Y
VARIABLE DX  VARIABLE DY
VARIABLE SX  VARIABLE SY
VARIABLE ERR

: MIX ( sum n -- sum ) OVER DUP + + + ;
: WAY ( n -- 1 or -1 ) 0< IF -1 ELSE 1 THEN ;

: WIPE CANVAS AREA ERASE ;
: DOT Y @ WIDE * X @ + CANVAS + DUP C@ 1+ SWAP C! ;
: START ( x y -- ) Y ! X ! ;

: AIM ( x y -- )
  Y @ - DUP WAY SY ! ABS DY !
  X @ - DUP WAY SX ! ABS DX !
  DX @ DY @ - ERR ! ;

: STEP
  ERR @ 2*
  DUP DY @ NEGATE > IF DY @ NEGATE ERR +! SX @ X +! THEN
  DX @ < IF DX @ ERR +! SY @ Y +! THEN ;

: DRAW ( x y -- )
  AIM DX @ DY @ MAX 1+ 0 ?DO DOT STEP LOOP ;

: WEB
  WIDE 0 DO
    I 0 START 63 I - 47 DRAW
    I 1+ 47 START 20 5 DRAW
  2 +LOOP
  HIGH 0 DO
    0 I START 63 47 I - DRAW
    63 I 1+ START 9 30 DRAW
  2 +LOOP ;

: BENCH ( -- sum )
  WIPE WEB
  0 AREA 0 DO CANVAS I + C@ MIX LOOP ;
