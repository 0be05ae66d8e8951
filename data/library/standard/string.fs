\ The String word set, and gforth’s words for text.
\ This file is Ace Forth, in which a comparison gives 1 for true.

\ Fills n bytes with 0.
: ~ERASE ( address n -- ) 0 ~FILL ;

\ Fills n bytes with spaces.
: ~BLANK ( address n -- ) 32 ~FILL ;

\ Leaves out the spaces at the end of a string.
: ~-TRAILING ( address n -- address m ) ~(TRIM) ;

\ -1 if the first string sorts before the second, 1 if after, and 0 if they are
\ the same.
: ~COMPARE ( a n b m -- order )
  ROT OVER OVER U< >R OVER OVER SWAP U< R> SWAP - >R ~UMIN
  BEGIN DUP IF 3 PICK C@ 3 PICK C@ = ELSE 0 THEN WHILE
    1- ROT 1+ ROT 1+ ROT
  REPEAT
  IF R> DROP SWAP C@ SWAP C@ - ~SGN ELSE DROP DROP R> THEN ;

\ True if two strings are the same.
: ~STR= ( a n b m -- flag ) ~COMPARE 0= NEGATE ;

\ True if the first string sorts before the second.
: ~STR< ( a n b m -- flag ) ~COMPARE 0< NEGATE ;

\ True if the first string starts with the second.
: ~STRING-PREFIX? ( a n b m -- flag ) ROT OVER ~UMIN ROT ROT ~STR= ;

\ Looks for the second string in the first. Gives the first from that place on,
\ or else the whole of it and false.
: ~SEARCH ( a n b m -- c k flag )
  >R >R OVER OVER
  BEGIN DUP I' U< 0= WHILE
    OVER I' I I' ~STR= IF ~2NIP R> R> DROP DROP -1 EXIT THEN
    1- SWAP 1+ SWAP
  REPEAT
  DROP DROP R> R> DROP DROP 0 ;

\ The rest of a string from the first such character on.
: ~SCAN ( address n char -- address m )
  >R BEGIN DUP IF OVER C@ I - ELSE 0 THEN WHILE 1- SWAP 1+ SWAP REPEAT
  R> DROP ;

\ The rest of a string after any such characters at its start.
: ~SKIP ( address n char -- address m )
  >R BEGIN DUP IF OVER C@ I = ELSE 0 THEN WHILE 1- SWAP 1+ SWAP REPEAT
  R> DROP ;

\ Stores a string after its length, for COUNT.
: ~PLACE ( address n to -- ) OVER OVER >R >R 1+ SWAP ~MOVE R> R> C! ;

\ Adds a string to the end of one that PLACE stored.
: ~+PLACE ( address n to -- )
  OVER OVER >R >R DUP C@ + 1+ SWAP ~MOVE R> I C@ + R> C! ;

\ Makes a letter a capital.
: ~TOUPPER ( char -- char ) ~(UPPER) ;
