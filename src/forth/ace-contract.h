/* What every Jupiter Ace ROM offers, the built-in one and the original alike. Nothing outside
 * roms/ knows more about a ROM than this. */
#pragma once

/* Entry points */
#define ACE_ENTRY_COLD_START 0x0000
#define ACE_ENTRY_PRINT 0x0008 /* the character in A */
#define ACE_ENTRY_ERROR 0x0020 /* the number follows the RST that came here */
#define ACE_ENTRY_QUIT 0x009B
#define ACE_ENTRY_NEXT_FAST 0x04B9
#define ACE_ENTRY_NEXT_SLOW 0x04C8
#define ACE_ENTRY_SAVE_BLOCK 0x1820 /* DE bytes from HL, with the flag byte in C */
#define ACE_ENTRY_LOAD_BLOCK 0x18A7 /* likewise; carry set loads, clear verifies */

/* Code fields. A word is entered at the address in its code field, with DE just past that. */
#define ACE_WORD_QUIT 0x0099
#define ACE_WORD_ABORT 0x00AB
#define ACE_WORD_VIS 0x0818
#define ACE_WORD_INVIS 0x0828

/* System variables */
#define ACE_SYSVARS 0x3C00 /* IX always points here */
#define ACE_SYSVAR_RAMTOP 0x3C18
#define ACE_SYSVAR_INSCRN 0x3C1E
#define ACE_SYSVAR_CURSOR 0x3C20
#define ACE_SYSVAR_ENDBUF 0x3C22
#define ACE_SYSVAR_L_HALF 0x3C24
#define ACE_SYSVAR_STATIN 0x3C28
#define ACE_SYSVAR_EXWRCH 0x3C29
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

/* The dictionary and the stacks */
#define ACE_DICTIONARY 0x3C40   /* FORTH, the one word that starts in RAM */
#define ACE_FORTH_NEWEST 0x3C4C /* its parameter field: the newest word in that vocabulary */
#define ACE_USER_WORDS 0x3C51
#define ACE_STACK_GAP 12 /* between STKBOT and the data stack */

/* The input buffer, at the bottom of the screen */
#define ACE_INPUT_END 0x2700
#define ACE_INPUT_LINE_MIRROR 0x22E0
#define ACE_INPUT_CAPACITY 702
#define ACE_INPUT_ROW_CAPACITY 30 /* what fits on one row, with its zero byte and the cursor */
#define ACE_CURSOR_RETYPE 0xBF

#define ACE_ERROR_BREAK 3
#define ACE_ERROR_SILENT 128 /* this and above abort with no message */
