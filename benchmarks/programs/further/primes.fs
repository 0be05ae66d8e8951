\ Finds the primes below 2500 by trial division, and adds up the decimal digits of each.
2500 CONSTANT LIMIT

: MIX ( sum n -- sum ) OVER DUP + + + ;

: PRIME? ( odd -- flag )
  3 BEGIN OVER OVER DUP * < 0= WHILE
    OVER OVER MOD 0= IF DROP DROP 0 EXIT THEN 2+
  REPEAT DROP DROP 1 ;

: DIGITS ( n -- sum )
  0 SWAP BEGIN 10 /MOD ROT ROT + SWAP ?DUP 0= UNTIL ;

: BENCH ( -- sum )
  0 LIMIT 3 DO I PRIME? IF I DIGITS MIX THEN 2 +LOOP ;
