; Chapter 4. The screen
;
;       SCREEN -->  +--------------------------------+
;                   | the upper screen, where        |
;                   | printing goes at SCRPOS        |
;       L_HALF -->  +--------------------------------+
;                   | the input buffer: a row or more|
;                   +--------------------------------+  <-- SCREEN_END
;
; Scrolling is lazy. SCRPOS may rest at L_HALF, and the screen moves when the next character comes.

; Prints A. All printing passes here. Keeps A, BC, DE and HL, by working in the alternate set.
        fixed   PRINT
        exx
        flag    bit, FEEDING
        jp      route_character

        routine route_character
        jr      z, 1f
        push    af
        call    feed_character
        pop     af
        exx
        ret
1:      ld      hl, (EXWRCH)
        inc     h
        dec     h
        jp      z, SCREEN_PRINT
        jp      (hl)

; Prints A on the screen. It is entered after EXX, and undoes that. Keeps A.
        fixed   SCREEN_PRINT
        ld      hl, (SCRPOS)
        ld      de, (L_HALF)
        call    compare
        jr      c, 1f
        ld      (SCRPOS), de
        call    SCROLL
1:      cp      CR
        jp      z, end_row
        ld      (hl), a
        inc     hl
set_position:
        ld      (SCRPOS), hl
        exx
        ret

        routine end_row
        inc     hl
        ld      a, l
        and     COLUMNS - 1
        ld      a, CR
        jr      nz, end_row
        jp      set_position

; Scrolls the upper screen and the print position up a row. Gives that position in HL. Keeps AF.
        fixed   SCROLL
        push    af
        ld      hl, SCREEN + COLUMNS
        ld      de, (L_HALF)
        call    move_up
        ld      hl, (SCRPOS)
        ld      de, -COLUMNS
        add     hl, de
        ld      (SCRPOS), hl
        pop     af
        ret

; Moves the rows from HL up to DE one row higher, and blanks the row that they leave.
        routine move_up
        ex      de, hl
        and     a
        sbc     hl, de
        ld      b, h
        ld      c, l
        ld      hl, -COLUMNS
        add     hl, de
        ex      de, hl
        ldir
        ex      de, hl
; Puts spaces from HL up to DE. Gives HL = DE. Keeps BC and DE.
blank:  ld      a, l
        cp      e
        jr      nz, 1f
        ld      a, h
        cp      d
        ret     z
1:      ld      (hl), ' '
        inc     hl
        jr      blank

; Text

; Prints the text at DE, which starts with a count in two bytes. Gives DE past it. Keeps HL.
        fixed   PRINT_COUNTED
        ld      a, (de)
        ld      c, a
        inc     de
        ld      a, (de)
        ld      b, a
        inc     de
; Prints BC characters from DE. Gives DE past them. Keeps HL.
        at      PRINT_TEXT
1:      ld      a, b
        or      c
        ret     z
        ld      a, (de)
        inc     de
        dec     bc
        emit
        jr      1b

; Prints the text after the call, which ends with bit 7 set, and a space.
        fixed   PRINT_INLINE
        ex      (sp), hl
        call    print_name
        ex      (sp), hl
        ret

; Prints the text at HL, which ends with bit 7 set, and a space. Gives HL past it. Keeps BC and DE.
        routine print_name
        ld      a, (hl)
        and     0x7F
        emit
        bit     7, (hl)
        inc     hl
        jr      z, print_name
; Keeps BC, DE and HL.
print_space:
        ld      a, ' '
        emit
        ret

; Keeps BC, DE and HL.
        routine print_return
        ld      a, CR
        emit
        ret

; Prints DE spaces, or none if DE is negative. Keeps BC and HL.
        routine print_spaces
        dec     de
        bit     7, d
        ret     nz
        call    print_space
        jr      print_spaces

        defcode "EMIT", CF_EMIT                 ; ( character -- )
        popd
        ld      a, e
        emit
        next

        defcode "CR", CF_CR
        call    print_return
        next

        defcode "SPACE", CF_SPACE
        call    print_space
        next

        defcode "SPACES", CF_SPACES             ; ( n -- )
        popd
        call    print_spaces
        next

        defcode "TYPE", CF_TYPE                 ; ( address n -- )
        call    POP_BC
        popd
        call    PRINT_TEXT
        next

; Clears the screen. The first row of the input buffer is kept, as the bottom row.
        fixed   CLEAR_SCREEN
        ld      hl, (L_HALF)
        ld      de, BOTTOM_ROW
        ld      (L_HALF), de
        push    de
        ld      bc, COLUMNS
        ldir
        ld      (XCOORD), bc
        pop     de
        ld      hl, SCREEN
        ld      (SCRPOS), hl
        jp      blank

        defcode "CLS", CF_CLS
        call    CLEAR_SCREEN
        next

; Gives in HL the address of row A, column E modulo 32. Raises error 9 if that is not in the upper
; screen. Rows -32 to -1 are allowed, and lie in its mirror. Keeps BC.
        fixed   CELL_ADDRESS
        add     a, (SCREEN - SCREEN_MIRROR) / COLUMNS
        ld      l, a
        ld      a, e
        and     COLUMNS - 1
        ld      e, a
        ld      h, 0
        add     hl, hl
        add     hl, hl
        add     hl, hl
        add     hl, hl
        add     hl, hl
        ld      d, SCREEN_MIRROR >> 8
        add     hl, de
        ld      de, (L_HALF)
        call    compare
        ret     c
        raise   ERROR_POSITION

        defcode "AT", CF_AT                     ; ( row column -- )
        call    POP_BC
        popd
        ld      a, e
        ld      e, c
        call    CELL_ADDRESS
        ld      (SCRPOS), hl
        next

; Plotting
;
; A cell is four pixels. Three are bits of a mosaic character, and inverse video makes the fourth,
; turning the others over as it does. So these masks each change one pixel:
;
;       +------+------+
;       |  02  |  01  |
;       +------+------+
;       |  87  |  04  |
;       +------+------+

MOSAIC          = 0x10
MOSAIC_BITS     = 0x87
TOP_PLOT_ROW    = 22

        defcode "PLOT", CF_PLOT                 ; ( x y mode -- ): 0 clear, 1 set, 2 leave, 3 change
        call    POP_BC
        pop2
        ld      h, l
        ld      l, e
        ld      (XCOORD), hl
        ld      b, 0x04
        srl     h
        jr      nc, 1f
        ld      b, 0x01
1:      srl     e
        jr      c, 2f
        sla     b
        bit     3, b
        jr      z, 2f
        ld      b, MOSAIC_BITS
2:      ld      a, TOP_PLOT_ROW
        sub     h
        call    CELL_ADDRESS
        ld      a, (hl)
        and     ~MOSAIC_BITS & 0xFF
        cp      MOSAIC
        jr      z, 3f
        ld      (hl), MOSAIC
3:      bit     1, c
        jr      nz, 5f
        ld      a, b                    ; to clear or set, change the pixel if it is not so already
        xor     MOSAIC_BITS
        jr      z, 4f
        ld      a, b
4:      or      0x80
        and     (hl)
        jp      pe, 5f
        inc     c
5:      rr      c
        ld      a, b
        jr      c, 6f
        xor     a
6:      xor     (hl)
        ld      (hl), a
        next
