; Chapter 1. The data stack, and memory
;
; The return stack is the Z80's own. The data stack sits on the dictionary and grows up to meet it.
;
;       | dictionary | 12 spare bytes | data stack -->        <-- return stack |
;                    ^                              ^        ^                 ^
;                    STKBOT                         SPARE    SP                RAMTOP
;
; The gap lets a word take a few cells too many without harm, until the next check notices.

; Pushes DE. Keeps all but HL, the flags too.
        fixed   PUSH_DE
        ld      hl, (SPARE)
        ld      (hl), e
        inc     hl
        jp      finish_push

        routine finish_push
        ld      (hl), d
        inc     hl
        ld      (SPARE), hl
        ret

; Pops DE, and gives HL at the cell that held it. Keeps the rest, the flags too.
        fixed   POP_DE
        ld      hl, (SPARE)
        dec     hl
        ld      d, (hl)
        jp      finish_pop

        routine finish_pop
        dec     hl
        ld      e, (hl)
        ld      (SPARE), hl
        ret

; Pops BC. Keeps all but HL.
        fixed   POP_BC
        ld      hl, (SPARE)
        dec     hl
        ld      b, (hl)
        dec     hl
        ld      c, (hl)
        ld      (SPARE), hl
        ret

; Pops HL and then DE. Keeps the rest.
        fixed   POP_TWO
        popd
        push    de
        popd
        pop     hl
        ret

; The ways for a word to end, by what it leaves on the stack. None comes back.

; DE.
        fixed   RESULT
        pop     hl
        pushd
        next

; DE and then HL.
        routine two_results
        push    hl
        pushd
        pop     de
        result

; 0.
        fixed   RESULT_ZERO
        ld      de, 0
        result

; 1 if carry is set, and otherwise 0.
        routine carry_result
        ld      a, 0
        rla
; A.
byte_result:
        ld      e, a
        ld      d, 0
        result

; Reads DE from HL, and steps HL past it. Keeps AF and BC.
        routine fetch_de
        ld      e, (hl)
        inc     hl
        ld      d, (hl)
        inc     hl
        ret

; Writes DE at HL, and steps HL past it. Keeps AF, BC and DE.
        routine store_de
        ld      (hl), e
        inc     hl
        ld      (hl), d
        inc     hl
        ret

; Compares HL with DE as unsigned numbers, setting carry and zero. Keeps A, BC, DE and HL.
        routine compare
        and     a
        sbc     hl, de
        add     hl, de
        ret

; Shuffling

        defcode "DUP", CF_DUP                   ; ( a -- a a )
        popd
        pushd
        result

        defcode "?DUP", CF_QUERY_DUP            ; ( a -- a a ), or ( 0 -- 0 )
        popd
        ld      a, d
        or      e
        call    nz, PUSH_DE
        result

        defcode "DROP", CF_DROP                 ; ( a -- )
        popd
        next

        defcode "SWAP", CF_SWAP                 ; ( a b -- b a )
        popd
        call    POP_BC
        pushd
        ld      d, b
        ld      e, c
        result

; ( a b -- a b a )
        defword "OVER", CF_OVER, CF_TO_R, CF_DUP, CF_R_FROM, CF_SWAP

; ( a b c -- b c a )
        defword "ROT", CF_ROT, CF_TO_R, CF_SWAP, CF_R_FROM, CF_SWAP

; Replaces n on the stack by a copy of the nth entry beneath it. Gives HL at that entry and BC = 2n.
        fixed   PICK_ENTRY
        call    POP_BC
        dec     bc
        sla     c
        rl      b
        inc     bc
        inc     bc
        jr      nc, 1f
        raise   ERROR_DEPTH
1:      sbc     hl, bc
        push    hl
        call    fetch_de
        pushd
        pop     hl
        ret

        defcode "PICK", CF_PICK                 ; ( n -- nth )
        call    PICK_ENTRY
        next

        defcode "ROLL", CF_ROLL                 ; ( n -- ), with the nth entry moved to the top
        call    PICK_ENTRY
        push    bc
        ld      bc, 0                   ; it may reach into the gap, but no further
        call    check_above
        pop     bc
        ld      d, h
        ld      e, l
        inc     hl
        inc     hl
        ldir
        ld      (SPARE), de
        next

; Raises error 2 if HL is below the data stack. Keeps HL.
        routine check_depth
        ld      bc, STACK_GAP - 1
; The same unless HL is more than BC above the dictionary.
check_above:
        ex      de, hl
        ld      hl, (STKBOT)
        add     hl, bc
        sbc     hl, de
        ex      de, hl
        ret     c
        raise   ERROR_UNDERFLOW

; The return stack. While a word in machine code runs, its top cell is the instruction pointer.

        defcode ">R", CF_TO_R                   ; ( a -- )
        popd
        pop     hl
        push    de
        push    hl
        next

        defcode "R>", CF_R_FROM                 ; ( -- a )
        pop     hl
        pop     de
        push    hl
        result

        defcode "I", CF_I                       ; ( -- the top cell )
        pop     hl
        pop     de
        push    de
        push    hl
        result

        header  "I'", CF_I_DASH, second_cell    ; ( -- the second )
        header  "J", CF_J, third_cell           ; ( -- the third )
        routine second_cell
        ld      hl, 4
        jr      1f
third_cell:
        ld      hl, 6
1:      add     hl, sp
; Ends a word with the cell at HL as its result.
cell_result:
        ld      e, (hl)
        inc     hl
        ld      d, (hl)
        result

; Memory

        defcode "@", CF_FETCH                   ; ( address -- n )
        popd
        ex      de, hl
        jp      cell_result

        defcode "C@", CF_C_FETCH                ; ( address -- byte )
        popd
        ld      a, (de)
        jp      byte_result

        defcode "!", CF_STORE                   ; ( n address -- )
        pop2
        ld      (hl), e
        inc     hl
        ld      (hl), d
        next

        defcode "C!", CF_C_STORE                ; ( byte address -- )
        pop2
        ld      (hl), e
        next

; These words give the address of a system variable. There is room only for its low byte.
        header  "BASE", CF_BASE, system_variable
        .byte   BASE & 0xFF
        header  "CONTEXT", CF_CONTEXT, system_variable
        .byte   CONTEXT & 0xFF
        header  "CURRENT", CF_CURRENT, system_variable
        .byte   CURRENT & 0xFF
        routine system_variable
        ld      a, (de)
        ld      e, a
        ld      d, SYSVARS >> 8
        result

        header  "PAD", CF_PAD, DO_CONSTANT
        .word   PAD
