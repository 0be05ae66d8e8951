; Multiplying floats. floats.s says how they are held.

; Takes x and y, and the least that the result's sign and power may be in A. Sets carry unless both
; are proper and not zero, and that power and the next are in range. Keeps x and y, and gives the
; low cell of x in HL' too.
float_check:
        ld      (F_POWER), a
        exx
        ld      hl, (cells)
        ld      b, a
        inc     a
        and     7Eh
        scf
        ld      a, b
        exx
        ret     z
        xor     h
        xor     b
        rla
        ret     c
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
        add     a, l
        daa
        sub     l
        add     a, h
        daa
        sub     h
        exx
        add     a, -1
        ret     c
        ld      a, l
        cp      10h
        ret     c
        ld      a, c
        cp      10h
        ret     c
        ld      a, h
        add     a, a
        cp      1
        ret     c
        ld      a, b
        add     a, a
        cp      1
        ret

; Ends a product. Takes its first eight digits in DE:HL, of which the first may be 0.
float_product:
        ld      a, (F_POWER)
        ld      b, a
        inc     b
        ld      a, d
        cp      10h
        jr      nc, float_product_round
        dec     b
        rept    4
        add     hl, hl
        rl      e
        rla
        endm
float_product_round:
        ld      c, l
        ld      l, a
        ld      d, e
        ld      e, h
        ld      h, b
        ld      a, c
        cp      50h
        ret     c
        jp      float_narrow_up

; F*, by Horner's rule over the four bits of a digit. For each bit the product is doubled, and then
; each digit of the multiplier that has that bit adds the multiplicand in its own place. So nothing
; is shifted but the multiplicand, once, to F_TERM, for the digits in the odd places.
;
; One set of registers has the multiplier in B:DE and the multiplicand in C:HL. The other has the
; twelve digits of the product in DE:HL:BC.
float_multiply:
        ld      a, h
        add     a, b
        sub     65
        call    float_check
        jr      nc, float_multiply_order
        ld      a, h
        or      l
        or      d
        or      e
        ret     z
        ld      a, b
        or      c
        exx
        or      h
        or      l
        ld      d, h
        ld      e, l
        ret     z
        exx
        call    float_to_rom
        dw      F_STAR, F_TO_CODE
        jp      float_from_rom
; A multiplier of one digit is counted out. H has the count over the digit that is carried.
float_multiply_digit:
        ld      d, h
        ld      e, l
        ld      a, c
        ld      c, l
        ld      l, a
        ld      (F_TERM), a
        ld      a, b
        ld      b, h
        sub     20h
        jr      c, float_multiply_counted
float_multiply_again:
        ld      h, a
        ld      a, e
        add     a, c
        daa
        ld      e, a
        ld      a, d
        adc     a, b
        daa
        ld      d, a
        ld      a, (F_TERM)
        adc     a, l
        daa
        ld      l, a
        ld      a, h
        adc     a, -10h
        jr      c, float_multiply_again
float_multiply_counted:
        ld      bc, (F_POWER)
        ld      h, c
        and     0Fh
        ret     z
        inc     h
        jp      float_narrow
float_multiply_order:
        ld      b, l
        ld      hl, (cells)
        ld      a, l
        or      a
        jr      nz, float_multiply_ordered
        ld      a, b
        and     0Fh
        or      d
        or      e
        jr      z, float_multiply_digit
        ex      de, hl
        ld      a, b
        ld      b, c
        ld      c, a
float_multiply_ordered:
        ld      a, b
        and     0Fh
        or      d
        or      e
        jr      z, float_multiply_digit
        ld      (F_TERM), hl
        ld      a, c
        exx
        ld      hl, F_TERM + 2
        ld      (hl), a
        ld      l, low F_TERM
        xor     a
        rept    3
        rld
        inc     l
        endm
        ld      (hl), a
        ld      hl, 0
        ld      d, h
        ld      e, l
        ld      b, h
        ld      c, l
        call    float_multiply_add
        call    float_multiply_bit
        call    float_multiply_bit
        call    float_multiply_bit
        jp      float_product
float_multiply_carry_3:
        ld      a, h
        adc     a, 0
        daa
        ld      h, a
        ret     nc
float_multiply_carry_4:
        ld      a, e
        adc     a, 0
        daa
        ld      e, a
        ret     nc
float_multiply_carry_5:
        ld      a, d
        adc     a, 0
        daa
        ld      d, a
        ret
float_multiply_bit:
        ld      a, c
        add     a, a
        daa
        ld      c, a
        ld      a, b
        adc     a, a
        daa
        ld      b, a
        ld      a, l
        adc     a, a
        daa
        ld      l, a
        ld      a, h
        adc     a, a
        daa
        ld      h, a
        ld      a, e
        adc     a, a
        daa
        ld      e, a
        ld      a, d
        adc     a, a
        daa
        ld      d, a
float_multiply_add:
        exx
        sla     e
        jr      nc, float_multiply_0
        exx
        ld      a, (F_TERM)
        add     a, c
        daa
        ld      c, a
        ld      a, (F_TERM + 1)
        adc     a, b
        daa
        ld      b, a
        ld      a, (F_TERM + 2)
        adc     a, l
        daa
        ld      l, a
        ld      a, (F_TERM + 3)
        adc     a, h
        daa
        ld      h, a
        call    c, float_multiply_carry_4
        exx
float_multiply_0:
        bit     4, e
        jr      z, float_multiply_3
        ld      a, l
        exx
        add     a, c
        daa
        ld      c, a
        exx
        ld      a, h
        exx
        adc     a, b
        daa
        ld      b, a
        exx
        ld      a, c
        exx
        adc     a, l
        daa
        ld      l, a
        call    c, float_multiply_carry_3
        exx
float_multiply_3:
        sla     d
        jr      nc, float_multiply_2
        exx
        ld      a, (F_TERM)
        add     a, b
        daa
        ld      b, a
        ld      a, (F_TERM + 1)
        adc     a, l
        daa
        ld      l, a
        ld      a, (F_TERM + 2)
        adc     a, h
        daa
        ld      h, a
        ld      a, (F_TERM + 3)
        adc     a, e
        daa
        ld      e, a
        call    c, float_multiply_carry_5
        exx
float_multiply_2:
        bit     4, d
        jr      z, float_multiply_5
        ld      a, l
        exx
        add     a, b
        daa
        ld      b, a
        exx
        ld      a, h
        exx
        adc     a, l
        daa
        ld      l, a
        exx
        ld      a, c
        exx
        adc     a, h
        daa
        ld      h, a
        call    c, float_multiply_carry_4
        exx
float_multiply_5:
        sla     b
        jr      nc, float_multiply_4
        exx
        ld      a, (F_TERM)
        add     a, l
        daa
        ld      l, a
        ld      a, (F_TERM + 1)
        adc     a, h
        daa
        ld      h, a
        ld      a, (F_TERM + 2)
        adc     a, e
        daa
        ld      e, a
        ld      a, (F_TERM + 3)
        adc     a, d
        daa
        ld      d, a
        exx
float_multiply_4:
        bit     4, b
        ld      a, l
        exx
        ret     z
        add     a, l
        daa
        ld      l, a
        exx
        ld      a, h
        exx
        adc     a, h
        daa
        ld      h, a
        exx
        ld      a, c
        exx
        adc     a, e
        daa
        ld      e, a
        ret     nc
        jp      float_multiply_carry_5

; F* of a float by itself, which it takes in HL:DE. Let its bytes be a, b and c, and S(a, b, c) be
; a*a*10000 + b*b*100 + c*c, which comes from a table. As 2*a*b is a*a + b*b - (a-b)*(a-b), the square
; is 10101 * S(a, b, c) - 100 * S(a-b, a-c, b-c).
float_square:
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
        jr      nz, float_square_other
        ld      a, l
        cp      10h
        jr      c, float_square_other
        ld      a, h
        add     a, a
        sub     66
        cp      126
        jr      c, float_square_proper
float_square_other:
        ld      a, h
        or      l
        or      d
        or      e
        ret     z
        ld      b, h
        ld      c, l
        push    de
        exx
        pop     hl
        exx
        call    float_to_rom
        dw      F_STAR, F_TO_CODE
        jp      float_from_rom
float_square_proper:
        inc     a
        ld      (F_POWER), a
        ld      c, l
        ld      a, d
        sub     e
        jr      nc, float_square_1
        ld      a, e
        sub     d
float_square_1:
        daa
        exx
        ld      e, a
        exx
        ld      a, c
        sub     e
        jr      nc, float_square_2
        ld      a, e
        sub     c
float_square_2:
        daa
        exx
        ld      d, a
        exx
        ld      a, c
        sub     d
        jr      nc, float_square_3
        ld      a, d
        sub     c
float_square_3:
        daa
        exx
        ld      c, a
        exx
        call    float_square_sum
        exx
        call    float_square_sum
        exx
        ld      a, e
        exx
        sub     e
        daa
        ld      e, a
        exx
        ld      a, d
        exx
        sbc     a, d
        daa
        ld      d, a
        exx
        ld      a, c
        exx
        sbc     a, c
        daa
        ld      c, a
        exx
        ld      a, b
        exx
        sbc     a, b
        daa
        ld      b, a
        sbc     a, a
        and     99h
        ld      h, a
        exx
        ld      a, e
        exx
        add     a, d
        daa
        ld      d, a
        exx
        ld      a, d
        exx
        adc     a, c
        daa
        ld      c, a
        exx
        ld      a, c
        exx
        adc     a, b
        daa
        ld      b, a
        exx
        ld      a, b
        exx
        adc     a, h
        daa
        ld      l, a
        exx
        jp      float_square_last
; The low bytes of the squares, by the two digits. Their high bytes are 256 further on.
float_square_low:
        db      00h, 01h, 04h, 09h, 16h, 25h, 36h, 49h, 64h, 81h
        ds      6
        db      00h, 21h, 44h, 69h, 96h, 25h, 56h, 89h, 24h, 61h
        ds      6
        db      00h, 41h, 84h, 29h, 76h, 25h, 76h, 29h, 84h, 41h
        ds      6
        db      00h, 61h, 24h, 89h, 56h, 25h, 96h, 69h, 44h, 21h
        ds      6
        db      00h, 81h, 64h, 49h, 36h, 25h, 16h, 09h, 04h, 01h
        ds      6
        db      00h, 01h, 04h, 09h, 16h, 25h, 36h, 49h, 64h, 81h
        ds      6
        db      00h, 21h, 44h, 69h, 96h, 25h, 56h, 89h, 24h, 61h
        ds      6
        db      00h, 41h, 84h, 29h, 76h, 25h, 76h, 29h, 84h, 41h
        ds      6
        db      00h, 61h, 24h, 89h, 56h, 25h, 96h, 69h, 44h, 21h
        ds      6
        db      00h, 81h, 64h, 49h, 36h, 25h, 16h, 09h, 04h, 01h
float_square_last:
        ld      a, d
        exx
        add     a, e
        daa
        ld      e, l
        exx
        ld      a, c
        exx
        adc     a, d
        daa
        ld      l, a
        exx
        ld      a, b
        exx
        adc     a, c
        daa
        ld      h, a
        ld      a, b
        adc     a, 0
        daa
        ld      b, e
        ld      e, a
        ld      a, b
        adc     a, 0
        daa
        ld      d, a
        jp      float_product
; Takes C, D and E, and gives S of them in BC:DE.
float_square_sum:
        ld      a, e
        add     a, low float_square_low
        ld      l, a
        adc     a, high float_square_low
        sub     l
        ld      h, a
        ld      e, (hl)
        inc     h
        ld      b, (hl)
        ld      a, d
        add     a, low float_square_low
        ld      l, a
        adc     a, high float_square_low
        sub     l
        ld      h, a
        ld      a, b
        add     a, (hl)
        daa
        ld      d, a
        inc     h
        ld      a, (hl)
        adc     a, 0
        daa
        ld      b, a
        ld      a, c
        add     a, low float_square_low
        ld      l, a
        adc     a, high float_square_low
        sub     l
        ld      h, a
        ld      a, b
        add     a, (hl)
        daa
        ld      c, a
        inc     h
        ld      a, (hl)
        adc     a, 0
        daa
        ld      b, a
        ret
        ds      float_square_low + 256 - $
        db      00h, 00h, 00h, 00h, 00h, 00h, 00h, 00h, 00h, 00h
        ds      6
        db      01h, 01h, 01h, 01h, 01h, 02h, 02h, 02h, 03h, 03h
        ds      6
        db      04h, 04h, 04h, 05h, 05h, 06h, 06h, 07h, 07h, 08h
        ds      6
        db      09h, 09h, 10h, 10h, 11h, 12h, 12h, 13h, 14h, 15h
        ds      6
        db      16h, 16h, 17h, 18h, 19h, 20h, 21h, 22h, 23h, 24h
        ds      6
        db      25h, 26h, 27h, 28h, 29h, 30h, 31h, 32h, 33h, 34h
        ds      6
        db      36h, 37h, 38h, 39h, 40h, 42h, 43h, 44h, 46h, 47h
        ds      6
        db      49h, 50h, 51h, 53h, 54h, 56h, 57h, 59h, 60h, 62h
        ds      6
        db      64h, 65h, 67h, 68h, 70h, 72h, 73h, 75h, 77h, 79h
        ds      6
        db      81h, 82h, 84h, 86h, 88h, 90h, 92h, 94h, 96h, 98h
