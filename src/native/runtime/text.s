; Printing characters and text.
;
; These routines write the screen themselves only in the common case: no hook at EXWRCH, no printing
; into the input buffer, and room above that buffer. Any other character goes to the ROM's RST 8.
; They use the same copy of the screen as the ROM does. It waits for the picture, where the other
; would put snow on a television.
;
; LD B,B does nothing, but comes before each store to SCRPOS that follows printing. That is how an
; emulator sees what is printed: see ace-printing.h.

RETURN          equ     13
NOT_DIRECT      equ     0x88            ; in FLAGS: ACE_FLAG_FEEDING and ACE_FLAG_BY_ROM

; Sets carry unless C characters can be written straight to the screen, and else gives SCRPOS in DE.
; Destroys B, and leaves 0 in A if the screen is just full.
print_room:
        ld      a, (FLAGS)
        and     NOT_DIRECT
        ld      de, (EXWRCH)
        or      d
        or      e
        scf
        ret     nz
        ld      de, (SCRPOS)
        ld      a, (L_HALF)
        sub     e
        ld      b, a
        ld      a, (L_HALF + 1)
        sbc     a, d
        ret     nz                      ; past the end, or 256 short of it
        ld      a, b
        cp      c
        ret

; As RST 8, but it scrolls a full screen itself, which is quicker. Destroys A.
print_slowly:
        exx
        push    af
        call    print_room
        or      a
        jr      nz, print_slowly_ready
        ld      a, e
        and     COLUMNS - 1
        jr      nz, print_slowly_ready
        ld      hl, -(SCREEN + COLUMNS + 1)
        add     hl, de
        jr      nc, print_slowly_ready
        ld      b, h
        ld      c, l
        inc     bc
        ld      hl, SCREEN + COLUMNS
        ld      de, SCREEN
print_slowly_move:
        rept    16
        ldi
        endm
        jp      pe, print_slowly_move
        ld      (SCRPOS), de
        ld      a, ' '
        ld      b, COLUMNS
print_slowly_blank:
        ld      (de), a
        inc     e
        djnz    print_slowly_blank
print_slowly_ready:
        pop     af
        exx
        jp      PRINT

; Prints C characters from HL. There is at least one, and none is a return. Destroys all.
print_plain:
        call    print_room
        ld      b, 0
        jr      c, print_plain_one
        ldir
        ld      b, b
        ld      (SCRPOS), de
        ret
print_plain_one:
        ex      de, hl
        ld      hl, (EXWRCH)
        ld      a, h
        or      l
        jp      nz, PRINT_TEXT
        ld      a, (de)
        call    print_slowly
        ex      de, hl
        inc     hl
        dec     c
        jr      nz, print_plain
        ret

; TYPE. Prints BC characters from HL. Destroys all.
; The ROM has text that is long, has a return, or may change as it is printed.
print_text:
print_text_emitted:
        ld      a, h
        cp      PAD >> 8
        jr      z, print_text_steady
        ld      de, -(BASE + 1)
        ex      de, hl
        add     hl, de
        ex      de, hl
        jr      nc, print_text_by_rom
print_text_steady:
        ld      a, b
        or      a
        jr      nz, print_text_by_rom
        or      c
        ret     z
        ld      d, h
        ld      e, l
        ld      a, RETURN
        push    bc
        cpir
        pop     bc
        ex      de, hl
        jp      nz, print_plain
print_text_by_rom:
        ex      de, hl
        jp      PRINT_TEXT

; EMIT. Prints A, and destroys it.
print_character:
        cp      RETURN
        jp      z, print_slowly
; The same, for any but a return.
print_character_plain:
        exx
        ld      c, a
        ld      a, (FLAGS)
        and     NOT_DIRECT
        ld      hl, (EXWRCH)
        or      h
        or      l
        jr      nz, print_character_by_rom
        ld      hl, (SCRPOS)
        ld      de, (L_HALF)
        ld      a, l
        sub     e
        ld      a, h
        sbc     a, d
        jr      nc, print_character_full
        ld      (hl), c
        inc     hl
        ld      b, b
        ld      (SCRPOS), hl
        exx
        ret
print_character_by_rom:
        ld      a, c
        exx
        jp      PRINT
print_character_full:
        ld      a, c
        exx
        jp      print_slowly

; CR. Destroys A.
print_return:
        exx
        ld      c, 1
        call    print_room
        jr      c, print_return_by_rom
        ld      a, e
        or      COLUMNS - 1
        ld      e, a
        ld      b, b
        inc     de
        ld      (SCRPOS), de
        exx
        ret
print_return_by_rom:
        exx
        ld      a, RETURN
        jp      print_slowly

; Prints the character in L, BC times. 0 counts as 65536. Destroys all.
print_repeated:
        ld      a, l
        cp      RETURN
        jr      z, print_repeated_one
        ld      a, b
        or      a
        jr      nz, print_repeated_one
        or      c
        jr      z, print_repeated_one
        call    print_room
        ld      b, 0
        jr      c, print_repeated_one
        ld      a, l
        ld      b, c
print_repeated_next:
        ld      (de), a
        inc     de
        djnz    print_repeated_next
        ld      b, b
        ld      (SCRPOS), de
        ret
print_repeated_one:
        ld      e, l
        ld      a, l
        call    print_slowly
        ld      l, e
        dec     bc
        ld      a, b
        or      c
        jr      nz, print_repeated
        ret

; SPACES. Takes BC, and destroys all.
print_spaces:
        ld      a, b
        or      a
        ret     m
        or      c
        ret     z
        ld      l, ' '
        jp      print_repeated
