\ What lies behind the movers. The Ace cannot read its characters, so this keeps
\ a copy of their shapes.

CREATE (SHAPES) 1024 ALLOT

\ The first of the movers' characters, how many are on the screen, and the address of their list.
\ For each, the list has the address of its cell and the code that it covers.
CREATE (SHOWN) 0 C, 0 C, 0 ,

\ Gives the character A the 8 bytes at HL, and leaves HL after them.
\ @code (SHAPE)
        push hl
        add a,a
        ld l,a
        ld h,0
        add hl,hl
        add hl,hl
        ld a,h
        add a,2Ch       ; the character RAM
        ld b,a
        ld c,l
        ld de,{(SHAPES)}
        add hl,de
        pop de
        push bc
        push de
        ex de,hl
        ld bc,8
        ldir
        pop hl
        pop de
        ld c,8
        ldir
        ret
\ @end

\ Gives a character the shape that is in 8 bytes, so that movers can pass in
\ front of it.
\ Example:
\   CREATE BAR 0 , -1 , -1 , 0 ,
\   BAR ASCII - SHAPE!  ASCII - EMIT
\ Prints: -
\ @code SHAPE! ( addr code -- )
        rst 18h
        ld a,e
        rst 18h
        ex de,hl
        call {(SHAPE)}
        jp (iy)
\ @end

\ BEHIND for HL. It changes only AF besides.
\ @code (BEHIND)
        push bc
        ld bc,({(SHOWN)})
        ld a,(hl)
        sub c
        cp b
        jr nc,bare
        ld c,a
        ld b,0
        ld hl,({(SHOWN)}+2)
        add hl,bc
        add hl,bc
        add hl,bc
        inc hl
        inc hl
bare:   pop bc
        ret
\ @end

\ Where the background of a cell of the screen is: in the cell itself, or
\ elsewhere while a mover covers it. Fetch or store its code there before the
\ next SHOW-MOVERS.
\ Example: ASCII * 9551 BEHIND C!  9551 BEHIND C@ EMIT
\ Prints: *
\ @code BEHIND ( addr -- addr2 )
        rst 18h
        ex de,hl
        call {(BEHIND)}
        ex de,hl
        rst 10h
        jp (iy)
\ @end
