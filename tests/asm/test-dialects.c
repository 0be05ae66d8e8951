/* A small source for each feature of the language, with its bytes or with what is said of it. */
#include "asm/ace-assembler.h"

typedef struct {
    const char *name, *source;
    const char *bytes; /* in hex, or NULL if it fails */
    const char *said;  /* part of "LINE:COLUMN: message" for the first diagnostic, or NULL */
} Case;

/* clang-format off */
static const Case cases[] = {
    {"hex", " db $1F,#1F,0x1F,1Fh,&1F,&h1F,0BH,0b1h", "1f1f1f1f1f1f0bb1", NULL},
    {"binary", " db %101,0b101,101b,&b0101,%1010_0101,%1010'0101", "05050505a5a5", NULL},
    {"octal", " db 17o,17q,0q17,&o17,@17,15d", "0f0f0f0f0f0f", NULL},
    {"leading-zero", " db 010", "0a", "1:5: this is 10 ($0A) here, but 8 ($08) in z80asm"},
    {"binary-with-h", " and %11h", "e603", "is binary"},
    {"bad-number", " db 12x", NULL, "1:5: “12x” is not a number"},
    {"huge-number", " dd $100000000", NULL, "not a number"},
    {"characters", " db 'a',\"b\"+1,'''','\\','\\n',';',\"\\\"\"\n dw 'ab'", "6163275c0a3b226261", "1:24: this is 0A here, but 5C 6E in sjasmplus"},
    {"strings", " db \"a\\x41\\101\\0\",'a\\n''b',\"a\"Z,\"ab\"C", "61414100615c6e2762610061e2", "1:5: this is 61 41 41 00 here"},
    {"bad-escape", " db \"\\q\"", NULL, "1:6: this is not an escape"},
    {"open-string", " db \"abc", NULL, "1:5: this string has no closing quote"},
    {"alternate-af", " ex af,af' ; it's\n ex af,af:exa", "080808", NULL},
    {"precedence", " db 1+2*3,(1+2)*3,1<<2+1,1|2&3,7-2-1,-2*-3,7%4,7 mod 4", "0709080304060303", NULL},
    {"words", " db high $1234,low $1234,1 shl 3,6 and 3,not 0,>$1234,<$1234", "12340802ff1234", NULL},
    {"truth", " db 1<2,1=2,1<>2,!0,2&&0,3<?4,3>?4", "ff00ffff000304", NULL},
    {"choice", " db 1 ? 2 : 3,0?1:0?2:3 : nop", "020300", NULL},
    {"wrapping", " dd $80000000/-1,1<<40,-1>>>28", "00000080000000000f000000", "1:18: this is 0 ($0000) here, but 256"},
    {"zero-divisor", " db 1/0", NULL, "divides by zero"},
    {"open-bracket", " db (1+2", NULL, "ends too soon"},
    {"here", " org 256\n dw $,$\n jr $\n dw *", "0001000118fe0601", NULL},

    {"labels", "one nop\ntwo: nop\n three: nop\n four nop\n db one,two,three,four", "0000000000010203", NULL},
    {"margin", "org 5\nld a,b\nret\n.db 1\njp end\nend:", "78c901c30b00", NULL},
    {"keyword-labels", "text db 1\nend .equ $\nblock\nsub ld a,b\n db text,end,block,sub", "017800010101", NULL},
    {"register-like-labels", "m equ 1\nlow equ 2\n jp m,m\n ld a,low\n call m", "fa01003e02cd0100", NULL},
    {"digit-label", "2DUP: jp 2DUP", "c30000", NULL},
    {"braces", "{X-POS} equ 7\n{A:B;}: ld a,({X-POS}+{A:B;})", "3a0700", NULL},
    {"case", "go: JP Go", NULL, "1:8: “Go” is not defined"},
    {"slip", " nop\n rett", NULL, "2:2: “rett” is not an instruction"},
    {"twice", "a1 nop\na1 nop", NULL, "2:1: “a1” is already defined, at line 1"},
    {"forwards", " ld a,x\n ds y\nx equ y+z\ny equ 1\nz:", "3e0400", NULL},
    {"circle", "x equ y\ny equ x\n db x", NULL, "depends on itself"},
    {"unsettled", " ds 1-x\nx:", NULL, "still changes after 32 passes"},
    {"locals", "a1\n.x nop\n db .x\nb1\n.x db .x,a1.x", "00000200", NULL},
    {"file-locals", ".x: nop\nnext: jr .x", "0018fd", NULL},
    {"ambiguous-local", "a1\n.x nop\nb1\n.x nop\nc1 jr .x", NULL, "“.x” is not defined"},
    {"temporary", "1 jr 1f\n1: djnz 1b\n ld a,1b\n db 1_b", "180010fe3e0102", NULL},
    {"no-temporary", " jr 2f", NULL, "no label “2” after"},
    {"variables", "n = 1\n db n\nn defl n+1\n db n\nn set 5\nn:=n+1\n db n", "010206", NULL},
    {"name-after", " .equ k,3\n defc j=4\n db k,j", "0304", NULL},
    {"modules", "x nop\n module m\nx db x,@x\n endmodule\n db m.x,x", "0001000100", NULL},
    {"sections", " .module one\n_x db _x\nall\n .module two\n_x db _x,all", "000101", NULL},
    {"proc", " proc\n local x\nx db x\n endp\nx db x", "0001", NULL},

    {"statements", "go: nop:nop : ld a,':' \\ ret", "00003e3ac9", NULL},
    {"comments", "* old\n nop // one\n /* two\n three */ ret ; four\r\n\x1A", "00c9", NULL},
    {"bare-comment", " call 5 call print string", "cd0500", "1:9: this is taken as a comment"},
    {"run-together", " call 5 inc hl", NULL, "1:9: “inc hl” does not belong here"},
    {"open-comment", " nop\n /* on\n ret", NULL, "2:1: this comment has no"},
    {"memory", " ld a,(1+2)\n ld a,(1+2)*2\n ld a,[3]\n ld a,( ix )\n ld (iy-1+2),-1", "3a03003e063a0300dd7e00fd3601ff", "5:8: this is 1 ($01) here"},
    {"no-memory", " ld b,(5)", "0605", "1:7: this instruction cannot read memory"},
    {"spellings", " sub a,b\n add 1\n jp hl\n sli b\n ld xh,1\n in (c)\n ex hl,de", "90c601e9cb30dd2601ed70eb", "1:2: this is one instruction here"},
    {"fakes", " ld de,hl\n ld hl,ix\n ld bc,(hl)\n ld (ix+1),de\n ldi a,(hl)\n sub hl,de\n srl hl",
     "545ddde5e14e23462bdd7301dd72027e23b7ed52cb3ccb1d", NULL},
    {"several", " push bc,de\n inc a,hl\n ld a,1,b,2", "c5d53c233e010602", NULL},
    {"no-such-form", " ld ixh,iyl", NULL, "1:5: LD cannot take “ixh,iyl”"},
    {"no-operand", " push", NULL, "PUSH needs an operand"},
    {"indexed-jump", " jp (ix+1)", NULL, "JP cannot take"},
    {"far-jump", " jr $+130", NULL, "128 bytes away"},
    {"furthest-jumps", " jr $+129\n jr $-126", "187f1880", NULL},
    {"far-index", " ld a,(ix+128)", NULL, "from -128 to 127"},
    {"far-pair", " ld de,(ix+127)", NULL, "from -128 to 126"},
    {"bad-bit", " bit 8,a", NULL, "from 0 to 7"},
    {"bad-restart", " rst 9", NULL, "RST takes"},
    {"bad-out", " out (c),1", NULL, "from 0 to 0"},
    {"too-much", " org 1 2", NULL, "1:8: “2” does not belong here"},

    {"data", " .byte 1\n .text \"a\"\n defw 2\n d24 3\n dz \"a\"\n dc \"ab\",\"c\"", "01610200030000610061e2e3", NULL},
    {"offset-data", " abyte 1 \"a\",2\n abytec 0 \"ab\"", "620361e2", NULL},
    {"pictures", " dh \"0A1B 2C\"\n dg #-.._##1", "0a1b2c87", NULL},
    {"space", " ds 2\n defs 1,7\n .fill 1\n align 8,9\n align 4", "000007ff09090909", NULL},
    {"negative-space", " ds -1", NULL, "from 0 to 65536"},
    {"origins", "*=2\n db 2\n .org 0\n db 1", "010002", NULL},
    {"overlap", "; @syntax pasmo\n db 1\n org 0\n db 2", "02", "4:2: this overwrites"},
    {"displaced", " nop\n disp 256\nx jp x\n ent\n db $", "00c3000104", NULL},
    {"end", " nop\n end\n anything", "00", NULL},
    {"incbin", " incbin \"abc\"\n incbin abc,1,1\n incbin 'abc',-1", "6162636263", NULL},
    {"incbin-range", " incbin abc,2,2", NULL, "from -1 to 1"},
    {"include", " include <ret>\n#include \"ret\"\n nop", "c9c900", "2:2: this is the end of this file"},
    {"no-file", " include \"none\"", NULL, "1:11: cannot include “none”: absent"},
    {"structure", " struct p\nx byte 1\ny word 2\nz ds 1,9\n ends\n db p,p.y\nv p ,3\n db v.z", "04010103000905", NULL},
    {"inner-structure", " struct p\nx db 1\n ends\n struct q\n db 2\ni p 3\n ends\n q\n db q.i.x", "020301", NULL},
    {"open-structure", " struct p", NULL, "this has no ENDS"},

    {"conditions", " if 0\n db 1\n if 1\n db 2\n else\n db 3\n endif\n elseif 1\n db 4\n else\n db 5\n endif", "04", NULL},
    {"many-elses", " if 1\n db 1\n else\n db 2\n else\n db 3\n endif", "0103", "5:2: this is true here"},
    {"inline-condition", " if 0 : nop : else : ret : endif", "c9", NULL},
    {"guard", " ifndef k\nk equ 1\n endif\n db k,?k,?j,defined k", "010100ff", NULL},
    {"used", " call a1\n ifused a1\na1 ret\n endif\n ifused b1\nb1 nop\n endif", "cd0300c9", NULL},
    {"open-condition", " nop\n if 1", NULL, "2:2: this has no ENDIF"},
    {"stray", " endif", NULL, "nothing to belong to"},
    {"define", " define N 2\n db N,\"N\",defined(N)\n undefine N\n ifndef N\n nop\n endif", "024eff00", NULL},
    {"tasm-define", "#define EQU .equ\n#define TWO(x,y) ld x,y \\ inc x\n#defcont \\ ret\nk EQU 1\ngo TWO(a,k)", "3e013cc9", NULL},
    {"macro", " macro put v,r\n ld r,v\n endm\nput2: macro\n put 2,b\n endm\n put 1,a\n put2", "3e010602", NULL},
    {"macro-locals", "w macro\n.x djnz .x\n local y\ny jr y\n endm\n w\n w", "10fe18fe10fe18fe", NULL},
    {"macro-label", "w macro\nx nop\n endm\n w\n w", "0000", NULL},
    {"macro-label-read", "w macro\nx jr x\n endm\n w\n w", NULL, "each time that its macro is used"},
    {"macro-group", " macro d list\n db list\n endm\n d <1,2>\n d \"a,b\"", "0102612c62", NULL},
    {"macro-names", "pos_n equ 9\n macro mk n\nat_n db pos_n\nk ## n equ 7\n endm\n mk x\n db at_x,kx", "090007", NULL},
    {"macro-recursion", "down macro n\n if n=0\n exitm\n endif\n db n\n down n-1\n endm\n down 2", "0201", NULL},
    {"macro-as-mnemonic", " dup 2,i\n if i\nnop macro\n db 7\n endm\n endif\n nop\n edup", "0007", NULL},
    {"later-bit", " bit n,a\n rst r1\nn equ 7\nr1 equ 8", "cb7fcf", NULL},
    {"macro-arguments", "m1 macro x\n endm\n m1 1,2", NULL, "arguments is 2, and “m1” takes 1"},
    {"macro-fault", "m1 macro\n ld a,q\n endm\n nop\n  m1", NULL, "5:3: “q” is not defined, in the macro “m1”"},
    {"open-macro", " macro m1\n nop", NULL, "1:2: this has no ENDM"},
    {"repeats", " dup 2\n rept 2,i\n db i\n endm\n edup\n dup 0\n ret\n edup\n dup 2 : nop : edup", "000100010000", NULL},
    {"irp", " irp r,b,c\n inc r\n endm", "040c", NULL},
    {"while", "n = 2\n while n\n db n\nn = n-1\n endw", "0201", NULL},

    {"ignored", " device none\n output \"a\"\n display \"x\",/d,1\n .list\n nop\n outend", "00", NULL},
    {"second-output", " output a\n output b", "", "2:2: this is left out"},
    {"script", " lua\n print(1)\n endlua\n nop", "00", "scripts are never run"},
    {"needed-script", " lua\n _pc(\"nop\")\n endlua", NULL, "the code depends on this one"},
    {"paging", " page 1", NULL, "does not have it"},
    {"assert", " assert 1\n assert x>1\nx", NULL, "2:9: this assertion fails"},
    {"error", " .error \"%s \x1B\"", NULL, "%s"},

    {"last-byte", " org $FFFF\n ret", "c9", NULL},
    {"past-64k", " org $FFFF\n dw 0", NULL, "2:2: this goes past $FFFF"},
    {"endless-macro", "m1 macro\n m1\n endm\n m1", NULL, "4:2: macros and repeats are more than 256 deep"},
    {"endless-while", " while 1\n endw", NULL, "may be endless"},
    {"endless-repeat", " dup 2000000000\n edup", NULL, "may be endless"},
    {"endless-define", " define x x+1\n db x", NULL, "definitions are more than 64 deep"},
    {"doubling-macro", "m1 macro x\n m1 <x x>\n endm\n m1 aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa", NULL, "may be endless"},
    {"endless-include", " include self", NULL, "included more than 16 deep"},
    {"deep-expression", " db -----------------------------------------------------------------1", NULL, "more than 64 deep"},
};
/* clang-format on */

static GBytes *
read_file(const char *path, gpointer data, GError **error)
{
    static const char *const files[][2] = {
        {"abc", "abc"}, {"ret", " ret\n end\n nop"}, {"self", " include self"}};

    for (guint i = 0; i < G_N_ELEMENTS(files); i++) {
        if (g_str_equal(path, files[i][0]))
            return g_bytes_new_static(files[i][1], strlen(files[i][1]));
    }
    g_set_error_literal(error, G_FILE_ERROR, G_FILE_ERROR_NOENT, "absent");
    return NULL;
}

static void
test_case(gconstpointer data)
{
    const Case *wanted = data;
    g_autoptr(AceAssembly) assembly =
        ace_assemble(wanted->source, &(AceAsmOptions){.file = "test.asm", .read = read_file});
    g_autoptr(GString) hex = g_string_new(NULL);
    g_autofree char *said = NULL;
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(assembly->bytes, &size);

    if (assembly->diagnostics->len > 0) {
        const AceAsmDiagnostic *first = &g_array_index(assembly->diagnostics, AceAsmDiagnostic, 0);

        said = g_strdup_printf("%u:%u: %s", first->where.line, first->where.column, first->message);
    }
    if (!said || !wanted->said || !strstr(said, wanted->said))
        g_assert_cmpstr(said, ==, wanted->said);
    for (gsize i = 0; i < size; i++)
        g_string_append_printf(hex, "%02x", bytes[i]);
    g_assert_cmpstr(assembly->failed ? NULL : hex->str, ==, wanted->bytes);
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/dialects/", cases[i].name, NULL);

        g_test_add_data_func(path, &cases[i], test_case);
    }
    return g_test_run();
}
