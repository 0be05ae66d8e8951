; Chapter 2. The inner interpreter
;
; A word written in Forth is a thread: a list of cells, each the address of another word's code
; field. A code field holds the address of machine code.
;
;       SQUARE  | DO_COLON | CF_DUP | CF_STAR | CELL_END |
;                    |         |
;                    |         '-->  DUP  | code field | -->  popd, pushd, result
;                    '-->  makes what follows the running thread
;
; The instruction pointer, which is the place in the running thread, is the top cell of the return
; stack. So CALL NEXT_FAST runs the thread after the call, and RET runs machine code at the pointer.
; A word is entered with DE at its parameter field, and ends with JP (IY).

        nameless CELL_END, 0, CF_SEMICOLON, end_thread
end_thread:
        pop     hl
        at      NEXT_FAST
next_word:
        pop     hl
; Runs the thread at HL.
run_thread:
        ld      e, (hl)
        inc     hl
        ld      d, (hl)
        inc     hl
        push    hl
        ex      de, hl
; Runs the word whose code field is at HL.
run_word:
        ld      e, (hl)
        inc     hl
        ld      d, (hl)
        inc     hl
        ex      de, hl
        jp      (hl)

; Runs the word at the instruction pointer, in the present mode.
next_in_mode:
        next

; In SLOW mode IY points here.
        at      NEXT_SLOW
        call    check_all
        jr      next_word

; Raises error 2, 1 or 3 if the stack has run out, memory has, or BREAK is held.
        routine check_all
        linger                          ; for the pace
        ld      hl, (SPARE)
        call    check_depth
        call    check_room
; Raises error 3 if BREAK is held. Keeps all but AF.
        at      CHECK_BREAK
        ld      a, ROW_SHIFT
        in      a, (PORT)
        rra
        ret     c
; The same for SPACE, with or without SHIFT.
check_space:
        ld      a, ROW_SPACE
        in      a, (PORT)
        rra
        ret     c
        raise   ERROR_BREAK

; Raises error 1 unless a data stack that ends at HL leaves the return stack room to work. Keeps BC.
WORKING_ROOM    = 28            ; 30 bytes, less the return address

        routine check_room
        ld      de, WORKING_ROOM
; The same for DE bytes of room.
check_margin:
        add     hl, de
        jr      c, 1f
        sbc     hl, sp
        ret     c
1:      raise   ERROR_MEMORY

        defcode "FAST", CF_FAST
        ld      iy, NEXT_FAST
        next

        defcode "SLOW", CF_SLOW
        ld      iy, NEXT_SLOW
        next

; Keeping pace
;
; A game tuned on this ROM must play at the same speed on the original. Where our word is quicker
; than the original's, it idles for as many ordinary words as make up the difference. Like real
; ones, these take longer in SLOW mode, and make its checks.

; Idles for B words.
        routine idle
        push    bc
        delay   18
        call    next_in_mode
        .word   TO_CODE
        pop     bc
        djnz    idle
        ret

; Ends a word: pushes DE, and idles for B words.
        routine idle_result
        pushd
; Ends a word: idles for B words.
idle_next:
        call    idle
        next

; Going in and out of threads

        fixed   DO_COLON
        ex      de, hl
        jp      run_thread

        header  "EXIT", CF_EXIT, end_thread

        fixed   TO_CODE
        .word   return

        defcode "EXECUTE", CF_EXECUTE           ; ( code field -- )
        popd
        ex      de, hl
        jp      run_word

        defcode "CALL", CF_CALL                 ; ( machine code -- )
        popd
        ex      de, hl
        jp      (hl)

; Words that hold data

        fixed   DO_CREATE
        jr      1f
        .byte   0, 0
        at      DO_VARIABLE
1:      pushd
        next

        fixed   DO_CONSTANT
        ex      de, hl
        ld      e, (hl)
        inc     hl
        ld      d, (hl)
        pushd
        next

; Operands
;
; A nameless word may be followed in the thread by an operand, which it steps over.

; Steps HL over the operand of the word whose code field is DE. Keeps BC.
        routine skip_operand
        dec     de
        ld      a, (de)
        rla
        ret     nc
        dec     de
        dec     de
        ld      a, (de)
        ld      e, a
        ld      d, 0
        inc     a
        call    z, fetch_de
        add     hl, de
return: ret

        nameless CELL_NUMBER, 2, , push_number
        nameless CELL_FLOAT, 4, , push_float
        routine push_float
        pop     hl
        call    fetch_de
        push    hl
        pushd
push_number:
        pop     hl
        ld      e, (hl)
        inc     hl
        ld      d, (hl)
1:      inc     hl
        push    hl
        pushd
        next
push_character:
        pop     hl
        ld      e, (hl)
        ld      d, 0
        jr      1b
        nameless CELL_ASCII, 1, CF_ASCII, push_character

        nameless CELL_COMMENT, COUNTED, CF_PAREN, skip_comment
        routine skip_comment
        pop     hl
        call    fetch_de
        add     hl, de
        jp      run_thread

        nameless CELL_STRING, COUNTED, CF_DOT_QUOTE, print_string
        routine print_string
        pop     de
        call    PRINT_COUNTED
        push    de
        next

; Branches
;
; The operand is an offset from its own second byte. A branch makes none of SLOW mode's checks.
;
;       IF offset ... ELSE offset ... THEN ...          BEGIN ... WHILE offset ... REPEAT offset ...
;            '-------------------^ '-------^                  ^         '--------------------|---^
;                                                             '------------------------------'

        nameless CELL_BEGIN, 0, CF_BEGIN, NEXT_FAST
        nameless CELL_THEN, 0, CF_THEN, NEXT_FAST
        nameless CELL_ELSE, 2, CF_ELSE, branch
        nameless CELL_REPEAT, 2, CF_REPEAT, branch
        nameless CELL_IF, 2, CF_IF, branch_if_zero
        nameless CELL_WHILE, 2, CF_WHILE, branch_if_zero
        nameless CELL_UNTIL, 2, CF_UNTIL, branch_if_zero

        routine branch_if_zero
        popd
        ld      a, d
        or      e
        jr      z, branch
go_straight_on:
        pop     hl
        inc     hl
        inc     hl
        jp      run_thread
branch: pop     hl
        ld      e, (hl)
        inc     hl
        ld      d, (hl)
        add     hl, de
        jp      run_thread

; Counted loops keep the limit, and above it the counter, on the return stack.

        nameless CELL_DO, 0, CF_DO, start_loop
        routine start_loop
        pop2
        pop     bc
; Ends a word, with the limit in DE, the counter in HL and the instruction pointer in BC.
stack_loop:
        push    de
        push    hl
        push    bc
        next

        defcode "LEAVE", CF_LEAVE
        pop     bc
        pop     hl
        pop     hl
        ld      d, h
        ld      e, l
        jp      stack_loop

        nameless CELL_LOOP, 2, CF_LOOP, step_by_one
        nameless CELL_PLUS_LOOP, 2, CF_PLUS_LOOP, step_by_n
        routine step_by_n
        popd
        jr      1f
step_by_one:
        ld      de, 1
1:      delay   4                       ; for the pace
        pop     bc
        pop     hl
        and     a
        adc     hl, de
        ld      a, d
        pop     de
        push    de
        push    hl
        push    bc
        jp      pe, 3f                  ; a counter that overflows has passed any limit
        rla
        jr      nc, 2f
        ex      de, hl                  ; going down
2:      call    compare_signed
        jp      c, branch
3:      pop     hl
        pop     de
        pop     de
        push    hl
        jp      go_straight_on
