\ Enciphers 600 characters with a key word, six times over, and counts the letters.
\ @dialect standard
600 CONSTANT LENGTH
CREATE MESSAGE LENGTH ALLOT
CREATE SECRET 9 C, 20 C, 15 C, 8 C, 19 C, 4 C, 17 C,
CREATE COUNTS 52 ALLOT
0 VALUE PLACE

: BETWEEN ( n low high -- flag ) 1+ 2 PICK > -ROT 1- > AND ;
: UPPER? ( char -- flag ) [CHAR] A [CHAR] Z BETWEEN ;
: LOWER? ( char -- flag ) [CHAR] a [CHAR] z BETWEEN ;
: TURN ( -- n ) PLACE DUP 1+ DUP 7 = IF DROP 0 THEN TO PLACE SECRET + C@ ;
: TALLY ( n -- ) CELLS COUNTS + 1 SWAP +! ;
: ROTATE ( char first -- char ) SWAP OVER - TURN + DUP 25 > IF 26 - THEN DUP TALLY + ;

: CODED ( char -- char )
  DUP UPPER? IF [CHAR] A ROTATE ELSE
  DUP LOWER? IF [CHAR] a ROTATE THEN THEN ;

: PASS MESSAGE BEGIN DUP C@ WHILE DUP C@ CODED OVER C! 1+ REPEAT DROP ;

: BENCH ( -- sum )
  0 TO PLACE 52 0 DO 0 COUNTS I + C! LOOP
  0 LENGTH 1- 0 DO 37 + DUP 94 > IF 95 - THEN DUP 32 + MESSAGE I + C! LOOP DROP
  0 MESSAGE LENGTH + 1- C!
  6 0 DO PASS LOOP
  0 52 0 DO 5 * COUNTS I + @ + 2 +LOOP ;
