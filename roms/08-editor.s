; Chapter 8. The line editor
;
; The input buffer is the bottom of the screen. It holds one or more lines. Each starts a row with a
; zero byte, takes whole rows, and is padded with spaces. The cursor is a cell of its line.
;
;       L_HALF -->  | 0 : SQUARE                    |
;       INSCRN -->  | 0  DUP # *                    |      # is at CURSOR; ENDBUF is just past the *
;                   | 0 ;                           |
;                     0  <-- SCREEN_END
;
; When a line fills its rows, it and everything above it move up to make another.

CURSOR_PLAIN    = 0x97
CURSOR_CAPS     = 'C' | 0x80
CURSOR_GRAPHICS = 'G' | 0x80
CURSOR_RETYPE   = '?' | 0x80
HIGHEST_BUFFER  = SCREEN + 2 * COLUMNS

; Lines

; Steps HL on to the start of the next line. Sets zero if there is none. Keeps BC and DE.
        routine line_end
        xor     a
1:      inc     hl
        cp      (hl)
        jr      nz, 1b
        ld      a, h
        cp      SCREEN_END >> 8
        ret

; Empties the input buffer, leaving one line with no cursor.
        routine clear_buffer
        ld      hl, (L_HALF)
        ld      de, SCREEN_END
        call    blank
        ld      hl, BOTTOM_ROW
        ld      (hl), 0
        ld      (L_HALF), hl
; Makes the line at HL the one to edit, with CURSOR at its start.
select_line:
        ld      (INSCRN), hl
        inc     hl
        ld      (CURSOR), hl
        dec     hl
        call    line_end
        ld      a, ' '
1:      dec     hl
        cp      (hl)
        jr      z, 1b
        inc     hl
        ld      (ENDBUF), hl
        ret

; Selects the first line, and makes a cell for the cursor at its start.
        routine open_buffer
        ld      hl, (L_HALF)
; The same for the line at HL.
enter_line:
        call    select_line
        call    insert
        ret     c
        ld      hl, (CURSOR)
        dec     hl
        ld      (CURSOR), hl
        ret

; Inserting and deleting

; Gives the line another row. Sets carry if the buffer is as high as it can go.
        routine add_row
        ld      hl, (L_HALF)
        ld      de, HIGHEST_BUFFER + COLUMNS
        call    compare
        ret     c
        push    hl
        ld      de, -COLUMNS - 1
        add     hl, de
        ld      de, (SCRPOS)
        call    compare
        call    c, SCROLL
        pop     hl
        ld      de, (ENDBUF)
        call    move_up
        assert  "L_HALF == INSCRN + 6"
        ld      hl, INSCRN
        ld      b, 4
1:      ld      a, (hl)
        sub     COLUMNS
        ld      (hl), a
        inc     hl
        jr      nc, 2f
        dec     (hl)
2:      inc     hl
        djnz    1b
        and     a
        ret

; Puts A into the line at CURSOR, unless it is 0, which would start a line.
        routine insert_character
        and     a
        ret     z
; Puts any A there, and moves CURSOR past it. Sets carry if the buffer is full.
insert:
        push    af
        ld      hl, (ENDBUF)
        ld      a, (hl)
        and     a
        call    z, add_row
        pop     bc
        ret     c
        ld      de, (ENDBUF)
        inc     de
        ld      (ENDBUF), de
        ld      hl, (CURSOR)
        inc     hl
        ld      (CURSOR), hl
        dec     hl
1:      ld      a, (hl)                 ; each character takes the next one's place
        ld      (hl), b
        ld      b, a
        inc     hl
        call    compare
        jr      c, 1b
        ret

; Prints A into the input buffer. A carriage return starts a new line.
        routine feed_character
        cp      CR
        jp      nz, insert_character
1:      ld      hl, (CURSOR)
        ld      a, l
        and     COLUMNS - 1
        jr      z, 2f
        ld      a, ' '
        call    insert
        jr      1b
2:      call    insert
        ret     c
        ld      hl, (CURSOR)
        dec     hl
        ld      (INSCRN), hl
        ret

; Takes the cell at CURSOR out of the line.
        routine remove_cursor
        ld      hl, (ENDBUF)
        dec     hl
        ld      (ENDBUF), hl
        ld      de, (CURSOR)
        ld      b, ' '
1:      ld      a, (hl)
        ld      (hl), b
        ld      b, a
        ex      de, hl
        call    compare
        ex      de, hl
        dec     hl
        jr      c, 1b
        ret

; Moving the cursor. Its cell is left to be drawn by show_cursor.

; Moves it left. Sets zero if it is at the start of its line. Keeps BC.
        routine cursor_left
        ld      hl, (CURSOR)
        ld      de, (INSCRN)
        push    hl
        dec     hl
        jr      1f
; Moves it right. Sets zero if it is at the end of its line. Keeps BC.
cursor_right:
        ld      hl, (CURSOR)
        ld      de, (ENDBUF)
        push    hl
        inc     hl
1:      call    compare
        pop     de
        ret     z
        ld      (CURSOR), hl
        ld      a, (hl)
        ld      (de), a
        ret

; Moves it a row up, or to the start of its line, or from there to the end of the line above.
        routine cursor_up
        call    cursor_left
        jr      z, 2f
        ld      b, COLUMNS - 1
1:      call    cursor_left
        djnz    1b
        ret
2:      ld      de, (L_HALF)
        call    compare
        ret     z
        xor     a
3:      dec     hl
        cp      (hl)
        jr      nz, 3b
        call    change_line
4:      call    cursor_right
        jr      nz, 4b
        ret

; Moves it a row down, or to the end of its line, or from there to the start of the line below.
        routine cursor_down
        call    cursor_right
        jr      z, 2f
        ld      b, COLUMNS - 1
1:      call    cursor_right
        djnz    1b
        ret
2:      ld      hl, (INSCRN)
        call    line_end
        ret     z
; Moves it to the start of the line at HL.
change_line:
        push    hl
        call    remove_cursor
        pop     hl
        jp      enter_line

; Keys

; Obeys the key in A, if any, with HL at STATIN. It is called by the interrupt.
        routine edit_key
        and     a
        ret     z
        call    obey_key
; Draws the cursor that the modes call for.
show_cursor:
        ld      hl, STATIN
        ld      a, CURSOR_GRAPHICS
        bit     GRAPHICS, (hl)
        jr      nz, draw_cursor
        ld      a, CURSOR_CAPS
        bit     CAPS_LOCK, (hl)
        jr      nz, draw_cursor
        ld      a, CURSOR_PLAIN
; Draws A as the cursor.
draw_cursor:
        ld      hl, (CURSOR)
        ld      (hl), a
        ret

        routine obey_key
        cp      KEY_DELETE_LINE
        jr      z, delete_line
        jr      c, control_key
        cp      CR
        jr      z, 3f
        bit     CAPS_LOCK, (hl)
        call    nz, UPPER_CASE
        bit     GRAPHICS, (hl)
        jr      z, 1f
        and     0x9F
1:      bit     INVERSE, (hl)
        jr      z, 2f
        or      0x80
2:      jp      insert_character
3:      ld      a, 1 << EDITING | 1 << ENTERED
change_mode:
        xor     (hl)
        ld      (hl), a
        ret

control_key:
        assert  "KEY_CAPS_LOCK == 1 << CAPS_LOCK && KEY_GRAPHICS == 1 << GRAPHICS"
        assert  "KEY_INVERSE == 1 << INVERSE"
        bit     0, a
        jr      z, change_mode
        cp      KEY_UP
        jp      z, cursor_up
        jp      nc, cursor_down
        cp      KEY_RIGHT
        jp      z, cursor_right
        jp      c, cursor_left
        call    cursor_left             ; KEY_DELETE: the cursor will be drawn over that character
        ret     z
        jp      remove_cursor

delete_line:
        ld      hl, (INSCRN)
        push    hl
        inc     hl
        ld      de, (ENDBUF)
        call    blank
        pop     hl
        jp      enter_line

; Waiting for a line

; Lets the user correct what is in the buffer.
        routine retype
        call    open_buffer
        ld      a, CURSOR_RETYPE
        call    draw_cursor
        jr      1f
; Lets the user type a new line.
query:  call    clear_buffer
        call    open_buffer
        call    show_cursor
1:      ld      hl, STATIN
        res     ENTERED, (hl)
        set     EDITING, (hl)
2:      bit     ENTERED, (hl)
        jr      z, 2b
        jp      remove_cursor

        defcode "RETYPE", CF_RETYPE
        call    retype
        next

        defcode "QUERY", CF_QUERY
        call    query
        next
