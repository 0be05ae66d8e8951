\ Reading the input, and looking names up.

\ The text that is being interpreted. Its address is 0 while the ROM’s interpreter has the input.
0 VARIABLE ~(TEXT)
0 VARIABLE ~(LENGTH)
0 VARIABLE ~>IN

: ~SOURCE ( -- address u ) ~(TEXT) @ ~(LENGTH) @ ;
: ~(REST) ( -- address u ) ~SOURCE ~>IN @ OVER MIN ~/STRING ;

\ How many characters at the start of a text are c, if the flag is 1; or are not, if it is 0.
\ A space stands for any control code too.
\ @code ~(SPAN) ( address u c flag -- n )
        rst 18h
        ld b,e
        rst 18h
        ld c,e
        rst 18h
        push de
        rst 18h
        ex de,hl
        pop de
        push de
more:   ld a,d
        or e
        jr z,done
        ld a,(hl)
        cp 32
        jr nc,plain
        ld a,c
        cp 32
        jr z,plain
        ld a,(hl)
plain:  sub c
        cp 1
        ld a,b
        adc a,0
        rra
        jr c,done
        inc hl
        dec de
        jr more
done:   pop hl
        or a
        sbc hl,de
        ex de,hl
        rst 10h
        jp (iy)
\ @end

: ~PARSE ( c -- address u )
  ~(TEXT) @ IF
    >R ~(REST) OVER SWAP R> 0 ~(SPAN)  DUP 1+ ~>IN @ + ~(LENGTH) @ MIN ~>IN !
  ELSE WORD ~COUNT THEN ;
: ~(SKIP) ( c -- c ) ~(REST) 3 PICK 1 ~(SPAN) ~>IN ~+! ;
: ~PARSE-NAME ( -- address u ) 32 ~(SKIP) ~PARSE ;

CREATE ~(WORD) 257 ALLOT
: ~WORD ( c -- address )
  ~(SKIP) ~PARSE 255 MIN DUP ~(WORD) C!  ~(WORD) 1+ SWAP ~CMOVE
  32 ~(WORD) ~COUNT + C!  ~(WORD) ;
: ~CHAR ( -- c ) ~PARSE-NAME 0= IF 6 ~(FAIL) THEN C@ ;

\ The newest word that has this name, with or without the mark; or 0. The word that is being
\ defined does not count.
\ @code ~(SEARCH) ( address length -- xt )
        rst 18h
        push de
        rst 18h
        pop bc
        ld hl,(CONTEXT)
        ld a,(hl)
        inc hl
        ld h,(hl)
        ld l,a
        ld a,(FLAGS)
        and 4
        jr z,try
older:  dec hl
        ld a,(hl)
        dec hl
        ld l,(hl)
        ld h,a
try:    ld a,h
        or l
        jr z,done
        ld a,(hl)
        and 63
        sub c
        cp 2
        jr nc,older
        push hl
        push de
        ld b,a
        ld a,h
        cp 3Ch
        jr c,in_rom
        dec hl
        dec hl
in_rom: dec hl
        dec hl
        ld a,l
        sub c
        ld l,a
        jr nc,start
        dec h
start:  djnz name
        dec hl
        ld a,(hl)
        inc hl
        cp 126
        jr nz,judge
name:   ld b,c
letter: ld a,(de)
        cp 97
        jr c,upper
        cp 123
        jr nc,upper
        sub 32
upper:  xor (hl)
        and 127
        jr nz,judge
        inc de
        inc hl
        djnz letter
judge:  pop de
        pop hl
        jr nz,older
        inc hl
done:   ex de,hl
        rst 10h
        jp (iy)
\ @end

\ Gives the word and 1 if it is immediate, the word and -1 if it is not, or else only 0.
: ~(FIND) ( address u -- xt n | 0 )
  DUP 1- 63 U< IF ~(SEARCH) ELSE DROP DROP 0 THEN
  DUP IF DUP 1- C@ 64 AND IF 1 ELSE -1 THEN THEN ;
: ~FIND ( address -- xt n ) DUP ~COUNT ~(FIND) DUP IF ROT DROP THEN ;
\ A word that may throw an exception first, or 0.
0 VARIABLE ~(ON-UNKNOWN)
: ~(UNKNOWN) ( address u -- )
  DUP 0= IF 6 ~(FAIL) THEN  ~(ON-UNKNOWN) @ ?DUP IF EXECUTE THEN  111 ~(COMPLAIN) ;
: ~' ( -- xt )
  ~PARSE-NAME OVER OVER ~(FIND) 0= IF ~(UNKNOWN) THEN ROT ROT DROP DROP ;
