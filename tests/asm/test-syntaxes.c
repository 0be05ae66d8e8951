/* Lines that the dialects disagree about: the default bytes, the warning, and each one's bytes. */
#include "asm/ace-assembler.h"

typedef struct {
    const char *name, *source;
    const char *bytes;  /* by default, in hex; or NULL if it fails */
    const char *said;   /* part of "LINE:COLUMN: message" for the first diagnostic, or NULL */
    const char *others; /* "syntax=hex ...", each without a diagnostic; "-" is a failure */
} Case;

/* clang-format off */
static const Case cases[] = {
    {"high", "tab equ 12f0h\n ld a,high tab+32", "3e32", "2:7: this is 50 ($32) here, but 19 ($13) in pasmo", "pasmo=3e13 sjasmplus=3e32 z80asm=-"},
    {"shift", " dw 1+2 shl 3", "1800", "but 17 ($0011) in pasmo", "pasmo=1100 sjasmplus=1800"},
    {"minus", " dw -1+2", "0100", "but 65533 ($FFFD) in pasmo", "pasmo=fdff z80asm=0100"},
    {"offset", " ld a,(ix-1+2)", "dd7e01", "1:10: this is 1 ($01) here, but -3 ($FD) in pasmo", "pasmo=dd7efd"},
    {"large-offset", " ld a,(ix+255)", NULL, "from -128 to 127", "pasmo=dd7eff z80asm=dd7eff"},
    {"xor", " dw 1 or 2 xor 3", "0100", "but 0 ($0000) in pasmo", "pasmo=0000"},
    {"unsigned", "k equ -2\n dw k/2", "ffff", "2:5: this is -1 ($FFFF) here, but 32767", "pasmo=ff7f"},
    {"low-byte", " db 300", NULL, "from -256 to 255", "pasmo=2c sjasmplus=-"},
    {"loose-prefix", " db 2*-3+1", "fb", NULL, "pasmo=- z80asm=fb"},
    {"fault-and-reading", " ld a,high 1200h+300", NULL, "1:7: this is 318 ($3E) here, but 19", "pasmo=3e13"},
    {"not", "D1 equ 1\n if not D1\n db 1\n else\n db 2\n endif", "01", "2:5: this is true here, but false in sjasmplus", "pasmo=01 sjasmplus=02"},
    {"not-in-constant", "k equ not 1\n if k\n irp n,1\n db n\n endm\n endif", "01", "1:7: this is -2 ($FFFE) here, but 0", "sjasmplus="},
    {"truth", " db 1=1", "ff", "but 1 ($01) in z80asm", "z80asm=01 tasm=01 pasmo=ff"},
    {"comparisons", " db 3>2>1", "00", "in pasmo", "z80asm=01 pasmo=ff"},
    {"prefixes", " db -~1", "02", "but 0 ($00) in z80asm", "z80asm=00 pasmo=02"},
    {"left-to-right", " .db 1+2*3", "07", "but 9 ($09) in tasm", "tasm=09 sjasmplus=07"},
    {"octal", " ld a,010", "3e0a", "but 8 ($08) in z80asm", "z80asm=3e08 pasmo=3e0a"},
    {"base", " db @11", "09", "but 1 ($01) in z80asm", "z80asm=01 tasm=09"},
    {"ampersand", " dw &b11", "110b", "but 3 ($0003) in z80asm", "z80asm=0300 pasmo=110b"},
    {"question", "k: equ 5\n db ?k", "01", "but 5 ($05) in sjasmplus", "sjasmplus=05 z80asm=01"},

    {"low-of-negative", " ld a,low -1\n ld a,high -2\n db not -1,low ~1,low +3,high [258]", "3eff3eff00fe0301", NULL, ""},
    {"label-called-low", " db low -1\nlow: equ 5", "04", "but 255 ($FF) in sjasmplus", "sjasmplus=ff z80asm=04"},

    {"octal-escape", " db \"\\01\"", "01", "this is 01 here, but 00 31 in sjasmplus", "pasmo=01 sjasmplus=0031"},
    {"single-quotes", " db '\\n'", "0a", "but 5C 6E in sjasmplus, pasmo", "pasmo=5c6e sjasmplus=5c6e z80asm=0a"},
    {"longer-single-quotes", " db 'a\\n'", "615c6e", "but 61 0A in z80asm", "z80asm=610a pasmo=615c6e"},
    {"letter-escape", " ld a,\"\\e\"", "3e1b", "but 101 ($65) in pasmo, z80asm", "pasmo=3e65 sjasmplus=3e1b tasm=-"},
    {"hex-escape", " db \"\\x41\"", "41", "in sjasmplus", "pasmo=41 z80asm=783431 sjasmplus=5c783431"},
    {"long-string", " db \"abcdefghijklmnop\\e\"", "6162636465666768696a6b6c6d6e6f701b", "… 70 1B here, but … 70 65", ""},
    {"three-quotes", " db ''', '''", "2727", "a quote here", "pasmo=272c2027"},
    {"quoted-space", " db ''' a'''", "27206127", NULL, "pasmo=27206127"},
    {"marked-character", " dc 'a',\"a\"", "e1e1", "but a number in sjasmplus", "sjasmplus=61e1"},
    {"string-plus", " db \"GO\"+$80,1\n dm 'ab' | 128\n dz \"ab\" or k\nk equ 128", "47cf0161e261e200", NULL, ""},
    {"string-as-number", " db \"AB\"-\"AA\",\"AB\"&255", "0142", NULL, ""},
    {"string-plus-too-much", " db \"GO\"+200", NULL, "this is 279", ""},

    {"repeat", " .3 nop\n .2 db $", "0001", "1:2: this is a label here, but a number of repeats in sjasmplus", "sjasmplus=0000000304 pasmo=0001"},
    {"plain-repeat", "x .2 and 5\n .(1+x) ret : nop\n .(0) halt", "e605e605c900", NULL, ""},
    {"repeat-in-macro", "m1 macro n\n .(n) db n\n endm\n m1 2", "0202", NULL, ""},
    {"repeat-fault", " nop\n .(2) rett", NULL, "2:2: “rett” is not", ""},
    {"endless-repeat", " .(2000000000) org 0", NULL, "may be endless", ""},
    {"indented-label", " jp tail\n  tail\n ret\n  head\n jr head", "c30300c918fe", NULL, "pasmo=c30300c918fe sjasmplus=-"},
    {"unused-indented-label", "  tail\n ret", NULL, "“tail” is not an instruction", "pasmo=c9"},
    {"indented-before-directive", "  m1 macro\n nop\n endm\n m1\n dw tail\n  tail end\n ret", "000300", NULL, "pasmo=000300"},
    {"margin", " nop\nret", "00c9", "2:1: this is an instruction here, but a label in sjasmplus", "sjasmplus=00 pasmo=00c9"},
    {"margin-later-pass", " jr x\nret\nx:", "1801c9", "2:1: this is an instruction", "sjasmplus=1800"},
    {"end-at-margin", " nop\nend\n ret", "00c9", "but the end of the source in pasmo, z80asm", "pasmo=00 sjasmplus=00c9"},
    {"end-in-include", " include \"ends\"\n nop", "c900", "the end of this file", "pasmo=c9 sjasmplus=c9 z80asm=c900"},
    {"label-before-org", "x: org 5\n db x", "00", "but the address after ORG in pasmo", "pasmo=05 z80asm=00"},
    {"second-org", " db 1\n org 3\n db $", "01000003", "2:2: this is a new place", "z80asm=0103 sjasmplus=0103 pasmo=01000003"},
    {"disp-after-gap", " db 1\n org 3\n disp 9\n db $\n ent\n db $", "0100000904", "in sjasmplus", "sjasmplus=010904"},
    {"ifdef", "k equ 1\n ifdef k\n nop\n endif\n ret", "00c9", "2:8: this is defined, as a label here", "sjasmplus=c9"},
    {"second-else", " if 1\n db 1\n else\n else\n db 3\n endif", "0103", "in pasmo", "pasmo=01 z80asm=0103"},
    {"sub", " sub a,b", "90", "but two instructions in sjasmplus", "sjasmplus=9790 z80asm=90"},
    {"cp", " cp a,5", "fe05", "in sjasmplus", "sjasmplus=bffe05 z80asm=bf"},
    {"option", " opt push --syntax=a\n sub a,b\n opt pop\n sub a,c", "9091", "4:2: this is one", "sjasmplus=909791"},
    {"half-register", " ld a,ly\nly: equ 5", "fd7d", "but a label in pasmo, z80asm", "pasmo=3e05 sjasmplus=fd7d"},
    {"colon", " nop:nop", "0000", NULL, "z80asm=-"},
    {"argument-in-name", "x_w: equ 1\nx_5: equ 2\nq: macro w\n db x_w\n endm\n q 5", "01", "6:2: this is “x_w” as it stands here", "sjasmplus=02 z80asm=02 pasmo=01"},
    {"argument-in-string", "q: macro w\n db \"awa\"\n endm\n q 5", "617761", "in z80asm", "z80asm=613561 pasmo=617761"},
    {"before-output", " nop\n output a\n ret", "00c9", "2:2: all bytes are kept", ""},
    {"after-outend", " output a\n nop\n outend\n ret", "00c9", "4:2: all bytes are kept", ""},

    {"text-field", " struct S\nname text 8\nage db 1\n ends\n db S,S.age", "0908", NULL, "sjasmplus=0908"},
    {"text-values", " struct S\nt text 4,{\"a\",1}\n db 2\n ends\n S\n S {'x'+1},3", "61010101027901010103", NULL, ""},
    {"inner-text", " struct S\nt text 2\n ends\n struct T\ni S {\"a\"}\n ends\n T", "6100", NULL, ""},
    {"long-text", " struct S\nt text 1,{\"ab\"}\n ends", NULL, "this has 2 bytes, and its field holds 1", ""},

    {"message", " .warning todo: call Ann \\ at 10:30\n nop", "00", "todo: call Ann \\ at 10:30", ""},
    {"message-at-margin", ".warning ret\n nop", "c900", "a label here, but a message in pasmo", ""},
    {"local-called-error", "x jr .error\n.error ret", "1800c9", NULL, ""},
    {"labelled-message", "x: .error note: end it", NULL, "note: end it", ""},
    {"message-and-statement", " if 0 : .error bad : endif : warning \"a\":ret", "c9", "warning \"a\"", ""},
    {"label-called-error", "error ld a,1:ret\n jp error:nop", "3e01c9c3000000", NULL, ""},
    {"wide-spaces", "\u00A0ld\u00A0a,\u20031\u202F;\u00A0x\nx:\u00A0ex af,af'\u00A0; it's\n\xA0" "ret", "3e0108c9", NULL, ""},
    {"wide-space-column", "\u00A0ld\u00A0a,wrong", NULL, "1:7: “wrong”", ""},
    {"wide-space-in-string", " db \"\u00A0\"", "c2a0", "not ASCII", ""},

    {"named", " dw -1+2\n; @syntax pasmo", "fdff", NULL, "sjasmplus=fdff"},
    {"named-as-in-forth", "\\ @syntax TASM ; why\n .db 1+2*3", "09", NULL, ""},
    {"named-in-include", " include \"pasmo\"\n db -1+2", "fd01", "2:5: this is 1", "z80asm=fd01"},
    {"named-twice", "; @syntax pasmo\n; @syntax tasm", NULL, "2:11: this file’s syntax is pasmo already", ""},
    {"unknown-name", "\\ @syntax masm", NULL, "1:11: the syntax must be", ""},

    /* No warning, since the dialect could not have read the source, or makes the same bytes. */
    {"ordinary", "n equ 3\n org 256\nx: ld hl,x+n*2\n ld a,x>>8\n ld a,(ix-5)\n ld de,-n\n db \"a\\n\",~1&255\nend", "2106013e01dd7efb11fdff610afe", NULL, ""},
    {"not-pasmo", " module m\n dw -1+2\n endmodule", "0100", NULL, ""},
    {"not-z80asm", "x db 010", "0a", NULL, ""},
    {"not-tasm", " .db 1+2*3\n db 0", "0700", NULL, ""},
    {"not-sjasmplus", "ld a,b\nret", "78c9", NULL, ""},
    {"all-at-margin", "org 5\nret", "c9", NULL, ""},
    {"only-as-condition", "k: equ 1=1\n if k\n nop\n endif", "00", NULL, ""},
    {"unused-label-before-org", "x: org 5\n nop", "00", NULL, ""},
    {"end-as-label", " jp end\nend\n ret", "c30300c9", NULL, ""},
    {"device", " device zxspectrum48\n db 1\n org 2\n db 2", "010002", NULL, "sjasmplus=010002"},
    {"wrecked-macro", "q: macro n\n nop\n db \"no\",n\n endm\n q 5", "006e6f05", NULL, ""},
};
/* clang-format on */

static GBytes *
read_file(const char *path, gpointer data, GError **error)
{
    const char *text = g_str_equal(path, "ends") ? " ret\n end" : "; @syntax pasmo\n db -1+2";

    return g_bytes_new_static(text, strlen(text));
}

/* Gives the bytes in hex, or NULL, and sets @said to the first diagnostic if there is one. */
static char *
assemble(const char *source, AceAsmSyntax syntax, char **said)
{
    g_autoptr(AceAssembly) assembly =
        ace_assemble(source, &(AceAsmOptions){.syntax = syntax, .read = read_file});
    GString *hex = g_string_new(NULL);
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(assembly->bytes, &size);

    if (assembly->diagnostics->len > 0) {
        const AceAsmDiagnostic *first = &g_array_index(assembly->diagnostics, AceAsmDiagnostic, 0);

        *said =
            g_strdup_printf("%u:%u: %s", first->where.line, first->where.column, first->message);
    }
    for (gsize i = 0; i < size; i++)
        g_string_append_printf(hex, "%02x", bytes[i]);
    return g_string_free(hex, assembly->failed);
}

static void
test_case(gconstpointer data)
{
    const Case *wanted = data;
    g_autofree char *said = NULL;
    g_autofree char *bytes = assemble(wanted->source, ACE_ASM_SYNTAX_ANY, &said);
    g_auto(GStrv) others = g_strsplit_set(wanted->others, " =", -1);

    g_assert_cmpstr(bytes, ==, wanted->bytes);
    if (!said || !wanted->said || !strstr(said, wanted->said))
        g_assert_cmpstr(said, ==, wanted->said);
    for (char **other = others; *other; other += 2) {
        AceAsmSyntax syntax = ACE_ASM_SYNTAX_ANY;

        g_assert_true(ace_asm_syntax_parse(other[0], &syntax, NULL));

        g_autofree char *remark = NULL;
        g_autofree char *theirs = assemble(wanted->source, syntax, &remark);
        g_assert_cmpstr(theirs ? theirs : "-", ==, other[1]);
        if (theirs)
            g_assert_null(remark);
    }
}

/* A hundred that are not shown, for TASM, do not crowd out one that is. */
static void
test_many(void)
{
    g_autoptr(GString) source = g_string_new(NULL);
    g_autofree char *said = NULL;

    for (guint i = 0; i < 300; i++)
        g_string_append(source, " ld a,1+2*3\n");
    g_string_append(source, " ld a,-1+2\n");
    g_free(assemble(source->str, ACE_ASM_SYNTAX_ANY, &said));
    g_assert_true(said && g_str_has_prefix(said, "301:7: this is 1 ($01) here"));
}

int
main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_set_nonfatal_assertions();
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/syntaxes/", cases[i].name, NULL);

        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/syntaxes/many", test_many);
    return g_test_run();
}
