\ Works out the first twenty Fibonacci numbers, each by double recursion.
\ @dialect standard
20 CONSTANT TERMS

: MIX ( sum n -- sum ) OVER DUP + + + ;

: FIB ( n -- f )
  DUP 1 > IF
    DUP 1- RECURSE
    SWAP 2 - RECURSE +
  THEN ;

: BENCH ( -- sum )
  0
  TERMS 0 DO
    I FIB MIX
  LOOP ;
