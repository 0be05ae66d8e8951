; The print position, CLS, PLOT and the keyboard.

SCREEN          equ     0x2400
COLUMNS         equ     32
BOTTOM_ROW      equ     SCREEN + 23 * COLUMNS
SCREEN_MIRROR   equ     SCREEN - 32 * COLUMNS ; rows -32 to -1 are allowed, and lie here
ERROR_POSITION  equ     9
MOSAIC          equ     0x10
MOSAIC_BITS     equ     0x87

; AT. Takes the row in A and the column in L. Destroys A and HL.
move_to:
        add     a, (SCREEN - SCREEN_MIRROR) / COLUMNS
        rrca
        rrca
        rrca
        ld      h, a
        xor     l
        and     -COLUMNS
        xor     l
        ld      l, a
        ld      a, h
        and     COLUMNS - 1
        or      SCREEN_MIRROR >> 8
        ld      h, a
; The same, to the cell at HL.
move_to_cell:
        ld      a, (L_HALF)
        scf
        sbc     a, l
        ld      a, (L_HALF + 1)
        sbc     a, h
        jr      c, move_to_buffer
        ld      (SCRPOS), hl
        ret
move_to_buffer:
        rst     RAISE
        db      ERROR_POSITION

; CLS. The first row of the input buffer is kept, as the bottom row. Destroys all.
; PUSH is the quickest way to fill. Interrupts are off for only a row at a time, so none is lost.
clear:
        ld      a, i
        jp      po, CLEAR_SCREEN        ; they are off already, and must stay so
        ld      hl, (L_HALF)
        ld      de, BOTTOM_ROW
        ld      (L_HALF), de
        ld      bc, COLUMNS
        ldir
        ld      (XCOORD), bc
        ld      h, b
        ld      l, b
        add     hl, sp
        exx
        ld      hl, SCREEN
        ld      (SCRPOS), hl
        ld      de, COLUMNS
        ld      bc, ' ' * 0x101
        ld      a, (BOTTOM_ROW - SCREEN) / COLUMNS
clear_row:
        add     hl, de
        di
        ld      sp, hl
        rept    COLUMNS / 2
        push    bc
        endm
        exx
        ld      sp, hl
        ei
        exx
        dec     a
        jr      nz, clear_row
        ret

; Finds the pixel whose x is in L and y in H, and makes its cell a mosaic. Gives the cell in HL, in
; D the bits whose parity is odd if the pixel is set, and in E the bits that change it. Destroys A.
; Three pixels are bits of the character. Inverse video makes the fourth, and turns the others over.
plot_find:
        ld      (XCOORD), hl
        ld      a, (BOTTOM_ROW - SCREEN_MIRROR) / 16 - 1
        sub     h
        jr      c, plot_find_buffer
        rrca
        rrca
        rrca
        rrca
        ld      h, a                    ; bit 4 is set in the lower half of a cell
        srl     l
        bit     4, h
        jr      nz, plot_find_lower
        ld      de, 0x8101
        jr      c, plot_find_cell
        ld      de, 0x8202
        jp      plot_find_cell
plot_find_lower:
        ld      de, 0x8404
        jr      c, plot_find_cell
        ld      de, 0x8000 + MOSAIC_BITS
plot_find_cell:
        xor     l
        and     -COLUMNS
        xor     l
        ld      l, a
        ld      a, h
        and     7
        or      SCREEN_MIRROR >> 8
        ld      h, a
        ld      a, (L_HALF)
        scf
        sbc     a, l
        ld      a, (L_HALF + 1)
        sbc     a, h
        jr      c, plot_find_buffer
        ld      a, (hl)
        and     ~MOSAIC_BITS & 0xFF
        cp      MOSAIC
        ret     z
        ld      (hl), MOSAIC
        ret
plot_find_buffer:
        rst     RAISE
        db      ERROR_POSITION

; PLOT. Takes x in L, y in H and the mode in C. Destroys A, DE and HL.
plot:
        bit     1, c
        jr      nz, plot_keeps
        bit     0, c
        jp      z, plot_clear
        jp      plot_set
plot_keeps:
        bit     0, c
        jp      z, plot_move
        jp      plot_change

; PLOT in mode 0. This and the next three take x in L and y in H, and destroy A, DE and HL.
plot_clear:
        call    plot_find
        ld      a, (hl)
        and     d
        ld      a, (hl)
        jp      pe, plot_clear_done
        xor     e
plot_clear_done:
        ld      (hl), a
        ret

; Mode 1
plot_set:
        call    plot_find
        ld      a, (hl)
        and     d
        ld      a, (hl)
        jp      po, plot_set_done
        xor     e
plot_set_done:
        ld      (hl), a
        ret

; Mode 2. The store is for a colour board, which colours each cell that is written.
plot_move:
        call    plot_find
        ld      a, (hl)
        ld      (hl), a
        ret

; Mode 3
plot_change:
        call    plot_find
        ld      a, (hl)
        xor     e
        ld      (hl), a
        ret

; INKEY. Gives A, and destroys all else.
find_key:
        jp      READ_KEY
