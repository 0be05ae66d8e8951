\ The Exception word set, for a source that names CATCH or THROW.
\ This file is Ace Forth.
\ Numbers have a #, as the source may have changed the base by now.

\ @code ~(RP@) ( -- address )
        ld hl,2
        add hl,sp
        ex de,hl
        rst 10h
        jp (iy)
\ @end

\ @code ~(RP!) ( address -- )
        rst 18h
        pop bc
        ex de,hl
        ld sp,hl
        push bc
        jp (iy)
\ @end

\ Where the newest CATCH has its frame on the return stack. A frame starts with
\ its own address, as an error of the Ace’s may have thrown it away.
0 VARIABLE ~(HANDLER)

: ~(CATCHING?) ( -- flag ) ~(HANDLER) @ DUP ~(RP@) U< 0= SWAP DUP @ = AND ;

\ Runs xt and gives 0, or else gives the number that it throws.
: ~CATCH
  ~DEPTH >R ~(TEXT) @ >R ~(LENGTH) @ >R ~>IN @ >R ~(HANDLER) @ >R
  ~(RP@) 2- DUP >R ~(HANDLER) !
  EXECUTE
  R> DROP R> ~(HANDLER) ! R> R> R> R> ~2DROP ~2DROP 0 ;

: ~(TEXT") ( -- ) #34 WORD ~COUNT ~(LAY) ~SLITERAL ; IMMEDIATE

: ~(UNCAUGHT) ( n -- )
  DUP -1 = IF ABORT THEN
  DUP ABS 0 <# #S ROT SIGN ~(TEXT") uncaught exception " ~HOLDS #> #112 ~(COMPLAIN) ;

\ Unless n is 0, goes back to the newest CATCH, which then gives n.
: ~THROW
  ?DUP 0= IF EXIT THEN
  ~(CATCHING?) 0= IF ~(UNCAUGHT) THEN
  ~(HANDLER) @ ~(RP!)
  R> DROP R> ~(HANDLER) ! R> ~>IN ! R> ~(LENGTH) ! R> ~(TEXT) !
  R> SWAP >R 1- 2 * HERE + #12 + #15419 ! R> ;

\ Throws -1.
: ~ABORT ( -- ) -1 ~THROW ;

: ~(THROW") ( flag address u -- )
  3 PICK IF ~(CATCHING?) IF -2 ~THROW THEN THEN ~(ABORT") ;

\ If the flag is true, throws -2. With no CATCH, it stops with the text.
: ~ABORT" ( flag -- ) #34 ~PARSE ~(LAY) ~SLITERAL ~(LAY) ~(THROW") ; IMMEDIATE
