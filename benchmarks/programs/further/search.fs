\ Counts the places at which each of eight short patterns occurs in a text of 1500 letters.
1500 CONSTANT SIZE
CREATE TEXT SIZE ALLOT
0 VARIABLE SEED

: MIX ( sum n -- sum ) OVER DUP + + + ;
: RANDOM ( -- n ) SEED @ 5421 * 1+ DUP SEED ! ;
: LETTER ( -- char ) RANDOM 4 U* SWAP DROP ASCII a + ;
: WRITE 83 SEED ! TEXT SIZE + TEXT DO LETTER I C! LOOP ;

: SAME? ( addr addr count -- flag )
  1 SWAP 0 DO
    3 PICK I + C@ 3 PICK I + C@ - IF DROP 0 LEAVE THEN
  LOOP ROT DROP SWAP DROP ;

: MATCHES ( pattern length -- count )
  0 SIZE 3 PICK - 1+ 0 DO
    3 PICK TEXT I + 4 PICK SAME? IF 1+ THEN
  LOOP ROT DROP SWAP DROP ;

: BENCH ( -- sum )
  WRITE 0
  8 0 DO TEXT I 100 * + I 2+ MATCHES MIX LOOP ;
