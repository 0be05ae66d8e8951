; Chapter 10. The dictionary
;
; A word in RAM has one field more than a word in ROM: its length, counted from that field. It is 0
; until the next word starts, and DICT points at it meanwhile.
;
;       name    length    link    name length    code field    parameter field
;                                 ^ a word is known by this address
;
; A vocabulary's parameter field is its newest word, a zero, and a link to the vocabulary before.
; The first two look like the link and name length of a word with no name. The first word of a
; vocabulary links to that nameless word in its parent, so a search goes on through all of the
; parent's words.
;
;       CONTEXT --> | newest | 0 | previous |            FORTH  | newest | 0 | 0 |
;                       |                                           |      ^
;                       '--> word --> word -------------------------|------'
;                                                                   '--> word --> FORTH --> the ROM

LONGEST_NAME    = 63
MOST_GIVEN_BACK = 40            ; by a negative ALLOT

        piece
        .word   newest_in_rom
        at      ROM_LINK
        .byte   0

; Steps HL from a word to the first byte of its name. Keeps BC and DE.
        fixed   NAME_START
        push    de
        ld      a, (hl)
        and     LENGTH_BITS
        cpl
        ld      e, a
        ld      d, -1
        ld      a, h
        cp      SYSVARS >> 8
        jr      c, 1f
        dec     de
        dec     de
1:      dec     de
        add     hl, de
        pop     de
        ret

; Gives the link of the word at HL in DE, and HL at that link. Keeps AF and BC.
        routine fetch_link
        dec     hl
        ld      d, (hl)
        dec     hl
        ld      e, (hl)
        ret

; Gives in HL the newest word of the current vocabulary. Keeps BC and DE.
        routine newest_word
        ld      hl, (CURRENT)
        ld      a, (hl)
        inc     hl
        ld      h, (hl)
        ld      l, a
        ret

; Cuts the current vocabulary back to the word before the one at HL. Keeps AF and BC.
        routine unlink
        call    fetch_link
; Makes DE the newest word of the current vocabulary. Keeps AF, BC and DE.
set_newest:
        ld      hl, (CURRENT)
        jp      store_de

; Searching

; Looks the next word up, and consumes it if it is there. Gives its code field in HL, or else 0 and
; the zero flag.
        routine find
        call    scan_word
        ret     z
        push    de
        push    bc
        inc     b
        djnz    4f                      ; too long for any name
        ld      hl, (CONTEXT)
        inc     hl
        inc     hl
1:      dec     hl
        ld      a, (hl)
        dec     hl
        ld      l, (hl)
        ld      h, a
        or      l
        jr      z, 4f
        ld      a, (hl)
        and     LENGTH_BITS
        cp      c
        jr      nz, 1b
        push    hl
        push    de
        call    NAME_START
        ld      b, c
2:      ld      a, (de)
        call    UPPER_CASE
        xor     (hl)
        add     a, a                    ; bit 7 only ends the name
        jr      nz, 3f
        inc     de
        inc     hl
        djnz    2b
3:      pop     de
        pop     hl
        jr      nz, 1b
        inc     hl
        jp      something_found
4:      jp      nothing_found

        defcode "FIND", CF_FIND                 ; ( -- code field ) or ( -- 0 )
        call    find
        ex      de, hl
        result

; Looks the next word up. Gives it in HL, and sets carry unless it is one of the user's.
        routine find_user_word
        call    find
        ld      de, USER_WORDS
        call    compare
        dec     hl
        ret

; The same, raising error 13 in place of setting carry.
        routine require_user_word
        call    find_user_word
        ret     nc
        raise   ERROR_NOT_FOUND

        defcode "VLIST", CF_VLIST               ; ( -- 0 ), at a name a frame
        call    print_return
        ld      hl, (CONTEXT)
        call    fetch_de
1:      ld      a, d
        or      e
        jp      z, RESULT_ZERO
        ex      de, hl
        ld      a, (hl)
        and     LENGTH_BITS
        jr      z, 2f
        push    hl
        call    NAME_START
        call    print_name
        halt
        call    CHECK_BREAK
        pop     hl
2:      call    fetch_link
        jr      1b

; Growing

; Raises error 1 unless the dictionary can grow by BC. Keeps BC.
        routine check_growth
        ld      hl, (SPARE)
        add     hl, bc
        ld      de, WORKING_ROOM + 8    ; so that what fits here also fits the original
        jp      check_margin

; Makes BC more bytes of dictionary, or fewer if BC is negative. Gives HL at the old end. Keeps DE.
        routine allot
        ld      hl, (STKBOT)
; Moves the dictionary from HL onwards, and the data stack with it, by BC. Keeps DE and HL.
make_room:
        push    de
        push    hl
        call    check_growth
        ld      hl, (STKBOT)
        add     hl, bc
        ld      (STKBOT), hl
        pop     de
        push    de
        ld      hl, (SPARE)
        push    hl
        and     a
        sbc     hl, de
        inc     hl
        ex      (sp), hl                ; the count, up to and including the byte at SPARE
        push    hl
        add     hl, bc
        ld      (SPARE), hl
        ex      de, hl
        jr      c, 1f
        pop     hl
        pop     bc
        lddr
        jr      2f
1:      pop     de
        push    hl
        add     hl, bc
        ex      de, hl
        pop     hl
        pop     bc
        ldir
2:      pop     hl
        pop     de
        ret

; Appends DE to the dictionary. Keeps DE.
        routine comma
        ld      bc, 2
        call    allot
        jp      store_de

; Appends E to the dictionary. Keeps DE.
        routine byte_comma
        ld      bc, 1
        call    allot
        ld      (hl), e
        ret

        defcode "HERE", CF_HERE                 ; ( -- address )
        ld      de, (STKBOT)
        result

        defcode "ALLOT", CF_ALLOT               ; ( n -- )
        call    POP_BC
        ld      hl, MOST_GIVEN_BACK     ; the original takes any lower number as a large one
        add     hl, bc
        ex      de, hl
        ld      hl, (SPARE)
        call    check_margin
        call    allot
        next

        defcode ",", CF_COMMA                   ; ( n -- )
        popd
; Ends a word by appending DE.
comma_next:
        call    comma
        next

        defcode "C,", CF_C_COMMA                ; ( byte -- )
        popd
; Ends a word by appending E.
byte_comma_next:
        call    byte_comma
        next

; New words

; Fills in the length of the newest word. Raises error 12 if that is still being defined.
        routine close_word
        flag    bit, DEFINING
        jr      z, 1f
        raise   ERROR_OPEN
1:      ld      de, (DICT)
        ld      a, d
        or      e
        ret     z
        ld      hl, (STKBOT)
        sbc     hl, de
        ex      de, hl
        call    store_de
; Notes that no length waits to be filled in.
forget_length:
        ld      hl, 0
        ld      (DICT), hl
        ret

; Starts a word, with the next word of the input as its name and DE in its code field.
        routine create
        push    de
        call    read_word
        call    close_word
        ld      de, PAD
        ld      a, (de)
        dec     a
        cp      LONGEST_NAME
        jr      c, 1f
        raise   ERROR_NAME
1:      add     a, 1 + 7                ; the name, and the four fields after it
        ld      c, a
        ld      b, 0
        call    allot
        ld      a, (de)
        ld      b, a
2:      inc     de
        ld      a, (de)
        call    UPPER_CASE
        ld      (hl), a
        inc     hl
        djnz    2b
        dec     hl
        set     7, (hl)
        inc     hl
        ld      (DICT), hl
        ld      d, b
        ld      e, b
        call    store_de
        ex      de, hl
        ld      hl, (CURRENT)
        ldi
        ldi
        call    set_newest
        ld      a, (PAD)
        ld      (de), a
        ex      de, hl
        inc     hl
        pop     de
        jp      store_de

        defcode "CREATE", CF_CREATE
        ld      de, DO_CREATE
        call    create
        next

        header  "VARIABLE", CF_VARIABLE, create_cell    ; ( n -- )
        .word   DO_VARIABLE
        header  "CONSTANT", CF_CONSTANT, create_cell    ; ( n -- )
        .word   DO_CONSTANT
        routine create_cell
        ex      de, hl
        call    fetch_de
        call    create
        jp      CF_COMMA_code

        defcode "IMMEDIATE", CF_IMMEDIATE
        call    make_immediate
        next

        routine make_immediate
        call    newest_word
        assert  "IMMEDIATE_BIT == 1 << 6"
        set     6, (hl)
        ret

; Vocabularies

        defcode "VOCABULARY", CF_VOCABULARY
        ld      de, DO_VOCABULARY
        call    create
        ld      de, (CURRENT)
        inc     de
        inc     de
        call    comma
        ld      e, 0
        call    byte_comma
        inc     hl
        ld      de, (VOCLNK)
        ld      (VOCLNK), hl
        jp      comma_next

        fixed   DO_VOCABULARY
        ld      (CONTEXT), de
        next

        defcode "DEFINITIONS", CF_DEFINITIONS
        ld      hl, (CONTEXT)
        ld      (CURRENT), hl
        next

; Forgetting

; Takes the word at HL, and all that follows it, out of the dictionary. The data stack is lost.
        routine remove_words
        push    hl
        call    unlink
        pop     hl
        call    NAME_START
        ld      (STKBOT), hl
        flag    res, DEFINING
        jp      forget_length

        defcode "FORGET", CF_FORGET
        ld      hl, (CONTEXT)
        ld      de, (CURRENT)
        call    compare
        jp      nz, refuse
        call    require_user_word
        call    remove_words
        jp      abort

; Kinds of word

VOCABULARY_WORD = 4
COMPILER_WORD   = 3
DEFINER_WORD    = 2
COLON_WORD      = 1

; Reads the code field at HL, and gives in A the kind of word that has it: one of those above, or 0.
; Gives HL at the parameter field. Keeps C.
        routine word_kind
        call    fetch_de
        push    hl
        ld      hl, 1f
        ld      b, VOCABULARY_WORD
        call    look_up
        pop     hl
        ret
1:      .word   DO_VOCABULARY, DO_COMPILER, DO_DEFINER, DO_COLON

; Looks for DE among the B cells at HL. Gives in A its place counting from the end, or 0. Keeps C
; and DE.
        routine look_up
        ld      a, (hl)
        inc     hl
        cp      e
        jr      nz, 1f
        ld      a, (hl)
        cp      d
        jr      z, 2f
1:      inc     hl
        djnz    look_up
2:      ld      a, b
        ret
