\ Draws a fan of Bresenham lines with PLOT, inverting as it goes.
\ @dialect standard
VARIABLE X   VARIABLE Y
0 VALUE DX  0 VALUE DY
0 VALUE SX  0 VALUE SY
VARIABLE ERR

: WAY ( n -- 1 or -1 ) 0< 1 OR ;
: DIGEST ( sum -- sum ) 9952 9216 DO DUP DUP + + I C@ + LOOP ;

: STEP
  ERR @ 2*
  DUP DY NEGATE > IF DY NEGATE ERR +! SX X +! THEN
  DX < IF DX ERR +! SY Y +! THEN ;

: DRAW ( x y -- )
  Y @ - DUP WAY TO SY ABS TO DY
  X @ - DUP WAY TO SX ABS TO DX
  DX DY - ERR !
  DX DY MAX 1+ 0 DO X @ Y @ 3 PLOT STEP LOOP ;

: FROM ( x y -- ) Y ! X ! ;

: BENCH ( -- sum )
  PAGE
  64 0 DO I 0 FROM 63 I - 45 DRAW 5 +LOOP
  46 0 DO 0 I FROM 63 45 I - DRAW 5 +LOOP
  0 DIGEST ;
