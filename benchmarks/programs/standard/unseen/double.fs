\ Keeps a savings account in pence as a double, and formats each balance with <# # #S #>.
\ @dialect standard
: UD* ( ud n -- ud ) DUP >R * SWAP R> UM* ROT + ;
: INTEREST ( ud -- ud ) 2DUP 3 UD* 400 UD/MOD ROT DROP D+ ;

: POUNDS ( ud -- addr n )
  <# # # [CHAR] . HOLD # # # [CHAR] , HOLD #S 96 HOLD #> ;

: HASH ( sum addr n -- sum ) BOUNDS ?DO DUP DUP + + I C@ + LOOP ;

: BENCH ( -- sum )
  0 100000. 240 0 DO
    INTEREST 12550. D+
    ROT 2 PICK 2 PICK POUNDS HASH -ROT
  LOOP 2DROP ;
