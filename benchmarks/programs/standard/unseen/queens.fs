\ Finds every way to put eight queens on a board, by backtracking.
\ @dialect standard
8 CONSTANT SIDE
SIDE BUFFER: FILES
15 BUFFER: RISING
15 BUFFER: FALLING
VARIABLE SUM

: MIX ( sum n -- sum ) OVER DUP + + + ;

: FREE? ( row file -- flag )
  DUP FILES + C@ IF 2DROP FALSE EXIT THEN
  2DUP + RISING + C@ IF 2DROP FALSE EXIT THEN
  - 7 + FALLING + C@ 0= ;

: MARK ( flag row file -- )
  2 PICK OVER FILES + C!
  2 PICK 2 PICK 2 PICK + RISING + C!
  - 7 + FALLING + C! ;

: TRY ( row -- )
  SIDE 0 DO
    DUP I FREE? IF
      DUP 7 = IF SUM @ I MIX SUM ! ELSE
        TRUE OVER I MARK DUP 1+ RECURSE FALSE OVER I MARK
      THEN
    THEN
  LOOP DROP ;

: BENCH ( -- sum )
  FILES SIDE ERASE RISING 15 ERASE FALLING 15 ERASE
  0 SUM ! 0 TRY SUM @ ;
