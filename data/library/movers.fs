\ Sprites that move by the pixel, in front of a background that they do not wipe.
\ In each turn, call PUT-MOVER for each, and then PACE and SHOW-MOVERS.

\ @include <frames>
\ @include <characters>
\ @include <backdrop>

\ The rows that the last mover still lacks, their length, and where the next belongs.
0 VARIABLE (LACKING) 0 , 0 ,

: (MOVER-OK) ( flag error -- ) SWAP IF DROP ELSE 0 (LACKING) ! 15421 C! ABORT THEN ;

\ Turns each eight pixels of counted text into two bytes: those that are opaque, and those that
\ are lit. Gives 0 if a letter is no pixel.
\ @code (MASKED) ( from to -- flag )
        rst 18h
        push de
        rst 18h
        ex de,hl
        pop de
        ld a,(hl)
eight:  ex af,af'
        ld c,1          ; which comes out at the top once a byte is whole
pixel:  inc hl
        ld a,(hl)
        cp '.'
        jr z,shift
        cp '#'
        jr z,opaque
        cp 'o'
        ld a,0
        jr nz,done
opaque: scf
shift:  rl b
        ld a,(hl)
        cp '#'+1
        rl c
        jr nc,pixel
        ex de,hl
        ld (hl),b
        inc hl
        ld (hl),c
        inc hl
        ex de,hl
        ex af,af'
        sub 8
        jr nz,eight
        inc a
done:   ld e,a
        ld d,0
        rst 10h
        jp (iy)
\ @end

\ Lays down the row of pixels that follows it, as the | of <art> does. In a
\ mover, # is lit, o is dark, and a dot lets the background through. Any other
\ letter there, or a row of the wrong length, is error 93.
\ Example:
\   CREATE ROW | #......#
\   ROW C@ .
\ Prints: 129
: | ( -- )
  32 WORD (LACKING) @ IF
    DUP C@ (LACKING) 2+ @ = HERE (LACKING) 4 + @ = AND 93 (MOVER-OK)
    HERE OVER C@ 4 / ALLOT (MASKED) 93 (MOVER-OK)
    (LACKING) @ 1- (LACKING) ! HERE (LACKING) 4 + !
  ELSE HERE OVER C@ 8 / ALLOT 1 (PACK) THEN ;

\ Makes a word that gives a mover’s address. It has 1 or 2 columns, 1 to 4 rows
\ and 1 to 127 frames, or else it is error 92. Its rows of pixels follow.
\ Example:
\   1 1 1 MOVER BALL
\   | ..####..
\   | .#oooo#.
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | .#oooo#.
\   | ..####..
\   BALL WIDTH .
\ Prints: 1
DEFINER MOVER ( columns rows frames -- )
  3 PICK 1- 2 U< 3 PICK 1- 4 U< AND OVER 1- 127 U< AND 92 (MOVER-OK)
  (LACKING) @ 0= 93 (MOVER-OK)
  OVER OVER * 8 * (LACKING) !  3 PICK 8 * (LACKING) 2+ !
  3 PICK 3 PICK * 16 * C, ROT C, SWAP C, C,  HERE (LACKING) 4 + !
DOES> ( -- mover ) ;

\ Add it to a frame’s number, and the mover faces the other way.
\ Example:
\   4 STAGE ACTORS
\   1 1 1 MOVER BALL
\   | ..####..
\   | .#oooo#.
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | .#oooo#.
\   | ..####..
\   ACTORS  99 50 0 MIRRORED + BALL PUT-MOVER  SHOW-MOVERS
128 CONSTANT MIRRORED

\ The picture that is being put together: how many characters it has and may have, and the address
\ of their list. Their shapes wait in (SHAPES). Room for this list and that of (SHOWN) follows.
CREATE (PUTS) 0 C, 0 C, 0 , 162 ALLOT

\ @code (START-STAGE) ( stage -- )
        rst 18h
        ex de,hl
        ld c,(hl)
        ld b,0
        ld ({(SHOWN)}),bc
        inc hl
        ld c,b
        ld b,(hl)
        ld ({(PUTS)}),bc
        ld hl,{(PUTS)}+4
        ld ({(PUTS)}+2),hl
        ld hl,{(PUTS)}+4+3*27
        ld ({(SHOWN)}+2),hl

        ld de,{(SHAPES)}
mosaic: ld a,c          ; 8 times the code, plus the row
        bit 2,c
        jr z,top
        rrca
        rrca
        and 8
top:    ld b,a
        xor a
        bit 3,b
        jr z,left
        or 0Fh
left:   bit 4,b
        jr z,store
        or 0F0h
store:  ld (de),a
        inc de
        inc c
        jr nz,mosaic
        ld hl,1D7Bh     ; the ROM's shapes, which leave out the rows that are always blank
        ld b,32
letter: xor a
        ld (de),a
        inc de
        ld c,7          ; so that LDI leaves B alone
        dup 6
        ldi
        edup
        ld a,b
        sub 63
        cp 95-63
        ld a,0
        jr c,bottom
        ld a,(hl)
        inc hl
bottom: ld (de),a
        inc de
        inc b
        ld a,b
        cp 127
        jr nz,letter
        ld bc,8         ; the last has all eight
        ldir
        ld hl,{(SHAPES)}
        ld de,2C00h
        ld b,4
        ldir
        jp (iy)
\ @end

\ Takes 1 to 27 characters to draw movers with: 4 for each of 8 by 8 pixels that
\ is on show, 6 for 8 by 16, and 9 for 16 by 16. It makes a word that forgets
\ all movers and restores the Ace’s own characters. Run that word before you
\ install any art.
\ Example:
\   4 STAGE ACTORS
\   1 1 1 MOVER BALL
\   | ..####..
\   | .#oooo#.
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | .#oooo#.
\   | ..####..
\   ACTORS  99 50 0 BALL PUT-MOVER  SHOW-MOVERS
DEFINER STAGE ( characters -- )
  DUP 1- 27 U< 92 (MOVER-OK) DUP CHARACTERS C, C,
DOES> ( -- ) (START-STAGE) ;

\ For frame A of the mover at HL: gives its pixels in HL, its rows in B and its columns in C.
\ @code (FRAME)
        ld e,(hl)       ; the bytes in a frame
        inc hl
        ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        and 127
wrap:   sub (hl)
        jr nc,wrap
        add a,(hl)
        inc hl
        ret z
        ld d,0
skip:   add hl,de
        dec a
        jr nz,skip
        ret
\ @end

\ PUT-MOVER for the four cells at HL.
\ @code (PUT)
; It takes a character for each cell that it touches, column by column, so that the shapes of a
; column are one run of bytes. They get the background, and then the mover's pixels.
        macro reverse
        ld c,a
        rlca
        rlca
        xor c
        and 0AAh
        xor c
        ld c,a
        rlca
        rlca
        rlca
        rrc c
        xor c
        and 66h
        xor c
        endm

        dup 2
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        push de
        edup
        ld a,(hl)
        ld (facing),a
        inc hl
        inc hl
        ld e,(hl)
        inc hl
        ld h,(hl)
        ld l,e
        call {(FRAME)}
        ld (pixels),hl
        ld (size),bc
        pop de
        ld a,23
        call locate
        ld (drop),de
        pop hl
        ret nc
        ld a,b
        ld (tall),a
        push de
        ld b,c
        ex de,hl
        ld a,32
        call locate
        pop hl
        ret nc
        push de
        ld e,h          ; D is the column, E the row, B the columns and C the rows
        ld a,(tall)
        ld c,a
        ld hl,({(PUTS)})
        ld a,l
        push bc
count:  add a,c
        djnz count
        pop bc
        inc h
        cp h
        jr c,fits
        pop de
        ret

; Takes a pixel in DE, a length in cells in B, and the screen's in A. Gives the cell in D, the
; pixel within it in E, the cells that are touched in B, and carry if any is on the screen.
locate: ex af,af'
        ld hl,32
        add hl,de
        ld a,e
        and 7
        ld e,a
        jr z,whole
        inc b
whole:  srl h
        ld a,l
        rra
        inc h
        dec h
        jr nz,far
        rra
        rra
        and 63
        sub 4
        ld d,a
        add a,b
        dec a
        ld l,a
        ex af,af'
        add a,b
        dec a
        ld h,a
        ld a,l
        cp h
        ret
far:    or a
        ret

; Stamps B bytes from HL+C with this picture's number. Gives 64 in C if any had it already, or 0.
mark:   ld a,b
        ld b,0
        add hl,bc
        ld c,b
        ld b,a
        ld a,(stamp)
marks:  cp (hl)
        ld (hl),a
        inc hl
        jr nz,fresh
        ld c,64
fresh:  djnz marks
        ret

fits:   ld ({(PUTS)}),a
        ld a,l
        ld (earlier),a
        exx
        ld e,a
        ld d,0
        ld hl,({(PUTS)}+2)
        add hl,de
        add hl,de
        add hl,de
        ld (first),hl
        or a
        jr nz,later
        ld hl,stamp
        inc (hl)
later:  ld hl,{(SHOWN)}
        add a,(hl)
        add a,a
        ld l,a
        ld h,d
        add hl,hl
        add hl,hl
        ld de,{(SHAPES)}
        add hl,de
        push hl
        ex de,hl
        exx

        push bc
        ld a,d
        add a,4
        ld c,a
        ld hl,columns
        call mark
        ld a,c
        ex af,af'
        ld a,(tall)
        ld b,a
        ld a,e
        add a,4
        ld c,a
        ld hl,rows
        call mark
        ex af,af'
        and c
        add a,e
        ld (start),a
        pop bc

        ld a,e
        add a,20h       ; 32 times 120h is the screen
        ld l,a
        ld h,1
        dup 5
        add hl,hl
        edup
        ld c,d
        ld e,d
        ld a,d
        rla
        sbc a,a
        ld d,a
        add hl,de
        ld de,(first)

; B counts, C is the column or row, HL the cell and DE its entry in the list. DE' is its shape.
; The row has 64 added if earlier movers share both a row and a column with this one.
column: push hl
        push bc
        ld a,c
        ld bc,(start)
        cp 32
        jr c,cell
        ld c,23
cell:   ld a,c
        cp 23
        jr nc,unusual
own:    ld a,l
        ld (de),a
        inc de
        ld a,h
        ld (de),a
        ld a,(hl)
        exx
        ld hl,({(SHOWN)})       ; (BEHIND), without the call
        sub l
        cp h
        jr nc,bare
        ld c,a
        ld b,0
        ld hl,({(SHOWN)}+2)
        add hl,bc
        add hl,bc
        add hl,bc
        inc hl
        inc hl
        ld a,(hl)
code:   add a,a
        ld l,a
        sbc a,a
        ld h,0
        add hl,hl
        add hl,hl
        ld bc,{(SHAPES)}
        add hl,bc
        or a
        jr nz,invert
        dup 8
        ldi
        edup
filled: exx
        inc de
        inc de
        ld a,l
        add a,32
        ld l,a
        jr nc,below
        inc h
below:  inc c
        djnz cell
        pop bc
        pop hl
        inc hl
        inc c
        djnz column
        jr draw

bare:   add a,l
        jr code
invert: ld b,4
flip:   dup 2
        ld a,(hl)
        cpl
        ld (de),a
        inc hl
        inc de
        edup
        djnz flip
        jr filled
hidden: call forget
        exx
        ld hl,8
        add hl,de
        ex de,hl
        jr filled

; A cell that an earlier mover has is taken from it, with its shape.
unusual: sub 64
        cp 23
        jr nc,hidden
        ld a,(earlier)
        or a
        jr z,own
        push hl
        exx
        ld b,a
        ld hl,(first)
        ex de,hl
        ex (sp),hl
        ex de,hl
        ld a,e
rival:  dec hl
        dec hl
        dec hl
        cp (hl)
        jr z,maybe
other:  djnz rival
        pop de
        exx
        jp own
maybe:  inc hl
        ld a,d
        cp (hl)
        dec hl
        ld a,e
        jr nz,other
        ex de,hl
        call forget
        pop de
        exx
        ld a,l
        ld (de),a
        inc de
        ld a,h
        ld (de),a
        exx
        ld a,({(SHOWN)})
        add a,b
        dec a
        jp code

draw:   pop hl
        ld de,(drop)
        ld d,b
        add hl,de
        pop de
        ld d,b
        push hl
        ld h,d
        ld l,e
        add hl,hl
        add hl,hl
        add hl,hl
        add hl,de
        ld de,turns
        add hl,de
        ld de,turn1
        dup 4
        ldi
        edup
        ld de,turn2
        dup 4
        ldi
        edup
        ld c,(hl)
        pop de
        exx
        ld hl,(pixels)
        ld de,1
        ld a,(facing)
        rla
        sbc a,a
        and (mirror-plain)&255
        add a,plain-again-2
        ld (again+1),a
        ld a,(size)
        dec a
        jr z,strip
        ld e,3
        ld a,(facing)
        rla
        ld a,2
        jr nc,half
        inc hl
        inc hl
        ld a,-2
half:   push hl
        ld c,a
        rla
        sbc a,a
        ld b,a
        add hl,bc
        ex (sp),hl
        call strip
        pop hl

; Draws one column of the mover, from HL by steps of DE+1. It falls on the bits C' of the run at
; DE', and on the other bits of the next run. Those are joined in a byte and turned to meet it.
strip:  ld a,(size+1)
        add a,a
        add a,a
        add a,a
        ld b,a
        inc b
        exx
        ld a,(tall)
        add a,a
        add a,a
        add a,a
        ld l,a
        ld h,0
        add hl,de
        push hl
        bit 7,c
        jr z,join
        ld h,d          ; nothing spills over, and there may be no next run
        ld l,e
        jr join
mirror: reverse
        and (hl)
        inc hl
        xor (hl)
        reverse
        jr change
plain:  and (hl)
        inc hl
        xor (hl)
change: add hl,de       ; A has the bits that change
        exx
turn2:  ds 4
        ld b,a
        and c
        ex de,hl
        xor (hl)
        ld (hl),a
        inc hl
        ex de,hl
        ld a,b
        or c
        xor c
        xor (hl)
        ld (hl),a
        inc hl
join:   ld a,(de)
        xor (hl)
        and c
        xor (hl)
turn1:  ds 4
        exx
again:  djnz mirror     ; or plain
        exx
        pop de
        exx
        ret

; Gives the entry at DE a spare byte in place of a cell, and steps DE on by one.
forget: ld a,(nowhere)
        ld (de),a
        inc de
        ld a,(nowhere+1)
        ld (de),a
        ret

; For each pixel within a cell: what turns a byte left by so many, what turns it back, and C'.
; 0 is NOP, 7 is RLCA and 15 is RRCA.
turns:  db 0,0,0,0, 0,0,0,0, 255
        db 7,0,0,0, 15,0,0,0, 127
        db 7,7,0,0, 15,15,0,0, 63
        db 7,7,7,0, 15,15,15,0, 31
        db 7,7,7,7, 15,15,15,15, 15
        db 15,15,15,0, 7,7,7,0, 7
        db 15,15,0,0, 7,7,0,0, 3
        db 15,0,0,0, 7,0,0,0, 1
pixels: dw 0
size:   dw 0            ; columns and rows
facing: db 0
drop:   dw 0            ; pixels below the top of its first row of cells
start:  db 0            ; that row
tall:   db 0            ; and how many it touches
earlier: db 0           ; the characters of earlier movers
first:  dw 0            ; the entry after theirs
stamp:  db 0            ; counts the pictures
columns: ds 4+32+2      ; the last picture that had a mover in each
rows:   ds 4+23+4
nowhere: dw spare
spare:  db 0
\ @end

\ Adds a mover to the next picture, in front of those that are in it already. x
\ and y are the pixel of its top left corner, from the top left of the screen.
\ Frames count from 0. It is left out if the stage has too few characters left.
\ Example:
\   4 STAGE ACTORS
\   1 1 1 MOVER BALL
\   | ..####..
\   | .#oooo#.
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | .#oooo#.
\   | ..####..
\   ACTORS  99 50 0 BALL PUT-MOVER  SHOW-MOVERS
\ @code PUT-MOVER ( x y frame mover -- )
        rst 18h
        ld (cells+6),de
        rst 18h
        ld (cells+4),de
        rst 18h
        ld (cells+2),de
        rst 18h
        ld (cells),de
        ld hl,cells
        call {(PUT)}
        jp (iy)
cells:  ds 8
\ @end

\ Does PUT-MOVER for each record of a table, which is quicker. A record is four
\ cells: x, y, the frame and the mover. One whose mover is 0 is skipped.
\ Example:
\   4 STAGE ACTORS
\   1 1 1 MOVER BALL
\   | ..####..
\   | .#oooo#.
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | .#oooo#.
\   | ..####..
\   CREATE CAST 99 , 50 , 0 , 0 ,
\   ACTORS  BALL CAST 6 + !  CAST 1 PUT-MOVERS  SHOW-MOVERS
\ @code PUT-MOVERS ( addr count -- )
        call POP_BC
        rst 18h
        ex de,hl
next:   ld a,b
        or c
        jr z,done
        dec bc
        ld d,h
        ld e,l
        push bc
        ld bc,6
        add hl,bc
        ld a,(hl)
        inc hl
        or (hl)
        inc hl
        push hl
        ex de,hl
        call nz,{(PUT)}
        pop hl
        pop bc
        jr next
done:   jp (iy)
\ @end

\ Does what the PACE of <frames> does, but comes back sooner after the picture,
\ which leaves time for SHOW-MOVERS.
\ Example: : T START-PACE CLOCK 25 0 DO 2 PACE LOOP CLOCK SWAP - . ;  T
\ Prints: 50
\ @code PACE ( frames -- )
        rst 18h
        ld hl,({(DUE)})
        add hl,de
        ex de,hl
        call early
        jp p,wait
        ld hl,(LATE)
        inc hl
        ld (LATE),hl
wait:   ei
        halt
        call early
        jp p,wait
        ld ({(DUE)}),bc
        jp (iy)
early:  ld bc,(FRAMES)
        ld h,d
        ld l,e
        scf
        sbc hl,bc
        ret
\ @end

\ Takes the movers off the screen, and shows those that have been put since the
\ last call. Call it straight after PACE, and it is done before the television
\ starts its next picture.
\ Example:
\   4 STAGE ACTORS
\   1 1 1 MOVER BALL
\   | ..####..
\   | .#oooo#.
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | .#oooo#.
\   | ..####..
\   ACTORS  99 50 0 BALL PUT-MOVER  SHOW-MOVERS
\ @code SHOW-MOVERS ( -- )
        ld bc,({(SHOWN)})
        ld hl,({(SHOWN)}+2)
        push hl
        inc b
        dec b
        jr z,clear
old:    ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld a,(de)
        cp c
        jr nz,gone      ; the program has stored something there
        ld a,(hl)
        ld (de),a
gone:   inc hl
        inc c
        djnz old
clear:  ld a,({(PUTS)})
        ld ({(SHOWN)}+1),a
        ld hl,({(PUTS)}+2)
        ld ({(SHOWN)}+2),hl
        or a
        jr z,done
        ld bc,({(SHOWN)})
        push bc
new:    ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld a,(de)
        ld (hl),a
        inc hl
        ld a,c
        ld (de),a
        inc c
        djnz new
        pop bc
        ld a,b
        ld l,c
        ld h,0
        add hl,hl
        add hl,hl
        add hl,hl
        ld b,h
        ld c,l
        ld de,2C00h
        add hl,de
        ex de,hl
        ld hl,{(SHAPES)}
        add hl,bc
shape:  dup 8
        ldi
        edup
        dec a
        jp nz,shape
        ld ({(PUTS)}),a
done:   pop hl
        ld ({(PUTS)}+2),hl
        jp (iy)
\ @end

\ 1 if two movers at these places would both have a lit or dark pixel at the
\ same spot.
\ Example:
\   1 1 1 MOVER BALL
\   | ..####..
\   | .#oooo#.
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | #oooooo#
\   | .#oooo#.
\   | ..####..
\   0 0 0 BALL 7 0 0 BALL MOVERS-MEET? .  0 0 0 BALL 7 7 0 BALL MOVERS-MEET? .
\ Prints: 1 0
\ @code MOVERS-MEET? ( x y frame mover x2 y2 frame2 mover2 -- flag )
        call frame
        ld (other),hl
        ld (other+2),bc
        ld (other+4),a
        rst 18h
        push de
        rst 18h
        push de
        call frame
        ld (one),hl
        ld (one+2),bc
        ld (one+4),a
        call POP_BC
        rst 18h
        pop hl
        or a
        sbc hl,de
        ld e,l
        ld d,15
        call near
        pop hl
        jr nc,miss
        or a
        sbc hl,bc
        xor a
        sub l
        ld c,a
        ld d,31
        call near
        jr nc,miss
        ld b,0          ; B is a line of one, C that of the other, and E how far right that is
line:   ld a,(other+3)
        call lines
        cp c
        jr c,next
        push bc
        push de
        ld a,c
        ld hl,other
        call mask
        pop de
        pop bc
        push bc
        push de
        push hl
        push de
        ld a,b
        ld hl,one
        call mask
        pop bc
        pop de
        ld a,c
        or a
        jr z,test
        jp p,shift
        ex de,hl
        neg
shift:  add hl,hl
        dec a
        jr nz,shift
test:   ld a,h
        and d
        ld h,a
        ld a,l
        and e
        or h
        pop de
        pop bc
        ld a,1
        jr nz,result
next:   inc b
        inc c
        ld a,(one+3)
        call lines
        cp b
        jr nc,line
miss:   xor a
result: ld e,a
        ld d,0
        rst 10h
        jp (iy)

frame:  rst 18h
        push de
        rst 18h
        pop hl
        ld a,e
        push af
        call {(FRAME)}
        pop af
        ret

; Gives carry if HL is within D of zero.
near:   push de
        ld e,d
        ld d,0
        add hl,de
        ex de,hl
        add hl,hl
        inc hl
        ex de,hl
        sbc hl,de
        pop de
        ret

; Gives the last line of A rows.
lines:  add a,a
        add a,a
        add a,a
        dec a
        ret

; Gives in HL the opaque pixels of line A of the mover that HL describes, from bit 15 down.
mask:   ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld b,(hl)
        inc hl
        inc hl
        ld c,(hl)
        add a,a
        ld l,a
        ld h,0
        bit 1,b
        jr z,narrow
        add hl,hl
narrow: add hl,de
        call eight
        ld d,a
        ld e,0
        dec b
        jr z,whole
        inc hl
        inc hl
        call eight
        ld e,a
        bit 7,c
        jr z,whole
        ld e,d
        ld d,a
whole:  ex de,hl
        ret
eight:  ld a,(hl)
        bit 7,c
        ret z
        dup 8
        rra
        rl e
        edup
        ld a,e
        ret

one:    ds 5            ; its pixels, columns, rows and frame
other:  ds 5
\ @end

\ SHAPE! for rows of pixels that are so many bytes long, eight rows at a time and from the left.
\ A blank tile is skipped if there are cells and none has it, unless it is 0 or the space.
\ @code (SHAPES!) ( pixels first columns bands cells length -- )
        rst 18h
        ld (length),de
        rst 18h
        ld (cells),de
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
        and 127
        push af
        ld de,buffer
        ld b,0
        ld a,8
gather: ex af,af'
        ld a,(hl)
        ld (de),a
        inc de
        add hl,bc
        ex af,af'
        dec a
        jr nz,gather
        ld (after),hl
        ex de,hl
        ld b,8
blank:  dec hl
        or (hl)
        djnz blank
        jr nz,store
        ld bc,(length)
        or b
        or c
        jr z,store
        pop af
        push af
        ld e,a
        and 255-32
        jr z,store
        ld a,e
        ld hl,(cells)
        push bc
        push hl
        cpir
        pop hl
        pop bc
        jr z,store
        or 128
        cpir
        jr nz,skip
store:  pop af
        push af
        ld hl,buffer
        call {(SHAPE)}
skip:   pop af
        inc a
        pop hl
        inc hl
        pop bc
        djnz tile
        ld hl,(after)
        inc hl
        or a
        sbc hl,bc
        pop bc
        djnz band
        jp (iy)
length: dw 0
cells:  dw 0
after:  dw 0
buffer: ds 8
\ @end

\ Gives a sprite’s shapes to its characters, as the INSTALL of <art> does, so
\ that movers can pass in front of them.
\ Example:
\   AUTO 1 1 1 SPRITE BAR
\   | ........
\   | ........
\   | ########
\   | ########
\   | ########
\   | ########
\   | ........
\   | ........
\   BAR INSTALL  BAR CODE-OF 9216 C!
: INSTALL ( sprite -- )
  >R I 4 + I C@ I WIDTH I HEIGHT R> 3 + C@ * 0 0 (SHAPES!) ;

: (SHOW-BEHIND) ( scene -- )
  DUP (SHOW) >R I 4 + I C@ 8 I 3 + C@ 8 /
  I 3 + C@ 8 * I + 4 + I WIDTH R> HEIGHT * (SHAPES!) ;

\ Makes a word that clears the screen and shows a scene, as the SCENE of
\ <characters> does, so that movers can pass in front of it.
\ Example:
\   AUTO 6 1 8 SCENE WALL
\   | ########........................................................
\   | #...............................................................
\   | #...............................................................
\   | #...............................................................
\   | ########........................................................
\   | ....#...........................................................
\   | ....#...........................................................
\   | ....#...........................................................
\   || 191919191919
\   WALL
DEFINER SCENE ( first columns rows tiles -- )
  4 ROLL DUP AUTO = IF DROP 33 OVER - 127 AND 1 ELSE 5 THEN
  OVER 4 PICK ROT (CLAIM)  C, ROT C, SWAP C, C,
DOES> ( -- ) (SHOW-BEHIND) ;
