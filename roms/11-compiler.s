; Chapter 11. The compiler
;
; Most words are compiled by appending their code field. A compiling word runs instead: it appends
; its nameless word from chapter 2, and then makes the operand.
;
; What is open is kept on the data stack, as a marker over any address that it needs:
;
;       : A  BEGIN ... IF ...        10   address 1   address 2
;
; The word that closes a structure checks the marker.

MARK_BEGIN      = 1
MARK_IF         = 2
MARK_DO         = 3
MARK_WHILE      = 4
MARK_COLON      = 10
MARK_COMPILER   = 11
MARK_DEFINER    = 12

; Appends the cell that DE points at, and gives HL past that cell. Raises error 4 outside a
; definition.
        routine compile_cell
        flag    bit, COMPILING
        jr      nz, 1f
        raise   ERROR_COMPILING
1:      ex      de, hl
        call    fetch_de
        push    hl
        call    comma
        pop     hl
        ret

; The code field of our compiling words, whose second half is machine code.
        routine do_compiling
        call    compile_cell
        jp      (hl)

; The code field of the user's, whose second half is a thread.
        fixed   DO_COMPILER
        call    compile_cell
        jp      run_thread

; Pops a marker, and raises error 5 unless it is MARK_IF.
        routine expect_if
        ld      a, MARK_IF
; The same for the marker in A.
expect: popd
        xor     e
        or      d
        ret     z
        raise   ERROR_STRUCTURE

; Colon definitions

        defcode ":", CF_COLON
        ld      de, DO_COLON
        call    create
        ld      a, MARK_COLON
; Ends a word that opens a definition, with its marker in A.
open_definition:
        flag    set, DEFINING
        flag    set, COMPILING
        jp      byte_result

        defcompiling ";", CF_SEMICOLON, CELL_END
        ld      a, MARK_COLON
        call    expect
        flag    res, DEFINING
        jp      CF_LEFT_BRACKET_code

        defcode "[", CF_LEFT_BRACKET, IMMEDIATE_BIT
        flag    res, COMPILING
        next

        defcode "]", CF_RIGHT_BRACKET
        flag    set, COMPILING
        next

; Literals

        defcompiling "LITERAL", CF_LITERAL, CELL_NUMBER     ; ( n -- )
        jp      CF_COMMA_code

        fixed   COMPILE_FLOAT                               ; ( float -- )
        .word   do_compiling, CELL_FLOAT
        jp      compile_float

        routine compile_float
        pop2
        push    hl
        call    comma
        pop     de
        jp      comma_next

        defcode "ASCII", CF_ASCII, IMMEDIATE_BIT            ; ( -- character ), unless compiling
        call    read_word
        ld      a, (PAD + 1)
        flag    bit, COMPILING
        jp      z, byte_result
        push    af
        ld      de, CELL_ASCII
        call    comma
        pop     af
        ld      e, a
        jp      byte_comma_next

        defcompiling "(", CF_PAREN, CELL_COMMENT
        ld      c, ')'
        jp      compile_text

        defcompiling ".\042", CF_DOT_QUOTE, CELL_STRING
        ld      c, QUOTE
        jp      compile_text

; Ends a word by appending the text up to the character in C, after its count. If the line has no
; such character, the user is asked to supply it.
        routine compile_text
        push    bc
        call    scan
        and     a
        jr      nz, 1f
        call    retype
        pop     bc
        jr      compile_text
1:      pop     hl
        push    de
        push    bc
        ld      d, b
        ld      e, c
        inc     bc
        inc     bc
        call    allot
        call    store_de
        pop     bc
        ex      de, hl
        pop     hl
        push    hl
        push    bc
        ldir
        pop     bc
        pop     de
        call    consume
        next

; Branches

; Appends a cell that is to be filled in, and pushes its address. Keeps A.
        routine leave_blank_cell
        push    af
        ld      de, (STKBOT)
        pushd
        ld      de, 0
        call    comma
        pop     af
        ret

; Ends a word that branches forward: pushes the address of its offset, and the marker in A.
        routine branch_forward
        call    leave_blank_cell
        jp      byte_result

; Ends a word that is branched back to: pushes the address after it, and the marker in A.
        routine mark_here
        ld      de, (STKBOT)
        pushd
        jp      byte_result

; Pops the address of an offset, and aims that just past the next cell to be appended.
        routine resolve_beyond
        ld      bc, 1
; The same, aiming BC + 1 bytes past the end of the dictionary.
resolve:
        popd
        ld      hl, (STKBOT)
        add     hl, bc
        and     a
        sbc     hl, de
        ex      de, hl
        jp      store_de

; Ends a word that branches back: checks the marker in A, and appends the offset.
        routine close_loop
        call    expect
branch_back:
        popd
        ld      hl, (STKBOT)
        ex      de, hl
        scf
        sbc     hl, de
        ex      de, hl
        jp      comma_next

        defcompiling "IF", CF_IF, CELL_IF
open_if:
        ld      a, MARK_IF
        jp      branch_forward

        defcompiling "ELSE", CF_ELSE, CELL_ELSE
        call    expect_if
        call    resolve_beyond
        jp      open_if

        defcompiling "THEN", CF_THEN, CELL_THEN
        jp      close_if

        routine close_if
        call    expect_if
        ld      bc, -1
        call    resolve
        next

        defcompiling "BEGIN", CF_BEGIN, CELL_BEGIN
        ld      a, MARK_BEGIN
        jp      mark_here

        defcompiling "UNTIL", CF_UNTIL, CELL_UNTIL
        ld      a, MARK_BEGIN
        jp      close_loop

        defcompiling "WHILE", CF_WHILE, CELL_WHILE
        ld      a, MARK_BEGIN
        call    expect
        ld      a, MARK_WHILE
        jp      branch_forward

        defcompiling "REPEAT", CF_REPEAT, CELL_REPEAT
        ld      a, MARK_WHILE
        call    expect
        call    resolve_beyond
        jp      branch_back

        defcompiling "DO", CF_DO, CELL_DO
        ld      a, MARK_DO
        jp      mark_here

        defcompiling "LOOP", CF_LOOP, CELL_LOOP
        ld      a, MARK_DO
        jp      close_loop

        defcompiling "+LOOP", CF_PLUS_LOOP, CELL_PLUS_LOOP
        ld      a, MARK_DO
        jp      close_loop

; Words that make words
;
; Each has two threads. The first runs when the word is used, and the second when what it made is.
; The word's first cell points at the hinge between them.
;
;       DO_DEFINER  | * | thread | CELL_DOES | offset to the name | CALL DO_VARIABLE | thread
;                     '---------------------------------------------^ its children's code
;
;       DO_COMPILER | * | thread | CELL_RUNS | size | offset to the name | DO_RUNS | thread
;                     '----------------------------------------------------^ a nameless word

OPCODE_CALL     = 0xCD

; Starts a word with DE in its code field. Pushes the address of its first cell, to be filled in.
        routine create_maker
        call    create
        jp      leave_blank_cell

; Appends the offset to the name of the open word. Pops the address of its first cell, and points
; that at what comes next.
        routine make_hinge
        call    newest_word
        call    NAME_START
        ld      de, (STKBOT)
        scf
        sbc     hl, de
        ex      de, hl
        call    comma
        push    hl
        popd
        ex      de, hl
        pop     de
        jp      store_de

        defcode "DEFINER", CF_DEFINER
        ld      de, DO_DEFINER
        call    create_maker
        ld      a, MARK_DEFINER
        jp      open_definition

        fixed   DO_DEFINER
        ex      de, hl
        call    fetch_de
        push    hl
        call    create
        next

        nameless CELL_DOES, 5, CF_DOES, end_thread
        defcompiling "DOES>", CF_DOES, CELL_DOES
        ld      a, MARK_DEFINER
        call    expect
        call    make_hinge
        ld      e, OPCODE_CALL
        call    byte_comma
        ld      de, DO_VARIABLE
; Ends DOES> or RUNS> by appending DE.
open_second_thread:
        call    comma
        ld      a, MARK_COLON
        jp      byte_result

        defcode "COMPILER", CF_COMPILER                     ; ( operand size -- ), which RUNS> takes
        ld      de, DO_COMPILER
        call    create_maker
        call    make_immediate
        ld      a, MARK_COMPILER
        jp      open_definition

        nameless CELL_RUNS, 5, CF_RUNS, end_thread
        defcompiling "RUNS>", CF_RUNS, CELL_RUNS
        ld      a, MARK_COMPILER
        call    expect
        jp      compile_runs

        routine compile_runs
        forth   CF_SWAP, CF_C_COMMA
        call    make_hinge
        ld      de, DO_RUNS
        jp      open_second_thread

; Pushes the address of the operand, steps over it, and runs the second thread.
        fixed   DO_RUNS
        ld      b, d
        ld      c, e
        pop     de
        pushd
        ex      de, hl
        ld      d, b
        ld      e, c
        dec     de
        dec     de
        call    skip_operand
        push    hl
        push    bc
        jp      NEXT_FAST
