; Floats. Each routine gives what the ROM's word gives, to the bit, for every input.
;
; A float is a fraction of six decimal digits and a power of ten. Zero is all zeros, and the first
; digit of any other proper float is not 0. The top float, y, comes in HL:DE, and so does a result.
; The one beneath, x, has its high cell in BC and its low cell in memory.
;
;             H                 L         D         E
;       | sign, power + 64 | d1   d2 | d3   d4 | d5   d6 |
;
; Where the two ROMs differ, the work is handed to the one that is there. They do on a digit over 9;
; in F* and F/, on a first digit or a power of 0; and on a quotient that is barely over a half.

F_PLUS          equ     1BB1h           ; code fields
F_STAR          equ     1C4Bh
F_SLASH         equ     1C7Bh
F_DOT           equ     0AAFh
F_TO_CODE       equ     1A0Eh
F_BORROWED      equ     16              ; the bytes of as many cells as a native word takes
F_POWER         equ     FP_WS           ; of the result, with its sign
F_TERM          equ     FP_WS + 1       ; four bytes of a product's term

; The ROM

; Pushes x and y, and runs the thread after the call. The low cell of x is in HL'. Native code may
; have taken cells that were not there, so they go far enough up for the ROM to see no underflow.
float_to_rom:
        exx
        ex      de, hl
        ld      bc, F_BORROWED
        call    float_from_rom_move
        rst     PUSH_DE
        exx
        push    hl
        push    de
        ld      d, b
        ld      e, c
        rst     PUSH_DE
        pop     de
        rst     PUSH_DE
        pop     de
        rst     PUSH_DE
        jp      NEXT_FAST

; Pops a result.
float_from_rom:
        rst     POP_DE
        push    de
        rst     POP_DE
        ld      bc, -F_BORROWED
        call    float_from_rom_move
        pop     hl
        ret
float_from_rom_move:
        ld      hl, (SPARE)
        add     hl, bc
        ld      (SPARE), hl
        ret

; Results

; Moves the digits of HL:DE up until the first is not 0. One that is too small becomes zero.
float_normalise:
        ld      b, h
        ld      a, l
        or      a
        jr      nz, float_normalise_digit
        or      d
        or      e
        jr      z, float_normalise_zero
float_normalise_byte:
        dec     h
        dec     h
        ld      l, d
        ld      d, e
        xor     a
        ld      e, a
        or      l
        jr      z, float_normalise_byte
float_normalise_digit:
        cp      10h
        jr      nc, float_normalise_power
        ex      de, hl
        rept    4
        add     hl, hl
        rla
        endm
        ex      de, hl
        ld      l, a
        dec     h
float_normalise_power:
        ld      a, h
        dec     a
        xor     b
        ret     p
float_normalise_zero:
        ld      hl, 0
        ld      d, h
        ld      e, l
        ret

; Rounds seven digits to six, with a half going up. The first is the low digit of A, and the rest are
; in L:DE. H is ready.
float_narrow:
        ld      b, e
        rept    4
        rra
        rr      l
        rr      d
        rr      e
        endm
        ld      a, b
        and     0Fh
        cp      5
        ret     c
; Adds 1 to the last digit, and to the power if the digits were all 9.
float_narrow_up:
        ld      a, e
        add     a, 1
        daa
        ld      e, a
        ret     nc
        ld      a, d
        adc     a, e
        daa
        ld      d, a
        ret     nc
        ld      a, l
        adc     a, e
        daa
        ld      l, a
        ret     nc
        ld      l, 10h
        inc     h
        ret

; Adding

; FNEGATE, on the high cell. Takes HL, and gives it. Destroys A.
float_negate:
        ld      a, h
        or      a
        ret     z
        xor     80h
        ld      h, a
        ret

; F-
float_subtract:
        ld      a, h
        or      a
        jp      z, float_add
        xor     80h
        ld      h, a
        jp      float_add

; F+. The float with the smaller power goes to C:HL, and is rounded to the other's last digit.
; Each DAA adds 6, 60h or both to A if its byte has a digit over 9, and six such never come to 0.
float_add:
        xor     a
        add     a, e
        daa
        sub     e
        add     a, d
        daa
        sub     d
        add     a, l
        daa
        sub     l
        add     a, c
        daa
        sub     c
        exx
        ld      hl, (cells)
        add     a, l
        daa
        sub     l
        add     a, h
        daa
        sub     h
        exx
        jr      z, float_add_order
        call    float_to_rom
        dw      F_PLUS, F_TO_CODE
        jp      float_from_rom
float_add_lower:
        push    bc
        ld      c, l
        ld      a, h
        xor     b
        ld      l, a
        ld      a, b
        sub     h
        ld      b, l
        ex      de, hl
        ld      de, (cells)
        jr      float_add_align
float_add_byte:
        ld      l, h
        ld      h, c
        ld      c, 0
        jr      float_add_shift
float_add_far:
        pop     hl
        jp      float_normalise
float_add_last_byte:
        ld      a, l
        ld      l, h
        ld      h, c
        ld      c, 0
        jr      float_add_round
float_add_order:
        ld      a, h
        sub     b
        xor     h
        xor     b                       ; the borrow from the powers alone
        jp      m, float_add_lower
        push    hl
        ld      a, h
        xor     b
        ld      l, a
        ld      a, h
        sub     b
        ld      b, l                    ; bit 7 says that the signs differ
        ld      hl, (cells)
float_add_align:
        and     7Fh
        jr      z, float_add_aligned
        cp      7
        jr      nc, float_add_far
float_add_shift:
        sub     2
        jr      z, float_add_last_byte
        jr      nc, float_add_byte
        rept    4
        srl     c
        rr      h
        rr      l
        rra
        endm
float_add_round:
        add     a, -50h                 ; the carry goes into the sum
float_add_aligned:
        ld      a, e
        bit     7, b
        jr      nz, float_add_differ
        adc     a, l
        daa
        ld      e, a
        ld      a, d
        adc     a, h
        daa
        ld      d, a
        pop     hl
        ld      a, l
        adc     a, c
        daa
        ld      l, a
        jr      nc, float_add_end
        inc     h
        ld      a, h
        add     a, a
        ld      a, 1
        jp      nz, float_narrow
        rst     RAISE
        db      8
float_add_differ:
        sbc     a, l
        daa
        ld      e, a
        ld      a, d
        sbc     a, h
        daa
        ld      d, a
        pop     hl
        ld      a, l
        sbc     a, c
        daa
        ld      l, a
        jr      c, float_add_turn
float_add_end:
        cp      10h
        jp      c, float_normalise
        ld      a, h
        add     a, a
        ret     nz
        jp      float_normalise_zero
float_add_turn:
        ld      a, h
        xor     80h
        ld      h, a
        xor     a
        ld      b, a
        sub     e
        daa
        ld      e, a
        ld      a, b
        sbc     a, d
        daa
        ld      d, a
        ld      a, b
        sbc     a, l
        daa
        ld      l, a
        jp      float_normalise
