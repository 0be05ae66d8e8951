\ Pays off a loan month by month in floats, and finds square roots by Newton's rule.
: 2DUP OVER OVER ;  : 2DROP DROP DROP ;
: 2SWAP 4 ROLL 4 ROLL ;  : 2OVER 4 PICK 4 PICK ;
: MIX ( sum f -- sum ) XOR SWAP 3 * + ;

: MONTH ( f -- f ) 2DUP 0.0875 F* 12. F/ F+ 212.5 F- ;
: ROOT ( f -- f ) 1. 8 0 DO 2OVER 2OVER F/ F+ 0.5 F* LOOP 2SWAP 2DROP ;

: BENCH ( -- sum )
  CLS 0 18500. 120 0 DO MONTH I 12 MOD 0= IF 2DUP F. CR THEN LOOP MIX
  30 2 DO I UFLOAT ROOT MIX LOOP
  9952 9216 DO 3 * I C@ + LOOP ;
