\ Keeps 120 random keys in order in a linked list, and then looks 120 more up.
\ @dialect standard
120 CONSTANT KEYS
CREATE POOL KEYS 4 * ALLOT
VARIABLE HEAD  VARIABLE SPARE-NODE  VARIABLE SEED

: ANY ( -- key ) SEED @ 129 * 2531 + DUP SEED ! 1023 AND ;
: KEY@ ( node -- key ) CELL+ @ ;
: NODE ( key -- node ) SPARE-NODE @ SWAP OVER CELL+ ! DUP 4 + SPARE-NODE ! ;

: BEFORE ( key -- link )
  HEAD BEGIN DUP @ IF 2DUP @ KEY@ > ELSE 0 THEN WHILE @ REPEAT NIP ;

: INSERT ( key -- ) DUP BEFORE SWAP NODE OVER @ OVER ! SWAP ! ;
: HAS? ( key -- flag ) DUP BEFORE @ DUP IF KEY@ = ELSE NIP THEN ;

: BENCH ( -- sum )
  9 SEED ! 0 HEAD ! POOL SPARE-NODE !
  KEYS 0 DO ANY INSERT LOOP
  0 KEYS 0 DO I 7 * HAS? - LOOP
  HEAD BEGIN @ ?DUP WHILE SWAP 3 * OVER KEY@ + SWAP REPEAT ;
