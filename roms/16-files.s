; Chapter 16. Files on tape
;
; A file is a header block and a data block. The header that we want is built in the pad, over the
; name that read_word leaves there, and each header from the tape is loaded just after it.
;
;       | kind | name (10) | length | start | newest word | CURRENT | CONTEXT | VOCLNK | STKBOT |
;                                             '------------ for a dictionary only --------------'

HEADER_SIZE     = 25
NAME_SIZE       = 10
WANTED          = PAD
FOUND           = PAD + HEADER_SIZE
FILE_LENGTH     = 11
FILE_START      = 13
FILE_NEWEST     = 15

KIND_DICTIONARY = 0x00
KIND_BYTES      = 0x20
FLAG_HEADER     = 0x00
FLAG_DATA       = 0xFF

; Builds the header for the user's words. Sets zero if no name is given.
        routine dictionary_header
        ld      hl, (STKBOT)
        ld      de, USER_WORDS
        assert  "KIND_DICTIONARY == 0"
        xor     a
        sbc     hl, de
        call    build_header
        ld      hl, (FORTH_NEWEST)
        ld      (WANTED + FILE_NEWEST), hl
        ld      hl, CURRENT
        ld      de, WANTED + FILE_NEWEST + 2
        ld      bc, STKBOT + 2 - CURRENT
        ldir
        ret

; Builds the header for the bytes whose start and length are on the stack.
        routine bytes_header
        pop2
        ld      a, KIND_BYTES
; Builds the header for a file of kind A, with HL bytes from DE, named by the next word. Sets zero
; if there is no next word.
build_header:
        push    af
        push    de
        push    hl
        call    read_word
        call    close_word
        pop     hl
        ld      (WANTED + FILE_LENGTH), hl
        pop     hl
        ld      (WANTED + FILE_START), hl
        ld      hl, WANTED + FILE_NEWEST
        ld      de, WANTED + HEADER_SIZE
        call    blank                   ; a long name may have reached here
        pop     bc
        ld      hl, WANTED
        ld      a, (hl)
        ld      (hl), b
        and     a
        ret

; Saving

        header  "BSAVE", CF_BSAVE, save_bytes           ; ( start length -- )
        defcode "SAVE", CF_SAVE
        call    dictionary_header
        jr      1f
save_bytes:
        call    bytes_header
1:      jr      z, tape_error
        ld      hl, (WANTED + FILE_LENGTH)
        ld      a, h
        or      l
        jr      z, tape_error
        push    hl
        ld      hl, WANTED - SCREEN + SCREEN_MIRROR     ; where reading never waits for the picture
        ld      de, HEADER_SIZE
        ld      c, FLAG_HEADER
        call    SAVE_BLOCK
        pop     de
        ld      hl, (WANTED + FILE_START)
        ld      c, FLAG_DATA
        call    SAVE_BLOCK
        next
tape_error:
        raise   ERROR_TAPE

; Loading

; Sets zero if the first B bytes of the two headers agree.
        routine compare_headers
        ld      hl, WANTED
        ld      de, FOUND
1:      ld      a, (de)
        cp      (hl)
        ret     nz
        inc     de
        inc     hl
        djnz    1b
        ret

; Reads headers, and prints their names, until it meets the wanted one.
        routine find_file
        ld      hl, FOUND
        ld      de, HEADER_SIZE
        ld      c, FLAG_HEADER
        scf
        call    LOAD_BLOCK
        jr      nc, find_file
        call    print_return
        ld      de, FOUND
        ld      a, (de)
        and     a
        ld      hl, 3f
        jr      z, 1f
        ld      hl, 4f
1:      call    print_name
        inc     de
        ld      bc, NAME_SIZE
        call    PRINT_TEXT
        ld      b, 1 + NAME_SIZE
        call    compare_headers
        jr      nz, find_file
        ret
3:      spell   "Dict:"
4:      spell   "Bytes:"

; Finds the wanted file, and loads it if carry is set or verifies it if not. A wanted start of 0
; means the file's own. A wanted length is a limit, unless it is 0. Raises error 10 if anything is
; wrong.
        routine read_file
        push    af
        call    find_file
        pop     af
; The same, once the file has been found.
read_data:
        push    af
        ld      de, (FOUND + FILE_LENGTH)
        ld      hl, (WANTED + FILE_LENGTH)
        ld      a, h
        or      l
        call    nz, compare
        jr      c, 2f
        ld      hl, (WANTED + FILE_START)
        ld      a, h
        or      l
        jr      nz, 1f
        ld      hl, (FOUND + FILE_START)
1:      pop     af
        ld      c, FLAG_DATA
        call    LOAD_BLOCK
        ret     c
2:      raise   ERROR_TAPE

        header  "BVERIFY", CF_BVERIFY, verify_bytes     ; ( start length -- )
        defcode "BLOAD", CF_BLOAD                       ; ( start length -- )
        call    bytes_header
        scf
        jr      1f
verify_bytes:
        call    bytes_header
1:      call    read_file
        next

; The whole header must agree, as well as the words.
        defcode "VERIFY", CF_VERIFY
        call    dictionary_header
        call    find_file
        ld      b, HEADER_SIZE
        call    compare_headers
        jp      nz, tape_error
        call    read_data
        next

; Appends the file's words to the dictionary and to FORTH. The data stack is lost.
LOAD_MARGIN     = 53            ; for the stacks

        defcode "LOAD", CF_LOAD
        ld      de, (STKBOT)
        ld      hl, -LOAD_MARGIN
        add     hl, sp
        xor     a
        sbc     hl, de
        jp      c, tape_error
        inc     hl                      ; never 0, which would be no limit
        call    build_header
        scf
        call    read_file
        call    begin_map
        ld      de, (FOUND + FILE_START)
        ld      hl, (STKBOT)
        call    add_to_map
        ld      (MAP), sp
        ld      hl, (STKBOT)
        push    hl
        ld      de, (FOUND + FILE_LENGTH)
        add     hl, de
        ld      (STKBOT), hl
        call    clear_stack
        jp      link_loaded_words

; The second half of LOAD, with the address of the first new name on the return stack.
        routine link_loaded_words
        ld      hl, (FORTH_NEWEST)
        ex      (sp), hl
        push    hl
        call    relocate_words
        ld      hl, FOUND + FILE_NEWEST
        call    relocate_cell
        ld      (FORTH_NEWEST), de
        pop     hl
        call    skip_name
        inc     hl
        inc     hl
        pop     de
        call    store_de                ; the first word links to what was newest
        jp      drop_map
