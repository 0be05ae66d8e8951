; Integer arithmetic. Each routine gives what the ROM's word gives, to the bit, for every input.

; "*". Takes HL and DE, and gives HL. Destroys A and DE.
; The factor with the smaller high byte is taken a byte at a time. If the other is small and
; negative, both are negated, and that one is.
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
        ld      a, h
        inc     a
        jr      nz, multiply_wide
        sub     l
        jr      z, multiply_wide
        ld      hl, 1
        sbc     hl, de
        jp      multiply_byte
multiply_wide:
        ld      a, e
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
; It starts at the highest 1 of A, and leaves the other factor in DE.
multiply_byte:
        ld      d, h
        ld      e, l
        add     a, a
        jr      c, multiply_byte_7
        add     a, a
        jr      c, multiply_byte_6
        add     a, a
        jr      c, multiply_byte_5
        add     a, a
        jr      c, multiply_byte_4
        add     a, a
        jr      c, multiply_byte_3
        add     a, a
        jr      c, multiply_byte_2
        add     a, a
        jr      c, multiply_byte_1
        ret     nz
        ld      h, a
        ld      l, a
        ret
multiply_byte_7:
        add     hl, hl
        add     a, a
        jr      nc, multiply_byte_6
        add     hl, de
multiply_byte_6:
        add     hl, hl
        add     a, a
        jr      nc, multiply_byte_5
        add     hl, de
multiply_byte_5:
        add     hl, hl
        add     a, a
        jr      nc, multiply_byte_4
        add     hl, de
multiply_byte_4:
        add     hl, hl
        add     a, a
        jr      nc, multiply_byte_3
        add     hl, de
multiply_byte_3:
        add     hl, hl
        add     a, a
        jr      nc, multiply_byte_2
        add     hl, de
multiply_byte_2:
        add     hl, hl
        add     a, a
        jr      nc, multiply_byte_1
        add     hl, de
multiply_byte_1:
        add     hl, hl
        add     a, a
        ret     nc
        add     hl, de
        ret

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
        jr      nz, divide_plain_wide
        call    divide_byte
        ld      e, a
        ret
divide_plain_wide:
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

; Divides the unsigned HL by E, which is from 1 to 128. Gives the quotient in HL and the remainder
; in A. The high byte of the quotient is counted out, unless the divisor is so small that it may be
; large. divide_byte_low divides A:L, where A is less than E, and keeps H.
divide_byte:
        ld      a, h
        cp      e
        ld      h, 0
        jr      c, divide_byte_low
        ld      h, a
        ld      a, e
        cp      8
        ld      a, h
        ld      h, 0
        jr      nc, divide_byte_count
        ld      h, l
        ld      l, a
        xor     a
        call    divide_byte_low
        push    af
        ld      a, h
        ld      h, l
        ld      l, a
        pop     af
        jr      divide_byte_low
divide_byte_count:
        inc     h
        sub     e
        cp      e
        jr      nc, divide_byte_count
divide_byte_low:
        call    divide_byte_4
divide_byte_4:
        sla     l
        rla
        cp      e
        jr      c, divide_byte_3
        sub     e
        inc     l
divide_byte_3:
        sla     l
        rla
        cp      e
        jr      c, divide_byte_2
        sub     e
        inc     l
divide_byte_2:
        sla     l
        rla
        cp      e
        jr      c, divide_byte_1
        sub     e
        inc     l
divide_byte_1:
        sla     l
        rla
        cp      e
        ret     c
        sub     e
        inc     l
        ret

; As divide, where the divisor is from 1 to 128.
divide_signed:
        bit     7, h
        jr      nz, divide_signed_negative
        call    divide_byte
        ld      e, a
        ret
divide_signed_negative:
        call    divide_signed_negate
        call    divide_byte
        neg
        ld      e, a
        sbc     a, a
        ld      d, a
divide_signed_negate:
        xor     a
        sub     l
        ld      l, a
        sbc     a, a
        sub     h
        ld      h, a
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
        jr      nz, modulo_plain_long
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
        ld      a, e
        dec     a
        and     80h
        or      d
        jr      nz, modulo_plain_wide
        call    divide_byte
        ld      l, a
        ld      h, d
        ret
modulo_plain_wide:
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
; The smaller factor is taken a byte at a time. multiply_long_byte gives A * DE in A:HL.
multiply_long:
        ld      a, d
        cp      h
        jr      nc, multiply_long_ordered
        ex      de, hl
multiply_long_ordered:
        ld      b, h
        ld      c, 0
        ld      a, l
        call    multiply_long_byte
        ld      c, a
        ld      a, b
        or      a
        jr      nz, multiply_long_high
        ld      d, b
        ld      e, c
        ret
multiply_long_high:
        push    hl
        ld      b, c
        ld      c, 0
        call    multiply_long_byte
        ld      d, a
        ld      e, b
        pop     bc
        ld      a, l
        add     a, b
        ld      b, a
        ld      a, h
        adc     a, e
        ld      e, a
        ld      h, b
        ld      l, c
        ret     nc
        inc     d
        ret
multiply_long_byte:
        ld      h, c
        ld      l, c
        call    multiply_long_4
multiply_long_4:
        add     hl, hl
        rla
        jr      nc, multiply_long_3
        add     hl, de
        adc     a, c
multiply_long_3:
        add     hl, hl
        rla
        jr      nc, multiply_long_2
        add     hl, de
        adc     a, c
multiply_long_2:
        add     hl, hl
        rla
        jr      nc, multiply_long_1
        add     hl, de
        adc     a, c
multiply_long_1:
        add     hl, hl
        rla
        ret     nc
        add     hl, de
        adc     a, c
        ret

; "U/MOD". Divides DE:HL by BC, and gives the quotient in DE and the remainder in HL. Destroys A.
; A quotient that overflows loses its high cell, and the remainder is still true. A divisor of 0 or
; over 8000h may carry out of HL, and takes a slower way.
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
        dec     bc
        bit     7, b
        inc     bc
        jr      nz, divide_long_slowly
        ld      a, d
        call    divide_long_8
        rla
        cpl
        ld      d, a
        ld      a, e
        call    divide_long_8
        rla
        cpl
        ld      e, a
        ret
divide_long_8:
        call    divide_long_4
divide_long_4:
        rla
        adc     hl, hl
        sbc     hl, bc
        jr      nc, divide_long_3
        add     hl, bc
divide_long_3:
        rla
        adc     hl, hl
        sbc     hl, bc
        jr      nc, divide_long_2
        add     hl, bc
divide_long_2:
        rla
        adc     hl, hl
        sbc     hl, bc
        jr      nc, divide_long_1
        add     hl, bc
divide_long_1:
        rla
        adc     hl, hl
        sbc     hl, bc
        ret     nc
        add     hl, bc
        ret
divide_long_slowly:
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

; As divide_long, by C, which is from 1 to 128. It gives the remainder in A, and destroys HL.
divide_small:
        ld      a, d
        or      a
        jr      nz, divide_small_over
        ld      a, e
        cp      c
        jr      c, divide_small_fits
divide_small_over:
        push    hl
        ex      de, hl
        ld      e, c
        call    divide_byte
        pop     hl
divide_small_fits:
        ld      e, c
        ld      d, l
        ld      l, h
        call    divide_byte_low
        ld      h, l
        ld      l, d
        call    divide_byte_low
        ex      de, hl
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
