\ Multiplies two 14x14 matrices of small signed cells.
\ @dialect standard
14 CONSTANT SIDE
: MATRIX CREATE SIDE SIDE * CELLS ALLOT
  DOES> ( row column base -- addr ) ROT SIDE * ROT + CELLS + ;
MATRIX LEFT  MATRIX RIGHT  MATRIX PRODUCT

: MIX ( sum n -- sum ) OVER DUP + + + ;

: SETUP
  SIDE 0 DO SIDE 0 DO
    J 7 * I 3 * + 63 AND J I LEFT !
    J I XOR 5 * 20 - J I RIGHT !
  LOOP LOOP ;

: DOT ( row column -- n )
  0 SIDE 0 DO
    2 PICK I LEFT @ I 3 PICK RIGHT @ * +
  LOOP NIP NIP ;

: MULTIPLY SIDE 0 DO SIDE 0 DO J I DOT J I PRODUCT ! LOOP LOOP ;

: BENCH ( -- sum )
  SETUP MULTIPLY
  0 SIDE 0 DO SIDE 0 DO J I PRODUCT @ MIX LOOP LOOP ;
