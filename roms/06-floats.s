; Chapter 6. Floating point
;
; A float is a fraction of six decimal digits and a power of ten. It takes two cells, which pop2
; gives like this. Zero is all zeros, and any other float's first digit is not 0.
;
;             H                 L         D         E
;       | sign, power + 64 | d1   d2 | d3   d4 | d5   d6 |
;
; The work is done on whole numbers of eight digits, low byte first. SUM and EXTRA together make one
; of sixteen.

EXTRA           = FP_WS
SUM             = FP_WS + 4
TERM            = FP_WS + 8
SIGN            = FP_WS + 12    ; of the result, in bit 7
BIAS            = 64

; Whole numbers

; Clears EXTRA and SUM. Keeps A, C, DE and HL.
        routine clear_sum
        push    hl
        ld      hl, EXTRA
        ld      b, 8
1:      ld      (hl), 0
        inc     hl
        djnz    1b
        pop     hl
        ret

; Shifts the digit in A into the low end of SUM and EXTRA. Keeps C and DE.
        routine shift_both_left
        ld      hl, EXTRA
        ld      b, 8
        jr      1f
; The same for SUM alone.
shift_sum_left:
        ld      hl, SUM
; The same for the number at HL.
shift_left:
        ld      b, 4
1:      rld
        inc     hl
        djnz    1b
        ret

; Shifts a number of B bytes, whose high byte is at HL, a digit to the right. Gives the digit that
; falls out in A, and HL just below the number. Keeps C and DE.
        routine shift_right
        xor     a
1:      rrd
        dec     hl
        djnz    1b
        ret

; Adds TERM to SUM, and gives the carry. Keeps C.
        routine add_term
        ld      de, TERM
        ld      hl, SUM
        and     a
        .rept   4
        ld      a, (de)
        adc     a, (hl)
        daa
        ld      (hl), a
        inc     e
        inc     l
        .endr
        ret

; Takes the ten's complement of TERM, so that adding it subtracts. Keeps C and DE.
        routine negate_term
        ld      hl, TERM
; The same for the number at HL.
complement:
        ld      b, 4
        and     a
1:      ld      a, 0
        sbc     a, (hl)
        daa
        ld      (hl), a
        inc     hl
        djnz    1b
        ret

; Adds 1 to the six digits just above HL, unless carry is set. Gives HL at their high byte, and the
; carry from it. Keeps C and DE.
        routine round_up
        ccf
        ld      b, 3
1:      inc     hl
        ld      a, (hl)
        adc     a, 0
        daa
        ld      (hl), a
        djnz    1b
        ret

; From floats to whole numbers, and back

; Pops a float, and puts its digits at HL. Gives its sign and power in A.
        routine unpack
        push    hl
        pop2
        ld      a, h
        ld      c, l
        pop     hl
        call    store_de
        ld      (hl), c
        inc     hl
        ld      (hl), 0
        ret

; Pops two floats: the upper to TERM, and the lower to HL, which is SUM or EXTRA. The other of those
; is cleared. Gives the lower's power in B and its sign in D, and the upper's power in C. SIGN and
; the sign flag are set if their signs differ.
        routine unpack_both
        call    clear_sum
        push    hl
        ld      hl, TERM
        call    unpack
        pop     hl
        push    af
        call    unpack
        pop     bc
        ld      c, b
        ld      b, a
        ld      d, a
        xor     c
        ld      (SIGN), a
        res     7, b
        res     7, c
        ret

; Makes a float in HL:DE from SIGN and the fraction in SUM, whose biased power is C. It is rounded
; to six digits, with halves going away from zero. Sets carry, and gives 0, if the power is out of
; range; C is then below 0xC0 as a signed byte if it is too great.
        routine pack
        ld      e, 8
1:      ld      a, (SUM + 3)
        and     0xF0
        jr      nz, 2f
        call    shift_sum_left
        dec     c
        dec     e
        jr      nz, 1b
        and     a
        jr      4f
2:      ld      hl, SUM
        ld      a, (hl)
        cp      0x50
        call    round_up
        jr      nc, 3f
        ld      (hl), 0x10
        inc     c
3:      ld      l, (hl)
        ld      de, (SUM + 1)
        ld      a, (SIGN)
        and     0x80
        or      c
        ld      h, a
        ld      a, c
        dec     a
        add     a, 0x81
        ret     nc
4:      ld      hl, 0
        ld      d, h
        ld      e, l
        ret

; Ends a word with the float that pack makes. One that is too small is 0.
        routine float_result
        call    pack
        jr      nc, 1f
        ld      a, c
        sub     0x80
        cp      0x40
        jr      c, overflow
1:      jp      two_results
overflow:
        raise   ERROR_OVERFLOW

; Arithmetic

        defcode "FNEGATE", CF_FNEGATE
        popd
        ld      a, d
        and     a
        jr      z, 1f
        xor     0x80
        ld      d, a
1:      result

        defword "F-", CF_F_MINUS, CF_FNEGATE, CF_F_PLUS

; The float with the smaller power is first rounded to the other's last digit.
        defcode "F+", CF_F_PLUS
        ld      hl, SUM
        call    unpack_both
        push    af
        ld      (ix + SIGN - SYSVARS), d
        ld      hl, TERM + 2
        ld      a, b
        sub     c
        jr      nc, 1f
        neg
        ld      l, (SUM + 2) & 0xFF
        ld      b, c
1:      ld      c, b                    ; the greater power
        jr      z, 4f
        cp      7
        jr      c, 2f
        ld      a, 7                    ; by then nothing is left
2:      ld      e, a
        ld      d, l
3:      ld      l, d
        ld      b, 3
        call    shift_right
        dec     e
        jr      nz, 3b
        cp      5
        call    round_up
4:      pop     af
        call    m, negate_term
        call    add_term
        dec     hl
        bit     7, (hl)
        jr      z, 5f
        ld      l, SIGN & 0xFF          ; the upper float was the greater
        ld      a, (hl)
        cpl
        ld      (hl), a
        ld      l, SUM & 0xFF
        call    complement
5:      inc     c                       ; six digits are the last of eight
        inc     c
        jp      float_result

; The multiplier leaves EXTRA from the right, a digit at a time, as the product comes in from the
; left.
; Each digit costs that many additions, so the float with the smaller last four digits is the one to
; use.
        defcode "F*", CF_F_STAR
        ld      hl, EXTRA
        call    unpack_both
        ld      hl, (TERM)
        ld      de, (EXTRA)
        call    compare
        jr      nc, 4f
        ld      (EXTRA), hl
        ld      (TERM), de
        ld      hl, (TERM + 2)
        ld      de, (EXTRA + 2)
        ld      (EXTRA + 2), hl
        ld      (TERM + 2), de
4:      ld      a, (EXTRA + 2)
        and     a
        jp      z, float_result
        ld      a, b
        add     a, c
        sub     BIAS
        push    af
        xor     a
        ld      hl, TERM
        call    shift_left              ; so that the product keeps the digit to round by
        ld      a, 6
1:      ex      af, af'
        ld      hl, SUM + 3
        ld      b, 8
        call    shift_right
        ld      c, a
        and     a
2:      jr      z, 3f
        call    add_term
        dec     c
        jr      2b
3:      ex      af, af'
        dec     a
        jr      nz, 1b
        pop     af
        ld      c, a
        jp      float_result

; Takes .00005 from the dividend in SUM and EXTRA. The original's quotient is low by about that
; much, so an exact half is rounded down.
        routine shave_dividend
        ld      hl, EXTRA + 1
        ld      bc, 7 << 8 | 0x50
        and     a
1:      ld      a, (hl)
        sbc     a, c
        daa
        ld      (hl), a
        inc     hl
        ld      c, 0
        djnz    1b
        ret

; The quotient comes into EXTRA from the right, a digit at a time, as the remainder moves up in SUM.
        defcode "F/", CF_F_SLASH
        ld      hl, SUM
        call    unpack_both
        ld      a, (SUM + 2)
        and     a
        jp      z, float_result         ; even 0. 0. F/
        ld      a, (TERM + 2)
        and     a
        jp      z, overflow
        ld      e, a
        ld      a, b
        sub     c
        add     a, BIAS + 1
        push    af
4:      delay   7                       ; for the pace: the original is slower for a small divisor
        inc     e
        ld      a, e
        cp      0x9A
        jr      c, 4b
        call    shave_dividend
        ld      a, 8
1:      ex      af, af'
        call    negate_term
        ld      c, -1
2:      inc     c
        call    add_term
        jr      c, 2b
        call    negate_term
        call    add_term
        ld      a, c
        call    shift_both_left
        ex      af, af'
        dec     a
        jr      nz, 1b
        ld      c, 8
3:      call    shift_both_left         ; the quotient takes the remainder's place
        dec     c
        jr      nz, 3b
        pop     af
        ld      c, a
        jp      float_result

; Conversions

        defcode "UFLOAT", CF_UFLOAT             ; ( u -- float )
        popd
        ex      de, hl
        xor     a
        ld      (SIGN), a
        ld      d, a
        ld      e, a
        ld      c, a
        ld      b, 16
1:      add     hl, hl                  ; each bit goes into C:DE as that doubles in decimal
        ld      a, e
        adc     a, a
        daa
        ld      e, a
        ld      a, d
        adc     a, a
        daa
        ld      d, a
        rl      c
        djnz    1b
        ld      h, e
        ld      (SUM), hl
        ld      l, d
        ld      h, c
        ld      (SUM + 2), hl
        ld      c, BIAS + 6
        jp      float_result

; Takes the first digit from L:DE, and gives it in A. Keeps C and H.
        routine take_digit
        xor     a
        ld      b, 4
1:      sla     e
        rl      d
        rl      l
        rla
        djnz    1b
        ret

        defcode "INT", CF_INT                   ; ( float -- n ), cut towards zero, modulo 65536
        pop2
        delay   28                      ; for the pace
        push    hl
        res     7, h
        exx
        ld      hl, 0
        exx
1:      ld      a, BIAS
        cp      h
        jr      nc, 2f
        dec     h
        call    take_digit
        exx
        ld      d, h                    ; HL' = HL' * 10 + A
        ld      e, l
        add     hl, hl
        add     hl, hl
        add     hl, de
        add     hl, hl
        ld      e, a
        ld      d, 0
        add     hl, de
        exx
        jr      1b
2:      exx
        ex      de, hl
        pop     af
        rla
        call    c, negate
        result

; Prints the float in HL:DE, and a space. From .0001 to 999999000. it has no exponent.
        routine print_float
        bit     7, h
        ld      a, '-'
        call    nz, PRINT
        res     7, h
        ld      a, h
        and     a
        jr      nz, 1f
        ld      a, BIAS + 1             ; zero shows one digit
1:      sub     BIAS
        ld      h, a                    ; digits before the point
        ld      c, 0                    ; the exponent to show
        add     a, 3
        cp      13
        jr      c, 3f
        ld      c, h
        dec     c
        ld      h, 0
2:      call    print_digit
3:      dec     h
        jp      p, 2b
        ld      a, '.'
4:      emit
        ld      a, '0'
        inc     h
        jr      nz, 4b
5:      ld      a, l
        or      d
        or      e
        jr      z, 6f
        call    print_digit
        jr      5b
6:      or      c
        jp      z, print_space
        ld      a, 'E'
        emit
        ld      a, c
        jp      print_byte

; Takes the first digit from L:DE, and prints it. Keeps C and H.
        routine print_digit
        call    take_digit
        add     a, '0'
        emit
        ret

        defcode "F.", CF_F_DOT                  ; ( float -- )
        pop2
        call    print_float
        next

; Reads the word at HL as a float, and gives that in HL:DE. Sets carry if it is not one.
;
;       [-] digits . digits [E [-] digits]
;
; Any of the runs of digits may be empty. The last is in BASE. Digits after the sixth are dropped.
        routine read_float
        call    clear_sum
        call    read_sign
        rra
        ld      (SIGN), a
        ld      c, BIAS + 8
        ld      e, 0                    ; falls by one at each point
1:      ld      a, (hl)
        inc     hl
        dec     e
        cp      '.'
        jr      z, 1b
        inc     e
        sub     '0'
        cp      10
        jr      nc, 3f
        ld      d, a
        inc     c
        ld      a, (SUM + 2)
        and     0xF0
        jr      nz, 2f
        dec     c
        ld      a, d
        push    hl
        call    shift_sum_left
        pop     hl
2:      ld      a, c
        add     a, e
        ld      c, a
        jr      1b
3:      inc     e
        scf
        ret     nz
        dec     hl
        ld      a, (hl)
        call    UPPER_CASE
        cp      'E'
        jr      nz, 4f
        inc     hl
        push    bc
        call    read_integer
        pop     bc
        ld      a, c
        add     a, e
        ld      c, a
4:      call    at_word_end
        scf
        ret     nz
        jp      pack
