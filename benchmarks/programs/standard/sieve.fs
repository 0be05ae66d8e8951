\ Finds the primes below 8000 with the sieve of Eratosthenes.
\ @dialect standard
8000 CONSTANT SIZE
4000 CONSTANT HALF
CREATE MARKS SIZE ALLOT

: MARK ( n -- addr ) MARKS + ;
: PRIME? ( n -- flag ) MARK C@ ;
: MIX ( sum n -- sum ) OVER DUP + + + ;

: RESET MARKS SIZE 1 FILL ;

: STRIKE ( prime -- )
  SIZE OVER DUP + DO 0 I MARK C! DUP +LOOP DROP ;

: BENCH ( -- sum )
  RESET 0
  SIZE 2 DO
    I PRIME? IF
      I MIX
      I HALF < IF I STRIKE THEN
    THEN
  LOOP ;
