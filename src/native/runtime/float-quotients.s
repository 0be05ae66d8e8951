; Dividing floats. floats.s says how they are held.

; Takes the six digits in L:DE, and gives them in binary in A:HL. Destroys BC and DE.
float_binary:
        ld      a, l
        and     0F0h
        rrca
        ld      c, a
        rrca
        rrca
        sub     c
        add     a, l
        ld      c, a
        add     a, a
        ld      l, a
        ld      h, 0
        ld      b, h
        add     hl, bc
        add     hl, hl
        add     hl, hl
        add     hl, hl
        add     hl, bc
        add     hl, hl
        add     hl, hl
        ld      a, d
        and     0F0h
        rrca
        ld      c, a
        rrca
        rrca
        sub     c
        add     a, d
        ld      c, a
        add     hl, bc
        ld      a, e
        and     0F0h
        rrca
        ld      c, a
        rrca
        rrca
        sub     c
        add     a, e
        ld      e, a
        xor     a
        ld      d, a
        ld      b, h
        ld      c, l
        add     hl, hl
        add     hl, bc
        add     hl, hl
        add     hl, hl
        rla
        add     hl, hl
        rla
        add     hl, bc
        adc     a, d
        add     hl, hl
        rla
        add     hl, hl
        rla
        add     hl, de
        adc     a, d
        ret

; F/, by long division in binary. The remainder is in A:HL, and the divisor is negated in C:DE. A
; digit is found in two steps: five times the remainder gives half of it, and twice that its last
; bit. The digits wait on the stack. An exact half is rounded down.
float_divide:
        ld      a, b
        sub     h
        add     a, 64
        call    float_check
        jr      nc, float_divide_proper
        ld      a, b
        or      c
        exx
        or      h
        or      l
        ld      d, h
        ld      e, l
        ret     z
        exx
float_divide_by_rom:
        call    float_to_rom
        dw      F_SLASH, F_TO_CODE
        jp      float_from_rom
; A divisor of two digits, in E, needs no binary. The dividend moves from C:HL into B:A, and the
; quotient comes in behind it.
float_divide_short:
        ld      e, l
        ld      d, 7
        ld      a, c
        cp      e
        jr      c, float_divide_start
        dec     d
        ld      hl, F_POWER
        inc     (hl)
float_divide_start:
        ld      hl, (cells)
        ld      c, h
        ld      h, l
        ld      l, 0
        ld      b, l
        jr      float_divide_count
float_divide_shift:
        inc     b
        rept    4
        add     hl, hl
        rl      c
        rla
        rl      b
        endm
float_divide_count:
        inc     l
        sub     e
        daa
        jr      nc, float_divide_count
        dec     b
        jp      p, float_divide_count
        dec     l
        add     a, e
        daa
        dec     d
        jr      nz, float_divide_shift
        ld      b, a
        ld      a, e
        sub     b
        daa
        cp      b
        ex      de, hl
        ld      l, c
        ld      a, (F_POWER)
        ld      h, a
        ret     nc
        jp      float_narrow_up
float_divide_proper:
        ld      a, d
        or      e
        jr      z, float_divide_short
        push    bc
        push    de
        push    hl
        ld      a, c
        exx
        ex      de, hl
        ld      l, a
        call    float_binary
        push    hl
        ex      af, af'
        ld      b, 6
        exx
        call    float_binary
        ex      de, hl
        ld      c, a
        xor     a
        ld      h, a
        ld      l, a
        ld      b, a
        sbc     hl, de
        sbc     a, c
        ld      c, a
        ex      de, hl
        ex      af, af'
        pop     hl
float_divide_whole:
        inc     b
        add     hl, de
        adc     a, c
        jr      c, float_divide_whole
        sbc     hl, de
        sbc     a, c
        dec     b
        jr      z, float_divide_digit
        exx
        ld      hl, F_POWER
        inc     (hl)
        exx
        jr      float_divide_found
float_divide_digit:
        push    de
        ld      b, a
        ld      d, h
        ld      e, l
        add     hl, hl
        rla
        add     hl, hl
        rla
        add     hl, de
        adc     a, b
        pop     de
        ld      b, -1
float_divide_half:
        inc     b
        add     hl, de
        adc     a, c
        jr      c, float_divide_half
        sla     b
        inc     b
        add     hl, hl
        rla
        or      a
        sbc     hl, de
        sbc     a, c
        jr      nc, float_divide_found
        or      a
        sbc     hl, de
        sbc     a, c
        dec     b
float_divide_found:
        push    bc
        exx
        dec     b
        exx
        jr      nz, float_divide_digit
        add     hl, hl
        rla
        add     hl, de
        adc     a, c
        ld      b, a                    ; B:HL is how far over a half it is, if the carry is set
        ex      af, af'
        exx
        pop     bc
        pop     af
        rept    4
        add     a, a
        endm
        or      b
        ld      e, a
        pop     bc
        pop     af
        rept    4
        add     a, a
        endm
        or      b
        ld      d, a
        ld      a, (F_POWER)
        ld      h, a
        pop     bc
        pop     af
        rept    4
        add     a, a
        endm
        or      b
        ld      l, a
        exx
        ex      af, af'
        ld      a, h
        jr      nc, float_divide_ends
        or      b
        scf
        jr      nz, float_divide_ends
        or      l
        jr      z, float_divide_ends
        exx
        ld      hl, (cells)
        exx
        pop     hl
        pop     de
        pop     bc
        jp      float_divide_by_rom
float_divide_ends:
        pop     bc
        pop     bc
        pop     bc
        exx
        ret     nc
        jp      float_narrow_up
