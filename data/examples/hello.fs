\ A first program. Press F5, then F6, and type:  5 STARS

\ @run HELLO

: STAR ( -- ) 42 EMIT ;

: STARS ( n -- ) 0 DO STAR LOOP ;

: HELLO ( -- )
  3 STARS ."  Hello, world " 3 STARS CR ;
