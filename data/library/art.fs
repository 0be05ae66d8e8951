\ Sprites and scenes that are drawn in the source, with # for a lit pixel. The
\ Art workspace edits them.

\ Turns counted text into bytes, at 1 or 4 bits to a character.
\ @code (PACK) ( from to bits -- )
        call POP_BC
        rst 18h
        push de
        rst 18h
        ex de,hl
        pop de
        ld b,(hl)
        ld a,1          ; which comes out at the top once a byte is whole
next:   inc hl
        push bc
        dec c
        jr nz,digit
        ld c,a
        ld a,(hl)
        cp '#'+1
        ld a,c
        rla
        jr store
digit:  ld c,a
        ld a,(hl)
        cp '9'+1
        jr c,decimal
        add a,9
decimal: and 15
        dup 4
        sla c
        edup
        rr b            ; keeps the carry
        or c
        rl b
store:  jr nc,more
        ld (de),a
        inc de
        ld a,1
more:   pop bc
        djnz next
        jp (iy)
\ @end

\ Lays down the row of pixels that follows it, eight to a byte. # is a lit
\ pixel, and a dot is a dark one.
\ Example:
\   CREATE ROW | #......#
\   ROW C@ .
\ Prints: 129
: | ( -- ) 32 WORD HERE OVER C@ 8 / ALLOT 1 (PACK) ;

\ Lays down the row of a scene’s cells that follows it, each as two digits of
\ hex.
\ Example:
\   CREATE ROW || 486921
\   ROW 3 TYPE
\ Prints: Hi!
: || ( -- ) 32 WORD HERE OVER C@ 2 / ALLOT 4 (PACK) ;

: (ART) ( first columns rows count -- )
  4 ROLL C, ROT C, SWAP C, C, ;

\ Makes characters of some rows of pixels, eight rows at a time and from the left. A blank tile
\ is skipped, unless the flag is 1.
\ @code (TILES) ( pixels first columns bands flag -- )
        rst 18h
        ld a,e
        ex af,af'
        rst 18h
        ld b,e
        rst 18h
        ld c,e
        rst 18h
        ld a,e
        rst 18h
        ex de,hl
band:   push bc
        ld b,c
tile:   push bc
        push hl
        push af
        push hl
        ex af,af'
        ld b,a
        ex af,af'
        ld a,b
        ld e,c
        ld d,0
        ld b,8
test:   or (hl)
        add hl,de
        djnz test
        pop de
        jr z,blank
        pop af
        push af
        or 128
        ld l,a
        ld h,5          ; 8 times 580h is the character RAM
        add hl,hl
        add hl,hl
        add hl,hl
        ex de,hl
row:    ld a,(hl)
        ld (de),a
        add hl,bc
        inc e
        ld a,e
        and 7
        jr nz,row
blank:  pop af
        inc a
        pop hl
        inc hl
        pop bc
        djnz tile
        ld e,c
        ld d,0
        ld b,7
skip:   add hl,de
        djnz skip
        pop bc
        djnz band
        jp (iy)
\ @end

\ Makes a word that gives a sprite’s address. The sprite takes one character for
\ each cell of each frame, from the code first upwards. Its rows of pixels
\ follow.
\ Example:
\   1 1 1 1 SPRITE BALL
\   | ..####..
\   | .######.
\   | ########
\   | ########
\   | ########
\   | ########
\   | .######.
\   | ..####..
\   BALL INSTALL  1 9216 C!
DEFINER SPRITE ( first columns rows frames -- )
  (ART) DOES> ( -- sprite ) ;

\ How many cells wide a sprite is.
\ Example:
\   2 2 1 1 SPRITE BAT
\   | ................
\   | ................
\   | ................
\   | ................
\   | ................
\   | .##############.
\   | ################
\   | .##############.
\   BAT WIDTH .
\ Prints: 2
: WIDTH ( sprite -- columns ) 1+ C@ ;

\ How many cells high a sprite is.
\ Example:
\   2 2 1 1 SPRITE BAT
\   | ................
\   | ................
\   | ................
\   | ................
\   | ................
\   | .##############.
\   | ################
\   | .##############.
\   BAT HEIGHT .
\ Prints: 1
: HEIGHT ( sprite -- rows ) 2+ C@ ;

\ Gives a sprite’s shapes to its characters. Call it once, before the sprite is
\ drawn.
\ Example:
\   \ @include <sprites>
\   1 1 1 1 SPRITE BALL
\   | ..####..
\   | .######.
\   | ########
\   | ########
\   | ########
\   | ########
\   | .######.
\   | ..####..
\   BALL INSTALL  15 10 0 BALL DRAW
: INSTALL ( sprite -- )
  >R I 4 + I C@ I WIDTH I HEIGHT R> 3 + C@ * 1 (TILES) ;

\ Blanks those of a scene's characters that its cells have, and 0 and the space, which CLS leaves.
\ @code (BLANK) ( cells length first tiles -- )
        rst 18h
        ld a,e
        rst 18h
        ld d,a
        push de
        call POP_BC
        rst 18h
        ex de,hl
        pop de
        xor a
        call blank
        ld a,32
        call blank
cell:   ld a,(hl)
        call blank
        ld a,(hl)
same:   cpi
        jp po,done
        cp (hl)
        jr z,same
        jr cell
done:   jp (iy)
blank:  sub e
        and 127
        cp d
        ret nc
        add a,e
        or 128
        push hl
        ld l,a
        ld h,5
        add hl,hl
        add hl,hl
        add hl,hl
        xor a
row:    ld (hl),a
        inc l
        ld (hl),a
        inc l
        ld (hl),a
        inc l
        ld (hl),a
        inc l
        bit 2,l
        jr nz,row
        pop hl
        ret
\ @end

\ @code (CELLS) ( cells columns rows -- )
        rst 18h
        ld a,e
        call POP_BC
        rst 18h
        ld hl,2400h
row:    push bc
        push hl
        ex de,hl
        ldir
        ex de,hl
        pop hl
        ld c,32
        add hl,bc
        pop bc
        dec a
        jr nz,row
        jp (iy)
\ @end

\ The bottom row holds the line that is being obeyed. This keeps a copy, and has it put back just
\ before the interpreter goes on, whose place in the ROM is the second cell of the return stack.
\ @code (BORROW-ROW) ( -- )
        ld hl,(RAMTOP)
        dec hl
        dec hl
        dec hl
        ld a,(hl)
        cp 20h
        jr nc,done      ; it is borrowed already
        ld d,a
        ld bc,thread
        ld (hl),b
        dec hl
        ld e,(hl)
        ld (hl),c
        ld (place),de
        ld hl,26E0h
        ld de,line
        ld bc,32
        ldir
done:   jp (iy)
thread: dw field
field:  dw repay
repay:  ld hl,(place)
        ex (sp),hl
        ld hl,line
        ld de,26E0h
        ld bc,32
        ldir
        jp (iy)
place:  dw 0
line:   ds 32
\ @end

\ A blank tile that no cell has is only room to draw in, and leaves its character as it is.
: (SHOW) ( scene -- )
  >R CLS  I 3 + C@ 8 * I + 4 +
  DUP I WIDTH I HEIGHT * I C@ I 3 + C@ (BLANK)  I 4 + I C@ 8 I 3 + C@ 8 / 0 (TILES)
  I HEIGHT 24 = I 3 + C@ 128 = OR IF (BORROW-ROW) 32 9952 C! THEN
  I WIDTH R> HEIGHT (CELLS) ;

\ Makes a word that clears the screen and shows a scene. The pixels of its tiles
\ follow, eight tiles abreast, and then its rows of cells.
\ Example:
\   1 6 2 8 SCENE WALL
\   | ########........................................................
\   | #...............................................................
\   | #...............................................................
\   | #...............................................................
\   | ########........................................................
\   | ....#...........................................................
\   | ....#...........................................................
\   | ....#...........................................................
\   || 010101010101
\   || 010120200101
\   WALL
DEFINER SCENE ( first columns rows tiles -- )
  (ART) DOES> ( -- ) (SHOW) ;
