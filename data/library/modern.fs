\ Words of standard Forth, for a source in Ace Forth. A true flag is still 1.
\ @include <common>

\ Compiling

: (FAIL) ( error -- ) 15421 C! ABORT ;
: (COMPILING?) ( -- flag ) 15422 C@ 64 AND ;
: (COMPILING) ( -- ) (COMPILING?) 0= IF 4 (FAIL) THEN ;

\ Reads a name, and gives the word’s address for EXECUTE. If there is no such
\ word it stops with error 13.
\ Example: 7 ' . EXECUTE
\ Prints: 7
: ' ( "name" -- xt ) FIND DUP 0= IF 13 (FAIL) THEN ;

\ In a definition, gives the address of the word that follows, for EXECUTE.
\ Effect: ( "name" -- xt )
\ Example: : T 7 ['] . EXECUTE ;  T
\ Prints: 7
: ['] ' [ FIND LITERAL , ] ; IMMEDIATE

\ Reads a word as it runs, and gives the code of its first character.
\ Example: CHAR A .
\ Prints: 65
: CHAR ( "word" -- code ) 32 WORD 1+ C@ ;

\ In a definition, gives the code of the first character of the next word.
\ Effect: ( "word" -- code )
\ Example: : STAR [CHAR] * EMIT ;  STAR
\ Prints: *
: [CHAR] CHAR [ FIND LITERAL , ] ; IMMEDIATE

\ By bytes, or the optimiser would take any cell of data to be a link.
: (LAY) ( xt -- ) 0 256 U/MOD SWAP C, C, ;

\ Calls the word that is being defined.
\ Effect: ( -- )
\ Example: : FACT DUP 1 > IF DUP 1- RECURSE * THEN ;  5 FACT .
\ Prints: 120
: RECURSE (COMPILING) CURRENT @ @ 1+ (LAY) ; IMMEDIATE

\ Copies the top of the return stack. It compiles the Ace’s I.
\ Effect: ( -- n )
\ Example: : T 5 >R R@ R> + . ;  T
\ Prints: 10
: R@ (COMPILING) [ FIND I ] LITERAL , ; IMMEDIATE

\ Loops

\ Starts a loop as DO does, but passes over it if the two numbers are equal.
\ Effect: ( limit first -- )
\ Example: : T 0 ?DO I . LOOP ;  3 T 0 T
\ Prints: 0 1 2
: ?DO
  (COMPILING) [ FIND OVER ] LITERAL DUP , ,  [ FIND = ] LITERAL ,
  [ FIND IF , ]  [ FIND DROP ] LITERAL DUP , ,  [ FIND ELSE , ]
  -13579 [ FIND DO , ] ; IMMEDIATE

\ While compiling, -13579 marks the ELSE that a ?DO has left open.
: (?LOOP) DUP -13579 = IF DROP [ FIND THEN , ] THEN ;
: (LOOP) [ FIND LOOP , ] (?LOOP) ;
: (+LOOP) [ FIND +LOOP , ] (?LOOP) ;

\ Compiles the Ace’s own LOOP, and can end a ?DO too.
\ Effect: ( -- )
\ Example: : T 3 1 ?DO I . LOOP ;  T
\ Prints: 1 2
: LOOP (LOOP) ; IMMEDIATE

\ Compiles the Ace’s own +LOOP, and can end a ?DO too.
\ Effect: ( step -- )
\ Example: : T 6 0 ?DO I . 2 +LOOP ;  T
\ Prints: 0 2 4
: +LOOP (+LOOP) ; IMMEDIATE

\ Makes a stretch of memory ready for DO or ?DO. The Ace’s loops compare signed
\ numbers, so the stretch must not lie across 32767.
\ Example: : T 100 3 BOUNDS DO I . LOOP ;  T
\ Prints: 100 101 102
: BOUNDS ( address n -- limit address ) OVER + SWAP ;

\ Arithmetic

\ 1 if a is greater than b, or equal to it.
\ Example: 4 4 >= .
\ Prints: 1
: >= ( a b -- flag ) < 0= ;

\ 1 if a is less than b, or equal to it.
\ Example: 5 4 <= .
\ Prints: 0
: <= ( a b -- flag ) > 0= ;

\ 1 if n is at least low, and is less than high.
\ Example: 5 0 10 WITHIN .  10 0 10 WITHIN .
\ Prints: 1 0
: WITHIN ( n low high -- flag ) OVER - >R - R> U< ;

\ Halves a number, rounding down.
\ Example: 7 2/ .  -7 2/ .
\ Prints: 3 -4
: 2/ ( a -- b ) -2 AND 2 / ;

\ Shifts the bits of a number n places to the left.
\ Example: 3 4 LSHIFT .
\ Prints: 48
: LSHIFT ( a n -- b ) 0 ?DO DUP + LOOP ;

\ Shifts the bits of a number n places to the right. Zeros come in at the top.
\ Example: -1 12 RSHIFT .
\ Prints: 15
: RSHIFT ( a n -- b )
  DUP 16 U< IF 0 1 ROT LSHIFT U/MOD NIP ELSE 2DROP 0 THEN ;

\ Printing

: (RIGHT) ( address n width -- ) OVER - 0 MAX SPACES TYPE ;

\ Prints a number at the right of a field, with no space after it.
\ Example: 1 . -42 5 .R
\ Prints: 1   -42
: .R ( n width -- ) >R DUP ABS 0 <# #S ROT SIGN #> R> (RIGHT) ;

\ Prints a number without a sign at the right of a field.
\ Example: 1 . -1 6 U.R
\ Prints: 1  65535
: U.R ( u width -- ) >R 0 <# #S #> R> (RIGHT) ;

\ Memory

\ Steps an address on to the next cell.
\ Example: CREATE T 10 , 20 ,  T CELL+ @ .
\ Prints: 20
: CELL+ ( address -- address+2 ) 2+ ;

\ Fetches two cells. The one at the address goes on top.
\ Example: CREATE T 10 , 20 ,  T 2@ . .
\ Prints: 10 20
: 2@ ( address -- a b ) DUP 2+ @ SWAP @ ;

\ Stores two cells. The top one goes at the address.
\ Example: CREATE T 4 ALLOT  10 20 T 2!  T @ .
\ Prints: 20
: 2! ( a b address -- ) TUCK ! 2+ ! ;

\ Copies n bytes, starting with the last.
\ Example: CREATE A 72 C, 105 C, 0 C,  A A 1+ 2 CMOVE>  A 3 TYPE
\ Prints: HHi
: CMOVE> ( from to n -- )
  BEGIN DUP WHILE
    1- >R OVER I + C@ OVER I + C! R>
  REPEAT DROP 2DROP ;

\ Copies n bytes, even if the two stretches overlap.
\ Example: CREATE B 2 ALLOT  S" Hi" B SWAP MOVE  B 2 TYPE
\ Prints: Hi
: MOVE ( from to n -- ) >R 2DUP U< IF R> CMOVE> ELSE R> CMOVE THEN ;

\ Strings

-1 COMPILER (STRING)
  DUP , HERE SWAP DUP ALLOT CMOVE
RUNS> DUP 2+ SWAP @ ;

\ Which of two buffers was used last, and then the buffers.
CREATE (TEXTS) 0 C, 160 ALLOT

: (KEEP) ( address n -- copy n )
  DUP 80 > IF 6 (FAIL) THEN
  (TEXTS) C@ 80 XOR DUP (TEXTS) C! (TEXTS) + 1+
  SWAP 2DUP >R >R CMOVE R> R> ;

\ WORD would pass over the mark that ends an empty string.
: (QUOTED) ( "text" -- address n )
  15396 @ 1+ C@ 34 = IF 32 [ FIND WORD , ] 0 EXIT THEN
  ASCII " WORD COUNT  DUP 250 > IF 6 (FAIL) THEN ;

\ Gives the text up to the next quotation mark, ready for TYPE. It may have 250
\ characters in a definition. Outside one it may have 80, and the last two such
\ strings are kept.
\ Effect: ( "text" -- address n )
\ Example: : NAME S" Jupiter Ace" ;  NAME TYPE
\ Prints: Jupiter Ace
: S"
  (QUOTED) (COMPILING?) IF [ FIND (STRING) , ] ELSE (KEEP) THEN ; IMMEDIATE

\ Values

\ Makes a word that gives a number, as a constant does. TO changes it.
\ Effect: ( n "name" -- )
\ Example: 3 VALUE LIVES  LIVES .
\ Prints: 3
DEFINER VALUE , DOES> @ ;

\ Makes a word that runs another, which IS chooses later. Until then it stops
\ with error 13.
\ Effect: ( "name" -- )
\ Example: DEFER SHOW  ' . IS SHOW  7 SHOW
\ Prints: 7
DEFINER DEFER 0 , DOES> @ DUP 0= IF 13 (FAIL) THEN EXECUTE ;

\ Reads the name of a child of the definer, and gives the address of its cell.
: (CELL-OF) ( definer "name" -- address )
  2+ @ ' TUCK @ - IF 13 (FAIL) THEN 2+ ;

\ Stores there now, or compiles that.
: (STORE) ( ... address -- ... )
  (COMPILING?) IF [ FIND LITERAL , ] ['] ! , ELSE ! THEN ;

\ Gives a new number to the VALUE that follows.
\ Effect: ( n "name" -- )
\ Example: 3 VALUE LIVES  5 TO LIVES  LIVES .
\ Prints: 5
: TO ['] VALUE (CELL-OF) (STORE) ; IMMEDIATE

\ Adds to the VALUE that follows.
\ Effect: ( n "name" -- )
\ Example: 3 VALUE LIVES  -1 +TO LIVES  LIVES .
\ Prints: 2
: +TO
  ['] VALUE (CELL-OF)
  (COMPILING?) IF DUP 2- , ['] + , (STORE) ELSE +! THEN ; IMMEDIATE

\ Chooses the word that is run by the DEFER word that follows.
\ Effect: ( xt "name" -- )
\ Example: DEFER SHOW  : PLAIN ['] . IS SHOW ;  PLAIN 7 SHOW
\ Prints: 7
: IS ['] DEFER (CELL-OF) (STORE) ; IMMEDIATE

\ Words with no name

\ Lays a header as “:” does, with the name in capitals. It is immediate, so
\ that the optimiser takes the links that it sets to be those of a new word.
: (HEADER) ( address n -- )
  15417 @ IF HERE 15417 @ - 15417 @ ! THEN
  TUCK BOUNDS BEGIN 2DUP 1+ - WHILE DUP C@ C, 1+ REPEAT C@ 128 OR C, DROP
  HERE 15417 ! 0 ,  CURRENT @ @ ,  HERE CURRENT @ ! C, ; IMMEDIATE

\ Starts a definition that needs no name, and leaves its address for EXECUTE or
\ IS. The dictionary shows it as (NONAME).
\ Effect: ( -- xt )
\ Example: :NONAME 6 7 * . ; EXECUTE
\ Prints: 42
: :NONAME
  S" (NONAME)" [ FIND (HEADER) , ]  HERE 3779 ,
  10  15422 C@ 68 OR 15422 C! ;

\ Records and enumerations

\ Starts a record, and makes a word that gives its size in bytes. The fields
\ follow, and then END-STRUCTURE.
\ Effect: ( "name" -- address 0 )
\ Example:
\   BEGIN-STRUCTURE POINT  FIELD: .X  FIELD: .Y  END-STRUCTURE
\   CREATE P POINT ALLOT  7 P .Y !  P .Y @ .  POINT .
\ Prints: 7 4
DEFINER BEGIN-STRUCTURE HERE 0 0 , DOES> @ ;

\ Ends a record.
\ Example: BEGIN-STRUCTURE PAIR  FIELD: .A  FIELD: .B  END-STRUCTURE  PAIR .
\ Prints: 4
: END-STRUCTURE ( address size -- ) SWAP ! ;

\ Makes a field of n bytes: a word that adds its offset to a record’s address.
\ Effect: ( offset n "name" -- offset+n )
\ Example: 0  8 +FIELD .NAME  2 +FIELD .SCORE  .  100 .SCORE .
\ Prints: 10 108
DEFINER +FIELD OVER , + DOES> @ + ;

\ Makes a field of one cell.
\ Example: 0 FIELD: .X FIELD: .Y DROP  100 .Y .
\ Prints: 102
: FIELD: ( offset "name" -- offset+2 ) 2 +FIELD ;

\ Makes a field of one byte.
\ Example: 0 CFIELD: .ROW CFIELD: .COLUMN DROP  100 .COLUMN .
\ Prints: 101
: CFIELD: ( offset "name" -- offset+1 ) 1 +FIELD ;

\ Makes a constant of n, and leaves the number for the next.
\ Example: 0 ENUM NORTH ENUM EAST ENUM SOUTH DROP  SOUTH .
\ Prints: 2
: ENUM ( n "name" -- n+1 ) DUP CONSTANT 1+ ;

\ The rest is left out after <sprites>.

\ Stores 0 in n bytes. A source that includes <sprites> too has that file’s
\ ERASE, and clears memory with 0 FILL.
\ Example: CREATE T 7 , 7 ,  T 4 ERASE  T 2+ @ .
\ Prints: 0
: ERASE ( address n -- ) 0 FILL ;
