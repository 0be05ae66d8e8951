\ @dialect standard
\ The words of Core Extensions, Double and Facility that define, compile or
\ print.

\ Values and deferred words

\ Makes a word that gives a number, which TO changes.
: ~VALUE ( n -- ) CREATE , DOES> ( -- n ) @ ;

\ Makes a word that gives two numbers, which TO changes.
: ~2VALUE ( a b -- ) CREATE , , DOES> ( -- a b ) 2@ ;

\ Whether a word was made by this DEFINER.
: ~(MADE-BY?) ( word definer -- word flag ) >BODY @ OVER @ = ;

: ~(A-VALUE) ( word -- word )
  ['] VALUE ~(MADE-BY?) 0= ABORT" that word was not made by VALUE" ;

\ Runs xt on the data of a word: now, or when the open definition runs.
: ~(ON-BODY)
  SWAP >BODY SWAP STATE @ IF SWAP POSTPONE LITERAL COMPILE, ELSE EXECUTE THEN ;

\ Stores a number in the VALUE whose name follows.
: ~TO ( n -- )
  ' ['] 2VALUE ~(MADE-BY?) IF ['] 2! ELSE ~(A-VALUE) ['] ! THEN ~(ON-BODY) ; IMMEDIATE

\ Adds to the VALUE whose name follows.
: ~+TO ( n -- )
  ' ~(A-VALUE) STATE @ IF DUP COMPILE, POSTPONE + ['] ! ELSE ['] +! THEN ~(ON-BODY) ; IMMEDIATE

: ~(UNSET) ( -- ) TRUE ABORT" a deferred word has no action: set it with IS" ;

\ Makes a word whose action is set later, by IS.
: ~DEFER ( -- ) CREATE ['] ~(UNSET) , DOES> @ EXECUTE ;

: ~(A-DEFER) ( word -- word )
  ['] DEFER ~(MADE-BY?) 0= ABORT" that word was not made by DEFER" ;

\ Sets the action of the deferred word whose name follows.
: ~IS ( xt -- ) ' ~(A-DEFER) ['] ! ~(ON-BODY) ; IMMEDIATE

\ The action of the deferred word whose name follows.
: ~ACTION-OF ( -- xt ) ' ~(A-DEFER) ['] @ ~(ON-BODY) ; IMMEDIATE

\ The action of a deferred word.
: ~DEFER@ ( deferred -- xt ) >BODY @ ;

\ Sets the action of a deferred word.
: ~DEFER! ( xt deferred -- ) >BODY ! ;

\ Data

\ Makes a word that gives two numbers.
: ~2CONSTANT ( a b -- ) CREATE , , DOES> ( -- a b ) 2@ ;

\ Adds two numbers to the dictionary, as 2@ reads them.
: ~2, ( a b -- ) , , ;

\ Makes a variable of two cells.
: ~2VARIABLE ( -- ) CREATE 0 , 0 , ;

\ Makes a word that gives the address of n bytes.
: ~BUFFER: ( n -- ) CREATE ALLOT ;

\ Starts a record, whose name will give its size.
: ~BEGIN-STRUCTURE ( -- address 0 ) CREATE HERE 0 0 , DOES> ( -- size ) @ ;

\ Ends a record.
: ~END-STRUCTURE ( address size -- ) SWAP ! ;

\ Makes a field of n bytes.
: ~+FIELD ( offset n -- offset+n )
  CREATE OVER , + DOES> ( record -- address ) @ + ;

\ Makes a field of one cell.
: ~FIELD: ( offset -- offset+2 ) 2 +FIELD ;

\ Makes a field of one byte.
: ~CFIELD: ( offset -- offset+1 ) 1 +FIELD ;

\ Makes another name for a word.
: ~ALIAS ( xt -- ) CREATE , DOES> @ EXECUTE ;

\ Moves HERE back, and the data stack with it. The ROM’s ALLOT cannot go far.
\ @code ~(RETRACT) ( address -- )
        rst 18h
        ld hl,(SPARE)
        ld bc,(STKBOT)
        push bc
        or a
        sbc hl,bc
        ld b,h
        ld c,l
        pop hl
        ld (STKBOT),de
        ldir
        ld (SPARE),de
        jp (iy)
\ @end

\ Makes a word that forgets itself and all later words. 15417 is DICT.
: ~MARKER ( -- )
  HERE ~(LATEST) CREATE , ,
DOES> ( -- ) 2@ CURRENT @ ! 0 15417 ! ~(RETRACT) ;

\ Starts a definition that has no name, and leaves its address.
: ~:NONAME ( -- xt marker )
  S" (NONAME)" 3779 ~(HEADER) ~(LATEST) 1+ ~(OPEN) ;

\ The address of the newest word, for EXECUTE.
: ~LATESTXT ( -- xt ) ~(LATEST) 1+ ;

\ The same as LATESTXT.
: ~LASTXT ( -- xt ) LATESTXT ;

\ Goes from a word’s data back to the word.
: ~BODY> ( address -- xt ) 2- ;

\ gforth’s records. A type is an alignment and a size, and nothing on the Ace
\ needs aligning.

\ Starts a record.
: ~STRUCT ( -- align size ) 1 0 ;

\ The type of a byte.
: ~CHAR% ( -- align size ) 1 1 ;

\ The type of a cell.
: ~CELL% ( -- align size ) 1 2 ;

\ The type of a double number.
: ~DOUBLE% ( -- align size ) 1 4 ;

\ Makes a field of a type.
: ~FIELD ( align offset align size -- align offset ) NIP +FIELD ;

\ Ends a record, and makes a word that gives its type.
: ~END-STRUCT ( align size -- ) 2CONSTANT ;

\ The size of a type.
: ~%SIZE ( align size -- size ) NIP ;

\ Takes room for a type from the dictionary.
: ~%ALLOT ( align size -- address ) NIP HERE SWAP ALLOT ;

\ Strings

: ~(PUT) ( char -- )
  ~(WORD) C@ 255 = IF 1 ~(FAIL) THEN ~(WORD) COUNT + C! 1 ~(WORD) +! ;

\ The next character of the input, or a quotation mark at its end.
: ~(TAKE) ( -- char ) ~(REST) IF C@ 1 >IN +! ELSE DROP 34 THEN ;

\ What each letter from a to z means after a backslash.
CREATE ~(ESCAPES) 7 C, 8 C, 99 C, 100 C, 27 C, 12 C, 103 C, 104 C, 105 C, 106 C,
  107 C, 10 C, 10 C, 10 C, 111 C, 112 C, 34 C, 13 C, 115 C, 9 C, 117 C, 11 C,
  119 C, 120 C, 121 C, 0 C,

: ~(ESCAPE) ( char -- char )
  DUP 109 = IF 13 ~(PUT) THEN
  DUP 120 = IF DROP ~(TAKE) ~(DIGIT) 16 * ~(TAKE) ~(DIGIT) + EXIT THEN
  DUP 97 123 WITHIN IF 97 - ~(ESCAPES) + C@ THEN ;

: ~(PARSE-ESCAPED) ( -- address u )
  0 ~(WORD) C!
  BEGIN ~(TAKE) DUP 34 <> WHILE DUP 92 = IF DROP ~(TAKE) ~(ESCAPE) THEN ~(PUT) REPEAT
  DROP ~(WORD) COUNT ;

: ~(STRING) ( address u -- | address u )
  STATE @ IF POSTPONE SLITERAL ELSE ~(KEEP) THEN ;

\ Like S", with escapes such as \n, \" and \x41.
: ~S\" ( -- address u ) ~(PARSE-ESCAPED) ~(STRING) ; IMMEDIATE

\ Like .", with the escapes of S\".
: ~.\" ( -- )
  ~(PARSE-ESCAPED) STATE @ IF POSTPONE SLITERAL POSTPONE TYPE ELSE TYPE THEN ; IMMEDIATE

\ Gives the text up to the next quotation mark, after its length.
: ~C" ( -- address )
  34 PARSE DUP 255 > IF 1 ~(FAIL) THEN ~(WORD) PLACE ~(WORD) DUP C@ 1+ ~(STRING)
  STATE @ IF POSTPONE DROP ELSE DROP THEN ; IMMEDIATE

\ Adds a string to the dictionary, after its length.
: ~STRING, ( address u -- ) HERE OVER 1+ ALLOT PLACE ;

\ Adds a string to the dictionary, as STRING, does.
: ~S, ( address u -- ) STRING, ;

\ Does that with the text up to the next quotation mark.
: ~," ( -- ) 34 PARSE STRING, ;

\ Reads a string as a double number. The flag is true if it is one.
: ~S>NUMBER? ( address u -- low high flag ) ~(NUMBER) 0<> ;

\ Reads a string as a double number, and gives 0 if it is none.
: ~S>NUMBER ( address u -- low high ) S>NUMBER? 0= IF 2DROP 0 0 THEN ;

\ The input

\ The same as PARSE-NAME.
: ~PARSE-WORD ( -- address u ) PARSE-NAME ;

\ -1 in EVALUATE, and otherwise 0.
: ~SOURCE-ID ( -- n ) ~(TEXT) @ DUP 0<> SWAP ~(BUFFER) <> AND ;

\ False in EVALUATE. Elsewhere it is an error, as the Ace gets a line at a time.
: ~REFILL ( -- flag ) SOURCE-ID 0= ABORT" REFILL cannot read the next line" FALSE ;

\ Gives the place in the input, for RESTORE-INPUT.
: ~SAVE-INPUT ( -- id offset 2 ) SOURCE-ID ~(TEXT) @ AND >IN @ 2 ;

\ Goes back to a place in the text of EVALUATE. The flag is true if it cannot.
: ~RESTORE-INPUT ( id offset 2 -- flag )
  DROP SWAP ~(TEXT) @ = SOURCE-ID AND IF >IN ! FALSE ELSE DROP TRUE THEN ;

\ Printing

\ Adds a string to the front of the number that is being pictured.
: ~HOLDS ( address n -- ) BEGIN DUP WHILE 1- 2DUP + C@ HOLD REPEAT 2DROP ;

\ @dialect ace
: ~(TYPE-RIGHT) ( low high width -- ) >R #> R> OVER - ~SPACES TYPE ;
\ @dialect standard

\ Prints a double number at the right of so many columns, without a sign.
: ~UD.R ( low high width -- ) >R <# #S R> ~(TYPE-RIGHT) ;

\ Prints a double number at the right of so many columns.
: ~D.R ( low high width -- ) >R TUCK DABS <# #S ROT SIGN R> ~(TYPE-RIGHT) ;

\ Prints a double number.
: ~D. ( low high -- ) 0 D.R SPACE ;

\ Prints a double number, without a sign.
: ~UD. ( low high -- ) 0 UD.R SPACE ;

\ Prints a number at the right of so many columns.
: ~.R ( n width -- ) >R S>D R> D.R ;

\ Prints a number at the right of so many columns, without a sign.
: ~U.R ( u width -- ) 0 SWAP UD.R ;

\ The machine

\ Clears the screen.
: ~PAGE ( -- ) CLS ;

\ Sounds a short beep.
: ~BELL ( -- ) 7 EMIT ;

\ Moves the print position.
: ~AT-XY ( column row -- ) SWAP AT ;

\ Waits at least so many milliseconds, by counting frames at 15403.
: ~MS ( u -- )
  0 19 M+ 20 UM/MOD NIP 15403 @ SWAP
  BEGIN 15403 @ 2 PICK - OVER U> UNTIL 2DROP ;

\ True while a key is held.
: ~KEY? ( -- flag ) INKEY 0<> ;

\ The bytes between HERE and the end of memory, which is at 15384. The stacks
\ share them.
: ~UNUSED ( -- u ) 15384 @ HERE - ;
