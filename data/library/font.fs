\ The Ace's own characters, for after a sprite or a scene has taken their place.

CREATE (FONT)
\ @code
        ld hl,2C00h     ; the character RAM: L is 8 times the code, plus the row
mosaic: ld a,l          ; bits 0 and 1 of a code are the top quarters, and bit 2 the bottom right
        bit 2,l
        jr z,top
        rrca
        rrca
        and 8
top:    ld c,a
        xor a
        bit 3,c
        jr z,left
        or 0Fh
left:   bit 4,c
        jr z,store
        or 0F0h
store:  ld (hl),a
        inc l
        jr nz,mosaic
        inc h
        ld de,1D7Bh     ; the ROM's shapes, which leave out the rows that are always blank
        ld a,32
letter: ld bc,7
        ld (hl),b       ; the top row
        inc hl
        ex de,hl
        cp 63
        jr c,copy
        cp 95
        jr nc,copy
        dec c           ; and for these, the bottom row too
copy:   ldir
        ex de,hl
        bit 0,l
        jr z,next
        ld (hl),b
        inc hl
next:   inc a
        cp 127
        jr nz,letter
        ex de,hl        ; the last has all eight
        ld c,8
        ldir
        jp (iy)
\ @end

\ Gives every character the shape that it has when the Ace is switched on.
\ Example: 255 ASCII A 8 * 11264 + C!  RESTORE-FONT  ASCII A EMIT
\ Prints: A
: RESTORE-FONT ( -- ) (FONT) CALL ;
