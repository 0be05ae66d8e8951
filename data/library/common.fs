\ Words that most Forths have, and the Ace lacks.

\ The flag that the Ace’s comparisons give for yes. It is 1, where most Forths
\ have -1.
\ Effect: ( -- 1 )
\ Example: 3 3 = TRUE = .
\ Prints: 1
1 CONSTANT TRUE

\ The flag for no.
\ Effect: ( -- 0 )
\ Example: FALSE .
\ Prints: 0
0 CONSTANT FALSE

\ The code of a space.
\ Effect: ( -- 32 )
\ Example: 65 EMIT BL EMIT 66 EMIT
\ Prints: A B
32 CONSTANT BL

\ Copies the top two numbers.
\ Example: 1 2 2DUP . . . .
\ Prints: 2 1 2 1
: 2DUP ( a b -- a b a b ) OVER OVER ;

\ Throws away the top two numbers.
\ Example: 1 2 3 2DROP .
\ Prints: 1
: 2DROP ( a b -- ) DROP DROP ;

\ Exchanges the top two pairs of numbers.
\ Example: 1 2 3 4 2SWAP . . . .
\ Prints: 2 1 4 3
: 2SWAP ( a b c d -- c d a b ) 4 ROLL 4 ROLL ;

\ Copies the second pair of numbers to the top.
\ Example: 1 2 3 4 2OVER . . . . . .
\ Prints: 2 1 4 3 2 1
: 2OVER ( a b c d -- a b c d a b ) 4 PICK 4 PICK ;

\ Throws away the second number.
\ Example: 1 2 3 NIP . .
\ Prints: 3 1
: NIP ( a b -- b ) SWAP DROP ;

\ Copies the top number to beneath the second.
\ Example: 1 2 TUCK . . .
\ Prints: 2 1 2
: TUCK ( a b -- b a b ) SWAP OVER ;

\ Moves the top number down to third place, which undoes ROT.
\ Example: 1 2 3 -ROT . . .
\ Prints: 2 1 3
: -ROT ( a b c -- c a b ) ROT ROT ;

\ 1 if the number is 0, and otherwise 0. It does not invert the bits.
\ Example: 5 NOT . 0 NOT .
\ Prints: 0 1
: NOT ( a -- flag ) 0= ;

\ 1 if the numbers differ.
\ Example: 3 4 <> .
\ Prints: 1
: <> ( a b -- flag ) = 0= ;

\ Doubles a number.
\ Example: 21 2* .
\ Prints: 42
: 2* ( a -- 2a ) DUP + ;

\ The bytes that n cells take: two each.
\ Example: CREATE T 10 , 20 , 30 ,  T 2 CELLS + @ .
\ Prints: 30
: CELLS ( n -- bytes ) DUP + ;

\ Adds n to the cell at an address.
\ Example: 3 VARIABLE LIVES  -1 LIVES +!  LIVES @ .
\ Prints: 2
: +! ( n address -- ) DUP @ ROT + SWAP ! ;

\ Prints the cell at an address.
\ Example: 3 VARIABLE LIVES  LIVES ?
\ Prints: 3
: ? ( address -- ) @ . ;

\ Takes text that starts with its length, as WORD leaves it, and makes it ready
\ for TYPE.
\ Example: 32 WORD hello COUNT TYPE
\ Prints: hello
: COUNT ( address -- address+1 n ) DUP 1+ SWAP C@ ;

\ Stores the same byte at n addresses in a row.
\ Example: CREATE BAR 5 ALLOT  BAR 5 ASCII * FILL  BAR 5 TYPE
\ Prints: *****
: FILL ( address n byte -- )
  -ROT BEGIN ?DUP WHILE
    >R 2DUP C! 1+ R> 1-
  REPEAT 2DROP ;

\ Copies n bytes, starting with the first.
\ Example: CREATE A 72 C, 105 C,  CREATE B 2 ALLOT  A B 2 CMOVE  B 2 TYPE
\ Prints: Hi
: CMOVE ( from to n -- )
  BEGIN ?DUP WHILE
    >R OVER C@ OVER C! 1+ SWAP 1+ SWAP R> 1-
  REPEAT 2DROP ;

\ Reads and prints numbers in base 16, until DECIMAL.
\ Example: 255 HEX . DECIMAL
\ Prints: FF
: HEX ( -- ) 16 BASE C! ;

\ Waits for the keys to be let go, and then for one to be pressed.
\ Example: : CODE? KEY . ; \ Type CODE?, and then press a key.
: KEY ( -- code )
  BEGIN INKEY 0= UNTIL  BEGIN INKEY ?DUP UNTIL ;

\ How many numbers were on the stack.
\ Example: 7 8 DEPTH . 2DROP
\ Prints: 2
: DEPTH ( -- n ) 15419 @ HERE - 12 - 2 / ;

\ Prints the stack, bottom first, and leaves it as it is.
\ Example: 1 2 .S + .
\ Prints: 1 2 3
: .S ( -- )
  DEPTH IF DEPTH 0 DO DEPTH I - PICK . LOOP THEN ;

\ Ends a BEGIN loop that has no test. EXIT leaves it.
\ Example: : T 1 BEGIN 2* DUP 99 > IF EXIT THEN AGAIN ;  T .
\ Prints: 128
: AGAIN ( -- ) 0 [ FIND LITERAL , FIND UNTIL , ] ; IMMEDIATE
