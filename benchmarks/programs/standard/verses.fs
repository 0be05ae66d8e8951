\ Prints a counting song and a multiplication table, letting the screen scroll.
\ @dialect standard
: THING S" green bottle" ;

: DIGEST ( sum -- sum ) 9952 9216 DO 3 * I C@ + LOOP ;
: BOTTLES ( n -- ) DUP . THING TYPE 1 <> IF ." s" THEN ;
: VERSE ( n -- ) DUP BOTTLES ."  on the wall," CR ." and if one should fall, " 1- . CR ;
: .RIGHT ( n -- ) 0 <# #S #> 4 OVER - SPACES TYPE ;
: TIMES 13 1 DO 8 1 DO I J * .RIGHT LOOP CR LOOP ;

: BENCH ( -- sum ) CLS 1 30 DO I VERSE -1 +LOOP 0 DIGEST TIMES DIGEST ;
