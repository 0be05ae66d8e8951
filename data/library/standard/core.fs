\ The Core words that a program uses as it runs.

\ Raises an error of the Ace’s.
: ~(FAIL) ( n -- ) 15421 C! ABORT ;

\ The stack

: ~2DUP ( a b -- a b a b ) OVER OVER ;
: ~2DROP ( a b -- ) DROP DROP ;
: ~2SWAP ( a b c d -- c d a b ) 4 ROLL 4 ROLL ;
: ~2OVER ( a b c d -- a b c d a b ) 4 PICK 4 PICK ;
: ~NIP ( a b -- b ) SWAP DROP ;
: ~TUCK ( a b -- b a b ) SWAP OVER ;
: ~PICK 1+ PICK ;
: ~ROLL 1+ ROLL ;
: ~DEPTH ( -- n ) 15419 @ HERE - 12 - 2 / ;

\ Flags

-1 CONSTANT ~TRUE
0 CONSTANT ~FALSE
: ~= ( a b -- flag ) = NEGATE ;
: ~<> ( a b -- flag ) = 1- ;
: ~< ( a b -- flag ) < NEGATE ;
: ~> ( a b -- flag ) > NEGATE ;
: ~U< ( a b -- flag ) U< NEGATE ;
: ~U> ( a b -- flag ) SWAP U< NEGATE ;
: ~0= ( n -- flag ) 0= NEGATE ;
: ~0<> ( n -- flag ) 0= 1- ;
: ~0< ( n -- flag ) 0< NEGATE ;
: ~0> ( n -- flag ) 0> NEGATE ;

\ Bits

: ~INVERT ( a -- b ) -1 XOR ;
: ~2* ( a -- b ) DUP + ;
: ~2/ ( a -- b ) -2 AND 2 / ;
\ A shift has no loop, so that native code for a constant count is that shift alone.
: ~LSHIFT ( a u -- b )
  DUP 16 U< 0= IF DROP DROP 0 EXIT THEN  >R
  I 1 AND IF DUP + THEN  I 2 AND IF 4 * THEN  I 4 AND IF 16 * THEN  R> 8 AND IF 256 * THEN ;
: ~RSHIFT ( a u -- b )
  DUP 16 U< 0= IF DROP DROP 0 EXIT THEN  >R
  I 1 AND IF 0 2 U/MOD ~NIP THEN  I 2 AND IF 0 4 U/MOD ~NIP THEN
  I 4 AND IF 0 16 U/MOD ~NIP THEN  R> 8 AND IF 0 256 U/MOD ~NIP THEN ;

\ Arithmetic. Division is floored, and the ROM’s is not.

: ~(DIVISOR) ( n -- n ) DUP 0= IF 110 ~(FAIL) THEN ;
: ~(FLOOR) ( remainder quotient divisor -- remainder quotient )
  3 PICK OVER XOR 0< IF
    3 PICK IF ROT + SWAP 1- ELSE DROP THEN
  ELSE DROP THEN ;
: ~(/MOD) ( a b -- remainder quotient ) ~(DIVISOR) DUP >R /MOD R> ~(FLOOR) ;
: ~*/MOD ( a b c -- remainder quotient ) ~(DIVISOR) DUP >R */MOD R> ~(FLOOR) ;

\ By a positive number, a negative one is divided as its complement, -1 - a, which is not negative.
: ~/MOD ( a b -- remainder quotient )
  DUP 0> 0= IF ~(/MOD) EXIT THEN
  OVER 0< IF >R -1 SWAP - I /MOD R> 1- ROT - -1 ROT - ELSE /MOD THEN ;
: ~/ ( a b -- quotient )
  DUP 0> 0= IF ~(/MOD) SWAP DROP EXIT THEN
  OVER 0< IF -1 ROT - SWAP / -1 SWAP - ELSE / THEN ;
: ~MOD ( a b -- remainder )
  DUP 0> 0= IF ~(/MOD) DROP EXIT THEN
  OVER 0< IF -1 ROT - OVER MOD - 1- ELSE MOD THEN ;
: ~*/ ( a b c -- quotient )
  DUP 0> 0= IF ~*/MOD SWAP DROP EXIT THEN
  3 PICK 3 PICK XOR 0< IF */MOD SWAP IF 1- THEN ELSE */ THEN ;
: ~S>D ( n -- low high ) DUP 0< NEGATE ;
: ~DABS ( low high -- low high ) DUP 0< IF DNEGATE THEN ;
: ~UM* ( a b -- low high ) U* ;
: ~UM/MOD ( low high u -- remainder quotient ) ~(DIVISOR) U/MOD ;
: ~M* ( a b -- low high ) OVER OVER XOR >R ABS SWAP ABS U* R> 0< IF DNEGATE THEN ;
: ~SM/REM ( low high n -- remainder quotient )
  OVER >R OVER OVER XOR >R ABS >R ~DABS R> ~UM/MOD
  R> 0< IF NEGATE THEN SWAP R> 0< IF NEGATE THEN SWAP ;
: ~FM/MOD ( low high n -- remainder quotient ) DUP >R ~SM/REM R> ~(FLOOR) ;

\ Memory

: ~CELLS ( n -- bytes ) DUP + ;
: ~CELL+ ( address -- address ) 2+ ;
: ~CHARS ( n -- bytes ) ;
: ~CHAR+ ( address -- address ) 1+ ;
: ~ALIGN ( -- ) ;
: ~ALIGNED ( address -- address ) ;
: ~>BODY ( xt -- address ) 2+ ;

\ The ROM gives back only a few bytes at a time. A number that would go back past 15441, where the
\ dictionary starts, is taken as unsigned.

: ~ALLOT ( n -- )
  DUP NEGATE HERE 15441 - U< IF BEGIN DUP -32 < WHILE -32 ALLOT 32 + REPEAT THEN ALLOT ;

\ Scratch space is the upper half of the RAM from 15360 to RAMTOP, which is at 15384. So it stays
\ put when the dictionary is rebuilt. It takes at most 7/8 of what is free. Counting from HERE 64 +
\ shows the optimiser that it is clear of the dictionary and the data stack.

: ~(SCRATCH) ( quarters -- address )
  15384 @ 15360 - 0 8 U/MOD SWAP DROP  15384 @ HERE - 0 32 U/MOD SWAP DROP 7 *  MIN *
  15384 @ HERE - SWAP - 64 - HERE 64 + + ;
: ~(HERE) ( -- address ) 4 ~(SCRATCH) ;
: ~PAD ( -- address ) 3 ~(SCRATCH) ;
: ~+! ( n address -- ) DUP @ ROT + SWAP ! ;
: ~2@ ( address -- a b ) DUP 2+ @ SWAP @ ;
: ~2! ( a b address -- ) SWAP OVER ! 2+ ! ;
: ~COUNT ( address -- address n ) DUP 1+ SWAP C@ ;
: ~/STRING ( address u n -- address u ) ROT OVER + ROT ROT - ;
: ~FILL ( address u byte -- )
  ROT ROT DUP 0> IF 0 DO OVER OVER I + C! LOOP ELSE
    BEGIN DUP WHILE >R OVER OVER C! 1+ R> 1- REPEAT DROP
  THEN DROP DROP ;
: ~CMOVE ( from to u -- )
  BEGIN DUP WHILE >R OVER C@ OVER C! 1+ SWAP 1+ SWAP R> 1- REPEAT DROP DROP DROP ;
: ~CMOVE> ( from to u -- )
  BEGIN DUP WHILE 1- 3 PICK OVER + C@ 3 PICK 3 PICK + C! REPEAT DROP DROP DROP ;
: ~MOVE ( from to u -- ) 3 PICK 3 PICK U< IF ~CMOVE> ELSE ~CMOVE THEN ;

\ Numerals

\ The Ace’s BASE is one byte. The byte after it starts the name FORTH, which is given up.

: ~BASE ( -- address ) 0 BASE 1+ C! BASE ;
: ~FORTH ( -- ) FORTH ;
: ~HEX ( -- ) 16 BASE C! ;
: ~(UPPER) ( c -- c ) DUP 97 - 26 U< IF 32 - THEN ;
: ~(DIGIT) ( c -- u ) ~(UPPER) 48 - DUP 9 > IF 7 - DUP 10 < IF DROP -1 THEN THEN ;
: ~>NUMBER ( low high address u -- low high address u )
  BEGIN DUP IF OVER C@ ~(DIGIT) BASE C@ U< ELSE 0 THEN WHILE
    >R DUP >R C@ ~(DIGIT) SWAP BASE C@ * ROT BASE C@ U* D+ R> 1+ R> 1-
  REPEAT ;

\ The ROM pictures a number in its own pad, which . and WORD overwrite. So the text goes below PAD.

: ~#> ( low high -- address u ) #> >R ~PAD I - SWAP OVER I ~CMOVE R> ;

\ The screen and the keyboard

32 CONSTANT ~BL
\ It obeys a terminal’s control codes. 15388 is the print position, and the screen starts at 9216.
: ~(CONTROL) ( c -- )
  DUP 27 = IF 113 ~(FAIL) THEN
  DUP 7 = IF DROP 125 100 BEEP EXIT THEN
  DUP 8 = IF DROP 15388 @ 1- 9216 MAX 15388 ! EXIT THEN
  DUP 9 = IF DROP 8 15388 @ 7 AND - SPACES EXIT THEN
  DUP 10 - 3 U< IF DROP 13 THEN EMIT ;
: ~EMIT ( c -- ) DUP 28 U< IF ~(CONTROL) ELSE EMIT THEN ;
: ~TYPE ( address u -- ) BEGIN DUP WHILE SWAP DUP C@ ~EMIT 1+ SWAP 1- REPEAT DROP DROP ;
: ~SPACES ( n -- ) 0 MAX SPACES ;
: ~KEY ( -- c ) BEGIN INKEY 0= UNTIL BEGIN INKEY ?DUP UNTIL ;
: ~(TRIM) ( address u -- address u )
  BEGIN DUP IF OVER OVER + 1- C@ 32 = ELSE 0 THEN WHILE 1- REPEAT ;
\ Bit 4 of FLAGS, at 15422, stops WORD from echoing the whole row.
: ~ACCEPT ( address most -- n )
  QUERY  15422 C@ DUP 16 OR 15422 C!  1 WORD  SWAP 15422 C!
  ~COUNT ~(TRIM) ROT MIN  OVER OVER TYPE SPACE  >R SWAP I ~CMOVE R> ;

\ Raises an error that has a text. Acewright finds that in the Ace’s pad.
: ~(COMPLAIN) ( address u n -- )
  >R 200 MIN >R PAD 1+ I ~MOVE R> PAD C! R> ~(FAIL) ;
: ~(ABORT") ( flag address u -- ) ROT IF OVER OVER ~TYPE CR 112 ~(COMPLAIN) ELSE DROP DROP THEN ;
