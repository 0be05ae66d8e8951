\ Assertions. One that fails stops `acewright-cli run` with status 1, at its line and column.

: ASSERT ( flag -- )
  0= IF 99 15421 C! ABORT THEN ;

: ASSERT= ( found wanted -- )
  OVER OVER - IF
    ." Wanted " . ." but found " . CR 0 ASSERT
  THEN DROP DROP ;

: ASSERT-EMPTY ( -- )
  15419 @ HERE - 12 = ASSERT ;
