\ Tunes, for <sound> and <ay> to play.
\   TUNE JINGLE  8 NOTE C4  8 NOTE F#4  4 REST  16 NOTE Bb4  END-TUNE

\ Makes a word that gives the tune's address.
DEFINER TUNE ( -- ) DOES> ( -- tune ) ;

CREATE (SEMITONES) 9 C, 11 C, 0 C, 2 C, 4 C, 5 C, 7 C,

: (WITHIN) ( n count -- n )
  OVER SWAP U< 0= IF ." Not a note" CR 98 15421 C! ABORT THEN ;

\ Adds the note that is named next, from C1 to B7, for 1 to 255 frames.
: NOTE ( frames -- )
  C, 32 WORD >R
  I 1+ C@ 32 OR ASCII a - 7 (WITHIN) (SEMITONES) + C@
  I 2+ C@ ASCII # = +  I 2+ C@ ASCII b = -
  I C@ R> + C@ ASCII 1 - 7 (WITHIN) 1+ 12 * + 12 MAX C, ;

: REST ( frames -- ) C, 0 C, ;
: END-TUNE ( -- ) 0 C, ;

CREATE (PERIODS)
  3822 , 3608 , 3405 , 3214 , 3034 , 2863 , 2703 , 2551 , 2408 , 2273 , 2145 , 2025 ,

\ The period of a note, in BEEP's units of 8 microseconds. Middle C is note 48.
: PERIOD ( note -- period )
  12 /MOD SWAP DUP + (PERIODS) + @ DUP + SWAP
  BEGIN DUP 1 > WHILE 1- SWAP 2 / SWAP REPEAT DROP 1+ 2 / ;
