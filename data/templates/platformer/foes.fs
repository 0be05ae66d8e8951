\ Beetles walk and bats fly. Each turns round when it meets something.

3 CONSTANT MOST-FOES      \ more need a larger STAGE, in art.fs
0 VARIABLE #FOES

\ A foe is a box, of 6 bytes, and then its two speeds and its picture.
CREATE FOES  MOST-FOES 12 * ALLOT
: >DX ( foe -- addr ) 6 + ;
: >DY ( foe -- addr ) 8 + ;
: >MOVER ( foe -- addr ) 10 + ;

\ For a loop that steps by 12
: ALL-FOES ( -- end first ) FOES #FOES @ 12 * + FOES ;

: ADD-FOE ( dx dy mover x y -- )
  ALL-FOES DROP >R
  I BOX!  8 I 4 + C!  8 I 5 + C!
  I >MOVER !  I >DY !  R> >DX !
  #FOES @ 1+ #FOES ! ;

: ADD-FOES ( dx dy mover spot -- )
  DUP ROOM-SPOTS MOST-FOES #FOES @ - MIN
  BEGIN ?DUP WHILE
    1- >R  4 PICK 4 PICK 4 PICK I 5 PICK ROOM-SPOT ADD-FOE  R>
  REPEAT DROP DROP DROP DROP ;

: NEW-FOES ( -- )
  0 #FOES !  1 0 BEETLE BEETLES ADD-FOES  0 2 BAT BATS ADD-FOES ;

: REVERSE ( addr -- ) DUP @ NEGATE SWAP ! ;

: MOVE-FOE ( foe -- )
  >R I >DX @ I >DY @ I MOVE-BOX
  IF I >DX REVERSE I >DY REVERSE THEN R> DROP ;

: PUT-FOE ( foe -- )
  >R I ON-SCREEN  TURNS @ 4 AND 0>  I >DX @ 0< IF MIRRORED + THEN
  R> >MOVER @ PUT-MOVER ;

: MOVE-FOES ( -- ) #FOES @ IF ALL-FOES DO I MOVE-FOE 12 +LOOP THEN ;

: PUT-FOES ( -- ) #FOES @ IF ALL-FOES DO I PUT-FOE 12 +LOOP THEN ;

: CAUGHT? ( -- flag )
  0  #FOES @ IF ALL-FOES DO I HERO BOXES-MEET? OR 12 +LOOP THEN ;

\ @test the-first-room-has-a-beetle
CASTLE NEW-HERO  HERO ROOM-OF DRAW-ROOM  NEW-FOES
T{ #FOES @ FOES >MOVER @ CAUGHT? -> 1 BEETLE 0 }T
\ @end
