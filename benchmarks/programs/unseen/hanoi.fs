\ Moves a tower of ten discs, keeping the three pegs in memory.
10 CONSTANT DISCS
CREATE PEGS 48 ALLOT
0 VARIABLE TRAIL

: PEG ( n -- addr ) 16 * PEGS + ;
: PUT ( disc peg -- ) PEG DUP C@ 1+ OVER OVER SWAP C! + C! ;
: TAKE ( peg -- disc ) PEG DUP C@ OVER OVER 1- SWAP C! + C@ ;
: SHIFT ( from to -- ) SWAP TAKE OVER OVER + TRAIL @ 3 * + TRAIL ! SWAP PUT ;
: OTHER ( from to -- spare ) + 3 SWAP - ;

: TOWER ( from to n -- )
  ?DUP IF
    1- >R
    OVER OVER OTHER 3 PICK SWAP I TOWER
    OVER OVER SHIFT
    SWAP OVER OTHER SWAP R> TOWER
  ELSE DROP DROP THEN ;

: BENCH ( -- sum )
  0 TRAIL ! 3 0 DO 0 I PEG C! LOOP
  DISCS 0 DO DISCS I - 0 PUT LOOP
  0 2 DISCS TOWER TRAIL @ ;
