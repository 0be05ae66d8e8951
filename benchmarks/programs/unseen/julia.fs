\ Counts escape times over a Julia set, in fixed point with 512 as one.
512 CONSTANT ONE
-410 CONSTANT CR0   80 CONSTANT CI0
0 VARIABLE ZR  0 VARIABLE ZI

: FX* ( a b -- ab ) ONE */ ;
: SQ ( a -- aa ) DUP FX* ;
: GONE? ( -- flag ) ZR @ SQ ZI @ SQ + ONE 4 * > ;
: ITERATE
  ZR @ SQ ZI @ SQ - CR0 +
  ZR @ ZI @ FX* 2 * CI0 + ZI ! ZR ! ;

: ESCAPE ( x y -- n )
  ZI ! ZR ! 0
  BEGIN DUP 15 < GONE? 0= AND WHILE ITERATE 1+ REPEAT ;

: BENCH ( -- sum )
  0 10 0 DO
    16 0 DO 3 * I 96 * 768 - J 100 * 500 - ESCAPE + LOOP
  LOOP ;
