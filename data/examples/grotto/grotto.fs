\ Grotto: fly through five caves. Keep off the rock, shoot the bats, and pick up gems and fuel.
\ Steer with Q, A, O and P, the cursor keys or the joystick, and fire with SPACE.
\ While it plays, change a word and press Ctrl+Enter.

\ @title Grotto
\ @ram 19
\ @run GROTTO
\ @native
\ @shrink
\ @keep BEST LEVEL LATE

\ @include <sprites>
\ @include <scroll>
\ @include <keys>
\ @include <score>
\ @include <sound>
\ @include <font>

\ @include art.fs
\ @include title.fs
\ @include sounds.fs
\ @include cave.fs
\ @include panel.fs
\ @include ship.fs
\ @include bats.fs

\ For each cave: pixels in a turn, the narrowest gap, the rarity of bats, and its seed.
CREATE CAVES
  3 , 11 , 150 , 1982 ,
  3 ,  9 ,  90 ,   42 ,
  4 ,  9 ,  70 ,  777 ,
  4 ,  7 ,  50 , 3250 ,
  5 ,  7 ,  35 , 8192 ,

: OF-CAVE ( n -- value ) LEVEL @ 5 MOD 4 * + 2 * CAVES + @ ;

\ Each time round the five is faster.
: SPEED ( -- pixels ) 0 OF-CAVE LEVEL @ 5 / + 7 MIN ;

: DRAW-CAVE ( -- ) 0 TOP IN-CAVE 0 TOP CELL TALL COPY-ROWS ;
: SHOW-STAGE ( -- ) SHOW-PAIRS  0 TOP CELL 8192 TOP 32 * + TALL COPY-ROWS ;

: PLAY-TURN ( -- )
  CONTROLS  TURN @ 1+ TURN !
  SPEED FLY-ON 0= IF EFFECT @ IF SOUND-OFF ELSE FRESHEN THEN THEN
  DUP STEER SHOOT  MOVE-SHOTS MOVE-BATS
  DRAW-CAVE FEEL DRAW-BATS DRAW-SHIP
  2 PACE SHOW-STAGE  2 AY-TICK
  TURN @ 1 AND IF SHOW-SCORE ELSE SHOW-GAUGES THEN ;

\ PACE makes the pause as long, however quick the code is, so demo.keys always plays alike.
: START-CAVE ( -- )
  1 OF-CAVE 3 OF-CAVE NEW-CAVE  2 OF-CAVE NEW-BATS  NEW-SHIP
  NEW-PANEL DRAW-CAVE DRAW-SHIP FRAME SHOW-STAGE
  11 12 AT ." CAVE " LEVEL @ 1+ .  FANFARE PLAY  46 PACE
  0 EFFECT !  THEME AY-PLAY ;

: EXPLODE ( -- )
  AY-BOOM 3 0 DO
    DRAW-CAVE THE-SHIP DROP I BLAST DRAW FRAME SHOW-STAGE  200 250 HISS
  LOOP 25 WAIT START-PACE ;

: FLY-CAVE ( -- )
  START-CAVE
  BEGIN PLAY-TURN CRASHED @ DISTANCE @ CAVE-LENGTH = OR UNTIL AY-QUIET
  CRASHED @ IF
    EXPLODE LIVES @ 1- LIVES !
  ELSE
    FUEL @ 100 + SCORE SCORE+!  SHOW-SCORE VICTORY PLAY  LEVEL @ 1+ LEVEL !
  THEN ;

: GAME ( -- )
  START-PACE
  CLS SHIP INSTALL LOW-SHIP INSTALL SHOT INSTALL BAT INSTALL BLAST INSTALL NOTCH INSTALL
  STAGE CANVAS !  0 SCORE !  3 LIVES !  0 LEVEL !
  BEGIN FLY-CAVE LIVES @ 0= UNTIL
  0 30 1 ON-SCREEN 1 SWAP DIGITS!  10 10 AT ."  GAME OVER "
  SCORE @ BEST BEST! IF 12 10 AT ."  NEW BEST! " THEN
  LAMENT PLAY  60 WAIT ;

: WANTED? ( -- flag )
  TITLE 13 4 AT ." Q A O P  OR THE ARROWS"  15 4 AT ." SPACE TO FIRE AND START"
  17 4 AT ." X TO LEAVE   BEST"  BEST @ 5 22 17 ON-SCREEN DIGITS!
  BEGIN FRAME CONTROLS FIRE AND 0= UNTIL
  BEGIN FRAME CONTROLS FIRE AND ASCII X HELD? OR UNTIL
  ASCII X HELD? 0= ;

\ In SLOW, an arrow key with SPACE would be BREAK.
: GROTTO ( -- )
  FAST BEGIN WANTED? WHILE GAME REPEAT
  CLS RESTORE-FONT SLOW  BEGIN FRAME ANY-KEY? 0= UNTIL ;
