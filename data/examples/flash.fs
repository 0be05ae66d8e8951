\ A word in machine code, which knows Forth's names.
\ The right margin has each line's bytes and T-states.

\ @name flash
\ @run DEMO

9216 CONSTANT SCREEN
0 VARIABLE FLASHES

\ @code INVERT ( -- )
        ld hl,SCREEN
        ld bc,23*32
next:   ld a,(hl)
        xor 128         ; bit 7 is inverse video
        ld (hl),a
        inc hl
        dec bc
        ld a,b
        or c
        jr nz,next
        ld hl,FLASHES
        inc (hl)
        jp (iy)
\ @end

: DEMO ( -- )
  CLS 4 0 DO INVERT 3000 0 DO LOOP LOOP
  ." Inverted " FLASHES @ . ." times." ;
