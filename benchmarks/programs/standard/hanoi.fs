\ Moves a tower of ten discs, keeping the three pegs in memory.
\ @dialect standard
10 CONSTANT DISCS
CREATE PEGS 48 ALLOT
VARIABLE TRAIL

: PEG ( n -- addr ) 16 * PEGS + ;
: PUT ( disc peg -- ) PEG DUP C@ 1+ 2DUP SWAP C! + C! ;
: TAKE ( peg -- disc ) PEG DUP C@ 2DUP 1- SWAP C! + C@ ;
: SHIFT ( from to -- ) SWAP TAKE 2DUP + TRAIL @ 3 * + TRAIL ! SWAP PUT ;
: OTHER ( from to -- spare ) + 3 SWAP - ;

: TOWER ( from to n -- )
  ?DUP IF
    1- >R
    2DUP OTHER 2 PICK SWAP R@ RECURSE
    2DUP SHIFT
    SWAP OVER OTHER SWAP R> RECURSE
  ELSE 2DROP THEN ;

: BENCH ( -- sum )
  0 TRAIL ! 3 0 DO 0 I PEG C! LOOP
  DISCS 0 DO DISCS I - 0 PUT LOOP
  0 2 DISCS TOWER TRAIL @ ;
