\ Comparisons, stack words and double numbers beyond the Core word set.
\ This file is Ace Forth, in which a comparison gives 1 for true.

\ Core Extensions

\ True if low <= n < high, for signed or unsigned numbers.
: ~WITHIN ( n low high -- flag ) OVER - >R - R> U< NEGATE ;

\ From gforth

\ True if a is not more than b.
: ~<= ( a b -- flag ) > 1- ;

\ True if a is not less than b.
: ~>= ( a b -- flag ) < 1- ;

\ True if a is not more than b, without signs.
: ~U<= ( a b -- flag ) SWAP U< 1- ;

\ True if a is not less than b, without signs.
: ~U>= ( a b -- flag ) U< 1- ;

\ True if n is 0 or negative.
: ~0<= ( n -- flag ) 0> 1- ;

\ True if n is 0 or positive.
: ~0>= ( n -- flag ) 0< 1- ;

\ The smaller number, without signs.
: ~UMIN ( a b -- c ) OVER OVER U< 0= IF SWAP THEN DROP ;

\ The larger number, without signs.
: ~UMAX ( a b -- c ) OVER OVER U< IF SWAP THEN DROP ;

\ The sign of a number: -1, 0 or 1.
: ~SGN ( n -- sign ) DUP 0> SWAP 0< - ;

\ Moves the top number down to third place.
: ~-ROT ( a b c -- c a b ) ROT ROT ;

\ Throws away the second pair.
: ~2NIP ( a b c d -- c d ) ROT DROP ROT DROP ;

\ Copies the top pair to beneath the second.
: ~2TUCK ( a b c d -- c d a b c d ) 4 ROLL 4 ROLL 4 PICK 4 PICK ;

\ Adds the top number to the third.
: ~UNDER+ ( a b c -- a+c b ) ROT + SWAP ;

\ Makes a range ready for DO.
: ~BOUNDS ( address n -- end address ) OVER + SWAP ;

\ The bytes in a cell.
2 CONSTANT ~CELL

\ Steps back by one cell.
: ~CELL- ( address -- address-2 ) 2- ;

\ Stores true.
: ~ON ( address -- ) -1 SWAP ! ;

\ Stores false.
: ~OFF ( address -- ) 0 SWAP ! ;

\ Does nothing.
: ~NOOP ( -- ) ;

\ Double numbers

\ Moves the third pair to the top.
: ~2ROT ( a b c d e f -- c d e f a b ) 6 ROLL 6 ROLL ;

\ Subtracts double numbers.
: ~D- ( alow ahigh blow bhigh -- low high ) DNEGATE D+ ;

\ Adds a single number to a double one.
: ~M+ ( low high n -- low high ) DUP 0< NEGATE D+ ;

\ Makes a double number single.
: ~D>S ( low high -- n ) DROP ;

\ Doubles a double number.
: ~D2* ( low high -- low high ) OVER OVER D+ ;

\ Halves a double number, rounding down.
: ~D2/ ( low high -- low high )
  DUP >R 1 AND 2 U/MOD SWAP DROP R> ~2/ ;

\ True if a double number is 0.
: ~D0= ( low high -- flag ) OR 0= NEGATE ;

\ True if a double number is not 0.
: ~D0<> ( low high -- flag ) OR 0= 1- ;

\ True if a double number is negative.
: ~D0< ( low high -- flag ) SWAP DROP 0< NEGATE ;

\ True if two double numbers are equal.
: ~D= ( alow ahigh blow bhigh -- flag ) ROT XOR >R XOR R> ~D0= ;

\ True if two double numbers differ.
: ~D<> ( alow ahigh blow bhigh -- flag ) ~D= 0= NEGATE ;

\ True if a is less than b.
: ~D< ( alow ahigh blow bhigh -- flag )
  ROT OVER OVER = IF DROP DROP U< ELSE > ROT ROT DROP DROP THEN NEGATE ;

\ True if a is more than b.
: ~D> ( alow ahigh blow bhigh -- flag ) 4 ROLL 4 ROLL ~D< ;

\ True if a is not more than b.
: ~D<= ( alow ahigh blow bhigh -- flag ) ~D> 0= NEGATE ;

\ True if a is not less than b.
: ~D>= ( alow ahigh blow bhigh -- flag ) ~D< 0= NEGATE ;

\ True if a double number is more than 0.
: ~D0> ( low high -- flag ) 0 0 ~D> ;

\ True if a is less than b, without signs.
: ~DU< ( alow ahigh blow bhigh -- flag )
  -32768 XOR ROT -32768 XOR ROT ROT ~D< ;

\ The larger double number.
: ~DMAX ( alow ahigh blow bhigh -- low high )
  4 PICK 4 PICK 4 PICK 4 PICK ~D< IF ~2NIP ELSE DROP DROP THEN ;

\ The smaller double number.
: ~DMIN ( alow ahigh blow bhigh -- low high )
  4 PICK 4 PICK 4 PICK 4 PICK ~D< IF DROP DROP ELSE ~2NIP THEN ;

\ Divides a double number by a single one, without signs.
: ~UD/MOD ( low high u -- remainder low high )
  >R 0 I ~UM/MOD R> SWAP >R ~UM/MOD R> ;

\ Multiplies a double number by n and divides it by m, rounding down. The
\ product has three cells.
: ~M*/ ( low high n m -- low high )
  3 PICK 3 PICK XOR OVER XOR >R ABS >R ABS >R ~DABS
  SWAP I U* ROT R> U* ROT 0 D+
  I ~UM/MOD ROT ROT R> ~UM/MOD ROT
  R> 0< IF ROT IF 1 0 D+ THEN DNEGATE ELSE ROT DROP THEN ;
