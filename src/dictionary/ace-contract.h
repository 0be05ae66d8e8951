/* What every Jupiter Ace ROM offers, the built-in one and the original alike. Nothing outside
 * roms/ knows more about a ROM than this. */
#pragma once

/* Entry points */
#define ACE_ENTRY_COLD_START 0x0000
#define ACE_ENTRY_PRINT 0x0008 /* the character in A */
#define ACE_ENTRY_PUSH_DE 0x0010
#define ACE_ENTRY_POP_DE 0x0018
#define ACE_ENTRY_ERROR 0x0020 /* the number follows the RST that came here */
#define ACE_ENTRY_INTERRUPT 0x0038
#define ACE_ENTRY_QUIT 0x009B
#define ACE_ENTRY_JOIN_INTERRUPT 0x0140
#define ACE_ENTRY_READ_KEY 0x0336
#define ACE_ENTRY_SCREEN_PRINT 0x03FF
#define ACE_ENTRY_SCROLL 0x0421
#define ACE_ENTRY_NEXT_FAST 0x04B9
#define ACE_ENTRY_NEXT_SLOW 0x04C8
#define ACE_ENTRY_CHECK_BREAK 0x04E4
#define ACE_ENTRY_RESULT_ZERO 0x068A
#define ACE_ENTRY_UPPER_CASE 0x0807
#define ACE_ENTRY_POP_BC 0x084E
#define ACE_ENTRY_PICK_ENTRY 0x094D
#define ACE_ENTRY_PRINT_COUNTED 0x0979
#define ACE_ENTRY_PRINT_TEXT 0x097F
#define ACE_ENTRY_CLEAR_SCREEN 0x0A24
#define ACE_ENTRY_CELL_ADDRESS 0x0B28
#define ACE_ENTRY_WAIT 0x0BC9
#define ACE_ENTRY_NAME_START 0x15E8
#define ACE_ENTRY_PRINT_INLINE 0x1808
#define ACE_ENTRY_PRINT_HL 0x180E
#define ACE_ENTRY_SAVE_BLOCK 0x1820 /* DE bytes from HL, with the flag byte in C */
#define ACE_ENTRY_LOAD_BLOCK 0x18A7 /* likewise; carry set loads, clear verifies */

/* Code fields. A word is entered at the address in its code field, with DE just past that. */
#define ACE_WORD_QUIT 0x0099
#define ACE_WORD_ABORT 0x00AB
#define ACE_WORD_LINE 0x0506
#define ACE_WORD_RETYPE 0x0578
#define ACE_WORD_QUERY 0x058C
#define ACE_WORD_EXECUTE 0x069A
#define ACE_WORD_VIS 0x0818
#define ACE_WORD_INVIS 0x0828
#define ACE_WORD_CALL 0x10A7
#define ACE_WORD_EXIT 0x13F0
#define ACE_WORD_EDIT 0x165E

/* What the code field of a word in RAM holds */
#define ACE_DO_COLON 0x0EC3
#define ACE_DO_CREATE 0x0FEC
#define ACE_DO_VARIABLE 0x0FF0
#define ACE_DO_CONSTANT 0x0FF5
#define ACE_DO_DEFINER 0x1085
#define ACE_DO_COMPILER 0x1108
#define ACE_DO_RUNS 0x1142
#define ACE_DO_VOCABULARY 0x11B5

/* The nameless words that the compiler lays into threads */
#define ACE_CELL_END 0x04B6
#define ACE_CELL_NUMBER 0x1011
#define ACE_CELL_ASCII 0x104B
#define ACE_CELL_COMPILE_FLOAT 0x1055 /* NUMBER gives it */
#define ACE_CELL_FLOAT 0x1064
#define ACE_CELL_DOES 0x10E8
#define ACE_CELL_RUNS 0x1140
#define ACE_CELL_ELSE 0x1271
#define ACE_CELL_REPEAT 0x1276
#define ACE_CELL_IF 0x1283
#define ACE_CELL_WHILE 0x1288
#define ACE_CELL_UNTIL 0x128D
#define ACE_CELL_BEGIN 0x129F
#define ACE_CELL_THEN 0x12A4
#define ACE_CELL_DO 0x1323
#define ACE_CELL_LOOP 0x1332
#define ACE_CELL_PLUS_LOOP 0x133C
#define ACE_CELL_COMMENT 0x1379
#define ACE_CELL_STRING 0x1396
#define ACE_CELL_TO_CODE 0x1A0E /* machine code follows it */

/* Ours alone: the code of a native word starts with this byte, which is LD E,E. */
#define ACE_NATIVE_MARK 0x5B

/* System variables */
#define ACE_PAD 0x2701
#define ACE_PAD_END 0x27FF /* numerals are built backwards from here */
#define ACE_SYSVARS 0x3C00 /* IX always points here */
#define ACE_SYSVAR_RAMTOP 0x3C18
#define ACE_SYSVAR_HLD 0x3C1A
#define ACE_SYSVAR_SCRPOS 0x3C1C
#define ACE_SYSVAR_INSCRN 0x3C1E
#define ACE_SYSVAR_CURSOR 0x3C20
#define ACE_SYSVAR_ENDBUF 0x3C22
#define ACE_SYSVAR_L_HALF 0x3C24
#define ACE_SYSVAR_KEYCOD 0x3C26 /* and then KEYCNT */
#define ACE_SYSVAR_STATIN 0x3C28
#define ACE_SYSVAR_EXWRCH 0x3C29
#define ACE_SYSVAR_FRAMES 0x3C2B
#define ACE_SYSVAR_XCOORD 0x3C2F
#define ACE_SYSVAR_CURRENT 0x3C31
#define ACE_SYSVAR_CONTEXT 0x3C33
#define ACE_SYSVAR_VOCLNK 0x3C35
#define ACE_SYSVAR_STKBOT 0x3C37
#define ACE_SYSVAR_DICT 0x3C39
#define ACE_SYSVAR_SPARE 0x3C3B
#define ACE_SYSVAR_ERR_NO 0x3C3D
#define ACE_SYSVAR_FLAGS 0x3C3E
#define ACE_SYSVAR_BASE 0x3C3F

#define ACE_STATIN_EDITING 0x01
#define ACE_STATIN_ENTERED 0x20

#define ACE_FLAG_DEFINING 0x04 /* the newest word is incomplete */
#define ACE_FLAG_FEEDING 0x08  /* printing goes into the input buffer */
#define ACE_FLAG_INVISIBLE 0x10
#define ACE_FLAG_COMPILING 0x40
#define ACE_FLAG_BY_ROM 0x80 /* ours alone: native code does all its printing by RST 8 */

/* The dictionary and the stacks */
#define ACE_DICTIONARY 0x3C40   /* FORTH, the one word that starts in RAM */
#define ACE_FORTH_WORD 0x3C49   /* its name length */
#define ACE_ROM_LINK 0x1FFF     /* the nameless word that it links to */
#define ACE_FORTH_NEWEST 0x3C4C /* its parameter field: the newest word in that vocabulary */
#define ACE_USER_WORDS 0x3C51
#define ACE_WORKING_ROOM 56 /* what LOAD leaves for the stacks */
#define ACE_STACK_GAP 12    /* between STKBOT and the data stack */

/* The input buffer, at the bottom of the screen */
#define ACE_INPUT_END 0x2700
#define ACE_INPUT_LINE_MIRROR 0x22E0
#define ACE_INPUT_ROW_CAPACITY 30 /* what fits on one row, with its zero byte and the cursor */
#define ACE_CURSOR_RETYPE 0xBF

/* In the pad, the header that LOAD and its kin want, and then each that they find */
#define ACE_WANTED_HEADER 0x2301
#define ACE_FOUND_HEADER 0x231A

#define ACE_ERROR_MEMORY 1
#define ACE_ERROR_UNDERFLOW 2
#define ACE_ERROR_BREAK 3
#define ACE_ERROR_STRUCTURE 5
#define ACE_ERROR_TAPE 10
#define ACE_ERROR_SILENT 128 /* this and above abort with no message */
