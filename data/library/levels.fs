\ Tiles, maps of many screens, and boxes that move against them. The Levels
\ workspace edits the maps. Columns and rows are the map’s, and x and y are its
\ pixels.

\ @include <backdrop>
\ @include <canvas>
\ @include <characters>

\ A map stays packed while it is played, and is never written to. Its word gives
\ a cell with the offset of its body, which has no addresses in it:
\
\   columns, rows, rows of a room, offset of the index    a cell each
\   each tile's code and 8 bytes of pixels, and then 0
\   each row: 0, a column and a letter for each spot from the right, and its strips
\   the index: for each row, the offset from that cell to the row's first strip
\
\ A strip is 32 tiles. Its first byte is its length, and then each byte is a tile's code, or -n for
\ n empty tiles, or -64-n for n of the code that follows.

\ The flag of a tile that stops a box from every side.
\ Example: SOLID DEADLY + .
\ Prints: 3
1 CONSTANT SOLID

\ The flag of a tile that hurts. Your game looks for it, with BOX-FLAGS.
\ Example: SOLID DEADLY + DEADLY AND .
\ Prints: 2
2 CONSTANT DEADLY

\ The flag of a tile that stops a box only as it comes down on top of it. The
\ flags 8, 16, 32, 64 and 128 are yours.
\ Example: PLATFORM .
\ Prints: 4
4 CONSTANT PLATFORM

\ The bit that MOVE-BOX gives when a box is stopped on its left or its right.
\ Example:
\   MAP SKY
\   #| ..
\   #| ..
\   END-MAP
\   8 8 BOX HERO
\   SKY  -20 0 HERO MOVE-BOX HIT-WALL AND .
\ Prints: 1
1 CONSTANT HIT-WALL

\ The bit that MOVE-BOX gives when a box is stopped on its way down.
\ Example:
\   MAP SKY
\   #| ..
\   #| ..
\   END-MAP
\   8 8 BOX HERO
\   SKY  0 20 HERO MOVE-BOX HIT-FLOOR AND .
\ Prints: 2
2 CONSTANT HIT-FLOOR

\ The bit that MOVE-BOX gives when a box is stopped on its way up.
\ Example:
\   MAP SKY
\   #| ..
\   #| ..
\   END-MAP
\   8 8 BOX HERO
\   SKY  0 -20 HERO MOVE-BOX HIT-CEILING AND .
\ Prints: 4
4 CONSTANT HIT-CEILING

0 VARIABLE (MAP)
0 VARIABLE (POOL)

\ The address of (TABLES). Routines fetch it, since one that named a table would pin it.
0 VARIABLE (AT)

\  0  the view's column and row
\  4  the current map's columns, rows and rows of a room, and the offset from (MAP) to its index
\ 12  1 once a view has been drawn
\ 13  the flags of the tiles that (UNDER) empties, and a cell that counts them
\ 16  the bytes of the pool that are in use, and its size
CREATE (VIEW) 0 , 0 , 0 , 0 , 22 , 0 , 0 , 0 , 0 , 256 ,

\ The changed tiles are a list for each row. A change is a column, a link and a code. A link is the
\ offset from its second byte to the next link, or 0.
CREATE (TABLES)
\ @code
        ds 128          ; the first link of each row
        db SOLID        ; the flags of each code, where 0 is what lies outside the map
        ds 127
        ds 256          ; the pool of changes, unless (POOL) has another
\ @end

\ Takes a row in BC. Gives its first strip in HL, or no carry if there is no such row. Keeps BC and
\ DE.
\ @code (STRIPS)
        ld a,b
        or a
        ret nz
        ld hl,({(VIEW)}+6)
        ld a,c
        cp l
        ret nc
        push de
        ld hl,({(MAP)})
        ld de,({(VIEW)}+10)
        add hl,de
        add hl,bc
        add hl,bc
        ld e,(hl)
        inc hl
        ld d,(hl)
        dec hl
        add hl,de
        pop de
        scf
        ret
\ @end

\ Takes a row's first strip in HL and a column in A. Gives the strip that has the column in HL, and
\ the column within it in B. Keeps C.
\ @code (STRIP)
        ld d,0
        jr test
skip:   ld e,(hl)
        add hl,de
test:   sub 32
        jr nc,skip
        and 31
        ld b,a
        ret
\ @end

\ Passes over B tiles, from the byte after HL. Gives the next tile in A, minus the number that are
\ left of its run in B, and the run's last byte in HL. Keeps C and DE.
\ @code (RUN)
next:   inc hl
        ld a,(hl)
        or a
        jp m,run
        dec b
        jp p,next
        ret
run:    cp -64
        jr nc,empty
        or 64
        inc hl
        add a,b
        ld b,a
        jr c,next
        ld a,(hl)
        ret
empty:  add a,b
        ld b,a
        jr c,next
        ld a,' '
        ret
\ @end

\ Looks for a change at the column in E and the row in BC. Gives its code in A and the code's
\ address in HL. With none it gives zero, 0 in A and BC, and the last link's second byte in HL.
\ @code (CHANGE)
        ld hl,({(AT)})
        add hl,bc
        add hl,bc
link:   ld c,(hl)
        inc hl
        ld b,(hl)
        ld a,b
        or c
        ret z
        add hl,bc
        dec hl
        ld a,(hl)
        inc hl
        cp e
        jr nz,link
        inc hl
        inc hl
        or 1
        ld a,(hl)
        ret
\ @end

\ Takes a column in DE and a row in BC, and keeps them. Gives the tile in A.
\ @code (TILE)
        ld a,({(VIEW)}+4)
        dec a
        cp e
        sbc a,a
        or d
        jr nz,outside
        call {(STRIPS)}
        jr nc,outside
        push bc
        push de
        push hl
        call {(CHANGE)}
        pop hl
        jr nz,done
        ld a,e
        call {(STRIP)}
        call {(RUN)}
done:   pop de
        pop bc
        ret
outside: xor a
        ret
\ @end

\ Gives in HL the address of the canvas's row that is A above its last. Keeps BC.
\ @code (LINE)
        cpl
        add a,23
        ld l,a
        ld h,0
        dup 5
        add hl,hl
        edup
        ld de,(CANVAS)
        add hl,de
        ret
\ @end

\ Stores the tile in A at the column in DE and the row in BC, and keeps those two.
\ @code (STORE)
        push de
        push bc
        push af
        call {(TILE)}
        or a
        jr z,done
        call {(CHANGE)}
        jr nz,found
        push de
        push hl
        ld de,({(VIEW)}+16)
        dup 4
        inc de
        edup
        ld hl,({(VIEW)}+18)
        sbc hl,de
        jr nc,room
        rst 20h
        db 95
room:   ld ({(VIEW)}+16),de
        ld hl,({(POOL)})
        or h
        jr nz,pool
        ld hl,({(AT)})
        inc d
pool:   add hl,de
        dec hl
        dec hl
        ld (hl),b
        dec hl
        ld (hl),b
        pop de
        push hl
        or a
        sbc hl,de
        ex de,hl
        ld (hl),d
        dec hl
        ld (hl),e
        pop hl
        pop de
        dec hl
        ld (hl),e
        inc hl
        inc hl
        inc hl
found:  pop af
        ld (hl),a
        pop bc
        push bc
        push af
        call show
done:   pop af
        pop bc
        pop de
        ret

show:   ex af,af'
        ld a,({(VIEW)}+12)
        or a
        ret z
        ld hl,({(VIEW)})
        ld a,e
        sub l
        cp 32
        ret nc
        ld h,b
        ld l,c
        ld c,a
        ld de,({(VIEW)}+2)
        or a
        sbc hl,de
        ret c
        ld a,({(VIEW)}+8)
        dec a
        sub l
        ret c
        call {(LINE)}
        add hl,bc
        call {(BEHIND)}
        ex af,af'
        ld (hl),a
        ret
\ @end

\ Draws the view. A row with changes is put together off the screen, or they would flicker.
\ @code (DRAW-VIEW) ( column row -- )
        call POP_BC
        ld ({(VIEW)}+2),bc
        rst 18h
        ld ({(VIEW)}),de
        ld a,1
        ld ({(VIEW)}+12),a
        ld a,({(VIEW)}+8)
        dec a
        call {(LINE)}
        ex de,hl
        ld a,({(VIEW)}+8)
row:    push af
        push bc
        call draw
        pop bc
        inc bc
        pop af
        dec a
        jr nz,row
        jp (iy)

; Draws row BC at DE, and leaves DE at the next.
draw:   call {(STRIPS)}
        jr c,inside
        ld hl,blank
        ld bc,32
        jr part
inside: push hl
        ld hl,({(AT)})
        add hl,bc
        add hl,bc
        ld a,(hl)
        inc hl
        or (hl)
        jr nz,changed
        pop hl
unpack: push de
        ld a,({(VIEW)})
        call {(STRIP)}
        pop de
        ld a,32
        sub b
        ld c,a
        push bc
        call part
        pop af
        or a
        ret z
        ld c,a
        inc hl          ; the next strip's length

; Draws C tiles at DE, after passing over B from the byte after HL. Gives 0 in B.
part:   call {(RUN)}
run:    ex af,af'
        ld a,c
        add a,b
        jr c,whole
        xor a
whole:  ld b,a
        ld a,c
        sub b
        ld c,b
        ld b,a
        ex af,af'
fill:   ld (de),a
        inc de
        djnz fill
        inc c
single: dec c
        ret z
        inc hl
        ld a,(hl)
        or a
        jp m,longer
        ld (de),a
        inc de
        jp single
longer: ld b,a
        ld a,' '
        bit 6,b
        jp nz,run
        set 6,b
        inc hl
        ld a,(hl)
        jp run

changed: dec hl
        ex (sp),hl
        push de
        ld de,line
        call unpack
        pop de
        pop hl
        push de
link:   ld c,(hl)
        inc hl
        ld b,(hl)
        ld a,b
        or c
        jr z,copy
        add hl,bc
        ld a,({(VIEW)})
        ld c,a
        dec hl
        ld a,(hl)
        inc hl
        sub c
        cp 32
        jr nc,link
        push hl
        inc hl
        inc hl
        ld c,a
        ld b,0
        ld a,(hl)
        ld hl,line
        add hl,bc
        ld (hl),a
        pop hl
        jr link
copy:   pop de
        ld hl,line
        ld c,32
        ldir
        ret
blank:  db 2,-32
line:   ds 32
\ @end

\ Takes in a map's size, and gives its tiles' shapes to their characters.
\ @code (OPEN-MAP) ( map -- )
        rst 18h
        ex de,hl
        ld ({(MAP)}),hl
        ld c,(hl)
        inc hl
        ld b,(hl)
        dec hl
        add hl,bc
        push bc
        ld de,{(VIEW)}+4
        ld bc,8
        ldir
        pop bc
        push hl
        ld hl,({(VIEW)}+10)
        add hl,bc
        ld ({(VIEW)}+10),hl
        pop hl
tile:   ld a,(hl)
        or a
        jr z,done
        inc hl
        call {(SHAPE)}
        jr tile
done:   jp (iy)
\ @end

\ @code (WIPE) ( tables -- )
        rst 18h
        ld hl,0
        ld ({(VIEW)}+16),hl
        ex de,hl
        ld b,128
clear:  ld (hl),e
        inc hl
        djnz clear
        jp (iy)
\ @end

\ Tiles and spots are a list, from the newest: the distance back to the one before, or 0, then the
\ letter, the code and a tile's pixels. A spot's code is the space.
0 VARIABLE (LETTERS)
0 VARIABLE (NEW-MAP)

: (LETTER) ( code -- )
  HERE (LETTERS) @ DUP IF OVER SWAP - THEN , (LETTERS) !  32 WORD 1+ C@ C, C, ;

\ Makes a word that gives a tile, which is the code of a character. The tile’s
\ name follows, then the letter that stands for it in maps, and then its eight
\ rows of pixels. The empty tile is the space, 32.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   CAVE  BRICK .
\ Prints: 1
DEFINER TILE ( flags -- )
  1 CHARACTERS DUP (LETTER) (TABLES) 128 + + C!
DOES> ( -- tile ) 3 + C@ ;

\ Makes a word for the places where something starts. Its name follows, and then
\ the letter that marks those places in maps. Their tiles are empty.
\ Example:
\   SPOT BATS b
\   MAP SKY
\   #| .b..b
\   END-MAP
\   SKY  BATS SPOTS .
\ Prints: 2
DEFINER SPOT ( -- ) 32 (LETTER) DOES> ( -- spot ) 2+ C@ ;

\ Makes a word for a map, of the tiles and spots that have been defined so far.
\ Its rows follow, and then END-MAP. The word makes it the current map, installs
\ its tiles and forgets every change.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   CAVE  0 DRAW-ROOM
DEFINER MAP ( -- )
  2 ,  HERE (NEW-MAP) !  0 , 0 , 22 , 0 ,
  (LETTERS) @ BEGIN ?DUP WHILE
    DUP 3 + C@ 32 - IF 12 3 DO DUP I + C@ C, LOOP THEN
    DUP @ DUP IF - ELSE AND THEN
  REPEAT 0 C,
DOES> ( -- ) (OPEN-MAP)  (TABLES) DUP (AT) ! (WIPE)  0 (VIEW) 12 + C! ;

: (MAP-CHECK) ( flag -- ) (NEW-MAP) @ * 0= IF 94 15421 C! ABORT THEN ;

\ Packs the row that is next in the input buffer, into the free memory above the stack. WORD could
\ take only 253 of its letters, so all but the last are made spaces.
\ @code (PACK-ROW) ( -- end strips columns start )
        ld hl,(SPARE)
        ld de,32
        add hl,de
        push hl
        ld de,576       ; more than any row, and the calls below
        add hl,de
        jr c,short
        sbc hl,sp
        jr c,enough
short:  rst 20h
        db 1
enough: pop de
        push de
        xor a
        ld (de),a
        inc de
        ld hl,(L_HALF)
space:  inc hl
        ld a,(hl)
        cp ' '
        jr z,space
        ld bc,-1
        dec hl
count:  inc hl
        inc bc
        ld a,(hl)
        and ~' ' & 255
        jr nz,count
        push bc
        dec bc
        or b
        jr nz,wrong
        ld b,c
        inc b
spots:  dec hl          ; from the right, turning each letter into its code
        ld a,(hl)
        call look
        cp ' '
        jr nz,coded
        ld a,(hl)
        cp '.'
        jr z,dot
        ex de,hl
        ld (hl),c
        inc hl
        ld (hl),a
        inc hl
        ex de,hl
dot:    ld a,' '
coded:  ld (hl),a
        dec c
        djnz spots
        pop bc
        push bc
        push de
strip:  push de         ; C counts the row's tiles, and B the strip's
        inc de
        ld b,32
run:    push bc
        ld a,(hl)
same:   ld (hl),' '
        inc hl
        dec b
        dec c
        jr z,ended
        inc b
        dec b
        jr z,ended
        cp (hl)
        jr z,same
ended:  ex (sp),hl
        ld l,a
        ld a,b
        sub h
        ld h,a
        ld a,l
        cp ' '
        ld a,h
        jr z,lay
        inc a
        jr z,one
        sub 65
        ld (de),a
        inc de
one:    ld a,l
lay:    ld (de),a
        inc de
        pop hl
        ld a,b
        or a
        jr z,full
        inc c
        dec c
        jr nz,run
        neg             ; the last strip is filled with empty tiles
        ld (de),a
        inc de
full:   ex (sp),hl
        push de
        ex de,hl
        or a
        sbc hl,de
        ld a,l
        ld (de),a
        pop de
        pop hl
        inc c
        dec c
        jr nz,strip
        dec hl
        ld (hl),'.'
        dup 3
        rst 10h
        pop de
        edup
        rst 10h
        jp (iy)
wrong:  rst 20h
        db 94

; Turns the letter in A into a code. Keeps BC, DE and HL.
look:   cp '.'
        jr nz,named
        ld a,' '
        ret
named:  push hl
        push de
        ld hl,({(LETTERS)})
        ld d,h
        ld e,l
older:  inc d
        dec d
        jr nz,try
        inc e
        dec e
        jr z,wrong
try:    ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        cp (hl)
        jr z,found
        dec hl
        dec hl
        or a
        sbc hl,de
        jr older
found:  inc hl
        ld a,(hl)
        pop de
        pop hl
        ret
\ @end

\ Adds the row that follows it to a map: one letter for each tile, and a dot for
\ an empty one. A map has up to 64 rows, all of the same 1 to 256 letters.
\ Anything else is error 94.
\ Example:
\   MAP SKY
\   #| ....
\   #| ....
\   #| ....
\   END-MAP
\   SKY  MAP-SIZE . .
\ Prints: 3 4
: #| ( -- )
  (PACK-ROW) 32 WORD DROP  ROT OVER - HERE + ROT  (NEW-MAP) @ >R
  I 2+ @ 0= IF DUP I ! THEN  I @ = I 2+ @ 64 U< AND (MAP-CHECK)
  I 2+ @ DUP 1+ R> 2+ !  DUP + (TABLES) + !
  BEGIN DUP C@ C, 1+ OVER OVER = UNTIL DROP DROP ;

\ Sets how many rows a room of this map has, from 1 to 23. Put it after MAP.
\ Without it a room has 22.
\ Example:
\   MAP TOWER
\   2 ROOM-ROWS
\   #| ..
\   #| ..
\   #| ..
\   END-MAP
\   TOWER  1 DRAW-ROOM  VIEW . .
\ Prints: 2 0
: ROOM-ROWS ( rows -- ) DUP 1- 23 U< (MAP-CHECK) (NEW-MAP) @ 4 + ! ;

\ Ends a map.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   CAVE  0 DRAW-ROOM
: END-MAP ( -- )
  (NEW-MAP) @ DUP 2+ @ 0> (MAP-CHECK)  HERE OVER - OVER 6 + !
  2+ @ DUP + 0 DO (TABLES) I + @ HERE - , 2 +LOOP
  (TABLES) (WIPE) 0 (NEW-MAP) ! ;

\ The size of the current map, in tiles.
\ Example:
\   MAP SKY
\   #| ....
\   #| ....
\   #| ....
\   END-MAP
\   SKY  MAP-SIZE . .
\ Prints: 3 4
: MAP-SIZE ( -- columns rows ) (VIEW) 4 + @ (VIEW) 6 + @ ;

\ The column and the row at the top left of the view that was last drawn.
\ Example:
\   MAP SKY
\   #| ..
\   #| ..
\   END-MAP
\   SKY  9 9 DRAW-VIEW  VIEW . .
\ Prints: 0 0
: VIEW ( -- column row ) (VIEW) @ (VIEW) 2+ @ ;

\ Draws a screen of the map on the canvas, with this column and row at its top
\ left, or as near as keeps it inside the map. It takes the lowest of the 23
\ rows.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   CAVE  0 0 DRAW-VIEW
\ @code DRAW-VIEW ( column row -- )
        rst 18h
        ld hl,({(VIEW)}+6)
        ld bc,({(VIEW)}+8)
        call limit
        push de
        rst 18h
        ld hl,({(VIEW)}+4)
        ld c,32
        call limit
        rst 10h
        pop de
        rst 10h
        jp {(DRAW-VIEW)}

; Keeps DE from 0 to HL less BC.
limit:  or a
        sbc hl,bc
        ld a,h
        or d
        jp m,zero
        sbc hl,de
        ret nc
        add hl,de
        ex de,hl
        ret
zero:   ld de,0
        ret
\ @end

\ Draws a room of the map on the canvas. Rooms count from 0, across the map and
\ then down. One that the map does not have is empty.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   CAVE  0 DRAW-ROOM
\ @code DRAW-ROOM ( room -- )
        rst 18h
        ld a,d
        cp 2
        jr c,count
        ld de,512       ; which is below any map
count:  ld hl,0
        ld bc,({(VIEW)}+8)
first:  ld a,({(VIEW)}+4)
        dec a
        ex af,af'
        xor a
next:   inc d
        dec d
        jr nz,more
        inc e
        dec e
        jr z,found
more:   dec de
        add a,32
        ex af,af'
        sub 32
        jr c,below
        ex af,af'
        jr next
below:  add hl,bc
        jr first
found:  push hl
        ld e,a
        rst 10h
        pop de
        rst 10h
        jp {(DRAW-VIEW)}
\ @end

\ Acewright runs this when a map has been edited in the running program.
: (MAP-CHANGED) ( map -- )
  (MAP) @ = IF
    (MAP) @ (OPEN-MAP)
    (VIEW) 12 + C@ IF
      VIEW OVER 31 AND 0= 3 PICK (VIEW) 4 + @ < AND OVER (VIEW) 6 + @ < AND
      IF (DRAW-VIEW) ELSE DRAW-VIEW THEN
    THEN
  THEN ;

\ The tile at a column and a row. Outside the map it is 0, which is SOLID.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   CAVE  0 2 TILE@ BRICK = .  1 1 TILE@ .
\ Prints: 1 32
\ @code TILE@ ( column row -- tile )
        call POP_BC
        rst 18h
        call {(TILE)}
        ld e,a
        ld d,0
        rst 10h
        jp (iy)
\ @end

\ Changes a tile, and draws it if it is in view. There is room for 64 changed
\ tiles, unless CHANGES gives more. One too many is error 95.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   CAVE  BRICK 1 1 TILE!  1 1 TILE@ BRICK = .
\ Prints: 1
\ @code TILE! ( tile column row -- )
        call POP_BC
        rst 18h
        push de
        rst 18h
        ld a,e
        pop de
        call {(STORE)}
        jp (iy)
\ @end

\ Gives the library other room for changed tiles, at four bytes each, and
\ forgets every change.
\ Example: CREATE DIARY 800 ALLOT  DIARY 800 CHANGES
: CHANGES ( addr bytes -- ) (VIEW) 18 + ! (POOL) ! (TABLES) (WIPE) ;

\ The flags that a tile was defined with.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   CAVE  BRICK TILE-FLAGS SOLID = .
\ Prints: 1
: TILE-FLAGS ( tile -- flags ) 127 AND 128 + (TABLES) + C@ ;

\ Looks through the whole map, or through the view if the flag is 1.
\ @code (SPOTS) ( n spot flag -- x y count )
        rst 18h
        ld hl,0FF00h    ; the last column from the first, and the first
        ld bc,0
        ld a,64
        dec e
        jr nz,whole
        ld hl,({(VIEW)})
        ld h,31
        ld bc,({(VIEW)}+2)
        ld a,({(VIEW)}+8)
whole:  ld (range),hl
        ex af,af'
        rst 18h
        ld a,e
        ld (letter),a
        rst 18h
        push de
        exx
        pop bc          ; n, counting down
        ld de,0         ; the count
        ld hl,-1
        ld (column),hl
        ld (found),hl
        exx
        ex af,af'
row:    push af
        call {(STRIPS)}
        jr nc,next
spot:   dec hl
        ld a,(hl)
        or a
        jr z,next
        dec hl
        ld de,(letter)
        cp e
        jr nz,spot
        ld de,(range)
        ld a,(hl)
        sub e
        jr c,spot
        ld e,a
        ld a,d
        cp e
        jr c,spot
        exx
        ld a,b
        or c
        dec bc
        inc de
        exx
        jr nz,spot
        ld e,(hl)
        ld d,a
        ld (column),de
        ld (found),bc
        jr spot
next:   inc bc
        pop af
        dec a
        jr nz,row
        ld hl,(column)
        call pixels
        ld hl,(found)
        call pixels
        exx
        rst 10h
        jp (iy)
pixels: add hl,hl
        add hl,hl
        add hl,hl
        ex de,hl
        rst 10h
        ret
letter: db 0
range:  dw 0
column: dw 0
found:  dw 0
\ @end

\ How many places the current map has for a spot.
\ Example:
\   SPOT BATS b
\   MAP SKY
\   #| .b..b
\   END-MAP
\   SKY  BATS SPOTS .
\ Prints: 2
: SPOTS ( spot -- count ) DUP 0 (SPOTS) ROT DROP SWAP DROP ;

\ Where one of a spot’s places is. They count from 0, across the map and then
\ down. If there are too few, it gives -8 -8.
\ Example:
\   SPOT BATS b
\   MAP SKY
\   #| .b..b
\   END-MAP
\   SKY  1 BATS NTH-SPOT . .
\ Prints: 0 32
: NTH-SPOT ( n spot -- x y ) 0 (SPOTS) DROP ;

\ How many of a spot’s places are in the room or the view that was last drawn.
\ Example:
\   SPOT BATS b
\   MAP SKY
\   #| .b..b
\   END-MAP
\   SKY  0 DRAW-ROOM  BATS ROOM-SPOTS .
\ Prints: 2
: ROOM-SPOTS ( spot -- count ) DUP 1 (SPOTS) ROT DROP SWAP DROP ;

\ Does as NTH-SPOT does, for the places that ROOM-SPOTS counts.
\ Example:
\   SPOT BATS b
\   MAP SKY
\   #| .b..b
\   END-MAP
\   SKY  0 DRAW-ROOM  0 BATS ROOM-SPOT . .
\ Prints: 0 8
: ROOM-SPOT ( n spot -- x y ) 1 (SPOTS) DROP ;

\ Makes a word that gives the address of a box, of 1 to 255 pixels each way. A
\ box is six bytes: a cell each for x and y, and a byte each for its width and
\ its height.
\ Example: 8 16 BOX HERO  40 24 HERO BOX!  HERO BOX@ . .
\ Prints: 24 40
DEFINER BOX ( width height -- ) 0 , 0 , SWAP C, C, DOES> ( -- box ) ;

\ Pops a box. Gives its x in BC, its y in DE, its width in H and its height in L.
\ @code (BOX)
        rst 18h
        ex de,hl
        ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        ld a,(hl)
        inc hl
        ld l,(hl)
        ld h,a
        ret
\ @end

\ Puts a box’s top left pixel at x and y, whatever is there.
\ Example: 8 8 BOX HERO  40 24 HERO BOX!  HERO @ .
\ Prints: 40
\ @code BOX! ( x y box -- )
        rst 18h
        push de
        call POP_BC
        rst 18h
        pop hl
        ld (hl),e
        inc hl
        ld (hl),d
        inc hl
        ld (hl),c
        inc hl
        ld (hl),b
        jp (iy)
\ @end

\ Where a box’s top left pixel is.
\ Example: 8 8 BOX HERO  40 24 HERO BOX!  HERO BOX@ . .
\ Prints: 24 40
\ @code BOX@ ( box -- x y )
        call {(BOX)}
        push de
        ld d,b
        ld e,c
        rst 10h
        pop de
        rst 10h
        jp (iy)
\ @end

\ Takes a rectangle as (BOX) gives it. Gives in A the flags of the tiles under it.
\ @code (UNDER)
        call span
        ld a,l
        ld l,h
        ld h,a
        push de
        ld d,b
        ld e,c
        pop bc
        call span
        xor a
row:    push hl
        push de
tile:   push hl
        push af
        call {(TILE)}
        push bc
        or 128
        ld c,a
        ld b,0
        ld hl,({(AT)})
        add hl,bc
        pop bc
        add a,a
        jr z,outside
        ld a,({(VIEW)}+13)
        and (hl)
        call nz,take
outside: pop af
        or (hl)
        pop hl
        inc de
        dec l
        jr nz,tile
        pop de
        pop hl
        inc bc
        dec h
        jr nz,row
        ret
take:   push hl
        ld a,' '
        call {(STORE)}
        ld hl,({(VIEW)}+14)
        inc hl
        ld ({(VIEW)}+14),hl
        pop hl
        ret

; Turns a pixel in DE and a length in L into a first tile and a count of tiles.
span:   dec l
        ld a,e
        and 7
        add a,l
        rra
        rra
        rra
        and 63
        inc a
        ld l,a
        dup 3
        sra d
        rr e
        edup
        ret
\ @end

\ The flags of all the tiles that a box covers, joined by OR.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   8 8 BOX HERO
\   CAVE  8 12 HERO BOX!  HERO BOX-FLAGS SOLID AND .
\ Prints: 1
\ @code BOX-FLAGS ( box -- flags )
        call {(BOX)}
        xor a
        ld ({(VIEW)}+13),a
        call {(UNDER)}
        ld e,a
        ld d,0
        rst 10h
        jp (iy)
\ @end

\ Empties each tile under a box that has one of the flags, as TILE! would, and
\ counts them.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   8 8 BOX HERO
\   CAVE  4 12 HERO BOX!  SOLID HERO COLLECT .
\ Prints: 2
\ @code COLLECT ( flags box -- count )
        call {(BOX)}
        exx
        rst 18h
        ld a,e
        ld ({(VIEW)}+13),a
        ld hl,0
        ld ({(VIEW)}+14),hl
        exx
        call {(UNDER)}
        ld de,({(VIEW)}+14)
        rst 10h
        jp (iy)
\ @end

\ Moves a box by some pixels, across and then down. However fast it goes, it
\ stops against the first SOLID tile, or on top of a PLATFORM. Gives the sum of
\ HIT-WALL, HIT-FLOOR and HIT-CEILING for what stopped it.
\ Example:
\   SOLID TILE BRICK #
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | #######.
\   | ........
\   MAP CAVE
\   #| ....
\   #| ....
\   #| ####
\   END-MAP
\   8 8 BOX HERO
\   CAVE  3 50 HERO MOVE-BOX .  HERO BOX@ . .
\ Prints: 2 8 3
\ @code MOVE-BOX ( dx dy box -- hits )
        rst 18h
        push de
        call POP_BC
        rst 18h
        pop hl
        push bc
        push hl
        xor a
        ld ({(VIEW)}+13),a
        call slide
        and 1
        pop hl
        pop de
        push af
        inc hl
        inc hl
        ld a,1
        call slide
        and 6
        pop de
        or d
        ld e,a
        ld d,0
        rst 10h
        jp (iy)

; Adds DE to the box's x or y at HL, with 0 or 1 in A to say which. Gives 0 in A, or 3 if it was
; stopped going forwards, or 5 going back. It tries each line of tiles that the front edge enters.
slide:  ld (axis),a
        ld (place),hl
        ld c,(hl)
        inc hl
        ld b,(hl)
        inc hl
        inc hl
        or a
        jr nz,sized
        inc hl
sized:  bit 7,d
        jr nz,back
        ld a,(hl)
        ld l,a
        ld h,0
        push hl
        add hl,bc       ; the pixel just past the box
        ld a,l
        neg
        and 7
ahead:  call pass
        jr c,stop
        add hl,bc
        ld a,(axis)
        add a,a
        add a,a
        inc a           ; SOLID, and PLATFORM too on the way down
        call try
        ld a,8
        jr z,ahead
        ld a,3
        jr edge
stop:   add hl,de
        xor a
edge:   pop bc
        or a
        sbc hl,bc
        jr store

back:   ld hl,0
        or a
        sbc hl,de
        ex de,hl
        ld h,b
        ld l,c
        ld a,l
        and 7
behind: call pass
        jr c,rest
        sbc hl,bc
        dec hl
        ld a,SOLID
        call try
        inc hl
        ld a,8
        jr z,behind
        ld a,5
        jr store
rest:   xor a
        sbc hl,de
store:  ex de,hl
        ld hl,(place)
        ld (hl),e
        inc hl
        ld (hl),d
        ret

; Takes the gap to the next line in A, and gives it in BC. Gives carry if the distance in DE does
; not go past the line, and otherwise takes the gap from DE.
pass:   ld c,a
        ld b,0
        cp e
        jr c,far
        inc d
        dec d
        scf
        ret z
far:    ex de,hl
        or a
        sbc hl,bc
        ex de,hl
        ret

; Gives zero unless the line of pixels at HL, as long as the box's side, has a flag of A. Keeps DE
; and HL.
try:    push de
        push hl
        push af
        ld b,h
        ld c,l
        ld hl,(place)
        ld a,(axis)
        or a
        jr nz,down
        inc hl
        inc hl
        ld e,(hl)
        inc hl
        ld d,(hl)
        inc hl
        inc hl
        ld l,(hl)
        ld h,1
        jr under
down:   ld d,b
        ld e,c
        dec hl
        ld b,(hl)
        dec hl
        ld c,(hl)
        dup 4
        inc hl
        edup
        ld h,(hl)
        ld l,a
under:  call {(UNDER)}
        pop bc
        and b
        pop hl
        pop de
        ret
axis:   db 0
place:  dw 0
\ @end

\ The room that has the centre of a box, which must be inside the map.
\ Example:
\   MAP SKY
\   #| ..
\   #| ..
\   END-MAP
\   8 8 BOX HERO
\   SKY  HERO ROOM-OF .
\ Prints: 0
\ @code ROOM-OF ( box -- room )
        call {(BOX)}
        ld a,h
        srl l
        ld h,0
        add hl,de
        dup 5
        add hl,hl
        edup
        srl a
        add a,c
        ld a,0
        adc a,b
        ld e,a          ; the room across, while H has the row
        ld a,({(VIEW)}+4)
        dec a
        rlca
        rlca
        rlca
        and 7
        inc a
        ld c,a          ; the rooms in a row of them
        ld a,({(VIEW)}+8)
        ld l,a
        ld a,h
        ld b,0
        ld d,b
        ex de,hl
down:   sub e
        jr c,done
        add hl,bc
        jr down
done:   ex de,hl
        rst 10h
        jp (iy)
\ @end

\ Where a box is on the screen, in pixels from the top left, going by the view
\ that was last drawn.
\ Example:
\   MAP SKY
\   #| ..
\   #| ..
\   END-MAP
\   8 8 BOX HERO
\   SKY  0 DRAW-ROOM  HERO ON-SCREEN . .
\ Prints: 8 0
\ @code ON-SCREEN ( box -- x y )
        call {(BOX)}
        push de
        ld hl,({(VIEW)})
        call less
        ld hl,({(VIEW)}+2)
        ld bc,({(VIEW)}+8)
        add hl,bc
        ld bc,-23
        add hl,bc
        pop bc
        call less
        jp (iy)

; Pushes BC less 8 times HL.
less:   add hl,hl
        add hl,hl
        add hl,hl
        ld a,c
        sub l
        ld e,a
        ld a,b
        sbc a,h
        ld d,a
        rst 10h
        ret
\ @end

\ 1 if two boxes share a pixel.
\ Example:
\   8 8 BOX HERO  8 8 BOX BAT
\   7 7 BAT BOX!  HERO BAT BOXES-MEET? .  8 7 BAT BOX!  HERO BAT BOXES-MEET? .
\ Prints: 1 0
\ @code BOXES-MEET? ( box box2 -- flag )
        call {(BOX)}
        push de
        push bc
        ld a,l
        ex af,af'
        push hl
        call {(BOX)}
        pop af
        ex (sp),hl
        ex de,hl
        ex (sp),hl      ; the stack has y and y2, HL the size, BC x, DE x2 and A the width2
        push hl
        ex de,hl
        call near
        pop de
        ld d,e
        pop bc
        pop hl
        jr nc,done
        ex af,af'
        call near
done:   ld de,0
        rl e
        rst 10h
        jp (iy)

; Gives carry if D pixels from BC and A pixels from HL overlap.
near:   or a
        sbc hl,bc
        ld c,d
        bit 7,h
        jr z,after
        ld c,a
        ld b,0
        dec c
        add hl,bc
        ret
after:  ld b,0
        or a
        sbc hl,bc
        ret
\ @end
