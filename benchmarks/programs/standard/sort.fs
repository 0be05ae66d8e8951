\ Bubble-sorts 160 signed cells, stopping after a pass with no exchange.
\ @dialect standard
160 CONSTANT ITEMS
CREATE TABLE ITEMS CELLS ALLOT
VARIABLE SEED
VARIABLE MOVED

: ITEM ( n -- addr ) CELLS TABLE + ;
: MIX ( sum n -- sum ) OVER DUP + + + ;
: RANDOM ( -- n ) SEED @ 5421 * 1+ DUP SEED ! ;

: JUMBLE 1982 SEED ! ITEMS 0 DO RANDOM I ITEM ! LOOP ;

: WRONG? ( addr -- flag ) DUP @ SWAP CELL+ @ > ;

: EXCHANGE ( addr -- )
  >R R@ @ R@ CELL+ @ R@ ! R> CELL+ ! ;

: PASS ( pairs -- )
  0 MOVED !
  0 DO
    I ITEM DUP WRONG? IF EXCHANGE 1 MOVED ! ELSE DROP THEN
  LOOP ;

: SORT
  ITEMS BEGIN
    1- DUP PASS
    DUP 1 = MOVED @ 0= OR
  UNTIL DROP ;

: BENCH ( -- sum )
  JUMBLE SORT
  0 ITEMS 0 DO I ITEM @ MIX LOOP ;
