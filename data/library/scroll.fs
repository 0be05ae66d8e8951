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

\ Moves some rows of the canvas to the left by one cell, starting with the row
\ top. Spaces come in.
\ Example: ASCII * 15 10 CELL C!  8 5 SCROLL-LEFT  14 10 CELL C@ EMIT
\ Prints: *
: SCROLL-LEFT ( top rows -- ) 0 ROT CELL SWAP 0 (SIDEWAYS) ;

\ Moves some rows of the canvas to the right by one cell, starting with the row
\ top. Spaces come in.
\ Example: ASCII * 15 10 CELL C!  8 5 SCROLL-RIGHT  16 10 CELL C@ EMIT
\ Prints: *
: SCROLL-RIGHT ( top rows -- ) 0 ROT CELL SWAP 1 (SIDEWAYS) ;

\ Moves some rows of the canvas up by one cell, starting with the row top.
\ Spaces come in.
\ Example: ASCII * 15 10 CELL C!  8 5 SCROLL-UP  15 9 CELL C@ EMIT
\ Prints: *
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

\ Moves some rows of the canvas down by one cell, starting with the row top.
\ Spaces come in.
\ Example: ASCII * 15 10 CELL C!  8 5 SCROLL-DOWN  15 11 CELL C@ EMIT
\ Prints: *
: SCROLL-DOWN ( top rows -- )
  ?DUP 0= IF DROP EXIT THEN
  1- >R 0 SWAP CELL  DUP R> 32 * (LOWER)  1 CLEAR-ROWS ;

\ Stores the 8 bytes that show when the shapes at left and right stand side by
\ side, and slide left by 0 to 8 pixels. Store them in a character to scroll by
\ the pixel.
\ Example:
\   CREATE A 1 C, 7 ALLOT  CREATE B 128 C, 7 ALLOT  CREATE C 8 ALLOT
\   A B 1 C SLIDE  C C@ .
\ Prints: 3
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
