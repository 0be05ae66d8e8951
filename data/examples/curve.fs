\ A curve made of straight lines, with a word from the library.

\ @include <lines>
\ @run CURVE

: THREAD ( n -- )
  0 45 3 PICK 5 * - MOVE-TO
  7 * 0 LINE-TO ;

: CURVE ( -- )
  CLS 10 0 DO I THREAD LOOP ;
