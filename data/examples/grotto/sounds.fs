\ Every effect is on the speaker. An Ace with a sound board has music as well.

\ @include <ay>

TUNE FANFARE
  5 NOTE A4  5 NOTE C5  5 NOTE E5  12 NOTE A5  END-TUNE

TUNE VICTORY
  5 NOTE C5  5 NOTE E5  5 NOTE G5  10 NOTE C6  5 NOTE G5  20 NOTE C6  END-TUNE

TUNE LAMENT
  14 NOTE E4  14 NOTE D4  14 NOTE C4  14 NOTE B3  30 NOTE A3  END-TUNE

TUNE THEME
  8 NOTE A2  8 NOTE A3  8 NOTE E3  8 NOTE A3  8 NOTE A2  8 NOTE G3  8 NOTE E3  8 NOTE C3
  8 NOTE F2  8 NOTE F3  8 NOTE C3  8 NOTE F3  8 NOTE G2  8 NOTE G3  8 NOTE D3  8 NOTE B2
  END-TUNE

\ The speaker takes the processor's time, so an effect waits for a turn that has some to spare.
0 VARIABLE EFFECT
: PEW ( -- ) EFFECT @ 1 MAX EFFECT ! ;
: CHIME ( -- ) 2 EFFECT !  76 AY-PING ;
: BANG ( -- ) 3 EFFECT !  AY-BOOM ;

: SOUND-OFF ( -- )
  EFFECT @ 1 = IF ZAP ELSE EFFECT @ 2 = IF BLIP ELSE BOOM THEN THEN  0 EFFECT ! ;
