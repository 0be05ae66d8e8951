; The contract: every address that a program or a tape may rely on. No chapter has a bare address.

; The machine

SCREEN_MIRROR   = 0x2000
SCREEN          = 0x2400        ; 24 rows of 32 cells
COLUMNS         = 32
BOTTOM_ROW      = 0x26E0
SCREEN_END      = 0x2700        ; always holds 0
PAD             = 0x2701
PAD_END         = 0x27FF
CHARACTERS      = 0x2C00        ; 128 of 8 bytes, which can only be written

PORT            = 0xFE          ; with a zero bit in the high byte for each row of keys to read
ROW_SHIFT       = 0xFE          ; bit 0 of this row is SHIFT
ROW_SPACE       = 0x7F          ; bit 0 of this row is SPACE
CASSETTE_IN     = 0x20
CASSETTE_OUT    = 0x08

; System variables. IX always points at the first.

SYSVARS         = 0x3C00
FP_WS           = 0x3C00        ; 19 bytes for floating point
LISTS           = 0x3C13        ; 5 bytes for LIST, EDIT and relocation
RAMTOP          = 0x3C18        ; where QUIT starts the return stack
HLD             = 0x3C1A        ; the last character that HOLD stored
SCRPOS          = 0x3C1C        ; the print position
INSCRN          = 0x3C1E        ; the start of the line being edited
CURSOR          = 0x3C20
ENDBUF          = 0x3C22        ; just past the end of that line
L_HALF          = 0x3C24        ; the start of the input buffer
KEYCOD          = 0x3C26        ; the key held at the last interrupt
KEYCNT          = 0x3C27        ; counts down while it is held
STATIN          = 0x3C28
EXWRCH          = 0x3C29        ; a routine that takes all printing, or 0
FRAMES          = 0x3C2B        ; 4 bytes
XCOORD          = 0x3C2F
YCOORD          = 0x3C30
CURRENT         = 0x3C31        ; the vocabulary that takes new words
CONTEXT         = 0x3C33        ; the vocabulary that is searched
VOCLNK          = 0x3C35        ; the link in the newest vocabulary
STKBOT          = 0x3C37        ; just past the dictionary
DICT            = 0x3C39        ; a length field that waits to be filled in, or 0
SPARE           = 0x3C3B        ; just past the data stack
ERR_NO          = 0x3C3D
FLAGS           = 0x3C3E
BASE            = 0x3C3F

FORTH_NAME      = 0x3C40        ; FORTH is the one word that starts in RAM
FORTH_LENGTH    = 0x3C45
FORTH_WORD      = 0x3C49
FORTH_NEWEST    = 0x3C4C
FORTH_VOCLNK    = 0x3C4F
USER_WORDS      = 0x3C51
STACK_GAP       = 12            ; between the dictionary and the data stack

; Bits of STATIN
EDITING         = 0
CAPS_LOCK       = 1
GRAPHICS        = 2
INVERSE         = 3
ENTERED         = 5

; Bits of FLAGS
DEFINING        = 2             ; the newest word is incomplete
FEEDING         = 3             ; printing goes into the input buffer
INVISIBLE       = 4
COMPILING       = 6

; Errors

ERROR_MEMORY    = 1
ERROR_UNDERFLOW = 2
ERROR_BREAK     = 3
ERROR_COMPILING = 4             ; a compiling word outside a definition
ERROR_STRUCTURE = 5
ERROR_NAME      = 6
ERROR_DEPTH     = 7             ; PICK or ROLL below 1
ERROR_OVERFLOW  = 8
ERROR_POSITION  = 9
ERROR_TAPE      = 10
ERROR_REFUSED   = 11            ; by REDEFINE or FORGET
ERROR_OPEN      = 12            ; a definition is still open
ERROR_NOT_FOUND = 13
ERROR_LISTING   = 14
NO_ERROR        = 255

; Entry points

COLD_START      = 0x0000
PRINT           = 0x0008
PUSH_DE         = 0x0010
POP_DE          = 0x0018
RAISE           = 0x0020
RESULT          = 0x0028        ; this restart and the next are ours alone
POP_TWO         = 0x0030
INTERRUPT       = 0x0038
QUIT            = 0x009B
JOIN_INTERRUPT  = 0x0140
READ_KEY        = 0x0336
SCREEN_PRINT    = 0x03FF
SCROLL          = 0x0421
NEXT_FAST       = 0x04B9
NEXT_SLOW       = 0x04C8
CHECK_BREAK     = 0x04E4
RESULT_ZERO     = 0x068A
UPPER_CASE      = 0x0807
POP_BC          = 0x084E
PICK_ENTRY      = 0x094D
PRINT_COUNTED   = 0x0979
PRINT_TEXT      = 0x097F
CLEAR_SCREEN    = 0x0A24
CELL_ADDRESS    = 0x0B28
WAIT            = 0x0BC9
NAME_START      = 0x15E8
PRINT_INLINE    = 0x1808
PRINT_HL        = 0x180E
SAVE_BLOCK      = 0x1820
LOAD_BLOCK      = 0x18A7
FONT            = 0x1D7B
ROM_LINK        = 0x1FFF        ; the nameless link that joins FORTH to the words in ROM

; What the code field of a word in RAM holds

DO_COLON        = 0x0EC3
DO_CREATE       = 0x0FEC
DO_VARIABLE     = 0x0FF0
DO_CONSTANT     = 0x0FF5
DO_DEFINER      = 0x1085
DO_COMPILER     = 0x1108
DO_RUNS         = 0x1142
DO_VOCABULARY   = 0x11B5

; The code fields of the nameless words

CELL_END        = 0x04B6
CELL_NUMBER     = 0x1011
CELL_ASCII      = 0x104B
COMPILE_FLOAT   = 0x1055
CELL_FLOAT      = 0x1064
CELL_DOES       = 0x10E8
CELL_RUNS       = 0x1140
CELL_ELSE       = 0x1271
CELL_REPEAT     = 0x1276
CELL_IF         = 0x1283
CELL_WHILE      = 0x1288
CELL_UNTIL      = 0x128D
CELL_BEGIN      = 0x129F
CELL_THEN       = 0x12A4
CELL_DO         = 0x1323
CELL_LOOP       = 0x1332
CELL_PLUS_LOOP  = 0x133C
CELL_COMMENT    = 0x1379
CELL_STRING     = 0x1396
TO_CODE         = 0x1A0E

; The code fields of the named words. Each links to the one above it, and a search starts from the
; last.

        .set    newest_in_rom, 0
        .macro  chain word, address
\word   = \address
\word\()_link = newest_in_rom
        .set    newest_in_rom, \address - 1
        .endm

        chain   CF_QUIT,           0x0099
        chain   CF_ABORT,          0x00AB
        chain   CF_HERE,           0x0460
        chain   CF_CONTEXT,        0x0473
        chain   CF_CURRENT,        0x0480
        chain   CF_BASE,           0x048A
        chain   CF_PAD,            0x0499
        chain   CF_SEMICOLON,      0x04A1
        chain   CF_LINE,           0x0506
        chain   CF_QUERY,          0x058C
        chain   CF_RETYPE,         0x0578
        chain   CF_WORD,           0x05AB
        chain   CF_VLIST,          0x062D
        chain   CF_FIND,           0x063D
        chain   CF_EXECUTE,        0x069A
        chain   CF_NUMBER,         0x06A9
        chain   CF_CONVERT,        0x078A
        chain   CF_VIS,            0x0818
        chain   CF_INVIS,          0x0828
        chain   CF_FAST,           0x0837
        chain   CF_SLOW,           0x0846
        chain   CF_DUP,            0x086B
        chain   CF_DROP,           0x0879
        chain   CF_SWAP,           0x0885
        chain   CF_C_FETCH,        0x0896
        chain   CF_C_STORE,        0x08A5
        chain   CF_FETCH,          0x08B3
        chain   CF_STORE,          0x08C1
        chain   CF_TO_R,           0x08D2
        chain   CF_R_FROM,         0x08DF
        chain   CF_QUERY_DUP,      0x08EE
        chain   CF_ROT,            0x08FF
        chain   CF_OVER,           0x0912
        chain   CF_PICK,           0x0925
        chain   CF_ROLL,           0x0933
        chain   CF_TYPE,           0x096E
        chain   CF_HASH_BEGIN,     0x098D
        chain   CF_HASH_END,       0x099C
        chain   CF_SIGN,           0x0A4A
        chain   CF_DOT,            0x09B3
        chain   CF_U_DOT,          0x09D0
        chain   CF_HASH_S,         0x09E1
        chain   CF_HASH,           0x09F7
        chain   CF_CLS,            0x0A1D
        chain   CF_HOLD,           0x0A5C
        chain   CF_SPACE,          0x0A73
        chain   CF_SPACES,         0x0A83
        chain   CF_CR,             0x0A95
        chain   CF_EMIT,           0x0AA3
        chain   CF_F_DOT,          0x0AAF
        chain   CF_AT,             0x0B19
        chain   CF_PLOT,           0x0B4A
        chain   CF_BEEP,           0x0B98
        chain   CF_INKEY,          0x0BDB
        chain   CF_IN,             0x0BEB
        chain   CF_OUT,            0x0BFD
        chain   CF_ABS,            0x0C0D
        chain   CF_ZERO_EQUALS,    0x0C1A
        chain   CF_ZERO_LESS,      0x0C2E
        chain   CF_ZERO_GREATER,   0x0C3A
        chain   CF_EQUALS,         0x0C4A
        chain   CF_GREATER,        0x0C56
        chain   CF_LESS,           0x0C65
        chain   CF_U_LESS,         0x0C72
        chain   CF_D_LESS,         0x0C83
        chain   CF_U_STAR,         0x0CA8
        chain   CF_SLASH_MOD,      0x0D00
        chain   CF_STAR_SLASH_MOD, 0x0D31
        chain   CF_SLASH,          0x0D51
        chain   CF_MOD,            0x0D61
        chain   CF_STAR,           0x0D6D
        chain   CF_STAR_SLASH,     0x0D7A
        chain   CF_U_SLASH_MOD,    0x0D8C
        chain   CF_NEGATE,         0x0DA9
        chain   CF_DNEGATE,        0x0DBA
        chain   CF_PLUS,           0x0DD2
        chain   CF_MINUS,          0x0DE1
        chain   CF_D_PLUS,         0x0DEE
        chain   CF_ONE_PLUS,       0x0E09
        chain   CF_TWO_PLUS,       0x0E13
        chain   CF_ONE_MINUS,      0x0E1F
        chain   CF_TWO_MINUS,      0x0E29
        chain   CF_OR,             0x0E36
        chain   CF_AND,            0x0E4B
        chain   CF_XOR,            0x0E60
        chain   CF_MAX,            0x0E75
        chain   CF_MIN,            0x0E87
        chain   CF_DECIMAL,        0x0EA3
        chain   CF_COLON,          0x0EAF
        chain   CF_CREATE,         0x0ED0
        chain   CF_COMMA,          0x0F4E
        chain   CF_C_COMMA,        0x0F5F
        chain   CF_ALLOT,          0x0F76
        chain   CF_VARIABLE,       0x0FCF
        chain   CF_CONSTANT,       0x0FE2
        chain   CF_LITERAL,        0x1006
        chain   CF_ASCII,          0x1028
        chain   CF_DEFINER,        0x1074
        chain   CF_CALL,           0x10A7
        chain   CF_COMPILER,       0x10F5
        chain   CF_DOES,           0x10B4
        chain   CF_RUNS,           0x1125
        chain   CF_IMMEDIATE,      0x1160
        chain   CF_VOCABULARY,     0x117D
        chain   CF_DEFINITIONS,    0x11AB
        chain   CF_I,              0x12E9
        chain   CF_I_DASH,         0x12F7
        chain   CF_J,              0x1302
        chain   CF_LEAVE,          0x1316
        chain   CF_RIGHT_BRACKET,  0x13E1
        chain   CF_IF,             0x11C0
        chain   CF_WHILE,          0x11D5
        chain   CF_ELSE,           0x11EC
        chain   CF_THEN,           0x1207
        chain   CF_BEGIN,          0x121A
        chain   CF_REPEAT,         0x124C
        chain   CF_UNTIL,          0x1263
        chain   CF_DO,             0x12AB
        chain   CF_LOOP,           0x12BD
        chain   CF_PLUS_LOOP,      0x12D0
        chain   CF_LEFT_BRACKET,   0x13D5
        chain   CF_PAREN,          0x1361
        chain   CF_DOT_QUOTE,      0x1388
        chain   CF_EXIT,           0x13F0
        chain   CF_REDEFINE,       0x13FD
        chain   CF_FORGET,         0x1638
        chain   CF_EDIT,           0x165E
        chain   CF_LIST,           0x1670
        chain   CF_SAVE,           0x1934
        chain   CF_BSAVE,          0x1944
        chain   CF_BLOAD,          0x1954
        chain   CF_VERIFY,         0x1967
        chain   CF_BVERIFY,        0x1979
        chain   CF_LOAD,           0x198A
        chain   CF_F_MINUS,        0x1BA4
        chain   CF_F_PLUS,         0x1BB1
        chain   CF_F_STAR,         0x1C4B
        chain   CF_F_SLASH,        0x1C7B
        chain   CF_FNEGATE,        0x1D0F
        chain   CF_INT,            0x1D22
        chain   CF_UFLOAT,         0x1D59
