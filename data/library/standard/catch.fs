\ @dialect standard
\ For a source that names CATCH: the layer’s own errors become exceptions.
\ Numbers have a #, as the source may have changed the base by now.

: ~(RAISE) ( n -- ) ~(CATCHING?) IF THROW ELSE DROP THEN ;
: ~(NONZERO) ( n -- n ) DUP 0= IF #-10 ~(RAISE) THEN ;

: ~/ ( a b -- quotient ) ~(NONZERO) / ;
: ~MOD ( a b -- remainder ) ~(NONZERO) MOD ;
: ~/MOD ( a b -- remainder quotient ) ~(NONZERO) /MOD ;
: ~*/ ( a b c -- quotient ) ~(NONZERO) */ ;
: ~*/MOD ( a b c -- remainder quotient ) ~(NONZERO) */MOD ;
: ~UM/MOD ( low high u -- remainder quotient ) ~(NONZERO) UM/MOD ;
: ~SM/REM ( low high n -- remainder quotient ) ~(NONZERO) SM/REM ;
: ~FM/MOD ( low high n -- remainder quotient ) ~(NONZERO) FM/MOD ;

: ~(UNDEFINED) ( -- ) #-13 ~(RAISE) ;
: ~EVALUATE ['] ~(UNDEFINED) ~(ON-UNKNOWN) ! EVALUATE ;
