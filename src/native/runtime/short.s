; The least code that multiplies and divides, for a program with no room for arithmetic.s.

; "U*". Takes HL and DE, and gives the low cell in HL and the high in DE. Destroys A and BC.
; One factor leaves DE as the high cell comes in. If it fits in a byte, that takes half as long.
short_multiply:
        ld      a, h
        cp      d
        jr      nc, short_multiply_ordered
        ex      de, hl
short_multiply_ordered:
        ld      b, h
        ld      c, l
        ld      hl, 0
        ld      a, d
        or      a
        ld      a, 16
        jr      nz, short_multiply_bit
        ld      d, e
        ld      e, l
        rra
short_multiply_bit:
        add     hl, hl
        rl      e
        rl      d
        jr      nc, short_multiply_next
        add     hl, bc
        jr      nc, short_multiply_next
        inc     de
short_multiply_next:
        dec     a
        jr      nz, short_multiply_bit
        ret

; "U/MOD". Divides DE:HL by BC, and gives the quotient in DE and the remainder in HL. Destroys A.
; A quotient that overflows loses its high cell, and the remainder is still true.
short_divide:
        ex      de, hl
        or      a
        sbc     hl, bc
        add     hl, bc
        jr      c, short_divide_cell
        push    de
        ex      de, hl
        ld      hl, 0
        call    short_divide_cell
        pop     de
short_divide_cell:
        ld      a, 16
short_divide_bit:
        sla     e
        rl      d
        adc     hl, hl
        jr      c, short_divide_over
        sbc     hl, bc
        jr      nc, short_divide_fits
        add     hl, bc
        dec     a
        jr      nz, short_divide_bit
        ret
short_divide_over:
        or      a
        sbc     hl, bc
short_divide_fits:
        inc     e
        dec     a
        jr      nz, short_divide_bit
        ret

; "*/MOD". Gives HL * DE / BC in HL, and the remainder in DE. Destroys A and BC.
; It works on magnitudes. The signs of the quotient and of the remainder wait on the stack.
short_scale:
        ld      a, h
        xor     d
        xor     b
        push    af
        xor     b
        push    af
        call    short_scale_magnitude
        ex      de, hl
        call    short_scale_magnitude
        push    hl
        ld      h, b
        ld      l, c
        call    short_scale_magnitude
        ex      (sp), hl
        call    short_multiply
        pop     bc
        call    short_divide
        pop     af
        call    m, short_scale_negate
        ex      de, hl
        pop     af
        ret     p
        jr      short_scale_negate
short_scale_magnitude:
        bit     7, h
        ret     z
short_scale_negate:
        xor     a
        sub     l
        ld      l, a
        sbc     a, a
        sub     h
        ld      h, a
        ret
