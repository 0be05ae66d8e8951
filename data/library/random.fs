\ Random numbers.

\ The variable that RANDOM works from. The same seed gives the same numbers
\ again.
\ Example: 7 SEED !  100 RANDOM .  7 SEED !  100 RANDOM .
\ Prints: 90 90
1 VARIABLE SEED

\ Sets SEED from the time since the Ace was switched on. Call it after waiting
\ for a key, so that each game differs.
\ Example: RANDOMISE  6 RANDOM 6 < .
\ Prints: 1
: RANDOMISE ( -- )
  15403 @ SEED ! ;

\ A random number from 0 to n-1. Every run gives the same numbers, until
\ RANDOMISE is called.
\ Example: : DIE 6 RANDOM 1+ ;  DIE . DIE . DIE .
\ Prints: 4 6 2
: RANDOM ( n -- u )
  SEED @ 25173 * 13849 + DUP SEED !
  U* SWAP DROP ;  \ the seed's high bits are the more random
