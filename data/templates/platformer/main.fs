\ Beacon: climb through the castle, pick up the gems, and light the lamp.
\ F5 runs it. O and P or the arrows walk, SPACE jumps, and X gives up.
\ Make it yours. While it plays, draw in Art and Levels, or write in Music.

\ @title Beacon
\ @name beacon
\ @ram 19
\ @run GAME
\ @native
\ @shrink
\ @keep LIVES GEMS WON? LATE

3 CONSTANT FIRST-LIVES

0 VARIABLE LIVES
0 VARIABLE GEMS
0 VARIABLE TURNS
0 VARIABLE ROOM           \ that is on the screen

\ Words from the library. F1 on any word says what it does.
\ @include <keys>
\ @include <score>

\ The rest of the game
\ @include art.fs
\ @include map.fs
\ @include music.fs
\ @include hero.fs
\ @include foes.fs

: SHOW-COUNTS ( -- )
  GEMS @ 2 6 0 CELL DIGITS!  LIVES @ 1 30 0 CELL DIGITS! ;

: ENTER-ROOM ( -- )
  HERO ROOM-OF DUP ROOM ! DRAW-ROOM  NEW-FOES  0 SAFE ! ;

: LOSE-LIFE ( -- )
  OUCH START-EFFECT  LIVES @ 1- LIVES !  SHOW-COUNTS
  START-PACE 40 MUSIC-PACE  GO-BACK ENTER-ROOM  4 MUSIC-PACE ;

: PICK-UP ( -- )
  PRIZE HERO COLLECT ?DUP IF
    GEMS @ + GEMS !  CHIME START-EFFECT  SHOW-COUNTS
  THEN ;

: WON? ( -- flag ) HERO BOX-FLAGS GOAL AND 0> ;

\ One step of the game, 25 times a second. The music plays while it waits.
: TURN ( -- )
  TURNS @ 1+ TURNS !
  CONTROLS MOVE-HERO PICK-UP
  HERO ROOM-OF ROOM @ = IF MOVE-FOES
  ELSE ENTER-ROOM 2 MUSIC-PACE THEN  \ drawing it takes a turn
  PUT-FOES PUT-HERO  CAUGHT? HERO BOX-FLAGS DEADLY AND OR
  2 MUSIC-PACE SHOW-MOVERS
  IF LOSE-LIFE THEN ;

: NEW-GAME ( -- )
  FIRST-LIVES LIVES !  0 GEMS !  0 TURNS !
  CLS CASTLE NEW-HERO ENTER-ROOM
  0 1 AT ." GEMS"  0 24 AT ." LIVES"  SHOW-COUNTS ;

: GIVEN-UP? ( -- flag ) ASCII X HELD? ;

: ONE-GAME ( -- )
  START-PACE NEW-GAME  20 PACE  THEME START-SONG
  BEGIN TURN  WON? LIVES @ 0= OR GIVEN-UP? OR UNTIL
  WON? IF 0 10 AT ." IT SHINES!" VICTORY
  ELSE 0 11 AT ." GAME OVER" LAMENT THEN
  PLAY-SONG  SHOW-MOVERS ;

\ Shows the title until the player chooses to play or to leave.
: PLAY? ( -- flag )
  CLS TITLE 0 DRAW-ROOM
  11 3 AT ." SPACE TO START AND JUMP"  13 3 AT ." O AND P TO WALK"
  15 3 AT ." X TO LEAVE"
  BEGIN THEME PLAY-SONG  CONTROLS FIRE AND GIVEN-UP? OR UNTIL
  BEGIN FRAME CONTROLS FIRE AND 0= UNTIL  GIVEN-UP? 0= ;

\ FAST turns off the BREAK key, which an arrow with SPACE would press.
: GAME ( -- )
  FAST ACTORS  BEGIN PLAY? WHILE ONE-GAME REPEAT
  CLS ACTORS SLOW  BEGIN FRAME ANY-KEY? 0= UNTIL ;

\ Tests run as you type, and are left out of the tape.

\ @test a-gem-is-picked-up-once
ACTORS NEW-GAME  GEM HERO BOX@ 8 / SWAP 8 / SWAP TILE!
PICK-UP PICK-UP
T{ GEMS @ -> 1 }T
\ @end
