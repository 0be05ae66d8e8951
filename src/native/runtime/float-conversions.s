; Floats to cells and back, and to text. floats.s says how they are held.

; INT, which cuts towards zero and keeps 16 bits. Takes HL:DE, and gives HL.
float_int:
        ld      a, h
        and     7Fh
        sub     64
        ld      b, a
        ld      a, l
        exx
        ld      hl, 0
        ret     c
        ret     z
        ld      b, h
        rept    4
        rrca
        endm
        and     0Fh
        ld      l, a
        exx
        jr      float_int_second
float_int_pair:
        ld      l, d
        ld      d, e
        ld      e, 0
        ld      a, l
        call    float_int_high
float_int_second:
        dec     b
        jr      z, float_int_sign
        ld      a, l
        call    float_int_low
        djnz    float_int_pair
float_int_sign:
        bit     7, h
        exx
        ret     z
        xor     a
        sub     l
        ld      l, a
        sbc     a, a
        sub     h
        ld      h, a
        ret
float_int_high:
        rept    4
        rrca
        endm
float_int_low:
        exx
        ld      d, h
        ld      e, l
        add     hl, hl
        add     hl, hl
        add     hl, de
        add     hl, hl
        and     0Fh
        ld      c, a
        add     hl, bc
        exx
        ret

; UFLOAT. Takes HL, and gives HL:DE. The digits are counted out, two to a byte.
float_unsigned:
        ld      a, l
        inc     h
        dec     h
        jr      nz, float_unsigned_large
        ld      d, h
        ld      e, h
        cp      100
        jr      nc, float_unsigned_large
        call    float_unsigned_pair
        ld      l, a
        ld      h, 64 + 2
        jp      float_normalise
float_unsigned_large:
        ld      bc, -10000
        call    float_unsigned_count
        ld      e, a
        ld      bc, -1000
        call    float_unsigned_count
        rept    4
        add     a, a
        endm
        ld      d, a
        ld      bc, -100
        call    float_unsigned_count
        or      d
        ld      d, a
        ld      a, l
        call    float_unsigned_pair
        ld      l, e
        ld      e, a
        ld      h, 64 + 6
        jp      float_normalise
float_unsigned_count:
        ld      a, -1
float_unsigned_more:
        inc     a
        add     hl, bc
        jr      c, float_unsigned_more
        sbc     hl, bc
        ret
; Takes 0 to 99 in A, and gives its two digits.
float_unsigned_pair:
        ld      b, -1
float_unsigned_ten:
        inc     b
        sub     10
        jr      nc, float_unsigned_ten
        ld      c, a
        ld      a, b
        rept    4
        add     a, a
        endm
        add     a, c
        add     a, 10
        ret

; F. for the float in HL:DE. One that needs an exponent is left to the ROM.
float_print:
        ld      a, h
        and     7Fh
        jr      nz, float_print_power
        ld      a, 64 + 1
float_print_power:
        sub     64 - 3
        cp      13
        jr      c, float_print_plain
        push    hl
        ld      bc, F_BORROWED
        call    float_from_rom_move
        rst     PUSH_DE
        pop     de
        rst     PUSH_DE
        call    NEXT_FAST
        dw      F_DOT, F_TO_CODE
        ld      bc, -F_BORROWED
        jp      float_from_rom_move
float_print_plain:
        sub     2
        ld      c, a
        bit     7, h
        ld      a, '-'
        call    nz, print_character
float_print_whole:
        dec     c
        jr      z, float_print_point
        jp      m, float_print_point
        call    float_print_digit
        jr      float_print_whole
float_print_point:
        ld      a, '.'
        dec     c
float_print_zero:
        call    print_character
        ld      a, '0'
        inc     c
        jr      nz, float_print_zero
float_print_fraction:
        ld      a, l
        or      d
        or      e
        ld      a, ' '
        jp      z, print_character
        call    float_print_digit
        jr      float_print_fraction
float_print_digit:
        ex      de, hl
        xor     a
        ld      b, 4
float_print_bit:
        add     hl, hl
        rl      e
        rla
        djnz    float_print_bit
        ex      de, hl
        add     a, '0'
        jp      print_character
