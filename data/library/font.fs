\ The Ace's own characters, for after a sprite or a scene has taken their place.

: (BLANK) ( -- )
  12288 11264 DO 0 I C! LOOP ;

\ Bit 0 of a mosaic's code is its top right quarter, bit 1 the top left, and bit 2 the bottom right.
: (MOSAICS) ( -- )
  256 0 DO
    I 4 AND IF I 32 AND 32 / 15 * ELSE I 8 AND 8 / 15 * I 16 AND 15 * + THEN
    I 11264 + C!
  LOOP ;

\ The ROM leaves out the rows that are always blank.
: (LETTERS) ( from end first top bottom -- from )
  4 ROLL 4 ROLL DO
    OVER OVER SWAP DO 3 PICK C@ J 8 * I + 11264 + C! ROT 1+ ROT ROT LOOP
  LOOP DROP DROP ;

\ Gives every character the shape that it has when the Ace is switched on.
: RESTORE-FONT ( -- )
  (BLANK) (MOSAICS) 7547
  63 32 1 8 (LETTERS)  95 63 1 7 (LETTERS)  127 95 1 8 (LETTERS)  128 127 0 8 (LETTERS) DROP ;
