\ The words that define and compile. They lay the ROM’s own cells.

: ~(COMPILING) ( -- flag ) 15422 C@ 64 AND ;
: ~(COMPILE-ONLY) ( -- ) ~(COMPILING) 0= IF 4 ~(FAIL) THEN ;
0 VARIABLE ~(STATE)
: ~STATE ( -- address ) ~(COMPILING) 0= 1- ~(STATE) ! ~(STATE) ;

\ The newest word’s name length, which its code field follows.
: ~(LATEST) ( -- address ) CURRENT @ @ ;

: ~COMPILE, ( xt -- ) , ;
: ~(LITERAL) ( n -- ) [ FIND LITERAL , ] ;
: ~2LITERAL ( a b -- ) SWAP ~(LITERAL) ~(LITERAL) ; IMMEDIATE
: ~(POSTPONE) ( xt -- ) DUP 1- C@ 64 AND IF , ELSE ~(LITERAL) [ FIND , ] LITERAL , THEN ;
: ~POSTPONE ( -- ) ~(COMPILE-ONLY) ~' ~(POSTPONE) ; IMMEDIATE
: ~['] ( -- ) ~' ~(LITERAL) ; IMMEDIATE
: ~[CHAR] ( -- ) ~CHAR ~(LITERAL) ; IMMEDIATE
: ~RECURSE ( -- ) ~(COMPILE-ONLY) ~(LATEST) 1+ , ; IMMEDIATE

\ POSTPONE for the layer itself, which takes a name just as it is spelt.
: ~(LAY) ( -- ) FIND ~(POSTPONE) ; IMMEDIATE

: ~R@ ~(COMPILE-ONLY) ~(LAY) I ; IMMEDIATE

\ Defining

\ Starts a word as the ROM does, with this name and this in its code field. 15417 is DICT.
: ~(HEADER) ( address u code -- )
  >R DUP 1- 63 U< 0= IF 6 ~(FAIL) THEN
  15422 C@ 4 AND IF 12 ~(FAIL) THEN
  15417 @ ?DUP IF HERE OVER - SWAP ! THEN
  DUP >R 0 DO DUP I + C@ ~(UPPER) C, LOOP DROP
  HERE 1- DUP C@ 128 OR SWAP C!
  HERE 15417 !  0 ,  ~(LATEST) ,  HERE CURRENT @ !  R> C,  R> , ;
: ~CREATE ( -- ) ~PARSE-NAME 4076 ~(HEADER) ;
: ~VARIABLE ( -- ) ~PARSE-NAME 4080 ~(HEADER) 0 , ;
: ~CONSTANT ( n -- ) ~PARSE-NAME 4085 ~(HEADER) , ;
: ~(OPEN) ( -- marker ) 15422 C@ 68 OR 15422 C! 10 ;
: ~: ( -- marker ) ~PARSE-NAME 3779 ~(HEADER) ~(OPEN) ;

\ Lays what the ROM’s DOES> does: its cell, the offset to the name, and a call.
: ~(DOES) ( code -- ) ~(LATEST) 1+ ! ;
: ~DOES> ( marker -- marker )
  DUP 10 - IF 5 ~(FAIL) THEN
  HERE 10 + ~(LITERAL) ~(LAY) ~(DOES)
  4328 ,  ~(LATEST) DUP C@ 63 AND - 5 - HERE - ,  205 C, 4080 , ; IMMEDIATE

\ DOES> outside a definition. The call and the thread follow the data of the word that CREATE made.
: ~(DOES>) ( -- marker ) HERE ~(DOES) 205 C, 4080 , ~(OPEN) ;

\ Branches. As in the ROM, an address has a marker over it: 1 for BEGIN, 2 for IF and 3 for DO.

: ~(EXPECT) ( marker wanted -- ) - IF 5 ~(FAIL) THEN ;
: ~AHEAD ( -- address marker ) ~(COMPILE-ONLY) 4721 , HERE 0 , 2 ; IMMEDIATE
: ~AGAIN ( address marker -- ) 0 ~(LITERAL) ~(LAY) UNTIL ; IMMEDIATE
: ~WHILE ( begin 1 -- if 2 begin 1 ) ~(LAY) WHILE DROP 2 ROT 1 ; IMMEDIATE
: ~REPEAT ( if 2 begin 1 -- )
  ~(COMPILE-ONLY) 1 ~(EXPECT) SWAP 2 ~(EXPECT) SWAP 4 ~(LAY) REPEAT ; IMMEDIATE

\ Counted loops. The ROM’s end when the index is past the limit, and the standard’s when it
\ crosses the limit. The branches that leave a loop are chained through their offsets.

0 VARIABLE ~(LEAVES)
0 VARIABLE ~(LOOPS)
: ~(LEAVING) ( address marker -- ) DROP ~(LEAVES) @ OVER ! ~(LEAVES) ! ;
: ~(ENTER) ( -- leaves )
  ~(COMPILE-ONLY) ~(LAY) SWAP ~(LAY) >R ~(LAY) >R
  ~(LEAVES) @ 0 ~(LEAVES) !  1 ~(LOOPS) ~+! ;
: ~DO ( -- leaves address marker ) ~(ENTER) ~(LAY) BEGIN DROP 3 ; IMMEDIATE
: ~?DO ( -- leaves address marker )
  ~(ENTER) ~(LAY) I ~(LAY) I' ~(LAY) - ~(LAY) IF ~(LEAVING) ~(LAY) BEGIN DROP 3 ; IMMEDIATE
: ~LEAVE ( -- ) ~(LAY) ~AHEAD ~(LOOPS) @ 0= IF 5 ~(FAIL) THEN ~(LEAVING) ; IMMEDIATE
: ~UNLOOP ( -- ) ~(COMPILE-ONLY) ~(LAY) R> ~(LAY) R> ~(LAY) DROP ~(LAY) DROP ; IMMEDIATE
: ~(CLOSE) ( leaves address marker -- )
  3 ~(EXPECT) 1 ~(LAY) UNTIL
  ~(LEAVES) @ BEGIN ?DUP WHILE DUP @ SWAP 2 ~(LAY) THEN REPEAT
  ~(LEAVES) !  -1 ~(LOOPS) ~+!  ~(LAY) ~UNLOOP ;
: ~LOOP ( leaves address marker -- )
  ~(COMPILE-ONLY) ~(LAY) R> ~(LAY) 1+ ~(LAY) DUP ~(LAY) >R ~(LAY) I' ~(LAY) = ~(CLOSE) ; IMMEDIATE
: ~(STEP) ( n index limit -- crossed index )
  OVER SWAP - 3 PICK NEGATE U< 3 PICK 0> XOR ROT ROT + ;
: ~+LOOP ( leaves address marker -- )
  ~(COMPILE-ONLY) ~(LAY) R> ~(LAY) I ~(LAY) ~(STEP) ~(LAY) >R ~(CLOSE) ; IMMEDIATE

\ Strings

: ~(STRING,) ( address u -- ) DUP , HERE OVER ALLOT SWAP ~CMOVE ;
255 COMPILER ~SLITERAL ~(STRING,) RUNS> DUP 2+ SWAP @ ;

\ A string outside a definition is kept until 512 bytes of newer ones have come.
CREATE ~(STRINGS) 512 ALLOT
0 VARIABLE ~(USED)
: ~(KEEP) ( address u -- address u )
  DUP 512 > IF 1 ~(FAIL) THEN
  DUP ~(USED) @ + 512 > IF 0 ~(USED) ! THEN
  >R ~(STRINGS) ~(USED) @ + SWAP OVER I ~MOVE R> DUP ~(USED) ~+! ;
: ~S" ( -- | address u )
  34 ~PARSE ~(COMPILING) IF ~(LAY) ~SLITERAL ELSE ~(KEEP) THEN ; IMMEDIATE
: ~." ( -- )
  34 ~PARSE ~(COMPILING) 0= IF ~TYPE EXIT THEN
  DUP IF 5014 , ~(STRING,) ELSE DROP DROP THEN ; IMMEDIATE
: ~ABORT" ( -- ) 34 ~PARSE ~(LAY) ~SLITERAL ~(LAY) ~(ABORT") ; IMMEDIATE
: ~.( ( -- ) 41 ~PARSE ~TYPE ; IMMEDIATE
: ~( ( -- ) 41 ~PARSE DROP DROP ; IMMEDIATE
: ~#! ( -- ) ~SOURCE ~>IN ! DROP ; IMMEDIATE
: ~\ ( -- ) 10 ~PARSE DROP DROP ; IMMEDIATE
