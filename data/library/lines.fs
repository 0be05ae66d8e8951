\ Straight lines, in PLOT's 64 by 46 points. The Ace remembers the last point plotted.

\ The last point that was plotted, where LINE-TO will start.
\ Example: 10 20 MOVE-TO  PEN . .
\ Prints: 20 10
: PEN ( -- x y ) 15407 C@ 15408 C@ ;

\ Moves the pen to a point, without drawing.
\ Example: 5 40 MOVE-TO  60 40 LINE-TO
: MOVE-TO ( x y -- ) 2 PLOT ;

\ Where the ith of n equal steps ends, when they cover a distance from start. It
\ is rounded to the nearest whole number.
\ Example: 100 10 1 3 ALONG .  100 10 2 3 ALONG .
\ Prints: 103 107
: ALONG ( start distance i n -- place )
  >R * DUP + I / DUP 0< IF 1- ELSE 1+ THEN 2 / + R> DROP ;

\ Draws a straight line from the pen to a point, and leaves the pen there.
\ Example: 10 5 MOVE-TO  32 40 LINE-TO  54 5 LINE-TO  10 5 LINE-TO
: LINE-TO ( x y -- )
  PEN >R >R  I' - SWAP I - SWAP
  OVER ABS OVER ABS MAX 1 MAX  R> R> ROT  ( dx dy x0 y0 n )
  1+ 0 DO
    OVER 5 PICK I I' 1- ALONG
    OVER 5 PICK I I' 1- ALONG  1 PLOT
  LOOP DROP DROP DROP DROP ;
