\ Marches twenty raiders to and fro, and tests four shots against each, for forty frames.
\ @dialect standard
20 CONSTANT #RAIDERS  4 CONSTANT #SHOTS  4 CONSTANT SIZE
CREATE RAIDERS #RAIDERS SIZE * ALLOT
CREATE SHOTS #SHOTS SIZE * ALLOT
VARIABLE SCORE

: .X ;  : .Y 1+ ;  : .WAY 2 + ;  : .HITS 3 + ;
: C+! ( n addr -- ) DUP C@ ROT + SWAP C! ;
: RAIDER ( n -- addr ) SIZE * RAIDERS + ;
: SHOT ( n -- addr ) SIZE * SHOTS + ;

: MARCH ( raider -- )
  DUP .WAY C@ IF 1 ELSE -1 THEN OVER .X C+!
  DUP .X C@ DUP 2 < SWAP 60 > OR IF
    DUP .WAY C@ 0= 1 AND OVER .WAY C! 1 OVER .Y C+!
  THEN DROP ;

: NEAR? ( addr addr -- flag ) C@ SWAP C@ - ABS 3 < ;
: HIT? ( shot raider -- flag ) OVER .X OVER .X NEAR? IF .Y SWAP .Y NEAR? ELSE 2DROP 0 THEN ;

: FLY ( shot -- )
  DUP .Y C@ 0= IF 40 OVER .Y C! THEN -1 OVER .Y C+!
  #RAIDERS 0 DO
    DUP I RAIDER HIT? IF 1 I RAIDER .HITS C+! I 10 + SCORE +! THEN
  LOOP DROP ;

: READY
  0 SCORE !
  #RAIDERS 0 DO
    I 5 MOD 11 * 6 + I RAIDER .X C!  I 5 / 6 * 4 + I RAIDER .Y C!
    I 1 AND I RAIDER .WAY C!  0 I RAIDER .HITS C!
  LOOP
  #SHOTS 0 DO I 13 * 9 + I SHOT .X C! I 9 * I SHOT .Y C! LOOP ;

: BENCH ( -- sum )
  READY
  40 0 DO #RAIDERS 0 DO I RAIDER MARCH LOOP #SHOTS 0 DO I SHOT FLY LOOP LOOP
  SCORE @ #RAIDERS 0 DO 3 * I RAIDER .HITS C@ + LOOP ;
