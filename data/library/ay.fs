\ An AY-3-8910 sound board, which plays while the program gets on. Channel 0 has the tune, and
\ channels 1 and 2 the effects. With no board, these words do no harm.

\ @include <tunes>

253 VARIABLE (SELECT)
255 VARIABLE (DATA)

\ Chooses a sound board by its two ports. At first it is the Boldfield Soundbox.
\ Example: 221 223 AY-PORTS  60 AY-PING
: AY-PORTS ( select data -- ) (DATA) ! (SELECT) ! ;

\ Chooses the Boldfield Soundbox, at ports 253 and 255.
\ Example: BOLDFIELD  60 AY-PING
: BOLDFIELD ( -- ) 253 255 AY-PORTS ;

\ Chooses the Ace User sound board, at ports 221 and 223.
\ Example: ACE-USER  60 AY-PING
: ACE-USER ( -- ) 221 223 AY-PORTS ;

\ Chooses a Minstrel’s RC2014 sound board, at ports 216 and 208.
\ Example: RC2014  60 AY-PING
: RC2014 ( -- ) 216 208 AY-PORTS ;

\ Writes to one of the sound chip’s registers.
\ Example:
\   \ @include <frames>
\   62 7 AY!  200 0 AY!  15 8 AY!  25 WAIT  0 8 AY!
: AY! ( value register -- ) (SELECT) @ OUT (DATA) @ OUT ;

\ Sets the loudness of channel 0, 1 or 2. The level is from 0, which is silent,
\ to 15.
\ Example:
\   \ @include <frames>
\   48 0 AY-NOTE  15 0 AY-VOLUME  25 WAIT  0 0 AY-VOLUME
: AY-VOLUME ( level channel -- ) 8 + AY! ;

\ Sets a channel’s pitch. Middle C is note 48. Channels 0 and 1 make tones, and
\ channel 2 makes noise.
\ Example:
\   \ @include <frames>
\   12 0 AY-VOLUME  48 0 AY-NOTE  25 WAIT  55 0 AY-NOTE  25 WAIT  AY-QUIET
: AY-NOTE ( note channel -- )
  28 7 AY!  DUP + >R  PERIOD 13 16 */ 256 /MOD I 1+ AY! R> AY! ;

0 VARIABLE (TUNE)
0 VARIABLE (NEXT)
0 VARIABLE (LEFT)
0 VARIABLE (LEVEL)

\ Stops the tune, and silences all the channels.
\ Example:
\   \ @include <frames>
\   AY-BOOM  5 WAIT  AY-QUIET
: AY-QUIET ( -- ) 0 (TUNE) !  3 0 DO 0 I AY-VOLUME LOOP ;

\ Starts a tune on channel 0. AY-TICK then plays it over and over.
\ Example:
\   \ @include <frames>
\   TUNE JINGLE  8 NOTE C4  8 NOTE E4  16 NOTE G4  END-TUNE
\   : T JINGLE AY-PLAY  64 0 DO FRAME 1 AY-TICK LOOP  AY-QUIET ;  T
: AY-PLAY ( tune -- ) DUP (TUNE) ! (NEXT) !  0 (LEFT) ! ;

: (NEXT-NOTE) ( -- )
  (NEXT) @ DUP C@ 0= IF DROP (TUNE) @ THEN
  DUP 2+ (NEXT) !  DUP C@ (LEFT) @ + (LEFT) !
  1+ C@ DUP IF 0 AY-NOTE 14 THEN (LEVEL) ! ;

\ Moves the tune on. Call it in each turn of a game, with the frames that a turn
\ takes.
\ Example:
\   \ @include <frames>
\   TUNE JINGLE  8 NOTE C4  8 NOTE E4  16 NOTE G4  END-TUNE
\   : T JINGLE AY-PLAY  START-PACE 32 0 DO 2 AY-TICK 2 PACE LOOP  AY-QUIET ;  T
: AY-TICK ( frames -- )
  (TUNE) @ IF
    (LEFT) @ 1 < IF (NEXT-NOTE) THEN
    (LEFT) @ OVER - (LEFT) !
    (LEVEL) @ DUP 0 AY-VOLUME  DUP 8 > - (LEVEL) !
  THEN DROP ;

: (DIE-AWAY) ( length channel -- )
  16 SWAP AY-VOLUME  0 11 AY!  12 AY!  0 13 AY! ;

\ Strikes a note on channel 1, which dies away by itself. Middle C is note 48.
\ Example: 60 AY-PING
: AY-PING ( note -- ) 1 AY-NOTE  0 2 AY-VOLUME  6 1 (DIE-AWAY) ;

\ Starts an explosion on channel 2, which dies away by itself.
\ Example: AY-BOOM
: AY-BOOM ( -- ) 28 7 AY!  24 6 AY!  0 1 AY-VOLUME  20 2 (DIE-AWAY) ;
