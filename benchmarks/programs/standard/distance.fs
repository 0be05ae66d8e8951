\ Finds the edit distance between pairs of words of 24 letters, in a table of two dimensions.
\ @dialect standard
: TABLE CREATE DUP C, * ALLOT DOES> DUP C@ 3 ROLL * + + 1+ ;
24 CONSTANT LONG
LONG 1+ DUP TABLE COST
CREATE FIRST LONG ALLOT  CREATE SECOND LONG ALLOT
VARIABLE SEED

: LETTER ( -- char ) SEED @ 77 * 11 + DUP SEED ! 1792 AND 256 / [CHAR] A + ;
: INVENT ( addr -- ) LONG BOUNDS DO LETTER I C! LOOP ;
: DIFFER ( row column -- 0|1 ) SECOND + C@ SWAP FIRST + C@ <> 1 AND ;

: DISTANCE ( -- n )
  LONG 1+ 0 DO I I 0 COST C! I 0 I COST C! LOOP
  LONG 0 DO LONG 0 DO
    J I COST C@ J I DIFFER +
    J I 1+ COST C@ 1+ MIN
    J 1+ I COST C@ 1+ MIN
    J 1+ I 1+ COST C!
  LOOP LOOP
  LONG LONG COST C@ ;

: BENCH ( -- sum )
  5 SEED ! 0 6 0 DO FIRST INVENT SECOND INVENT 31 * DISTANCE + LOOP ;
