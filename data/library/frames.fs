\ Keeping time by the television, which draws 50 frames a second.

\ Waits until the picture has just been drawn. What changes in the next 11,000
\ T-states does not flicker.
\ Example: : T FRAME CLOCK FRAME CLOCK SWAP - . ;  T
\ Prints: 1
\ @code FRAME ( -- )
        ei
        halt
        jp (iy)
\ @end

\ The frames since the Ace was switched on. It wraps round, so compare two by
\ subtracting.
\ Example: : T FRAME CLOCK 10 WAIT CLOCK SWAP - . ;  T
\ Prints: 10
\ @code CLOCK ( -- n )
        ld de,(FRAMES)
        rst 10h
        jp (iy)
\ @end

\ Waits for so many frames. There are 50 in a second.
\ Example: : T ." Ready" 50 WAIT ."  Go" ;  T
\ Prints: Ready Go
: WAIT ( frames -- )
  BEGIN DUP 0> WHILE FRAME 1- REPEAT DROP ;

0 VARIABLE (DUE)

\ The variable that counts the turns that took longer than PACE allowed.
\ Example: : T START-PACE 5 WAIT 2 PACE ;  T  LATE @ .
\ Prints: 1
0 VARIABLE LATE

\ Starts the time of the first turn. Call it before a loop that uses PACE.
\ Example: : T START-PACE 3 0 DO I . 25 PACE LOOP ;  T
\ Prints: 0 1 2
: START-PACE ( -- ) FRAME CLOCK (DUE) ! ;

\ Waits until so many frames have passed since its last call, which keeps a game
\ at one speed. 2 PACE gives 25 turns a second.
\ Example: : T START-PACE CLOCK 25 0 DO 2 PACE LOOP CLOCK SWAP - . ;  T
\ Prints: 50
: PACE ( frames -- )
  (DUE) @ + DUP CLOCK - 1 < IF LATE @ 1+ LATE ! THEN
  BEGIN FRAME DUP CLOCK - 1 < UNTIL DROP
  CLOCK (DUE) ! ;
