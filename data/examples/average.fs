\ The average of some scores, with a bug in it.
\ The manual's page on the debugger shows how to find it.

\ @run REPORT

CREATE SCORES  70 , 85 , 90 , 55 ,
4 CONSTANT COUNT
0 VARIABLE TOTAL

: SCORE ( n -- score )
  SCORES + @ ;

: ADD ( n -- )
  TOTAL @ + TOTAL ! ;

: AVERAGE ( -- n )
  0 TOTAL !
  COUNT 0 DO
    I SCORE ADD
  LOOP
  TOTAL @ COUNT / ;

: REPORT ( -- )
  ." The average is " AVERAGE . CR ;
