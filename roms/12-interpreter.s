; Chapter 12. The outer interpreter, errors, and switching on
;
;       COLD_START --> ABORT --> QUIT --> QUERY --> LINE --> OK --.
;                        ^                  ^                     |
;                      RAISE                '---------------------'

; Runs or compiles each word in the input buffer. One that is neither a name nor a number is left
; there, for the user to correct.
        defcode "LINE", CF_LINE
1:      call    scan_word
        jp      z, next_in_mode
        call    find
        jr      nz, 2f
        call    read_number
        jr      z, 5f
        flag    bit, COMPILING
        jr      nz, 3f
        jr      4f
2:      dec     hl
        ld      a, (hl)
        inc     hl
        cpl
        and     (ix + FLAGS - SYSVARS)
        assert  "IMMEDIATE_BIT == 1 << COMPILING"
        and     IMMEDIATE_BIT
        jr      z, 3f
        ex      de, hl
        call    comma
        jr      4f
3:      call    run_word
        .word   TO_CODE
4:      call    check_all               ; in FAST mode too
        jr      1b
5:      call    retype
        jr      1b

; Empties the return stack, and goes to the prompt.
        header  "QUIT", CF_QUIT, QUIT
        at      QUIT
        ld      sp, (RAMTOP)
        ei
        jp      prompt

        routine prompt
        forth   CF_QUERY, CF_LINE
        ld      a, (FLAGS)
        and     1 << INVISIBLE | 1 << COMPILING
        jr      nz, prompt
        call    PRINT_INLINE
        spell   " OK "
        call    print_return
        jr      prompt

; Errors

; Raises the error whose number follows the RST.
        fixed   RAISE
        pop     hl
        ld      a, (hl)
        ld      (ERR_NO), a
        jp      abort

        header  "ABORT", CF_ABORT, abort

; Empties both stacks, removes an incomplete word, and reports any error.
        routine abort
        ld      sp, (RAMTOP)
        ld      hl, (DICT)
        ld      de, 4
        add     hl, de
        flag    bit, DEFINING
        call    nz, remove_words
        ld      hl, FLAGS
        res     FEEDING, (hl)
        res     COMPILING, (hl)
        call    clear_stack
        ld      a, (ERR_NO)
        and     a
        call    p, report_error
        jp      QUIT

; Prints the error in A. It does so in FAST mode, since BREAK may still be held.
        routine report_error
        ld      (ix + ERR_NO - SYSVARS), NO_ERROR
        push    iy
        ld      iy, NEXT_FAST
        push    af
        call    PRINT_INLINE
        spell   "ERROR"
        pop     af
        call    print_byte
        pop     iy
        jp      print_return

        routine clear_stack
        ld      hl, (STKBOT)
        ld      de, STACK_GAP
        add     hl, de
        ld      (SPARE), hl
        ret

; Switching on

        fixed   COLD_START
        di
        ld      hl, SYSVARS
        jp      find_ramtop

        routine find_ramtop
        ld      a, h
        add     a, 4                    ; the next 1K
        ld      h, a
        ld      (hl), a
        cp      (hl)
        ld      (hl), l                 ; 0, as ALLOT may hand this byte to a program
        jr      z, find_ramtop
        ld      (RAMTOP), hl
        ld      sp, hl
        ld      hl, first_values
        ld      de, L_HALF
        ld      bc, USER_WORDS - L_HALF
        ldir
        ld      ix, SYSVARS
        ld      iy, NEXT_SLOW
        im      1
        xor     a
        ld      (SCREEN_END), a
        call    CLEAR_SCREEN
        call    draw_characters
        jp      abort

        routine first_values
        .word   BOTTOM_ROW              ; L_HALF
        .byte   0, 0, 0                 ; KEYCOD, KEYCNT, STATIN
        .word   0, 0, 0                 ; EXWRCH, FRAMES
        .byte   0, 0                    ; XCOORD, YCOORD
        .word   FORTH_NEWEST            ; CURRENT
        .word   FORTH_NEWEST            ; CONTEXT
        .word   FORTH_VOCLNK            ; VOCLNK
        .word   USER_WORDS              ; STKBOT
        .word   FORTH_LENGTH            ; DICT
        .word   0                       ; SPARE, which ABORT sets
        .byte   NO_ERROR, 0, 10         ; ERR_NO, FLAGS, BASE
        spell   "FORTH"
        .word   0, ROM_LINK
        .byte   5
        .word   DO_VOCABULARY, FORTH_WORD
        .byte   0
        .word   0
        assert  ". - first_values == USER_WORDS - L_HALF"

; The characters
;
; The first 32 are the eight mosaics, four times. The rest are in font.txt. Programs copy glyphs
; from the ROM, so they keep this layout, which leaves out rows that are always blank:
;
;       20-3E rows 1-7      3F-5E rows 1-6      5F-7E rows 1-7      7F rows 0-7

        fixed   FONT
        .incbin "font.bin"

        routine draw_characters
        ld      hl, CHARACTERS
1:      ld      a, l                    ; bits 3-5 choose the mosaic, and bit 2 its lower half
        rra
        rra
        rra
        jr      nc, 2f
        rra
        rra
        and     1
2:      rra
        ld      b, a
        sbc     a, a
        and     0x0F
        rr      b
        jr      nc, 3f
        or      0xF0
3:      ld      (hl), a
        inc     l
        jr      nz, 1b
        inc     h
        ex      de, hl
        ld      hl, FONT
        ld      a, ' ' - '?'            ; so that the 32 short glyphs count from 0
4:      ld      bc, 6
        ex      de, hl
        ld      (hl), b
        inc     hl
        ex      de, hl
        ldir
        ex      de, hl
        ld      (hl), b
        cp      32
        jr      c, 5f
        ex      de, hl
        ldi
        jr      6f
5:      inc     hl
        ex      de, hl
6:      inc     a
        cp      0x7F - '?'
        jr      nz, 4b
        ld      bc, 8
        ldir
        ret
