\ Finds every way to put eight queens on a board, by backtracking.
8 CONSTANT SIDE
CREATE FILES SIDE ALLOT
CREATE RISING 15 ALLOT
CREATE FALLING 15 ALLOT
0 VARIABLE SUM

: MIX ( sum n -- sum ) OVER DUP + + + ;
: ERASE ( addr count -- ) OVER + SWAP DO 0 I C! LOOP ;

: FREE? ( row file -- flag )
  DUP FILES + C@ IF DROP DROP 0 EXIT THEN
  OVER OVER + RISING + C@ IF DROP DROP 0 EXIT THEN
  - 7 + FALLING + C@ 0= ;

: MARK ( flag row file -- )
  3 PICK OVER FILES + C!
  3 PICK 3 PICK 3 PICK + RISING + C!
  - 7 + FALLING + C! ;

: PLACE ( row -- )
  SIDE 0 DO
    DUP I FREE? IF
      DUP 7 = IF SUM @ I MIX SUM ! ELSE
        1 OVER I MARK DUP 1+ PLACE 0 OVER I MARK
      THEN
    THEN
  LOOP DROP ;

: BENCH ( -- sum )
  FILES SIDE ERASE RISING 15 ERASE FALLING 15 ERASE
  0 SUM ! 0 PLACE SUM @ ;
