\ An AY-3-8910 sound board, which plays while the program gets on. Channel 0 has the tune, and
\ channels 1 and 2 the effects. With no board, these words do no harm.

\ @include <tunes>

253 VARIABLE (SELECT)
255 VARIABLE (DATA)

\ Chooses a board by its two ports. At first it is the Boldfield Soundbox.
: AY-PORTS ( select data -- ) (DATA) ! (SELECT) ! ;
: BOLDFIELD ( -- ) 253 255 AY-PORTS ;
: ACE-USER ( -- ) 221 223 AY-PORTS ;
: RC2014 ( -- ) 216 208 AY-PORTS ;

: AY! ( value register -- ) (SELECT) @ OUT (DATA) @ OUT ;

\ From 0 to 15.
: AY-VOLUME ( level channel -- ) 8 + AY! ;

\ Sets a channel's pitch. Channels 0 and 1 make tones, and channel 2 noise.
: AY-NOTE ( note channel -- )
  28 7 AY!  DUP + >R  PERIOD 13 16 */ 256 /MOD I 1+ AY! R> AY! ;

0 VARIABLE (TUNE)
0 VARIABLE (NEXT)
0 VARIABLE (LEFT)
0 VARIABLE (LEVEL)

\ Stops the tune and all the channels.
: AY-QUIET ( -- ) 0 (TUNE) !  3 0 DO 0 I AY-VOLUME LOOP ;

\ Starts a tune, which AY-TICK plays over and over.
: AY-PLAY ( tune -- ) DUP (TUNE) ! (NEXT) !  0 (LEFT) ! ;

: (NEXT-NOTE) ( -- )
  (NEXT) @ DUP C@ 0= IF DROP (TUNE) @ THEN
  DUP 2+ (NEXT) !  DUP C@ (LEFT) @ + (LEFT) !
  1+ C@ DUP IF 0 AY-NOTE 14 THEN (LEVEL) ! ;

\ Call it at each turn of a game, with the frames that a turn takes. Each note dies away.
: AY-TICK ( frames -- )
  (TUNE) @ IF
    (LEFT) @ 1 < IF (NEXT-NOTE) THEN
    (LEFT) @ OVER - (LEFT) !
    (LEVEL) @ DUP 0 AY-VOLUME  DUP 8 > - (LEVEL) !
  THEN DROP ;

: (DIE-AWAY) ( length channel -- )
  16 SWAP AY-VOLUME  0 11 AY!  12 AY!  0 13 AY! ;

: AY-PING ( note -- ) 1 AY-NOTE  0 2 AY-VOLUME  6 1 (DIE-AWAY) ;
: AY-BOOM ( -- ) 28 7 AY!  24 6 AY!  0 1 AY-VOLUME  20 2 (DIE-AWAY) ;
