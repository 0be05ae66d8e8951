\ Star Siege: shoot the aliens before they land.
\ F5 runs it. O and P or the arrows move, SPACE fires, and X gives up.
\ Make it yours. While it plays, change a word and press Ctrl+Enter.

\ @title Star Siege
\ @name siege
\ @ram 19
\ @run GAME

3 CONSTANT FRAMES-A-TURN  \ of 50 a second: more is slower
3 CONSTANT FIRST-LIVES
12 CONSTANT CALM          \ less brings more bombs

0 VARIABLE LIVES
0 VARIABLE SCORE
0 VARIABLE BEST
0 VARIABLE WAVE           \ counts from 0

\ Words from the library. F1 on any word says what it does.
\ @include <sprites>
\ @include <keys>
\ @include <score>
\ @include <sound>
\ @include <random>
\ @include <font>

\ The rest of the game
\ @include art.fs
\ @include title.fs
\ @include sounds.fs
\ @include world.fs
\ @include aliens.fs
\ @include ship.fs
\ @include bombs.fs

\ Clears the screen, and brings on a new fleet.
: NEW-WAVE ( -- )
  START-PACE  DRAW-WORLD NEW-FLEET NEW-SHIP NO-SHOT NO-BOMBS
  50 PACE ;

\ The prize for beating a wave is another life.
: REWARD ( -- )
  LIVES @ 1+ LIVES ! ;

: WIN-WAVE ( -- )
  REWARD  WAVE @ 1+ WAVE !  VICTORY PLAY  NEW-WAVE ;

: LOSE-LIFE ( -- )
  LIVES @ 1- LIVES !  SHOW-LIVES
  START-PACE  EXPLODE NO-BOMBS  50 PACE
  LIVES @ 0> IF  LANDED @ IF NEW-WAVE ELSE NEW-SHIP THEN  THEN ;

\ One step of the game. To leave time for the rest, the stars twinkle only
\ while the ship is still, and the fleet waits while an alien blows up.
: TURN ( -- )
  CONTROLS DUP DIRECTION ?DUP IF STEER ELSE TWINKLE THEN
  MOVE-SHOT  BLASTING @ 0= IF MARCH THEN  MOVE-BOMBS TICK
  FRAMES-A-TURN PACE
  HIT @ LANDED @ OR IF LOSE-LIFE THEN
  ALIVE @ 0= IF WIN-WAVE THEN ;

\ The same seed gives the same game, so demo.keys always plays alike.
\ Put RANDOMISE in place of 1982 SEED ! for a new one each time.
: NEW-GAME ( -- )
  FIRST-LIVES LIVES !  0 SCORE !  0 WAVE !  0 TURNS !  1982 SEED !
  CLS RESTORE-FONT INSTALL-ART ;

: GIVEN-UP? ( -- flag ) ASCII X HELD? ;

: ONE-GAME ( -- )
  START-PACE NEW-GAME 10 PACE  NEW-WAVE
  BEGIN TURN  LIVES @ 1 < GIVEN-UP? OR UNTIL
  0 10 CELL 5 CLEAR-ROWS  11 11 AT ." GAME  OVER"
  SCORE @ BEST BEST! IF 13 11 AT ." NEW  BEST!" THEN
  LAMENT PLAY  50 WAIT ;

\ Shows the title until the player chooses to play or to leave.
: PLAY? ( -- flag )
  TITLE
  14 8 AT ." SPACE TO START"  16 8 AT ." O AND P TO MOVE"
  18 8 AT ." X TO LEAVE"
  BEST @ IF 20 8 AT ." BEST "  BEST @ 5 13 20 CELL DIGITS! THEN
  FANFARE PLAY  BEGIN FRAME CONTROLS FIRE AND 0= UNTIL
  BEGIN FRAME CONTROLS FIRE AND GIVEN-UP? OR UNTIL
  GIVEN-UP? 0= ;

\ FAST turns off the BREAK key, which an arrow with SPACE would press.
: GAME ( -- )
  FAST  BEGIN PLAY? WHILE ONE-GAME REPEAT
  CLS RESTORE-FONT SLOW  BEGIN FRAME ANY-KEY? 0= UNTIL ;

\ Tests run as you type, and are left out of the tape.
\ T{ ... -> ... }T passes if both sides leave the same numbers.

\ @test reward
3 LIVES !  REWARD
T{ LIVES @ -> 4 }T
\ @end

\ @test new-game
500 SCORE !  NEW-GAME
T{ SCORE @ LIVES @ -> 0 FIRST-LIVES }T
\ @end
