\ n CASE  1 OF ... ENDOF  2 OF ... ENDOF  ( n ) ...  ENDCASE
\ These compile the ROM's own IF, ELSE and THEN, so LIST shows those.

\ While compiling, 9 marks a CASE as 2 marks an IF.
: CASE 9 ; IMMEDIATE

: OF
  [ FIND OVER ] LITERAL ,  [ FIND = ] LITERAL ,
  [ FIND IF , ]  [ FIND DROP ] LITERAL , ; IMMEDIATE

: ENDOF [ FIND ELSE , ] ; IMMEDIATE

: ENDCASE
  [ FIND DROP ] LITERAL ,
  BEGIN DUP 2 = WHILE [ FIND THEN , ] REPEAT
  9 - IF 5 15421 C! ABORT THEN ; IMMEDIATE
