\ Where sprites are drawn and rows are scrolled: the screen, or 23 rows of 32 bytes in memory.

\ The variable that says where to draw. It starts as the screen. To draw off the
\ screen, store the address of 736 bytes of your own in it.
\ Example: CREATE PAGE 736 ALLOT  PAGE CANVAS !  0 1 CELL PAGE - .
\ Prints: 32
9216 VARIABLE CANVAS

\ The address of a cell of the canvas. Column 0 and row 0 are at the top left.
\ Example: ASCII * 15 10 CELL C!  15 10 CELL .
\ Prints: 9551
\ @code CELL ( column row -- addr )
        rst 18h
        call POP_BC
        ex de,hl
        dup 5
        add hl,hl
        edup
        add hl,bc
        ld de,(CANVAS)
        add hl,de
        ex de,hl
        rst 10h
        jp (iy)
\ @end

\ Copies rows of 32 bytes, first to last. Twenty take a sixth of a frame. Just
\ after FRAME, copy to the screen at 8192, where the processor does not wait for
\ the picture.
\ Example: CLS 42 .  0 0 CELL 0 5 CELL 1 COPY-ROWS  0 5 CELL 2 TYPE
\ Prints: 42 42
\ @code COPY-ROWS ( from to rows -- )
        rst 18h
        ld a,e
        call POP_BC
        rst 18h
        ex de,hl
        ld d,b
        ld e,c
        or a
        jr z,done
row:    dup 32
        ldi
        edup
        dec a
        jr nz,row
done:   jp (iy)
\ @end

\ Fills rows of 32 bytes with spaces.
\ Example: ASCII * 3 5 CELL C!  0 5 CELL 2 CLEAR-ROWS  3 5 CELL C@ .
\ Prints: 32
\ @code CLEAR-ROWS ( addr rows -- )
        call POP_BC
        rst 18h
        ex de,hl
        inc c
        jr count
row:    ld b,32
cell:   ld (hl),' '
        inc hl
        djnz cell
count:  dec c
        jr nz,row
        jp (iy)
\ @end
