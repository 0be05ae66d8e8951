; The Acewright ROM: a free Forth system for the Jupiter Ace.
;
; A dictionary saved on an Ace is full of ROM addresses, so this ROM keeps each of those addresses
; and does the same job there. Everything between them is ours to arrange: the chapters are in the
; order that is best for reading, and pack.py fits their routines into the gaps.
;
; Each routine says what it takes and gives. Unless it says "Keeps", it may change AF, BC, DE and
; HL. Printing changes the alternate set too. A Forth word shows its stack: ( before -- after ).

        .include "addresses.s"          ; the contract: what must be where
        .include "macros.s"             ; how the chapters are written

        .include "01-stack.s"           ; the data stack, and memory
        .include "02-threads.s"         ; the inner interpreter: how words run words
        .include "03-arithmetic.s"
        .include "04-screen.s"
        .include "05-numerals.s"        ; integers to text and back
        .include "06-floats.s"
        .include "07-ports.s"           ; keyboard, interrupt and speaker
        .include "08-editor.s"          ; the input buffer, as the user sees it
        .include "09-input.s"           ; the input buffer, as words see it
        .include "10-dictionary.s"
        .include "11-compiler.s"
        .include "12-interpreter.s"     ; the outer interpreter, errors and switching on
        .include "13-listing.s"         ; LIST and EDIT
        .include "14-relocation.s"      ; moving words, and REDEFINE
        .include "15-cassette.s"        ; the signal
        .include "16-files.s"           ; SAVE, LOAD and their kin
