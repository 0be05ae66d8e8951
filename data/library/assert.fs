\ Assertions. One that fails stops `acewright-cli run` with status 1, at its line and column.

\ Stops with error 99 if the flag is 0.
\ Example: 2 3 < ASSERT  1 .
\ Prints: 1
: ASSERT ( flag -- )
  0= IF 99 15421 C! ABORT THEN ;

\ If the numbers differ, prints both and stops with error 99.
\ Example: 6 7 * 42 ASSERT=  1 .
\ Prints: 1
: ASSERT= ( found wanted -- )
  OVER OVER - IF
    ." Wanted " . ." but found " . CR 0 ASSERT
  THEN DROP DROP ;

\ Stops with error 99 if anything is on the stack.
\ Example: 2 3 + .  ASSERT-EMPTY
\ Prints: 5
: ASSERT-EMPTY ( -- )
  15419 @ HERE - 12 = ASSERT ;
