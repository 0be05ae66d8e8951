\ Shares out the Ace's 128 characters while the program is compiled, so that art
\ need not name its first character.

\ @include <art>

\ A cell for each character, and then the count that was last asked for. A cell
\ has the address of the word that was given the character, or one of these.
\ The lower the number, the sooner the character is given out.
CREATE (CHARACTERS)
\ @code
free    equ 0
lent    equ 1           ; to an AUTO scene
text    equ 2           ; a sign, or a capital or a digit that is not kept
usual   equ 3           ; kept until the first KEEP"
kept    equ 4
named   equ 5           ; by art that has a first character
        dw kept         ; 0 marks the input line
        ds 2*12
        dw kept         ; EMIT takes 13 for a new line
        ds 2*18
        dw kept         ; the space
        dup 15
        dw text
        edup
        dup 10
        dw usual
        edup
        dup 7
        dw text
        edup
        dup 26
        dw usual
        edup
        ds 2*37
        dw 0
\ @end

: (OWNER) ( code -- addr ) 127 AND DUP + (CHARACTERS) + ;

\ Stores a number in each cell of a run that has a lower one.
: (CLAIM) ( first count n -- )
  >R BEGIN DUP 0> WHILE
    1- OVER OVER + (OWNER) DUP @ I U< IF I SWAP ! ELSE DROP THEN
  REPEAT R> DROP DROP DROP ;

\ The first run whose cells are all below the limit, or 0.
: (FREE-RUN) ( count limit -- first )
  >R 0 0 BEGIN
    1+ DUP (OWNER) @ I U< ROT 1+ * SWAP
    OVER 4 PICK = OVER 127 = OR
  UNTIL R> DROP OVER - 1+ ROT ROT = * ;

\ Gives out a run of characters that nothing else has. Use it while compiling.
\ If there is no such run, it is error 90.
\ Example: 4 CHARACTERS CONSTANT PIPS  2 CHARACTERS CONSTANT BARS  PIPS . BARS .
\ Prints: 1 5
: CHARACTERS ( count -- first )
  DUP (CHARACTERS) 256 + !
  0 4 1 DO ?DUP 0= IF DUP I (FREE-RUN) THEN LOOP
  DUP 0= IF 90 15421 C! ABORT THEN
  DUP ROT HERE (CLAIM) ;

\ Keeps a run of characters from being given out, such as the eight from 16
\ that PLOT draws with. If one has been given out already, it is error 91.
\ Example: 1 8 KEEP-CODES  2 CHARACTERS .
\ Prints: 9
: KEEP-CODES ( first count -- )
  BEGIN DUP 0> WHILE
    1- OVER OVER + 5 OVER (OWNER) @ U< IF 91 15421 C! ABORT THEN 1 4 (CLAIM)
  REPEAT DROP DROP ;

\ Keeps the letters that follow, up to a ", from being given out. Put it before
\ the art. Without it the digits and the capitals are kept, and with it only
\ those that you name. The space is always kept.
\ Example: KEEP" 0123456789"  60 CHARACTERS .
\ Prints: 58
: KEEP" ( -- )
  91 48 DO I (OWNER) DUP @ DUP 3 = - SWAP ! LOOP
  34 WORD DUP C@ BEGIN DUP WHILE OVER OVER + C@ 1 KEEP-CODES 1- REPEAT DROP DROP ;

\ Stands in place of the first character of a sprite or a scene, and has its
\ characters chosen for it.
\ Example:
\   AUTO 1 1 1 SPRITE BALL
\   | ..####..
\   | .######.
\   | ########
\   | ########
\   | ########
\   | ########
\   | .######.
\   | ..####..
\   BALL INSTALL  BALL CODE-OF 9216 C!
-1 CONSTANT AUTO

\ Makes a word that gives a sprite’s address, as the SPRITE of <art> does. With
\ AUTO as its first character it is given free ones. Otherwise those that it
\ names are not given out.
\ Example:
\   AUTO 1 1 1 SPRITE DOT
\   | ........
\   | ........
\   | ........
\   | ...##...
\   | ...##...
\   | ........
\   | ........
\   | ........
\   DOT CODE-OF .
\ Prints: 1
DEFINER SPRITE ( first columns rows frames -- )
  4 ROLL 4 PICK 4 PICK * 3 PICK *
  OVER AUTO = IF SWAP DROP CHARACTERS ELSE OVER SWAP 5 (CLAIM) THEN
  C, ROT C, SWAP C, C,
DOES> ( -- sprite ) ;

\ Makes a word that clears the screen and shows a scene, as the SCENE of <art>
\ does. With AUTO as its first character it borrows the characters that end at
\ the space, and those are given out only when others have run out.
\ Example:
\   AUTO 6 2 8 SCENE WALL
\   | ########........................................................
\   | #...............................................................
\   | #...............................................................
\   | #...............................................................
\   | ########........................................................
\   | ....#...........................................................
\   | ....#...........................................................
\   | ....#...........................................................
\   || 191919191919
\   || 191920201919
\   WALL
DEFINER SCENE ( first columns rows tiles -- )
  4 ROLL DUP AUTO = IF DROP 33 OVER - 127 AND 1 ELSE 5 THEN
  OVER 4 PICK ROT (CLAIM)  C, ROT C, SWAP C, C,
DOES> ( -- ) (SHOW) ;

\ The code of a sprite’s first character. Those of its other cells and frames
\ follow it.
\ Example:
\   3 CHARACTERS CONSTANT PIPS
\   AUTO 1 1 1 SPRITE DOT
\   | ........
\   | ........
\   | ........
\   | ...##...
\   | ...##...
\   | ........
\   | ........
\   | ........
\   DOT CODE-OF .
\ Prints: 4
: CODE-OF ( sprite -- first ) C@ ;
