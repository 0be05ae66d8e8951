\ Tunes and effects. A note's length is in frames, 50 to the second.

TUNE FANFARE
  5 NOTE D4  5 NOTE A4  5 NOTE D5  12 NOTE F5  END-TUNE

TUNE VICTORY
  5 NOTE F5  5 NOTE G5  5 NOTE A5  10 NOTE D6
  5 NOTE A5  18 NOTE D6  END-TUNE

TUNE LAMENT
  12 NOTE A4  12 NOTE F4  12 NOTE E4  28 NOTE D4  END-TUNE

\ The game stands still while the speaker sounds, so effects are short.
: THUMP ( -- ) 700 0 1 SWEEP ;
: CRASH ( -- ) 200 120 HISS ;
