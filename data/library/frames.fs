\ Keeping time by the television, which draws 50 frames a second.

\ Waits until the picture has just been drawn. The next 11,000 T-states change it unseen.
\ @code FRAME ( -- )
        ei
        halt
        jp (iy)
\ @end

\ The frames since the Ace was switched on. It wraps, so compare two by subtracting.
\ @code CLOCK ( -- n )
        ld de,(FRAMES)
        rst 10h
        jp (iy)
\ @end

: WAIT ( frames -- )
  BEGIN DUP 0> WHILE FRAME 1- REPEAT DROP ;

0 VARIABLE (DUE)

\ Counts the times that PACE has been called too late.
0 VARIABLE LATE

\ Call it before a loop that uses PACE.
: START-PACE ( -- ) FRAME CLOCK (DUE) ! ;

\ Waits until so many frames have passed since the last call: 2 PACE gives 25 turns a second.
: PACE ( frames -- )
  (DUE) @ + DUP CLOCK - 1 < IF LATE @ 1+ LATE ! THEN
  BEGIN FRAME DUP CLOCK - 1 < UNTIL DROP
  CLOCK (DUE) ! ;
