; Chapter 5. Numerals
;
; Dividing by BASE gives the last digit first, so a numeral is built backwards from the end of the
; pad.
;
;       PAD                      HLD             PAD_END
;       v                        v               v
;       |                    <-- | -  1  2  3  4 |

; Gives BASE in BC. Keeps the rest.
        routine fetch_base
        ld      c, (ix + BASE - SYSVARS)
        ld      b, 0
        ret

        defcode "DECIMAL", CF_DECIMAL
        ld      (ix + BASE - SYSVARS), 10
        next

; Writing

        routine begin_numeral
        ld      hl, PAD_END
        ld      (HLD), hl
        ret

; Holds a minus sign if bit 7 of A is set.
        routine hold_sign
        rla
        ret     nc
        ld      a, '-'
; Puts A before the numeral, unless the pad is full.
hold:   ld      hl, (HLD)
        assert  "(PAD & 0xFF) == 1"
        dec     l
        ret     z
        ld      (hl), a
        ld      (HLD), hl
        ret

; Divides the double number on the stack by BASE, and holds the remainder as a digit.
        routine hold_digit
        pop2
        call    fetch_base
        call    divide
        ld      a, l
        pushd
        ld      d, b
        ld      e, c
        pushd
        add     a, '0'
        cp      '9' + 1
        jr      c, 1f
        add     a, 'A' - '9' - 1
1:      call    hold
        ld      b, 7
        jp      idle

; Holds digits until the double number on the stack is 0.
        routine hold_digits
        call    hold_digit
        ld      b, 10
        call    idle
        ld      hl, (SPARE)
        ld      b, 4
        xor     a
1:      dec     hl
        or      (hl)
        djnz    1b
        jr      nz, hold_digits
        ret

; Drops the double number. Gives the numeral's address in DE and its length in HL.
        routine end_numeral
        pop2
        ld      de, (HLD)
        ld      hl, PAD_END
        and     a
        sbc     hl, de
        ret

        defcode "<#", CF_HASH_BEGIN
        call    begin_numeral
        next

        defcode "HOLD", CF_HOLD                 ; ( character -- )
        popd
        ld      a, e
        call    hold
        next

        defcode "SIGN", CF_SIGN                 ; ( n -- )
        popd
        ld      a, d
        call    hold_sign
        next

        defcode "#", CF_HASH                    ; ( double -- double )
        call    hold_digit
        next

        defcode "#S", CF_HASH_S                 ; ( double -- 0 0 )
        call    hold_digits
        next

        defcode "#>", CF_HASH_END               ; ( double -- address length )
        call    end_numeral
        jp      two_results

; Prints HL as `.` does.
        fixed   PRINT_HL
        ex      de, hl
        jp      print_number

; Prints A as a signed number, and a space.
        routine print_byte
        ld      e, a
        rla
        sbc     a, a
        ld      d, a
; Prints DE as a signed number, and a space.
print_number:
        ld      a, d
        call    absolute
        ld      b, 12
; Prints DE, with a minus sign if bit 7 of A is set. Then idles for B words, and prints a space.
print_magnitude:
        push    bc
        push    af
        pushd
        ld      de, 0
        pushd
        call    begin_numeral
        call    hold_digits
        pop     af
        call    hold_sign
        call    end_numeral
        ld      b, h
        ld      c, l
        call    PRINT_TEXT
        pop     bc
        call    idle
        jp      print_space

        defcode ".", CF_DOT                     ; ( n -- )
        popd
        call    print_number
        next

        defcode "U.", CF_U_DOT                  ; ( u -- )
        popd
        xor     a
        ld      b, 4
        call    print_magnitude
        next

; Reading

; Makes A upper case, and clears its bit 7. Keeps BC, DE and HL.
        fixed   UPPER_CASE
        and     0x7F
        cp      'a'
        ret     c
        cp      'z' + 1
        ret     nc
        sub     'a' - 'A'
        ret

; Sets carry if the character in A is a digit in BASE, and gives its value in A. Keeps BC, DE and
; HL.
        routine digit_value
        call    UPPER_CASE
        sub     '0'
        ccf
        ret     nc
        cp      10
        jr      c, 1f
        sub     'A' - '0' - 10
        cp      10
        ccf
        ret     nc
1:      cp      (ix + BASE - SYSVARS)
        ret

; HL:DE = DE * BASE + A. Gives BASE in BC.
        routine append_digit
        ld      l, a
        ld      h, 0
        call    fetch_base
        jp      multiply_add

; If HL is at a minus sign, steps over it and sets carry. Keeps BC and DE.
        routine read_sign
        ld      a, (hl)
        xor     '-'
        ret     nz
        inc     hl
        scf
        ret

; Reads an optional sign and any digits at HL. Gives the number in DE, and HL past it.
        routine read_integer
        call    read_sign
        push    af
        ld      de, 0
1:      ld      a, (hl)
        call    digit_value
        jr      nc, 2f
        inc     hl
        push    hl
        call    append_digit
        pop     hl
        jr      1b
2:      pop     af
        ret     nc
        jp      negate

; ( double address -- double address ): takes in the digits after the address, and gives the address
; of the first character that is not one.
        defcode "CONVERT", CF_CONVERT
        popd
1:      inc     de
        ld      a, (de)
        call    digit_value
        ld      b, 5
        jp      nc, idle_result
        push    de
        pop2
        push    hl
        call    append_digit
        push    hl
        pushd
        pop     hl
        pop     de
        call    multiply_add
        pushd
        pop     de
        jr      1b
