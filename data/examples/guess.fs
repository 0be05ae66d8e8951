\ Guess the number: reading what the player types.

\ @include <common>
\ @include <random>
\ @run GUESS

\ Asks until it gets a whole number.
\ NUMBER leaves 4102 above one of those.
: INPUT ( -- n )
  BEGIN
    QUERY NUMBER DUP 4102 <>
  WHILE
    IF 2DROP THEN
  REPEAT DROP ;

: JUDGE ( secret guess -- done )
  2DUP < IF ." is too high" THEN
  2DUP > IF ." is too low" THEN
  = DUP IF ." is right!" THEN CR ;

: GUESS ( -- )
  CLS ." Press a key to start." CR KEY DROP RANDOMISE
  100 RANDOM 1+
  ." I have a number from 1 to 100." CR
  BEGIN DUP INPUT JUDGE UNTIL DROP ;
