\ Takes a knight round the board from four squares, always to the square with the fewest ways on.
\ @dialect standard
CREATE BOARD 64 ALLOT
CREATE DXS 1 , 2 , 2 , 1 , -1 , -2 , -2 , -1 ,
CREATE DYS 2 , 1 , -1 , -2 , -2 , -1 , 1 , 2 ,
VARIABLE X  VARIABLE Y  VARIABLE BEST  VARIABLE FEWEST

: SQUARE ( x y -- addr ) 8 * + BOARD + ;
: INSIDE? ( n -- flag ) 0 8 WITHIN ;
: FREE? ( x y -- flag ) OVER INSIDE? OVER INSIDE? AND IF SQUARE C@ 0= ELSE 2DROP 0 THEN ;
: JUMP ( x y n -- x y ) CELLS DUP DYS + @ ROT + -ROT DXS + @ + SWAP ;
: WAYS ( x y -- n ) 0 8 0 DO 2 PICK 2 PICK I JUMP FREE? - LOOP -ROT 2DROP ;

: CHOOSE
  9 FEWEST !
  8 0 DO
    X @ Y @ I JUMP 2DUP FREE? IF
      WAYS DUP FEWEST @ < IF FEWEST ! I BEST ! ELSE DROP THEN
    ELSE 2DROP THEN
  LOOP ;

: TOUR ( x y -- )
  Y ! X ! 64 0 DO 0 BOARD I + C! LOOP
  1 BEGIN DUP X @ Y @ SQUARE C! CHOOSE FEWEST @ 9 < WHILE
    X @ Y @ BEST @ JUMP Y ! X ! 1+
  REPEAT DROP ;

: BENCH ( -- sum )
  0 4 0 DO I I 2 * TOUR 64 0 DO 3 * BOARD I + C@ + LOOP LOOP ;
