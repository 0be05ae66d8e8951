\ Tests in Forth.
\ `acewright-cli run` stops at the first that fails.

\ @include <assert>
\ @include <case>

: DAYS ( month -- n )
  CASE
    2 OF 28 ENDOF
    4 OF 30 ENDOF   6 OF 30 ENDOF
    9 OF 30 ENDOF  11 OF 30 ENDOF
    31 SWAP
  ENDCASE ;

: YEAR ( -- n )
  0 13 1 DO I DAYS + LOOP ;

: PASSED ( -- ) ." All passed." CR ;

1 DAYS 31 ASSERT=
2 DAYS 28 ASSERT=
YEAR 365 ASSERT=
ASSERT-EMPTY PASSED
