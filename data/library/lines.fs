\ Straight lines, in PLOT's 64 by 46 points. The Ace remembers the last point plotted.

: PEN ( -- x y ) 15407 C@ 15408 C@ ;

: MOVE-TO ( x y -- ) 2 PLOT ;

\ The ith of n steps from start, over a distance. It is rounded to the nearest point.
: ALONG ( start distance i n -- place )
  >R * DUP + I / DUP 0< IF 1- ELSE 1+ THEN 2 / + R> DROP ;

: LINE-TO ( x y -- )
  PEN >R >R  I' - SWAP I - SWAP
  OVER ABS OVER ABS MAX 1 MAX  R> R> ROT  ( dx dy x0 y0 n )
  1+ 0 DO
    OVER 5 PICK I I' 1- ALONG
    OVER 5 PICK I I' 1- ALONG  1 PLOT
  LOOP DROP DROP DROP DROP ;
