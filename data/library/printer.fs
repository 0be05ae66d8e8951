\ The ZX Printer. The Ace cannot read its own characters, so these print the ROM's shapes. With no
\ printer, they print nothing.

\ A subroutine, which prints the 32 cells at HL.
\ @code (PRINT-CELLS)
        ld (cells),hl
        ld a,4
        out (0FBh),a
        in a,(0FBh)
        and 0C0h
        ret nz          ; there is no printer
        di
        xor a
        out (0FBh),a
line:   ld (y),a
        ld hl,(cells)
        ld de,dots
        ld b,32
shape:  push bc
        push de
        push hl
        ld a,(hl)
        call glyph
        pop hl
        bit 7,(hl)
        jr z,plain
        cpl
plain:  pop de
        ld (de),a
        inc de
        inc hl
        pop bc
        djnz shape
        xor a
        out (0FBh),a    ; the last dot has passed by now
        ld bc,4000h     ; An Ace's idle bus looks like a printer that never moves.
edge:   dec bc
        ld a,b
        or c
        jr z,stop
        in a,(0FBh)
        rla
        jr nc,edge
        ld hl,dots
        ld c,32
byte:   ld e,(hl)
        inc hl
        ld b,8
dot:    in a,(0FBh)
        rra
        jr nc,dot
        ld a,e
        and 80h
        out (0FBh),a
        rl e
        djnz dot
        dec c
        jr nz,byte
        ld a,(y)
        inc a
        cp 8
        jr nz,line
stop:   ld a,4
        out (0FBh),a
        ei
        ret

; Gives in A one line of the character in A. The ROM leaves out the lines that are always blank.
glyph:  and 127
        ld c,a
        ld a,(y)
        ld b,a
        ld a,c
        cp 32
        jr c,mosaic
        cp 127
        ld hl,1FF4h
        jr z,read
        dec b
        jp m,blank
        ld hl,1D7Bh-7*32
        cp 63
        jr c,seven
        ld hl,1D7Bh-7*32-32
        cp 95
        jr nc,seven
        ld a,b
        cp 6
        jr z,blank
        ld hl,1D7Bh-7*32+63
        ld e,c
        ld d,0
        jr six
seven:  ld e,c
        ld d,0
        add hl,de
six:    add hl,de
        add hl,de
        ex de,hl
        add hl,hl
        add hl,hl
        add hl,de
read:   ld e,b
        ld d,0
        add hl,de
        ld a,(hl)
        ret
mosaic: bit 2,b
        jr z,top
        rra
        rra
        and 1
top:    rra
        ld c,a
        sbc a,a
        and 0Fh
        bit 0,c
        ret z
        or 0F0h
        ret
blank:  xor a
        ret
cells:  dw 0
y:      db 0
dots:   ds 32
\ @end

0 VARIABLE (COLUMN)
CREATE (TEXT) 32 ALLOT

\ The routine for EXWRCH. A full line is printed only when more comes, so that CR does not add a blank.
\ @code (LWRITE)
        push af
        cp 13
        jr z,flush
        ld a,({(COLUMN)})
        cp 32
        jr nz,keep
flush:  ld hl,({(COLUMN)})
        ld de,{(TEXT)}
        ld a,l
        add hl,de
fill:   cp 32
        jr z,full
        ld (hl),' '
        inc hl
        inc a
        jr fill
full:   ex de,hl
        call {(PRINT-CELLS)}
        xor a
        ld ({(COLUMN)}),a
keep:   pop af
        cp 13
        jr z,done
        ld hl,({(COLUMN)})
        inc hl
        ld ({(COLUMN)}),hl
        ld de,{(TEXT)}-1
        add hl,de
        ld (hl),a
done:   exx
        ret
\ @end

\ Sends all that the Ace prints to the printer, in place of the screen, until
\ LPRINT-OFF.
\ Example: : T LPRINT ." On paper" LPRINT-OFF ;  T
\ Prints: On paper
\ @code LPRINT ( -- )
        ld hl,{(LWRITE)}
        ld (EXWRCH),hl
        jp (iy)
\ @end

\ Finishes the printer’s line, and goes back to printing on the screen.
\ Example: : T LPRINT ." On paper" LPRINT-OFF ." On screen" ;  T
\ Prints: On paper On screen
: LPRINT-OFF ( -- ) (COLUMN) @ IF LPRINT CR THEN  0 15401 ! ;

\ Copies the screen to the printer, down to the line that is being typed.
\ Example: : T CLS ." A copy" LCOPY ;  T
\ Prints: A copy
\ @code LCOPY ( -- )
        ld hl,2400h
row:    push hl
        call {(PRINT-CELLS)}
        pop hl
        ld de,32
        add hl,de
        ld de,(L_HALF)
        or a
        sbc hl,de
        add hl,de
        jr c,row
        jp (iy)
\ @end
