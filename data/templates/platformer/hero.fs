\ The keeper of the beacon. Speeds are in pixels a turn.

3 CONSTANT WALK
8 CONSTANT LEAP           \ the speed at which a jump starts
7 CONSTANT FASTEST-FALL

6 16 BOX HERO             \ a little narrower than the picture
0 VARIABLE FALL           \ the speed downwards
0 VARIABLE STANDING
0 VARIABLE FACING         \ 0 or MIRRORED
0 VARIABLE POSE           \ the frame to show

\ A lost life goes back to where the keeper first stood in the room.
0 VARIABLE SAFE           \ whether that has happened yet
0 VARIABLE SAFE-X
0 VARIABLE SAFE-Y

: MARK-SAFE ( -- ) HERO BOX@ SAFE-Y ! SAFE-X !  1 SAFE ! ;

: GO-BACK ( -- ) SAFE-X @ SAFE-Y @ HERO BOX!  0 FALL !  0 STANDING ! ;

: NEW-HERO ( -- ) 0 START NTH-SPOT HERO BOX!  MARK-SAFE GO-BACK  0 FACING ! ;

: STRIDE ( controls -- dx )
  DUP RIGHT AND 0> SWAP LEFT AND 0> -
  DUP IF DUP 0< MIRRORED * FACING ! THEN  WALK * ;

\ Gravity adds 1 to the speed in each turn.
: DROP-BY ( controls -- dy )
  FIRE UP + AND 0> STANDING @ AND IF
    JUMPING START-EFFECT  LEAP NEGATE
  ELSE FALL @ 1+ FASTEST-FALL MIN THEN
  DUP FALL ! ;

: CHOOSE-POSE ( dx -- )
  IF TURNS @ 2 AND 0> 1+ ELSE 0 THEN
  STANDING @ 0= IF DROP 3 THEN POSE ! ;

: MOVE-HERO ( controls -- )
  DUP STRIDE DUP ROT DROP-BY HERO MOVE-BOX
  DUP HIT-FLOOR AND 0> STANDING !
  HIT-FLOOR HIT-CEILING + AND IF 0 FALL ! THEN
  CHOOSE-POSE
  STANDING @ SAFE @ > IF HERO BOX-FLAGS DEADLY AND 0= IF MARK-SAFE THEN THEN ;

: PUT-HERO ( -- )
  HERO ON-SCREEN SWAP 1- SWAP  POSE @ FACING @ + KEEPER PUT-MOVER ;

\ @test a-jump-comes-down-again
: TURNS-OF ( controls n -- ) 0 DO DUP MOVE-HERO LOOP DROP ;
CASTLE NEW-HERO  0 9 TURNS-OF
T{ STANDING @ -> 1 }T
T{ FIRE 4 TURNS-OF  STANDING @ FALL @ 0< -> 0 1 }T
T{ 0 30 TURNS-OF  STANDING @ -> 1 }T
\ @end
