\ Scores, from 0 to 65535, and numbers that keep their place.

\ Stores a number's last digits, with zeros before them, at an address such as CELL gives.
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
: SCORE+! ( u addr -- )
  SWAP OVER @ OVER + DUP ROT U< IF DROP -1 THEN SWAP ! ;

\ Stores the score if it beats the variable's, and says whether it did.
: BEST! ( u addr -- flag )
  OVER OVER @ SWAP U< IF ! 1 ELSE DROP DROP 0 THEN ;
