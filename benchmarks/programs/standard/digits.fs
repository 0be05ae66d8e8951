\ Works out sixty digits of e by a spigot.
\ @dialect standard
52 CONSTANT TERMS
CREATE LEFT TERMS CELLS ALLOT

: TERM ( n -- addr ) CELLS LEFT + ;

: DIGIT ( -- n )
  0 0 TERMS 1- DO
    I TERM @ 10 * + I 2 + /MOD SWAP I TERM !
  -1 +LOOP ;

: BENCH ( -- sum )
  TERMS 0 DO 1 I TERM ! LOOP
  0 60 0 DO 7 * DIGIT + LOOP ;
