\ Scrolling some rows of the canvas by a cell, and characters by a pixel. Spaces come in behind.

\ @include <canvas>

\ @code (SIDEWAYS) ( addr rows flag -- )
        rst 18h
        ld a,e
        call POP_BC
        rst 18h
        ld b,0
        or a
        ld a,c
        jr nz,right
left:   or a
        jr z,done
        ld h,d
        ld l,e
        inc hl
        dup 31
        ldi
        edup
        ex de,hl
        ld (hl),' '
        dec a
        jr left
right:  or a
        jr z,done
        ld hl,31
        add hl,de
        push hl
        ld d,h
        ld e,l
        dec hl
        ld c,31
        lddr
        ex de,hl
        ld (hl),' '
        pop de
        inc de
        dec a
        jr right
done:   jp (iy)
\ @end

: SCROLL-LEFT ( top rows -- ) 0 ROT CELL SWAP 0 (SIDEWAYS) ;
: SCROLL-RIGHT ( top rows -- ) 0 ROT CELL SWAP 1 (SIDEWAYS) ;

: SCROLL-UP ( top rows -- )
  ?DUP 0= IF DROP EXIT THEN
  1- >R 0 SWAP CELL  DUP 32 + OVER I COPY-ROWS  R> 32 * + 1 CLEAR-ROWS ;

\ @code (LOWER) ( addr count -- )
        call POP_BC
        rst 18h
        ld a,b
        or c
        jr z,done
        ex de,hl
        add hl,bc
        dec hl
        ex de,hl
        ld hl,32
        add hl,de
        ex de,hl
        lddr
done:   jp (iy)
\ @end

: SCROLL-DOWN ( top rows -- )
  ?DUP 0= IF DROP EXIT THEN
  1- >R 0 SWAP CELL  DUP R> 32 * (LOWER)  1 CLEAR-ROWS ;

\ Stores the eight rows of a character that is 0 to 8 pixels of the way from one shape to the next.
\ Do that for each pair of neighbours, scroll by a cell at every eighth pixel, and all moves smoothly.
\ @code SLIDE ( left right pixels to -- )
        rst 18h
        push de
        rst 18h
        ld a,8
        sub e
        ld (skip+1),a
        call POP_BC
        rst 18h
        exx
        pop hl
        ld b,8
row:    exx
        ld a,(bc)
        ld l,a
        ld a,(de)
        ld h,a
        inc bc
        inc de
skip:   jr shifts
shifts: dup 8
        add hl,hl
        edup
        ld a,h
        exx
        ld (hl),a
        inc hl
        djnz row
        jp (iy)
\ @end
