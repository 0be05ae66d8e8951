; Chapter 13. LIST and EDIT
;
; Every cell of a thread leads back to a name, so a word can be printed as it was typed.
;
;       : COUNT
;        0 SWAP 0               five words to a line
;        DO                     a word of structure has a line to itself,
;         I +                   and indents what it encloses
;        LOOP
;       ;
;
; A listing goes in pages. LIST waits for a key between them. EDIT prints each into the input
; buffer, and lets the user change it before it is compiled again.

INDENT          = LISTS - SYSVARS
LINES_LEFT      = INDENT + 1
WORDS_LEFT      = INDENT + 2
PAGE_LINES      = 17
LINE_WORDS      = 5

; The cells that need care. look_up numbers them from the end.
        routine special_cells
        .word   CELL_IF, CELL_BEGIN, CELL_DO
        .word   CELL_ELSE, CELL_WHILE, CELL_DOES, CELL_RUNS
        .word   CELL_THEN, CELL_UNTIL, CELL_REPEAT, CELL_LOOP, CELL_PLUS_LOOP, CELL_END
        .word   CELL_COMMENT, CELL_STRING, CELL_ASCII, CELL_FLOAT, CELL_NUMBER

SPECIAL_CELLS   = 18
ONLY_OPENS      = 16            ; this and above open a structure and close none
OPENS           = 12            ; this and above open one
IS_END          = 6             ; this and above are words of structure
IS_COMMENT      = 5
IS_ASCII        = 3
IS_FLOAT        = 2
        assert  ". - special_cells == 2 * SPECIAL_CELLS"

; Prints the name of the word whose code field is DE, or of its maker if it has none. Keeps BC.
        routine print_cell_name
        ex      de, hl
        dec     hl
        bit     7, (hl)
        jr      nz, 1f
        call    NAME_START
        jr      2f
1:      ld      d, (hl)
        dec     hl
        ld      e, (hl)
        inc     hl
        add     hl, de
2:      jp      print_name

; Prints the first line of the word at HL, and gives its thread in HL. Raises error 14 if it has
; none.
        routine list_heading
        ld      (ix + INDENT), 1
        inc     hl
        push    hl
        call    word_kind
        ld      de, CF_COLON
        dec     a
        jr      z, 2f
        call    fetch_de
        dec     a
        jr      z, 1f
        dec     a
        jr      nz, 3f
        dec     de
        dec     de
        dec     de
        ld      a, (de)
        push    hl
        call    print_byte
        pop     hl
        ld      de, CF_COMPILER
        jr      2f
1:      ld      de, CF_DEFINER
2:      ex      (sp), hl
        push    hl
        call    print_cell_name
        pop     de
        call    print_cell_name
        pop     hl
        ret
3:      raise   ERROR_LISTING

; Keeps BC, DE and HL.
        routine start_line
        call    print_return
        push    de
        ld      e, (ix + INDENT)
        ld      d, 0
        call    print_spaces
        pop     de
        ret

; Prints the cell DE, whose operand is at HL. A is its number among the special cells, below IS_END.
        routine list_cell
        dec     a
        cp      IS_FLOAT
        jr      nc, 1f
        call    fetch_de
        and     a
        jp      z, print_number
        ld      a, (hl)
        inc     hl
        ld      h, (hl)
        ld      l, a
        jp      print_float
1:      inc     a
        ld      c, a
        push    hl
        call    print_cell_name
        pop     de
        ld      a, c
        cp      IS_ASCII
        ret     c
        jr      nz, 2f
        ld      a, (de)
        emit
        jp      print_space
2:      ld      (ix + WORDS_LEFT), 1    ; text ends its line
        cp      IS_COMMENT
        push    af
        call    PRINT_COUNTED
        pop     af
        ld      a, ')'
        jr      z, 3f
        ld      a, QUOTE
3:      emit
        ret

; Prints a page of the thread at HL, and gives HL past that. Sets zero if the word is finished.
        routine list_page
        ld      (ix + LINES_LEFT), PAGE_LINES - 1
1:      bit     7, (ix + LINES_LEFT)
        ret     nz
        dec     (ix + LINES_LEFT)
        ld      (ix + WORDS_LEFT), LINE_WORDS
2:      delay   70                      ; for the pace
        call    fetch_de
        push    hl
        push    de
        push    hl
        ld      hl, special_cells
        ld      b, SPECIAL_CELLS
        call    look_up
        pop     hl
        cp      IS_END
        jr      c, 3f
        call    list_structure
        jr      nz, 4f
        pop     de
        pop     hl
        ret
3:      ld      a, (ix + WORDS_LEFT)
        cp      LINE_WORDS
        call    z, start_line
        ld      a, b
        call    list_cell
4:      pop     de
        pop     hl
        call    skip_operand
        dec     (ix + WORDS_LEFT)
        jr      nz, 2b
        jr      1b

; Prints the word of structure DE, whose number among the special cells is in both A and B, on a
; line of its own. Sets zero if it ends the listing.
        routine list_structure
        dec     (ix + LINES_LEFT)
        ld      (ix + WORDS_LEFT), 1
        cp      ONLY_OPENS
        jr      nc, 1f
        dec     (ix + INDENT)
1:      call    start_line
        ld      a, b
        cp      OPENS
        jr      c, 2f
        inc     (ix + INDENT)
2:      cp      IS_END
        jr      z, 3f
        call    print_cell_name
        or      a
        ret
3:      call    PRINT_INLINE
        spell   ";\r"
        xor     a
        ret

        defcode "LIST", CF_LIST
        call    require_user_word
        call    print_return
        call    list_heading
1:      call    list_page
        jp      z, next_in_mode
2:      ld      a, (KEYCOD)
        and     a
        jr      z, 2b
        call    CHECK_BREAK
        jr      1b

        defcode "EDIT", CF_EDIT
        call    require_user_word
        flag    set, FEEDING
        call    print_return            ; as LIST does, which may scroll the upper screen
        call    start_feeding
        call    list_heading
1:      call    list_page
        flag    res, FEEDING
        push    hl
        push    af
        forth   CF_RETYPE, CF_LINE
        pop     af
        pop     hl
        jp      z, next_in_mode
        call    start_feeding
        jr      1b

; Empties the input buffer, and sends printing there. Keeps HL.
        routine start_feeding
        push    hl
        call    clear_buffer
        pop     hl
        flag    set, FEEDING
        ret
