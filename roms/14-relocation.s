; Chapter 14. Moving words
;
; When LOAD or REDEFINE moves words, every link, code field and cell of a thread that points at them
; has to follow. Data and literals are left alone, since nothing tells an address from a number.
;
; The move is described by a map on the return stack. Each row says that addresses from here up have
; moved by so much. The highest row is on top, and the lowest is for address 0.
;
;       SP -->  | from | by |  | from | by |  ...  | 0 | 0 |

MAP             = LISTS
OLD_WORD        = LISTS
NEW_WORD        = LISTS + 2

; Starts a map beneath the return address. Gives BC = 0. Keeps DE and HL.
        routine begin_map
        ld      bc, 0
        pop     af
        push    bc
        push    bc
        push    af
        ret

; Adds a row beneath the return address: what was at DE goes to HL + BC. Keeps BC and DE.
        routine add_to_map
        add     hl, bc
        and     a
        sbc     hl, de
        ex      (sp), hl
        push    de
        jp      (hl)

; Corrects the address held at HL, and gives it in DE and HL past it. Keeps A.
        routine relocate_cell
        push    af
        push    hl
        call    fetch_de
        ld      hl, (MAP)
1:      ld      a, e
        sub     (hl)
        inc     hl
        ld      a, d
        sbc     a, (hl)
        inc     hl
        ld      c, (hl)
        inc     hl
        ld      b, (hl)
        inc     hl
        jr      c, 1b
        ex      de, hl
        add     hl, bc
        ex      de, hl
        pop     hl
        pop     af
        jp      store_de

; Corrects the word whose link is at HL. Gives HL past the last cell that it has read.
        routine relocate_word
        call    relocate_cell
        inc     hl
        push    hl
        call    relocate_cell
        pop     hl
        call    word_kind
        cp      COLON_WORD
        ret     c
        call    nz, relocate_cell       ; the hinge, or a vocabulary's newest word
        cp      VOCABULARY_WORD
        jr      nz, 1f
        inc     hl
        jp      relocate_cell
1:      call    relocate_cell
        push    hl
        ld      hl, CELL_END
        call    compare
        pop     hl
        ret     z
        call    skip_operand
        jr      1b

; Steps HL from the start of a name to its end. Keeps A, BC and DE.
        routine skip_name
        bit     7, (hl)
        inc     hl
        jr      z, skip_name
        ret

; Corrects all the words from the name at HL onwards.
        routine relocate_words
        ld      de, (STKBOT)
        call    compare
        ret     nc
        call    skip_name
        push    hl
        call    fetch_de
        ex      (sp), hl
        add     hl, de
        ex      (sp), hl
        call    relocate_word
        pop     de
        call    compare                 ; on some tapes a thread is longer than its length says
        jr      nc, relocate_words
        ex      de, hl
        jr      relocate_words

; Ends a word by dropping the map.
        routine drop_map
        pop     hl
        pop     de
        ld      a, h
        or      l
        jr      nz, drop_map
        next

; REDEFINE
;
; The newest word takes the place of an older one, and whatever used that now uses it.
;
;       before  | ... | old | the words between | new word |
;       after   | ... | new word | the words between |

; If the word at HL was made by DEFINER or COMPILER, gives its hinge in DE; otherwise sets zero.
; Keeps BC.
        routine fetch_hinge
        push    bc
        inc     hl
        call    word_kind
        pop     bc
        assert  "DEFINER_WORD & COMPILER_WORD == 2"
        and     2
        jp      fetch_de

        defcode "REDEFINE", CF_REDEFINE
        call    close_word
        call    newest_word
        ld      (NEW_WORD), hl
        call    unlink                  ; for the search alone, as the two often have one name
        call    find_user_word
        ld      (OLD_WORD), hl
        ld      de, (NEW_WORD)
        call    set_newest
        jr      c, refuse
        call    begin_map
        ld      hl, (OLD_WORD)
        push    hl
        push    de
        call    NAME_START
        ex      de, hl
        call    NAME_START
        ex      de, hl
        and     a
        sbc     hl, de
        jr      nc, refuse
        ld      b, h                    ; how far the new word moves
        ld      c, l
        pop     hl
        pop     de
        call    add_to_map              ; the old word becomes the new,
        ex      de, hl
        call    fetch_hinge
        jr      z, 1f
        push    de
        ld      hl, (NEW_WORD)
        call    fetch_hinge
        jr      z, refuse
        ex      de, hl
        pop     de
        call    add_to_map              ; and its hinge the new one's
1:      jp      replace_word
refuse: raise   ERROR_REFUSED

; The second half of REDEFINE, with BC as the first half left it.
        routine replace_word
        ld      hl, (OLD_WORD)
        call    fetch_link
        call    fetch_link              ; the length, which lies just before the link
        add     hl, de
        ex      de, hl
        ld      hl, (STKBOT)
        call    add_to_map              ; the words between follow the end of the new word
        exx
        pop     hl
        pop     bc                      ; HL' is where they start, and BC' how far they move
        push    bc
        push    hl
        push    hl
        call    check_growth
        pop     hl
        exx
        ld      hl, (NEW_WORD)
        call    NAME_START
        ld      d, h
        ld      e, l
        call    add_to_map
        push    de
        call    swap_links
        pop     hl
        push    hl
        add     hl, bc
        ex      (sp), hl                ; where the new word goes
        exx
        push    bc
        call    make_room
        exx
        pop     de
        add     hl, de                  ; and where it now is
        ex      de, hl
        ld      hl, (STKBOT)
        and     a
        sbc     hl, de
        ld      b, h
        ld      c, l
        ex      de, hl
        pop     de
        push    bc
        ldir
        pop     de
        call    negate
        ld      b, d
        ld      c, e
        call    allot
        ld      (MAP), sp
        assert  "CONTEXT == CURRENT + 2"
        ld      hl, CURRENT
        call    relocate_cell
        call    relocate_cell
        ld      hl, FORTH_NAME
        call    relocate_words
        jp      drop_map

; Takes the new word out of its vocabulary, and gives it the old word's link. Keeps BC.
        routine swap_links
        ld      hl, (NEW_WORD)
        push    hl
        call    unlink
        ld      hl, (OLD_WORD)
        call    fetch_link
        pop     hl
        dec     hl
        dec     hl
        jp      store_de
