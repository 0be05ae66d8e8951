\ Tunes, for <sound> and <ay> to play.

\ Makes a word that gives a tune’s address. Its notes and rests follow, and then
\ END-TUNE.
\ Example:
\   \ @include <sound>
\   TUNE JINGLE  8 NOTE C4  8 NOTE E4  16 NOTE G4  END-TUNE
\   JINGLE PLAY
DEFINER TUNE ( -- ) DOES> ( -- tune ) ;

CREATE (SEMITONES) 9 C, 11 C, 0 C, 2 C, 4 C, 5 C, 7 C,

: (WITHIN) ( n count -- n )
  OVER SWAP U< 0= IF ." Not a note" CR 98 15421 C! ABORT THEN ;

\ Adds the note that is named next to a tune, for 1 to 255 frames. A note is
\ from C1 to B7, with # for sharp or b for flat. Any other is error 98.
\ Example:
\   \ @include <sound>
\   TUNE TRILL  6 NOTE F#4  6 NOTE Bb4  6 NOTE F#4  END-TUNE
\   TRILL PLAY
: NOTE ( frames -- )
  C, 32 WORD >R
  I 1+ C@ 32 OR ASCII a - 7 (WITHIN) (SEMITONES) + C@
  I 2+ C@ ASCII # = +  I 2+ C@ ASCII b = -
  I C@ R> + C@ ASCII 1 - 7 (WITHIN) 1+ 12 * + 12 MAX C, ;

\ Adds a silence of 1 to 255 frames to a tune.
\ Example:
\   \ @include <sound>
\   TUNE PIPS  5 NOTE A5  20 REST  5 NOTE A5  END-TUNE
\   PIPS PLAY
: REST ( frames -- ) C, 0 C, ;

\ Ends a tune.
\ Example:
\   \ @include <sound>
\   TUNE PIP  5 NOTE A5  END-TUNE
\   PIP PLAY
: END-TUNE ( -- ) 0 C, ;

CREATE (PERIODS)
  3822 , 3608 , 3405 , 3214 , 3034 , 2863 , 2703 , 2551 , 2408 , 2273 , 2145 , 2025 ,

\ The period of a note, in BEEP’s units of 8 microseconds. Notes count in
\ semitones, and middle C is 48.
\ Example: 48 PERIOD DUP . 200 BEEP
\ Prints: 478
: PERIOD ( note -- period )
  12 /MOD SWAP DUP + (PERIODS) + @ DUP + SWAP
  BEGIN DUP 1 > WHILE 1- SWAP 2 / SWAP REPEAT DROP 1+ 2 / ;
