\ Finds the primes below 2500 by trial division, and adds up the decimal digits of each.
\ @dialect standard
2500 CONSTANT LIMIT

: MIX ( sum n -- sum ) OVER DUP + + + ;

: PRIME? ( odd -- flag )
  3 BEGIN 2DUP DUP * >= WHILE
    2DUP MOD 0= IF 2DROP FALSE EXIT THEN 2 +
  REPEAT 2DROP TRUE ;

: DIGITS ( n -- sum )
  0 SWAP BEGIN 10 /MOD -ROT + SWAP ?DUP 0= UNTIL ;

: BENCH ( -- sum )
  0 LIMIT 3 DO I PRIME? IF I DIGITS MIX THEN 2 +LOOP ;
