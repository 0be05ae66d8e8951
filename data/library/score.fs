\ Scores, from 0 to 65535, and numbers that keep their place.

\ Stores a number’s last digits as text, with zeros before them. Store them on
\ the screen to show a score that keeps its place.
\ Example: CREATE TEXT 5 ALLOT  42 5 TEXT DIGITS!  TEXT 5 TYPE
\ Prints: 00042
\ @code DIGITS! ( u digits addr -- )
        rst 18h
        call POP_BC
        ex de,hl
        add hl,bc
        push hl
        rst 18h
        ex de,hl
        pop de
        inc c
        jr count
digit:  xor a
        ld b,16
divide: add hl,hl
        rla
        cp 10
        jr c,less
        sub 10
        inc l
less:   djnz divide
        add a,'0'
        dec de
        ld (de),a
count:  dec c
        jr nz,digit
        jp (iy)
\ @end

\ Adds points to a variable, which stops at 65535.
\ Example: 65000 VARIABLE SCORE  900 SCORE SCORE+!  SCORE @ U.
\ Prints: 65535
: SCORE+! ( u addr -- )
  SWAP OVER @ OVER + DUP ROT U< IF DROP -1 THEN SWAP ! ;

\ Stores a score in a variable if it is higher than the one there, and gives 1
\ if it was.
\ Example: 100 VARIABLE RECORD  250 RECORD BEST! .  RECORD @ .
\ Prints: 1 250
: BEST! ( u addr -- flag )
  OVER OVER @ SWAP U< IF ! 1 ELSE DROP DROP 0 THEN ;
