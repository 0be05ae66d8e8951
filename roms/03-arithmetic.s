; Chapter 3. Arithmetic
;
; A cell has 16 bits. A double number is two cells, with the high one on top; in registers it is
; HL:DE, which is how pop2 gives it and two_results takes it. True is 1.

; Adding

        defcode "+", CF_PLUS                    ; ( a b -- a+b )
        pop2
        add     hl, de
        ex      de, hl
        result

        defword "-", CF_MINUS, CF_NEGATE, CF_PLUS

        defcode "1+", CF_ONE_PLUS
        popd
        inc     de
        result

        defcode "2+", CF_TWO_PLUS
        popd
        inc     de
        inc     de
        result

        defcode "1-", CF_ONE_MINUS
        popd
        dec     de
        result

        defcode "2-", CF_TWO_MINUS
        popd
        dec     de
        dec     de
        result

; Pops two double numbers. Gives the low cells in HL and BC, the upper number's in BC, and leaves
; the high cells: the lower number's in DE, and the upper's on the return stack.
        routine pop_doubles
        pop2
        ld      b, d
        ld      c, e
        ex      (sp), hl
        push    hl
        pop2
        ex      de, hl
        ret

        defcode "D+", CF_D_PLUS                 ; ( d1 d2 -- d1+d2 )
        call    pop_doubles
        add     hl, bc
        ex      de, hl
        pop     bc
        adc     hl, bc
        jp      two_results

; These two work on the stack's bytes where they lie.
        header  "NEGATE", CF_NEGATE, negate_cell
        header  "DNEGATE", CF_DNEGATE, negate_double
        routine negate_double
        ld      bc, -4
        jr      1f
negate_cell:
        ld      bc, -2
1:      ld      hl, (SPARE)
        add     hl, bc
        and     a
2:      ld      a, 0
        sbc     a, (hl)
        ld      (hl), a
        inc     hl
        inc     c
        jr      nz, 2b
        next

        defcode "ABS", CF_ABS
        call    pop_magnitude
        delay   48                      ; for the pace
        ld      b, 1
        jp      idle_result

; Logic

        .macro  bitwise operation
        pop2
        ld      a, e
        \operation l
        ld      e, a
        ld      a, d
        \operation h
        ld      d, a
        result
        .endm

        defcode "AND", CF_AND
        bitwise and

        defcode "OR", CF_OR
        bitwise or

        defcode "XOR", CF_XOR
        bitwise xor

; Comparing

; Sets carry if HL is less than DE, as signed numbers. Keeps BC, DE and HL.
        routine compare_signed
        and     a
; The same for the high cells of double numbers, given the borrow from the low ones.
compare_high:
        ld      a, l
        sbc     a, e
        ld      a, h
        sbc     a, d
        rla                             ; the sign of the difference
        ret     po
        ccf                             ; which an overflow has turned round
        ret

        header  ">", CF_GREATER, greater        ; ( a b -- a>b )
        header  "0>", CF_ZERO_GREATER, above_zero
        routine above_zero
        popd
        ld      hl, 0
        jr      1f
greater:
        pop2
1:      call    compare_signed
        jp      carry_result

        defword "<", CF_LESS, CF_SWAP, CF_GREATER

        defword "=", CF_EQUALS, CF_MINUS, CF_ZERO_EQUALS

        defcode "0=", CF_ZERO_EQUALS
        popd
        ld      a, d
        or      e
        cp      1
        jp      carry_result

        defcode "0<", CF_ZERO_LESS
        popd
        rl      d
        jp      carry_result

        defcode "U<", CF_U_LESS
        pop2
        ex      de, hl
        and     a
        sbc     hl, de
        jp      carry_result

        defcode "D<", CF_D_LESS
        call    pop_doubles
        and     a
        sbc     hl, bc
        ex      de, hl
        pop     de
        call    compare_high
        jp      carry_result

        header  "MAX", CF_MAX, maximum
        header  "MIN", CF_MIN, minimum
        routine maximum
        pop2
        call    compare_signed
        ccf
        ld      b, 11
        jr      1f
minimum:
        pop2
        call    compare_signed
        ld      b, 9
1:      jr      nc, 2f
        ex      de, hl
2:      jp      idle_result

; Multiplying
;
; The multiplier leaves DE from the right, a bit at a time, as the product comes in from the left.

; HL:DE = DE * BC, unsigned. Keeps BC.
        routine multiply
        ld      hl, 0
; HL:DE = DE * BC + HL.
multiply_add:
        ld      a, 16
1:      and     a
        bit     0, e
        jr      z, 2f
        add     hl, bc
2:      rr      h
        rr      l
        rr      d
        rr      e
        dec     a
        jr      nz, 1b
        ret

        defcode "U*", CF_U_STAR                 ; ( u1 u2 -- double product )
        call    POP_BC
        popd
        call    multiply
        jp      two_results

        defword "*", CF_STAR, CF_U_STAR, CF_DROP

; Dividing
;
; Long division, a cell of the quotient at a time. Dividing by 0 is no error: every subtraction
; succeeds, so the quotient is all ones and the remainder is the dividend.

; Divides HL:DE by BC, unsigned. Gives the quotient in BC:DE and the remainder in HL.
        routine divide
        push    de
        ex      de, hl
        ld      hl, 0
        ld      a, d
        or      e
        call    nz, divide_cell
        ex      de, hl
        ex      (sp), hl
        ex      de, hl
        call    divide_cell
        pop     bc
        ret

; Divides HL:DE by BC, where HL is less than BC. Gives the quotient in DE and the remainder in HL.
; Keeps BC.
        routine divide_cell
        ld      a, 16
1:      linger
        ex      de, hl
        add     hl, hl
        ex      de, hl
        adc     hl, hl
        jr      c, 2f
        sbc     hl, bc
        add     hl, bc
        jr      c, 3f
2:      and     a
        sbc     hl, bc
        inc     e
3:      dec     a
        jr      nz, 1b
        ret

        defcode "U/MOD", CF_U_SLASH_MOD         ; ( double u -- remainder quotient )
        call    POP_BC
        pop2
        call    divide
        ex      de, hl
        jp      two_results

; Pops a divisor and the number beneath it. Gives their magnitudes in BC and DE, and their signs in
; bit 7 of A' and of A.
        routine pop_divisor
        xor     a
        call    pop_magnitude
        ld      b, d
        ld      c, e
        ex      af, af'
        xor     a
; Pops a number, gives its magnitude in DE, and XORs its sign into bit 7 of A. Keeps BC.
pop_magnitude:
        popd
        xor     d
; Makes DE positive. Keeps A, BC and HL.
absolute:
        bit     7, d
        ret     z
; Negates DE. Keeps A, BC and HL.
negate: push    hl
        and     a
        sbc     hl, hl
        sbc     hl, de
        ex      de, hl
        pop     hl
        ret

; Divides the magnitudes HL:DE by BC, whose signs are in A and A', and pushes the remainder. Gives
; the quotient in DE. It is cut towards zero, so the remainder has the dividend's sign.
        routine divide_signed
        push    af
        call    divide
        pop     bc
        ex      af, af'
        xor     b
        call    m, negate
        push    de
        ex      de, hl
        bit     7, b
        call    nz, negate
        pushd
        pop     de
        ret

        defcode "/MOD", CF_SLASH_MOD            ; ( a b -- remainder quotient )
        call    pop_divisor
        ld      hl, 0
        call    divide_signed
        ld      b, 24
        jp      idle_result

        defcode "*/MOD", CF_STAR_SLASH_MOD      ; ( a b c -- remainder quotient ) of a*b/c
        call    pop_divisor
        push    bc
        ld      b, d
        ld      c, e
        call    pop_magnitude
        push    af
        call    multiply
        pop     af
        pop     bc
        call    divide_signed
        ld      b, 37
        jp      idle_result

        defword "/", CF_SLASH, CF_SLASH_MOD, CF_SWAP, CF_DROP
        defword "MOD", CF_MOD, CF_SLASH_MOD, CF_DROP
        defword "*/", CF_STAR_SLASH, CF_STAR_SLASH_MOD, CF_SWAP, CF_DROP
