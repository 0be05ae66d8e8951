; Chapter 7. Ports: the keyboard, the interrupt and the speaker

        defcode "IN", CF_IN                     ; ( port -- byte )
        call    POP_BC
        in      a, (c)
        jp      byte_result

        defcode "OUT", CF_OUT                   ; ( byte port -- )
        call    POP_BC
        popd
        out     (c), e
        next

; The keyboard
;
; There are eight rows of five keys. The first two keys of the first row are SHIFT and SYMBOL SHIFT,
; which choose among three tables for the other 38.

KEY_LEFT        = 1
KEY_CAPS_LOCK   = 2
KEY_RIGHT       = 3
KEY_GRAPHICS    = 4
KEY_DELETE      = 5
KEY_UP          = 7
KEY_INVERSE     = 8
KEY_DOWN        = 9
KEY_DELETE_LINE = 10

        routine plain_keys
        .ascii  "zxc", "asdfg", "qwert", "12345", "09876", "poiuy", "\rlkjh", " mnbv"

        routine shifted_keys
        .ascii  "ZXC", "ASDFG", "QWERT"
        .byte   KEY_DELETE_LINE, KEY_CAPS_LOCK, '3', KEY_INVERSE, KEY_LEFT
        .byte   KEY_DELETE, KEY_GRAPHICS, KEY_RIGHT, KEY_DOWN, KEY_UP
        .ascii  "POIUY", "\rLKJH", " MNBV"

        routine symbol_keys
        .ascii  ":`?", "~|\\{}", "QWE<>", "!@#$%", "_)('&", "\042;\177][", "\r=+-^", " .,*/"

; Gives in A the code of the key that is held: 0 for none, or for more than one.
        fixed   READ_KEY
        ld      bc, ROW_SHIFT << 8 | PORT
        ld      e, 0                    ; the key found, from 1 to 40
        ld      l, e                    ; the keys in the rows already read
        in      a, (c)
        cpl
        ld      h, a                    ; the shifts
        and     0x1C
        jr      2f
1:      in      a, (c)
        cpl
        and     0x1F
2:      jr      z, 4f
        inc     e
        dec     e
        jr      nz, 6f
        ld      e, l
3:      inc     e
        rra
        jr      nc, 3b
        and     a
        jr      nz, 6f
4:      ld      a, l
        add     a, 5
        ld      l, a
        rlc     b
        jr      c, 1b
        ld      d, 0
        ld      a, e
        and     a
        ret     z
        ld      a, h
        ld      hl, symbol_keys - 3
        bit     1, a
        jr      nz, 5f
        ld      hl, shifted_keys - 3
        rra
        jr      c, 5f
        ld      hl, plain_keys - 3
5:      add     hl, de
        ld      a, (hl)
        ret
6:      xor     a
        ret

        defcode "INKEY", CF_INKEY               ; ( -- code )
        call    READ_KEY
        jp      byte_result

; The interrupt
;
; Fifty times a second it counts a frame, reads the keyboard, and runs the line editor if the Ace is
; waiting for a line. A key counts once it has been steady for two frames. After 32 it repeats.
; No other key counts until there has been a frame with none.

KEY_NEW         = 32
KEY_STEADY      = 30
KEY_REPEAT      = 4

        fixed   INTERRUPT
        jp      save_registers

        routine save_registers
        push    af
        ex      af, af'
        push    af
        push    bc
        push    de
        push    hl
        at      JOIN_INTERRUPT
        delay   71                      ; INT lasts 1,664 T-states, and must end before the EI
        ld      hl, FRAMES
1:      inc     (hl)
        inc     hl
        jr      z, 1b
        call    READ_KEY
        ld      hl, KEYCOD
        ld      b, a
        cp      (hl)
        jr      z, 2f
        and     a
        jr      z, 6f
        ld      a, (hl)
        and     a
        jr      nz, 5f
6:      ld      (hl), b
        assert  "KEYCNT == KEYCOD + 1"
        inc     hl
        ld      (hl), KEY_NEW
        jr      5f
2:      inc     hl
        dec     (hl)
        jr      nz, 3f
        ld      (hl), KEY_REPEAT
        jr      4f
3:      ld      a, (hl)
        cp      KEY_STEADY
        jr      nz, 5f
4:      assert  "STATIN == KEYCNT + 1"
        inc     hl
        ld      a, b
        bit     EDITING, (hl)
        call    nz, edit_key
5:      pop     hl
        pop     de
        pop     bc
        pop     af
        ex      af, af'
        pop     af
        ei
        ret

; The speaker
;
; An OUT moves it one way, and an IN the other. The period is counted in units of 8 microseconds,
; which is 26 T-states: one turn of either waiting loop. The rest of a cycle takes 5 units and 4
; T-states.

UNITS_IN_MS     = 125
BEEP_OVERHEAD   = 5

        defcode "BEEP", CF_BEEP                 ; ( period milliseconds -- )
        forth   CF_OVER, CELL_NUMBER, UNITS_IN_MS, CF_SWAP, CF_STAR_SLASH
        pop2
        ex      de, hl                  ; DE cycles
        ld      bc, -BEEP_OVERHEAD
        add     hl, bc
        ld      b, h
        ld      c, l
        srl     b
        rr      c                       ; units for one half,
        and     a
        sbc     hl, bc                  ; and for the other
        di
1:      out     (PORT), a
        push    hl
2:      dec     hl
        ld      a, h
        or      l
        jr      nz, 2b
        call    check_space
        ld      h, b
        ld      l, c
3:      dec     hl
        ld      a, h
        or      l
        jr      nz, 3b
        pop     hl
        push    hl                      ; these three make up the 5 units
        pop     hl
        ld      a, 0
        dec     de
        ld      a, d
        or      e
        jr      nz, 1b
        ei
        next

; Passes 44 + 13(L-1) + 3328(H-1) T-states, where 0 counts as 256. Games time their sounds by it.
; Gives FF00 in BC. Destroys the flags.
        fixed   WAIT
        ld      c, h
        ld      b, l
1:      djnz    1b
        dec     b                       ; 255 turns and these three make 3328
        dec     c
        jp      nz, 1b
        ret
