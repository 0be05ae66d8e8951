\ Control structures and return stack words beyond the Core word set. They lay
\ the ROM’s own cells. This file is Ace Forth.

\ @include <standard/compiler>

\ The return stack

\ Moves two numbers to the return stack.
: ~2>R ( a b -- ) ~(LAY) SWAP ~(LAY) >R ~(LAY) >R ; IMMEDIATE

\ Takes two numbers from the return stack.
: ~2R> ( -- a b ) ~(LAY) R> ~(LAY) R> ~(LAY) SWAP ; IMMEDIATE

\ Copies two numbers from the return stack.
: ~2R@ ( -- a b ) ~(LAY) I' ~(LAY) I ; IMMEDIATE

\ Throws away the top of the return stack.
: ~RDROP ( -- ) ~(LAY) R> ~(LAY) DROP ; IMMEDIATE

\ Throws away two numbers of the return stack.
: ~2RDROP ( -- ) ~(LAY) ~RDROP ~(LAY) ~RDROP ; IMMEDIATE

\ Choices. While compiling, 9 marks a CASE as 2 marks an IF.

\ Starts a choice among several values of n.
: ~CASE ( n -- n ) 9 ; IMMEDIATE

\ If n equals the value, drops both and runs what follows, up to ENDOF.
: ~OF ( n value -- | n )
  ~(LAY) OVER ~(LAY) = ~(LAY) IF ~(LAY) DROP ; IMMEDIATE

\ Ends what an OF runs, and goes on after ENDCASE.
: ~ENDOF ( -- ) ~(LAY) ELSE ; IMMEDIATE

\ Ends a CASE, and drops n if no OF matched.
: ~ENDCASE ( n -- )
  ~(LAY) DROP BEGIN DUP 2 = WHILE ~(LAY) THEN REPEAT
  9 - IF 5 ~(FAIL) THEN ; IMMEDIATE

\ The same as THEN.
: ~ENDIF ( -- ) ~(LAY) THEN ; IMMEDIATE

\ The same as ?DUP IF.
: ~?DUP-IF ( n -- n | ) ~(LAY) ?DUP ~(LAY) IF ; IMMEDIATE

\ Leaves the word if the flag is true.
: ~?EXIT ( flag -- ) ~(LAY) IF ~(LAY) EXIT ~(LAY) THEN ; IMMEDIATE

\ Loops

\ Like ?DO, but also runs no pass if the start is above the limit.
: ~+DO ( limit start -- )
  ~(LAY) ~TUCK ~(LAY) MAX ~(LAY) SWAP ~(LAY) ~?DO ; IMMEDIATE

\ Like +DO, without signs.
: ~U+DO ( limit start -- )
  ~(LAY) ~TUCK ~(LAY) ~UMAX ~(LAY) SWAP ~(LAY) ~?DO ; IMMEDIATE

\ Starts a loop that counts down, and runs no pass unless it starts above the limit.
: ~-DO ( limit start -- )
  ~(LAY) ~TUCK ~(LAY) MIN ~(LAY) SWAP ~(LAY) ~?DO ; IMMEDIATE

\ Counts down by u, and stops before the limit.
: ~-LOOP ( leaves address marker -- )
  ~(COMPILE-ONLY) ~(LAY) NEGATE ~(LAY) R> ~(LAY) I ~(LAY) 1+ ~(LAY) ~(STEP) ~(LAY) >R
  ~(CLOSE) ; IMMEDIATE

\ Starts a loop in which I counts from n down to 0.
: ~FOR ( n -- ) 0 ~(LITERAL) ~(LAY) SWAP ~(LAY) ~DO ; IMMEDIATE

\ Ends a FOR loop.
: ~NEXT ( -- ) -1 ~(LITERAL) ~(LAY) ~+LOOP ; IMMEDIATE

\ The index of the third loop out.
: ~K ( -- n )
  ~(LAY) R> ~(LAY) R> ~(LAY) J ~(LAY) ROT ~(LAY) ROT ~(LAY) >R ~(LAY) >R ; IMMEDIATE

\ Leaves the loop if the flag is true.
: ~?LEAVE ( flag -- ) ~(LAY) IF ~(LAY) ~LEAVE ~(LAY) THEN ; IMMEDIATE

\ Lets the open definition call itself by its name. Acewright’s reader sees to that.
: ~RECURSIVE ( -- ) ; IMMEDIATE

\ Copies an open structure to the top of the control stack, counting from 0.
: ~CS-PICK DUP + 2+ DUP >R PICK R> PICK ;

\ Moves an open structure to the top of the control stack, counting from 0.
: ~CS-ROLL DUP + 2+ DUP >R ROLL R> ROLL ;

\ Marks the newest word as one for definitions only. Here it does nothing.
: ~COMPILE-ONLY ( -- ) ;

\ Goes back to compiling, and compiles the number, as ] LITERAL does.
: ~]L ( n -- ) ] ~(LITERAL) ;

\ Compiles the word whose name follows, even if it is immediate.
: ~[COMPILE] ( -- ) ~' , ; IMMEDIATE
