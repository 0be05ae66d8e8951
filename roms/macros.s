; How the chapters are written.

; Placing code
;
; A piece is a run of bytes that pack.py keeps together. Control may fall through, and JR may jump,
; only within a piece.

; Starts a piece, which goes wherever there is room.
        .macro  piece
        .section p\@, "x"
        .endm

; Starts a piece, and names its first byte.
        .macro  routine label
        piece
\label:
        .endm

; Pins the next byte, and so its whole piece, to an address.
        .macro  at address
pin_\@:
pin_\@_to = \address
        .globl  pin_\@_to
        .endm

        .macro  fixed address
        piece
        at      \address
        .endm

; Text that ends with bit 7 set. The assembler cannot say that, so pack.py sets the bit.
        .macro  spell text
        .ascii  "\text"
text_end_\@:
        .endm

; Words
;
;       name    link    name length    code field    parameter field
;                       ^              ^
;                       links point    threads point
;                       here           here

IMMEDIATE_BIT   = 0x40
LENGTH_BITS     = 0x3F

; A word whose code field holds `code`. Its parameter field follows the macro.
        .macro  header text, word, code, flags=0
        routine \word\()_header
1:      spell   "\text"
2:      .word   \word\()_link
        .byte   2b - 1b + \flags
\word\()_name = \word - 3 - (2b - 1b)
        at      \word
        .word   \code
        .endm

; A word in machine code, which follows the macro.
        .macro  defcode text, word, flags=0
        header  "\text", \word, \word\()_code, \flags
        routine \word\()_code
        .endm

; A word in Forth.
        .macro  defword text, word, thread:vararg
        header  "\text", \word, DO_COLON
        .word   \thread, CELL_END
        .endm

; A word that compiles `cell`, and then runs the machine code after the macro.
        .macro  defcompiling text, word, cell
        header  "\text", \word, do_compiling, IMMEDIATE_BIT
        .word   \cell
        .endm

; A nameless word, which a compiling word lays into threads.
;
;       size of its operand    offset to the name of its maker    code field
;
; The offset is negative, so bit 7 of the byte before a code field tells the nameless from the
; named.
COUNTED         = 0xFF          ; as a size: the operand starts with its own, in two bytes

        .macro  nameless cell, size, maker, code
        piece
        .byte   \size
        .ifb    \maker
        .word   -1
        .else
        .word   \maker\()_name - (\cell - 1)
        .endif
        at      \cell
        .word   \code
        .endm

; The restarts, by name

        .macro  emit                    ; A
        rst     PRINT
        .endm

        .macro  pushd                   ; DE to the data stack
        rst     PUSH_DE
        .endm

        .macro  popd                    ; DE from the data stack
        rst     POP_DE
        .endm

        .macro  pop2                    ; the top of the data stack to HL, and the next to DE
        rst     POP_TWO
        .endm

        .macro  result                  ; pushd, and on to the next word
        rst     RESULT
        .endm

        .macro  raise error
        rst     RAISE
        .byte   \error
        .endm

; Other idioms

        .macro  next
        jp      (iy)
        .endm

; A bit instruction on FLAGS.
        .macro  flag operation, number
        \operation \number, (ix + FLAGS - SYSVARS)
        .endm

; Runs words, then goes on with the machine code after the macro.
        .macro  forth thread:vararg
        call    NEXT_FAST
        .word   \thread, TO_CODE
        .endm

; Passes 13 T-states a count, less 5. Leaves B at 0.
        .macro  delay count
        ld      b, \count
        djnz    .
        .endm

; Passes 38 T-states in two bytes, changing nothing.
        .macro  linger
        ex      (sp), hl
        ex      (sp), hl
        .endm

; Stops the build if a trick has lost the fact that it rests on.
        .macro  assert fact
        .if     (\fact) == 0
        .error  "not so: \fact"
        .endif
        .endm

CR              = 13
QUOTE           = 34
