\ Drawing sprites on the canvas, and telling when they hit something. A place is
\ the column and the row of a sprite’s top left cell. Whatever lies outside the
\ 32 columns and 23 rows is left out.

\ @include <canvas>

\ Visits each of the sprite's cells. The code goes up by the step, and is stored unless that is -1.
\ @code (VISIT) ( column row sprite code step -- highest )
        rst 18h
        ld a,e
        ld (step),a
        rst 18h
        ld a,e
        ld (code),a
        xor a
        ld (highest),a
        rst 18h
        inc de
        ld a,(de)
        ld c,a
        inc de
        ld a,(de)
        ld b,a
        call narrow
        push af
        call narrow
        ld e,a
        pop af
        ld d,a
row:    push bc
        push de
next:   ld a,d
        cp 23
        jr nc,past
        ld a,e
        cp 32
        jr nc,past
        push de
        ld l,d
        ld h,0
        ld d,h
        dup 5
        add hl,hl
        edup
        add hl,de
        ld de,(CANVAS)
        add hl,de
        pop de
        ld a,(hl)
        cp ' '
        jr z,store
        ld a,(highest)
        cp (hl)
        jr nc,store
        ld a,(hl)
        ld (highest),a
store:  ld a,(step)
        inc a
        jr z,past
        ld a,(code)
        and 127
        ld (hl),a
past:   ld hl,code
        ld a,(step)
        add a,(hl)
        ld (hl),a
        inc e
        dec c
        jr nz,next
        pop de
        pop bc
        inc d
        djnz row
        ld de,(highest)
        rst 10h
        jp (iy)

; Pops a column or a row into A. One that is far outside becomes 96, which still is.
narrow: rst 18h
        ld hl,96
        add hl,de
        ld a,h
        or a
        ld a,96
        ret nz
        ld a,l
        cp 192
        ld a,e
        ret c
        ld a,96
        ret
step:   db 0
code:   db 0
highest: dw 0
\ @end

\ @include <art>

\ Draws one frame of a sprite, with its top left cell at a column and a row.
\ Frames count from 0. The sprite must have been installed.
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
\   BALL INSTALL  15 10 0 BALL DRAW
: DRAW ( column row frame sprite -- )
  SWAP OVER WIDTH * OVER HEIGHT * OVER C@ + 1 (VISIT) DROP ;

\ Puts spaces where the sprite would be.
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
\   BALL INSTALL  15 10 0 BALL DRAW  15 10 BALL ERASE  15 10 CELL C@ .
\ Prints: 32
: ERASE ( column row sprite -- )
  32 0 (VISIT) DROP ;

\ The highest character code that the sprite would cover there, or 0 if it would
\ cover only spaces.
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
\   ASCII * 16 10 CELL C!  15 10 BAT TOUCHING .  17 10 BAT TOUCHING .
\ Prints: 42 0
: TOUCHING ( column row sprite -- code )
  0 -1 (VISIT) ;

: (APART?) ( start size other size2 -- flag )
  OVER + 4 PICK > >R  ROT ROT + < R> AND 0= ;

\ 1 if two sprites at these places would share a cell.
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
\   5 9 BAT 6 9 BAT OVERLAP? .  5 9 BAT 7 9 BAT OVERLAP? .
\ Prints: 1 0
: OVERLAP? ( column row sprite column2 row2 sprite2 -- flag )
  6 PICK 5 PICK WIDTH 5 PICK 4 PICK WIDTH (APART?) >R
  5 PICK 5 PICK HEIGHT 4 PICK 4 PICK HEIGHT (APART?) R> OR 0= >R
  DROP DROP DROP DROP DROP DROP R> ;
