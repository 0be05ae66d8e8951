\ Steps a calendar through twelve years a day at a time, and notes each Friday the 13th.
\ @dialect standard
CREATE LENGTHS 31 C, 28 C, 31 C, 30 C, 31 C, 30 C, 31 C, 31 C, 30 C, 31 C, 30 C, 31 C,
VARIABLE DAY  VARIABLE MONTH  VARIABLE YEAR  VARIABLE WEEKDAY

: BUMP ( addr -- ) 1 SWAP +! ;
: LEAP? ( -- flag ) YEAR @ 4 MOD 0= YEAR @ 100 MOD 0> AND YEAR @ 400 MOD 0= OR ;
: DAYS ( -- n ) MONTH @ 1- LENGTHS + C@ MONTH @ 2 = IF LEAP? - THEN ;

: TOMORROW
  WEEKDAY @ 1+ 7 MOD WEEKDAY !
  DAY BUMP DAY @ DAYS > IF
    1 DAY ! MONTH BUMP
    MONTH @ 12 > IF 1 MONTH ! YEAR BUMP THEN
  THEN ;

: BENCH ( -- sum )
  1 DAY ! 1 MONTH ! 1982 YEAR ! 5 WEEKDAY !
  0 BEGIN
    DAY @ 13 = WEEKDAY @ 5 = AND IF 13 * MONTH @ + YEAR @ + THEN
    TOMORROW YEAR @ 1994 =
  UNTIL ;
