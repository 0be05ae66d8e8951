; Chapter 9. Reading the input buffer
;
; Text is read in two steps. Scanning only finds the next word, so a word that turns out
; to be no use stays for the user to correct. Consuming it moves it to the upper screen.
;
;       before   | 0   2 3 + .     |          after   | 0 3 + .         |
;                      ^ DE, with BC = 1

; Finds the next word. Gives its address in DE and its length in BC, and sets zero if there is none.
        routine scan_word
        ld      c, ' '
; The same for text that ends at the character in C, or else with its line. Any of those characters
; before it are passed over. Gives in A the byte that ended it.
scan:   ld      hl, (L_HALF)
1:      inc     hl
        ld      d, h
        ld      e, l
        ld      a, h
        sub     SCREEN_END >> 8
        jr      z, 3f
        ld      a, (hl)
        and     a
        jr      z, 4f
        cp      c
        jr      z, 1b
2:      inc     hl
        ld      a, (hl)
        and     a
        jr      z, 3f
        cp      c
        jr      nz, 2b
3:      sbc     hl, de
        ld      b, h
        ld      c, l
        ret
4:      ld      hl, (L_HALF)            ; a line with nothing left joins the upper screen
        ld      (L_HALF), de
        call    blank
        jr      1b

; Sets zero if HL is at the end of a word. Keeps BC, DE and HL.
        routine at_word_end
        ld      a, (hl)
        and     ~' ' & 0xFF
        ret

; Consumes the BC characters that scan found at DE, the one after them, and those before them.
; Unless the Ace is invisible it echoes all but the last of these.
        routine consume
        push    de
        push    bc
        inc     bc
        flag    bit, INVISIBLE
        call    z, PRINT_TEXT
        pop     hl
        pop     de
        add     hl, de
        ld      de, (L_HALF)
        inc     de
        xor     a
        cp      (hl)
        jr      z, 3f
        inc     hl
        jr      2f
1:      ldi
2:      cp      (hl)
        jr      nz, 1b
3:      ex      de, hl
        jp      blank

; Reads the next word into the pad, as a count, the text, and the byte that ended it. The rest of
; the pad is spaces.
LONGEST_TEXT    = PAD_END - PAD - 1

        routine read_word
        ld      c, ' '
; The same for text that ends at the character in C.
read_text:
        ld      hl, PAD
        ld      de, PAD_END
        call    blank
        call    scan
        ld      hl, LONGEST_TEXT
        sbc     hl, bc
        jr      nc, 1f
        ld      bc, LONGEST_TEXT
1:      push    de
        push    bc
        ld      hl, PAD
        ld      (hl), c
        inc     hl
        ex      de, hl
        inc     bc
        ldir
        pop     bc
        pop     de
        jp      consume

        defcode "WORD", CF_WORD                 ; ( delimiter -- address )
        call    POP_BC
        call    read_text
        ld      de, PAD
        result

; If the next word is a number, consumes it and pushes its value. Gives in HL the word that would
; compile that value, or else 0 and the zero flag.
        routine read_number
        call    scan_word
        ret     z
        push    de
        push    bc
        ex      de, hl
        push    hl
        call    read_integer
        call    at_word_end
        pop     hl
        ld      bc, CF_LITERAL
        jr      z, 1f
        call    read_float
        jr      c, nothing_found
        push    hl
        pushd
        pop     de
        ld      bc, COMPILE_FLOAT
1:      pushd
        ld      h, b
        ld      l, c
; These two end a search, with the word's length and address on the return stack.
; Consumes the word, and clears the zero flag. Keeps HL.
something_found:
        pop     bc
        pop     de
        push    hl
        call    consume
        pop     hl
        or      h
        ret
; Gives 0 in HL, and the zero flag.
nothing_found:
        pop     bc
        pop     de
        and     a
        sbc     hl, hl
        ret

        defcode "NUMBER", CF_NUMBER             ; ( -- n compiler | float compiler | 0 )
        call    read_number
        ex      de, hl
        result

        defcode "VIS", CF_VIS
        flag    res, INVISIBLE
        next

        defcode "INVIS", CF_INVIS
        flag    set, INVISIBLE
        next
