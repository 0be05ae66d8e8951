; Printing numbers, and pictured output. As in the ROM, a numeral is built backwards from the end of
; the pad, and HLD is left at its first character.

PAD             equ     0x2701
PAD_END         equ     0x27FF
WORD_SHARP      equ     0x09F7
CELL_TO_CODE    equ     0x1A0E
MOST_DIGITS     equ     5               ; of a cell, in decimal

; Puts the decimal digits of HL just before DE, in the same page. Gives DE at the first. Destroys A,
; BC and HL.
; Each digit is counted out by its power of ten, until HL changes sign. The next is then counted
; the other way, so nothing has to be added back.
decimal_digits:
        dec     e
        ld      a, h
        or      a
        jr      nz, decimal_digits_many
        ld      a, l
        cp      10
        jr      c, decimal_digits_1
        dec     e
        sub     100
        jr      nc, decimal_digits_from_3
        push    de
        jr      decimal_digits_2
decimal_digits_many:
        dec     e
decimal_digits_from_3:
        dec     e
        ld      bc, -1000
        add     hl, bc
        jr      c, decimal_digits_from_4
        sbc     hl, bc
        push    de
        jr      decimal_digits_3
decimal_digits_from_4:
        dec     e
        ld      bc, -9000
        add     hl, bc
        push    de
        jr      nc, decimal_digits_4
        pop     de
        dec     e
        push    de
        ld      bc, -10000
        ld      a, '0'
decimal_digits_5_more:
        inc     a
        add     hl, bc
        jr      c, decimal_digits_5_more
        ld      (de), a
        inc     e
decimal_digits_4:
        ld      bc, 1000
        ld      a, '9' + 1
decimal_digits_4_less:
        dec     a
        add     hl, bc
        jr      nc, decimal_digits_4_less
        ld      (de), a
        inc     e
decimal_digits_3:
        ld      bc, -100
        ld      a, '0' - 1
decimal_digits_3_more:
        inc     a
        add     hl, bc
        jr      c, decimal_digits_3_more
        ld      (de), a
        inc     e
        ld      a, l
decimal_digits_2:
        ex      de, hl
        ld      bc, ('9' + 1) * 256 + 10
decimal_digits_2_less:
        dec     b
        add     a, c
        jr      nc, decimal_digits_2_less
        ld      (hl), b
        inc     l
        add     a, '0'
        ld      (hl), a
        pop     de
        ret
decimal_digits_1:
        add     a, '0'
        ld      (de), a
        ret

; Holds the digit whose value is in A. Destroys A and BC.
hold_digit:
        add     a, '0'
        cp      '9' + 1
        jr      c, hold_digit_character
        add     a, 'A' - '9' - 1
; HOLD. Puts A before the numeral, unless the pad is full. Destroys BC.
hold_digit_character:
        ld      bc, (HLD)
        dec     c
        ret     z
        ld      (bc), a
        ld      (HLD), bc
        ret

; SIGN. Takes HL, and destroys A and BC.
hold_sign:
        bit     7, h
        ret     z
        ld      a, '-'
        jp      hold_digit_character

; ".". Takes HL, and destroys all.
print_number:
        ld      a, h
        add     a, a
        jp      nc, print_unsigned
        xor     a
        sub     l
        ld      l, a
        sbc     a, a
        sub     h
        ld      h, a
        scf
        jp      print_unsigned_signed

; "U.". Takes HL, and destroys all.
print_unsigned:
        or      a
; The same, with a minus sign if carry is set.
print_unsigned_signed:
        ex      af, af'
        ld      de, PAD_END
        ld      a, (BASE)
        cp      10
        jr      nz, print_unsigned_other
        call    decimal_digits
        ex      de, hl
        ex      af, af'
        jr      nc, print_unsigned_positive
        dec     l
        ld      (hl), '-'
print_unsigned_positive:
        ld      (HLD), hl
print_unsigned_held:
        ld      a, l
        neg
        ld      c, a                    ; with the space
        call    print_room
        ld      b, 0
        dec     bc
        jr      c, print_unsigned_slowly
        ldir
        ld      a, ' '
        ld      (de), a
        inc     de
        ld      b, b
        ld      (SCRPOS), de
        ret
print_unsigned_slowly:
        call    print_plain
print_unsigned_space:
        ld      a, ' '
        jp      print_slowly

print_unsigned_other:
        ld      (HLD), de
        ld      c, a
print_unsigned_digit:
        ld      a, h
        ld      b, 8
        cp      c
        jr      nc, print_unsigned_whole
        ld      h, l
        ld      l, 0
        jr      print_unsigned_bit
print_unsigned_whole:
        xor     a
        ld      b, 16
print_unsigned_bit:
        add     hl, hl
        rla
        jr      c, print_unsigned_fits
        cp      c
        jr      c, print_unsigned_less
print_unsigned_fits:
        sub     c
        inc     l
print_unsigned_less:
        djnz    print_unsigned_bit
        ld      e, c
        call    hold_digit
        ld      c, e
        ld      a, h
        or      l
        jr      nz, print_unsigned_digit
        ex      af, af'
        ld      a, '-'
        call    c, hold_digit_character
        ld      hl, (HLD)
        bit     7, e
        jr      z, print_unsigned_held
        ld      a, l                    ; in so high a base, a digit may be a return
        cpl
        ld      c, a
        ld      b, 0
        ex      de, hl
        call    PRINT_TEXT
        jr      print_unsigned_space

; Divides A:B by C, where A is less than C, and C is at most 128. Gives the quotient in B and the
; remainder in A.
divide_step:
        rept    8
        sla     b
        rla
        cp      c
        jr      c, $ + 4
        sub     c
        inc     b
        endm
        ret

; Divides DE:HL by C, which is from 1 to 128, and gives the remainder in A. Destroys B.
; It takes a byte at a time, from the first that is not less than C.
divide_double:
        ld      a, d
        or      e
        jr      nz, divide_double_long
        ld      a, h
        cp      c
        jr      nc, divide_double_all_2
        ld      h, d
        or      a
        jr      nz, divide_double_1
        ld      a, l
        cp      c
        ld      a, h
        jr      nc, divide_double_1
        ld      a, l
        ld      l, h
        ret
divide_double_all_2:
        xor     a
        jr      divide_double_2
divide_double_long:
        xor     a
        ld      b, d
        cp      d
        call    nz, divide_step
        ld      d, b
        ld      b, e
        or      a
        jr      nz, divide_double_3
        ld      a, e
        ld      e, 0
        cp      c
        jr      c, divide_double_2
        xor     a
divide_double_3:
        call    divide_step
        ld      e, b
divide_double_2:
        ld      b, h
        call    divide_step
        ld      h, b
divide_double_1:
        ld      b, l
        call    divide_step
        ld      l, b
        ret

; "#". Divides the double number DE:HL by BASE, and holds the remainder. Destroys A and BC.
hold_next:
        ld      a, (BASE)
        ld      c, a
        dec     a
        jp      m, hold_next_by_rom
        call    divide_double
        jp      hold_digit
hold_next_by_rom:                       ; BASE is 0, or over 128
        push    de
        ex      de, hl
        rst     PUSH_DE
        pop     de
        rst     PUSH_DE
        call    NEXT_FAST
        dw      WORD_SHARP, CELL_TO_CODE
        rst     POP_DE
        push    de
        rst     POP_DE
        ex      de, hl
        pop     de
        ret

; "# #", which in decimal needs only one division, and in hexadecimal none.
hold_two:
        ld      a, (BASE)
        cp      10
        jr      nz, hold_two_other
        ld      c, 100
        call    divide_double
        ld      bc, 0xFF00 + 10
hold_two_tens:
        inc     b
        sub     c
        jr      nc, hold_two_tens
        add     a, c
hold_two_digits:
        push    bc
        call    hold_digit
        pop     af
        jp      hold_digit
hold_two_other:
        cp      16
        jr      z, hold_two_byte
        call    hold_next
        jp      hold_next
hold_two_byte:
        ld      a, l
        rrca
        rrca
        rrca
        rrca
        and     15
        ld      b, a
        ld      a, l
        and     15
        ld      l, h
        ld      h, e
        ld      e, d
        ld      d, 0
        jr      hold_two_digits

; "#S". Holds the digits of the double number DE:HL. Destroys all.
hold_all:
        ld      a, (BASE)
        sub     10
        or      d
        or      e
        jr      nz, hold_all_one
        ld      a, (HLD)
        cp      MOST_DIGITS + 1
        jr      c, hold_all_one
        ld      de, (HLD)
        call    decimal_digits
        ld      (HLD), de
        ret
hold_all_one:
        call    hold_next
        ld      a, d
        or      e
        or      h
        or      l
        jr      nz, hold_all
        ret
