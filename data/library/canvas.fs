\ Where sprites are drawn and rows are scrolled: the screen, or 23 rows of 32 bytes in memory.

\ Holds the address of the canvas. At first that is the screen.
9216 VARIABLE CANVAS

\ The address of a cell of the canvas. Column 0 and row 0 are at the top left.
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

\ Copies rows of 32 bytes, first to last. Twenty take a sixth of a frame.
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
