\ Random numbers. The sequence is the same on every run until RANDOMISE is called.

1 VARIABLE SEED

\ Starts from the time since the Ace was switched on: call it after waiting for a key.
: RANDOMISE ( -- )
  15403 @ SEED ! ;

\ From 0 to n-1. It takes the seed's high bits, which are the more random.
: RANDOM ( n -- u )
  SEED @ 25173 * 13849 + DUP SEED !
  U* SWAP DROP ;
