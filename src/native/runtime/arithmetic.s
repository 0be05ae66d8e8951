; Integer arithmetic. Each routine gives what the ROM's word gives, to the bit, for every input.

; "*". Takes HL and DE, and gives HL. Destroys A and DE.
; The factor with the smaller high byte is taken a byte at a time.
multiply:
        ld      a, h
        cp      d
        jr      nc, multiply_ordered
        ex      de, hl
multiply_ordered:
        ld      a, d
        or      a
        ld      a, e
        jp      z, multiply_byte
        push    de
        call    multiply_byte
        ex      (sp), hl
        ld      a, h
        ex      de, hl
        call    multiply_byte
        ld      a, l
        pop     hl
        add     a, h
        ld      h, a
        ret

; "*", where a factor is 0 to 255. Takes HL and A, and gives HL. Destroys A and DE.
; From the highest 1 of A downwards, until a 1 that was put in behind it comes out. It leaves the
; other factor in DE.
multiply_byte:
        ld      d, h
        ld      e, l
        add     a, a
        inc     a
        jr      c, multiply_byte_next
multiply_byte_skip:
        add     a, a
        jr      nc, multiply_byte_skip
        jr      nz, multiply_byte_next
        ld      h, a
        ld      l, a
        ret
multiply_byte_zero:
        add     hl, hl
multiply_byte_next:
        add     a, a
        jr      nc, multiply_byte_zero
        ret     z
        add     hl, hl
        add     hl, de
        jp      multiply_byte_next

; "/MOD". Divides HL by DE, and gives the quotient in HL and the remainder in DE. Destroys A.
; The remainder has the sign of the dividend.
divide:
        ld      a, h
        or      d
        jp      p, divide_plain
        ld      a, h
        xor     d
        push    af
        xor     d
        push    af
        call    m, divide_negate
        ex      de, hl
        bit     7, h
        call    nz, divide_negate
        ex      de, hl
        call    divide_plain
        pop     af
        ex      de, hl
        call    m, divide_negate
        ex      de, hl
        pop     af
        ret     p
divide_negate:
        xor     a
        sub     l
        ld      l, a
        sbc     a, a
        sub     h
        ld      h, a
        ret

; As divide, where neither input is negative.
; Either input may be from 0 to 32768. With a divisor over 128 the quotient fits in a byte, and
; with 0 it is all ones.
divide_plain:
        ld      a, e
        dec     a
        and     80h
        or      d
        jp      z, divide_byte
        push    bc
        ld      a, l
        ld      l, h
        ld      h, 0
        ld      b, 8
divide_plain_bit:
        rla
        adc     hl, hl
        sbc     hl, de
        jr      nc, divide_plain_fits
        add     hl, de
divide_plain_fits:
        djnz    divide_plain_bit
        rla
        cpl
        ld      c, a
        ex      de, hl
        ld      a, h
        or      l
        sub     1
        sbc     a, a
        ld      h, a
        ld      l, c
        pop     bc
        ret

; As divide, by a small divisor.
; Any unsigned dividend, and a divisor from 1 to 128. The high byte of the quotient is seldom
; large, so it is counted out.
divide_byte:
        ld      a, h
        ld      h, l
        ld      l, -1
divide_byte_high:
        inc     l
        sub     e
        jr      nc, divide_byte_high
        add     a, e
        ld      d, 8
divide_byte_bit:
        add     hl, hl
        rla
        cp      e
        jr      c, divide_byte_less
        sub     e
        inc     l
divide_byte_less:
        dec     d
        jr      nz, divide_byte_bit
        ld      e, a
        ret

; "MOD". Gives in HL the remainder of HL by DE. Destroys A.
; The divisor's sign makes no difference.
modulo:
        ld      a, h
        or      d
        jp      p, modulo_plain
        push    de
        ex      de, hl
        bit     7, h
        call    nz, modulo_negate
        ex      de, hl
        bit     7, h
        push    af
        call    nz, modulo_negate
        call    modulo_plain
        pop     af
        pop     de
        ret     z
modulo_negate:
        xor     a
        sub     l
        ld      l, a
        sbc     a, a
        sub     h
        ld      h, a
        ret

; As modulo, where neither input is negative.
; Either input may be from 0 to 32768. Where the quotient may well be small, it tries eight
; subtractions before long division.
modulo_plain:
        ld      a, d
        or      a
        jr      nz, modulo_plain_few
        or      h
        jr      z, modulo_plain_few
        inc     e
        dec     e
        ret     z
modulo_plain_high:
        sub     e
        jr      nc, modulo_plain_high
        add     a, e
        ld      h, a
        jr      modulo_plain_long
modulo_plain_few:
        ld      a, 4
modulo_plain_again:
        sbc     hl, de
        jr      c, modulo_plain_done
        sbc     hl, de
        jr      c, modulo_plain_done
        dec     a
        jr      nz, modulo_plain_again
modulo_plain_long:
        ld      a, l
        ld      l, h
        ld      h, 0
        scf
        rla
modulo_plain_bit:
        adc     hl, hl
        sbc     hl, de
        jr      nc, modulo_plain_fits
        add     hl, de
modulo_plain_fits:
        add     a, a
        jr      nz, modulo_plain_bit
        ret
modulo_plain_done:
        add     hl, de
        ret

; "U*". Takes HL and DE, and gives the low cell in HL and the high in DE. Destroys A and BC.
; One factor leaves DE as the high cell comes in. If it fits in a byte, that takes half as long.
multiply_long:
        ld      a, h
        cp      d
        jr      nc, multiply_long_ordered
        ex      de, hl
multiply_long_ordered:
        ld      b, h
        ld      c, l
        ld      hl, 0
        ld      a, d
        or      a
        ld      a, 16
        jr      nz, multiply_long_bit
        ld      d, e
        ld      e, l
        rra
multiply_long_bit:
        add     hl, hl
        rl      e
        rl      d
        jr      nc, multiply_long_next
        add     hl, bc
        jr      nc, multiply_long_next
        inc     de
multiply_long_next:
        dec     a
        jr      nz, multiply_long_bit
        ret

; "U/MOD". Divides DE:HL by BC, and gives the quotient in DE and the remainder in HL. Destroys A.
; A quotient that overflows loses its high cell, and the remainder is still true.
divide_long:
        ex      de, hl
        or      a
        sbc     hl, bc
        add     hl, bc
        jr      c, divide_long_cell
        push    de
        ex      de, hl
        ld      hl, 0
        call    divide_long_cell
        pop     de
divide_long_cell:
        ld      a, 16
divide_long_bit:
        sla     e
        rl      d
        adc     hl, hl
        jr      c, divide_long_over
        sbc     hl, bc
        jr      nc, divide_long_fits
        add     hl, bc
        dec     a
        jr      nz, divide_long_bit
        ret
divide_long_over:
        or      a
        sbc     hl, bc
divide_long_fits:
        inc     e
        dec     a
        jr      nz, divide_long_bit
        ret

; "*/MOD". Gives HL * DE / BC in HL, and the remainder in DE. Destroys A and BC.
; It works on magnitudes. The signs of the quotient and of the remainder wait on the stack.
scale:
        ld      a, h
        xor     d
        xor     b
        push    af
        xor     b
        push    af
        call    scale_magnitude
        ex      de, hl
        call    scale_magnitude
        push    hl
        ld      h, b
        ld      l, c
        call    scale_magnitude
        ex      (sp), hl
        call    multiply_long
        pop     bc
        call    divide_long
        pop     af
        call    m, scale_negate
        ex      de, hl
        pop     af
        ret     p
        jr      scale_negate
scale_magnitude:
        bit     7, h
        ret     z
scale_negate:
        xor     a
        sub     l
        ld      l, a
        sbc     a, a
        sub     h
        ld      h, a
        ret
