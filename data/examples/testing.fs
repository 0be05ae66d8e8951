\ Tests in Forth. They run as you type:
\ change the 28 in DAYS, and watch the gutter.

\ @include <case>
\ @run CALENDAR

\ How many days a month has, from 1 for January.
: DAYS ( month -- n )
  CASE
    2 OF 28 ENDOF
    4 OF 30 ENDOF   6 OF 30 ENDOF
    9 OF 30 ENDOF  11 OF 30 ENDOF
    31 SWAP
  ENDCASE ;

\ @test months
T{ 1 DAYS -> 31 }T
T{ 2 DAYS -> 28 }T
T{ 11 DAYS -> 30 }T
\ @end

0 VARIABLE TOTAL

\ Adds the days of a month to TOTAL.
: PASS ( month -- ) DAYS TOTAL @ + TOTAL ! ;

\ @test a month passes
T{ 4 PASS -> }T
T{ TOTAL @ -> 30 }T
\ @end

\ Each test starts afresh, so TOTAL is 0 again.
\ A test may have words of its own.
\ @test a year passes
: YEAR ( -- ) 13 1 DO I PASS LOOP ;
T{ YEAR TOTAL @ -> 365 }T
\ @end

\ Run and the tape leave the tests out.
: CALENDAR ( -- )
  13 1 DO I PASS I . TOTAL @ . CR LOOP ;
