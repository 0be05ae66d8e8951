\ A choice among several values. These compile the ROM’s own IF, ELSE and THEN,
\ so LIST shows those.

\ While compiling, 9 marks a CASE as 2 marks an IF.

\ Starts a choice among several values of n, in a definition. OF tests each
\ value, and ENDCASE ends the choice.
\ Effect: ( n -- n )
\ Example:
\   : DAYS ( month -- n )
\     CASE  2 OF 28 ENDOF  4 OF 30 ENDOF  31 SWAP  ENDCASE ;
\   2 DAYS .  5 DAYS .
\ Prints: 28 31
: CASE 9 ; IMMEDIATE

\ If n equals the value, drops both and runs what follows, up to ENDOF.
\ Otherwise it keeps n for the next test.
\ Effect: ( n value -- | n )
\ Example: : T CASE 1 OF ." one" ENDOF 2 OF ." two" ENDOF ENDCASE ;  2 T
\ Prints: two
: OF
  [ FIND OVER ] LITERAL ,  [ FIND = ] LITERAL ,
  [ FIND IF , ]  [ FIND DROP ] LITERAL , ; IMMEDIATE

\ Ends what an OF runs, and goes on after ENDCASE.
\ Effect: ( -- )
\ Example: : T CASE 1 OF ." one" ENDOF ." other" ENDCASE ;  1 T
\ Prints: one
: ENDOF [ FIND ELSE , ] ; IMMEDIATE

\ Ends a CASE. If no OF matched, what stands before it runs with n on the stack,
\ and then it drops n.
\ Effect: ( n -- )
\ Example: : T CASE 1 OF ." one" ENDOF DUP . ENDCASE ;  7 T
\ Prints: 7
: ENDCASE
  [ FIND DROP ] LITERAL ,
  BEGIN DUP 2 = WHILE [ FIND THEN , ] REPEAT
  9 - IF 5 15421 C! ABORT THEN ; IMMEDIATE
