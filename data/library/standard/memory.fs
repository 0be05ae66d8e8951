\ @dialect standard
\ The Memory-Allocation word set, for a source that names ALLOCATE.
\ The heap is a row of blocks. Each starts with a cell that has its whole size,
\ plus 1 while it is in use. A cell of 0 ends the row.
\ Numbers have a #, as the source may have changed the base by now.

CREATE ~(HEAP) #8192 , #8190 ALLOT 0 ,

: ~(FREE?) ( block -- flag ) @ DUP 0<> SWAP 1 AND 0= AND ;

\ Joins a free block to the free ones after it.
: ~(JOIN) ( block -- )
  BEGIN DUP DUP @ + DUP ~(FREE?) WHILE @ OVER +! REPEAT 2DROP ;

\ Takes so much of a free block.
: ~(CLAIM) ( size block -- address )
  2DUP @ < IF 2DUP @ SWAP - >R 2DUP + R> SWAP ! THEN SWAP 1+ OVER ! CELL+ ;

\ Finds room for u bytes. The second result is 0, or -59 if there is none.
: ~ALLOCATE ( u -- address ior )
  DUP #8192 U> IF DROP 0 #-59 EXIT THEN
  3 + -2 AND ~(HEAP)
  BEGIN DUP @ WHILE
    DUP ~(FREE?) IF DUP ~(JOIN) 2DUP @ <= IF ~(CLAIM) 0 EXIT THEN THEN
    DUP @ -2 AND +
  REPEAT 2DROP 0 #-59 ;

: ~(ALLOCATED?) ( address -- flag )
  DUP ~(HEAP) - #8194 U< SWAP 2 - @ 1 AND 0<> AND ;

\ Gives back what ALLOCATE gave.
: ~FREE ( address -- ior )
  DUP ~(ALLOCATED?) IF -1 SWAP 2 - +! 0 ELSE 0<> #-60 AND THEN ;

\ Changes the size of what ALLOCATE gave, which may move it.
: ~RESIZE ( address u -- address ior )
  OVER 0= IF NIP ALLOCATE EXIT THEN
  OVER ~(ALLOCATED?) 0= IF DROP #-61 EXIT THEN
  DUP ALLOCATE IF 2DROP #-61 EXIT THEN
  >R OVER 2 - @ 3 - MIN OVER R@ ROT MOVE FREE R> SWAP ;

\ Joins two strings, in room that FREE gives back.
: ~S+ ( a n b m -- c n+m )
  2 PICK OVER + DUP >R ALLOCATE ABORT" the heap is full" >R
  2 PICK R@ + SWAP MOVE R@ SWAP MOVE R> R> ;

\ Takes room for a record of gforth’s from the heap.
: ~%ALLOC ( align size -- address ) NIP ALLOCATE ABORT" the heap is full" ;
