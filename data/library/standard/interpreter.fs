\ The standard’s text interpreter, for what the ROM’s cannot do.

: ~(STARTS) ( address u c -- address u flag )
  OVER IF 3 PICK C@ = DUP IF >R 1 ~/STRING R> THEN ELSE DROP 0 THEN ;
: ~(RADIX) ( address u -- address u base )
  DUP 2 > IF OVER @ 8192 OR 30768 = IF 2 ~/STRING 16 EXIT THEN THEN \ 0x
  36 ~(STARTS) IF 16 EXIT THEN  37 ~(STARTS) IF 2 EXIT THEN
  35 ~(STARTS) IF 10 EXIT THEN  38 ~(STARTS) IF 10 EXIT THEN  BASE C@ ;

\ The size is 1 for a single number, 2 for one with a point, and 0 if the text is no number.
: ~(UNSIGNED) ( address u -- low high size )
  DUP >R 0 0 ~2SWAP ~>NUMBER DUP R> < >R
  BEGIN 46 ~(STARTS) WHILE ~>NUMBER R> IF 2 ELSE 0 THEN >R REPEAT
  SWAP DROP 0= R> * ;
: ~(NUMBER) ( address u -- low high size )
  39 ~(STARTS) IF
    OVER C@ ROT ROT DUP 2 = ROT 1+ C@ 39 = AND SWAP 1 = OR 0 SWAP EXIT
  THEN
  45 ~(STARTS) >R  BASE C@ >R ~(RADIX) BASE C!  45 ~(STARTS) >R  ~(UNSIGNED)
  R> R> BASE C! R> OR IF >R DNEGATE R> THEN ;

\ A DEFINER would take its name from the ROM’s input, so its child is made here.
: ~(THREAD) ( address -- ) ( R: -- address ) >R ;
: ~(PERFORM)
  DUP @ 4229 = IF ~PARSE-NAME 3 PICK 2+ @ ~(HEADER) 4 + ~(THREAD) ELSE EXECUTE THEN ;

: ~(INTERPRET-NUMBER) ( address u -- | n | low high )
  OVER OVER >R >R ~(NUMBER) ?DUP 0= IF R> R> ~(UNKNOWN) THEN R> R> DROP DROP
  1 = IF DROP ~(COMPILING) IF ~(LITERAL) THEN
  ELSE ~(COMPILING) IF ~(LAY) ~2LITERAL THEN THEN ;
: ~(INTERPRET)
  BEGIN ~PARSE-NAME DUP WHILE
    OVER OVER ~(FIND) ?DUP IF
      ~2SWAP DROP DROP 0< ~(COMPILING) * IF , ELSE ~(PERFORM) THEN
    ELSE ~(INTERPRET-NUMBER) THEN
  REPEAT DROP DROP ;
: ~EVALUATE
  ~(TEXT) @ >R ~(LENGTH) @ >R ~>IN @ >R
  ~(LENGTH) ! ~(TEXT) ! 0 ~>IN ! ~(INTERPRET)
  R> ~>IN ! R> ~(LENGTH) ! R> ~(TEXT) ! ;

\ Interprets the rest of the Ace’s input buffer, which ends at 9984. That has two letters that
\ give >IN, in base 32 from “@”; then the line; and then a “|”.
CREATE ~(BUFFER) 702 ALLOT
: ~(LINE)
  15396 @ BEGIN 1+ DUP C@ 32 > UNTIL
  DUP C@ 31 AND 32 * OVER 1+ C@ 31 AND + ~>IN !
  2+ 9984 OVER - ~(TRIM) 1- DUP ~(LENGTH) ! ~(BUFFER) SWAP ~CMOVE
  BEGIN 32 WORD C@ 0= UNTIL
  ~(BUFFER) ~(TEXT) ! ~(INTERPRET) 0 ~(TEXT) ! 0 ~(LENGTH) ! ; IMMEDIATE

: ~(SAME) ( address u address u -- flag )
  ROT OVER - IF DROP DROP DROP 0 EXIT THEN
  BEGIN DUP WHILE
    1- 3 PICK OVER + C@ ~(UPPER) 3 PICK 3 PICK + C@ - IF DROP DROP DROP 0 EXIT THEN
  REPEAT DROP DROP DROP 1 ;
: ~(QUERY") ( -- ) ~(LAY) ~2DUP 34 WORD ~COUNT ~(LAY) ~SLITERAL ~(LAY) ~(SAME) ; IMMEDIATE
: ~ENVIRONMENT? ( address u -- 0 | n -1 | low high -1 )
  ~(QUERY") /COUNTED-STRING" IF ~2DROP 255 -1 EXIT THEN
  ~(QUERY") /HOLD" IF ~2DROP 128 -1 EXIT THEN
  ~(QUERY") ADDRESS-UNIT-BITS" IF ~2DROP 8 -1 EXIT THEN
  ~(QUERY") FLOORED" IF ~2DROP -1 -1 EXIT THEN
  ~(QUERY") MAX-CHAR" IF ~2DROP 255 -1 EXIT THEN
  ~(QUERY") MAX-D" IF ~2DROP -1 32767 -1 EXIT THEN
  ~(QUERY") MAX-N" IF ~2DROP 32767 -1 EXIT THEN
  ~(QUERY") MAX-U" IF ~2DROP -1 -1 EXIT THEN
  ~(QUERY") MAX-UD" IF ~2DROP -1 -1 -1 EXIT THEN
  ~2DROP 0 ;
