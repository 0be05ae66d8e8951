\ Stand-ins for habits that other Forths allow, and the Ace does not. Acewright’s reader puts them
\ in where it sees the habit. This file is Ace Forth.

\ Filling room before it is allotted, as in HERE 20 ERASE 20 ALLOT. The data stack lies there, so
\ the word that fills takes the room early, and the ALLOT that follows takes that much less.

0 VARIABLE ~(EARLY)
: ~(TAKE-EARLY) ( address u -- address u )
  OVER HERE - 12 U< IF OVER OVER + HERE - ELSE 0 THEN DUP ~(EARLY) ! ALLOT ;
: ~(EARLY-HERE) ( -- address ) HERE ~(EARLY) @ - ;
: ~(LATE-ALLOT) ( n -- ) ~(EARLY) @ - ~ALLOT ;
: ~(EARLY-FILL) ( address u byte -- ) >R ~(TAKE-EARLY) R> ~FILL ;
: ~(EARLY-ERASE) ( address u -- ) 0 ~(EARLY-FILL) ;
: ~(EARLY-BLANK) ( address u -- ) 32 ~(EARLY-FILL) ;
: ~(EARLY-MOVE) ( from to u -- ) ~(TAKE-EARLY) ~MOVE ;
: ~(EARLY-CMOVE) ( from to u -- ) ~(TAKE-EARLY) ~CMOVE ;
: ~(EARLY-PLACE) ( address u to -- ) OVER 1+ ~(TAKE-EARLY) DROP ~PLACE ;

\ Many Forths leave the text of WORD at HERE, so that C@ 1+ ALLOT keeps it.
: ~(EARLY-WORD) ( c -- address ) ~WORD ~COUNT HERE DUP >R ~(EARLY-PLACE) R> ;

\ The return stack outside a definition. The ROM’s interpreter needs the real one.

CREATE ~(ASIDE) 0 , 16 ALLOT
: ~(TOP) ( -- address ) ~(ASIDE) @ DUP 1- 16 U< 0= IF 2 ~(FAIL) THEN ~(ASIDE) + ;
: ~(>R) ( n -- ) ~(ASIDE) @ 16 = IF 1 ~(FAIL) THEN 2 ~(ASIDE) ~+! ~(TOP) ! ;
: ~(R@) ( -- n ) ~(TOP) @ ;
: ~(R>) ( -- n ) ~(R@) -2 ~(ASIDE) ~+! ;
