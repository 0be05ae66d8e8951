\ Counts the places at which each of eight short patterns occurs in a text of 1500 letters.
\ @dialect standard
1500 CONSTANT SIZE
CREATE TEXT SIZE ALLOT
VARIABLE SEED

: MIX ( sum n -- sum ) OVER DUP + + + ;
: RANDOM ( -- n ) SEED @ 5421 * 1+ DUP SEED ! ;
: LETTER ( -- char ) RANDOM 4 UM* NIP [CHAR] a + ;
: WRITE 83 SEED ! TEXT SIZE BOUNDS DO LETTER I C! LOOP ;

: SAME? ( addr addr count -- flag )
  0 ?DO
    OVER I + C@ OVER I + C@ <> IF 2DROP FALSE UNLOOP EXIT THEN
  LOOP 2DROP TRUE ;

: MATCHES ( pattern length -- count )
  0 SIZE 2 PICK - 1+ 0 ?DO
    2 PICK TEXT I + 3 PICK SAME? IF 1+ THEN
  LOOP NIP NIP ;

: BENCH ( -- sum )
  WRITE 0
  8 0 DO TEXT I 100 * + I 2 + MATCHES MIX LOOP ;
