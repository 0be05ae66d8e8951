\ Welcome to Acewright.
\ Press F5 to run this on the Jupiter Ace,
\ and Ctrl+E to put it on a tape.

\ @name welcome
\ @run GO

: DOT ( x y -- )
  OVER 1+ OVER 1 PLOT  1 PLOT ;

\ The odd numbers in a row of Pascal's triangle
: ROW ( n -- )
  DUP 1+ 0 DO
    DUP I AND I = IF
      31 OVER - I DUP + +
      OVER 39 SWAP -  DOT
    THEN
  LOOP DROP ;

: TRIANGLE ( -- )
  32 0 DO I ROW LOOP ;

: GO ( -- )
  CLS
  1 6 AT ." Hello from the Ace!"
  TRIANGLE
  20 1 AT ." Now change it, and press F5." CR ;
