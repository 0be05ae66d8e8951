\ @dialect standard
\ The Programming-Tools words that ordinary programs use, and some of gforth’s.

\ Looking

\ Prints the cell at an address.
: ~? ( address -- ) @ . ;

\ Prints the byte at an address.
: ~C? ( address -- ) C@ . ;

\ Prints the depth of the stack and then the stack, bottom first.
: ~.S ( -- )
  ." <" DEPTH 0 .R ." > " DEPTH BEGIN ?DUP WHILE DUP PICK . 1- REPEAT ;

\ Prints a number in decimal, whatever the base.
: ~DEC. ( n -- ) BASE @ SWAP DECIMAL . BASE ! ;

\ Prints a number in hexadecimal, after a $.
: ~HEX. ( u -- ) ." $" BASE @ SWAP HEX U. BASE ! ;

\ Empties the stack, whose top is in SPARE.
: ~CLEARSTACK HERE 12 + 15419 ! ;

: ~(.DIGITS) ( u n -- ) >R 0 <# R> 0 DO # LOOP #> TYPE SPACE ;

\ Prints n bytes in hexadecimal, eight to a line.
: ~DUMP ( address n -- )
  BASE @ -ROT HEX 0 ?DO
    I 7 AND 0= IF CR DUP 4 ~(.DIGITS) THEN COUNT 2 ~(.DIGITS)
  LOOP DROP CR BASE ! ;

\ Lists the words of the dictionary.
: ~WORDS ( -- ) VLIST DROP ;

\ In gforth, WARNINGS OFF hides the message about a name that is used again. Here
\ it does nothing.
VARIABLE ~WARNINGS

\ Conditional compilation

\ How many [IF]s are being skipped when the input runs out, or -1 after BYE.
\ Acewright reads it, and leaves out that part of the source.
VARIABLE ~(SKIPPING)

\ Whether a name is that one, in any case, with or without the layer’s mark.
: ~(NAMED?) ( a n b m -- a n flag )
  2OVER OVER C@ 126 = IF 1 /STRING THEN 2SWAP ~(SAME) NEGATE ;

\ Skips the text up to the matching [THEN].
: ~[ELSE] ( -- )
  1 BEGIN
    PARSE-NAME DUP >R
    S" [IF]" ~(NAMED?) >R  S" [IFDEF]" ~(NAMED?) R> OR >R
    S" [IFUNDEF]" ~(NAMED?) R> OR NEGATE >R
    S" [THEN]" ~(NAMED?) R> + >R  S" [ENDIF]" ~(NAMED?) R> + >R
    S" [ELSE]" ~(NAMED?) NIP NIP OVER 1 = AND + R> +
    DUP 0= R> 0= OR
  UNTIL ~(SKIPPING) ! ; IMMEDIATE

\ If the flag is false, skips the text up to the matching [ELSE] or [THEN].
: ~[IF] ( flag -- ) 0= IF POSTPONE [ELSE] THEN ; IMMEDIATE

\ Ends an [IF].
: ~[THEN] ( -- ) ; IMMEDIATE

\ The same as [THEN].
: ~[ENDIF] ( -- ) ; IMMEDIATE

\ True if there is a word of the name that follows.
: ~[DEFINED] ( -- flag ) PARSE-NAME ~(FIND) DUP IF NIP THEN 0<> ; IMMEDIATE

\ True if there is no word of the name that follows.
: ~[UNDEFINED] ( -- flag ) POSTPONE [DEFINED] 0= ; IMMEDIATE

\ The same as [DEFINED] NAME [IF].
: ~[IFDEF] ( -- ) POSTPONE [DEFINED] POSTPONE [IF] ; IMMEDIATE

\ The same as [UNDEFINED] NAME [IF].
: ~[IFUNDEF] ( -- ) POSTPONE [UNDEFINED] POSTPONE [IF] ; IMMEDIATE

\ Ends the program, and goes back to the Ace’s prompt.
: ~BYE ( -- ) -1 ~(SKIPPING) ! QUIT ;
