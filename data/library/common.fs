\ Words that most Forths have, and the Ace lacks.

1 CONSTANT TRUE
0 CONSTANT FALSE
32 CONSTANT BL

: 2DUP ( a b -- a b a b ) OVER OVER ;
: 2DROP ( a b -- ) DROP DROP ;
: 2SWAP ( a b c d -- c d a b ) 4 ROLL 4 ROLL ;
: 2OVER ( a b c d -- a b c d a b ) 4 PICK 4 PICK ;
: NIP ( a b -- b ) SWAP DROP ;
: TUCK ( a b -- b a b ) SWAP OVER ;
: -ROT ( a b c -- c a b ) ROT ROT ;

: NOT ( a -- flag ) 0= ;
: <> ( a b -- flag ) = 0= ;
: 2* ( a -- 2a ) DUP + ;
: CELLS ( n -- bytes ) DUP + ;

: +! ( n address -- ) DUP @ ROT + SWAP ! ;
: ? ( address -- ) @ . ;
: COUNT ( address -- address+1 n ) DUP 1+ SWAP C@ ;

: FILL ( address n byte -- )
  -ROT BEGIN ?DUP WHILE
    >R 2DUP C! 1+ R> 1-
  REPEAT 2DROP ;

: CMOVE ( from to n -- )
  BEGIN ?DUP WHILE
    >R OVER C@ OVER C! 1+ SWAP 1+ SWAP R> 1-
  REPEAT 2DROP ;

: HEX ( -- ) 16 BASE C! ;

\ Waits for the keys to be let go, and then for one to be pressed.
: KEY ( -- code )
  BEGIN INKEY 0= UNTIL  BEGIN INKEY ?DUP UNTIL ;

: DEPTH ( -- n ) 15419 @ HERE - 12 - 2 / ;

\ Prints the stack, bottom first, and leaves it as it is.
: .S ( -- )
  DEPTH IF DEPTH 0 DO DEPTH I - PICK . LOOP THEN ;

\ Ends a BEGIN loop that never stops.
: AGAIN ( -- ) 0 [ FIND LITERAL , FIND UNTIL , ] ; IMMEDIATE
