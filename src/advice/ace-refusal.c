#include "advice/ace-refusal.h"

#include "advice/ace-numeral.h"
#include "base/ace-charset.h"
#include "dictionary/ace-contract.h"
#include "dictionary/ace-dictionary.h"

#include <glib/gi18n.h>

typedef struct {
    const char *word_set; /* of Forth 2012, or NULL for words of gforth's */
    const char *advice;   /* or NULL */
    const char *names;
} Lack;

static const char floating_point[] = "Floating-Point";
static const char use_ace_floats[] =
    N_("use whole numbers and */, or use the Ace’s own floats in a file of Ace Forth");
static const char use_include[] = N_("write “\\ @include FILE”");
static const char use_stack[] = N_("keep the numbers on the stack, or in a VALUE");

static const Lack lacks[] = {
    {"Block", NULL, "BLK BLOCK BUFFER EMPTY-BUFFERS FLUSH LIST LOAD SAVE-BUFFERS SCR THRU UPDATE"},
    {"Extended-Character", NULL,
     "+X/STRING -TRAILING-GARBAGE EKEY>XCHAR X-SIZE X-WIDTH XC!+ XC!+? XC, XC-SIZE XC-WIDTH XC@+ "
     "XCHAR+ XCHAR- XEMIT XHOLD XKEY XKEY? X\\STRING-"},
    {"Facility", NULL,
     "EKEY EKEY>CHAR EKEY>FKEY EKEY? EMIT? K-ALT-MASK K-CTRL-MASK K-DELETE K-DOWN K-END K-F1 K-F2 "
     "K-F3 K-F4 K-F5 K-F6 K-F7 K-F8 K-F9 K-F10 K-F11 K-F12 K-HOME K-INSERT K-LEFT K-NEXT K-PRIOR "
     "K-RIGHT K-SHIFT-MASK K-UP TIME&DATE"},
    {"File-Access", use_include, "INCLUDE INCLUDE-FILE INCLUDED REQUIRE REQUIRED"},
    {"File-Access", NULL,
     "BIN CLOSE-FILE CREATE-FILE DELETE-FILE FILE-POSITION FILE-SIZE FILE-STATUS FLUSH-FILE "
     "OPEN-FILE R/O R/W READ-FILE READ-LINE RENAME-FILE REPOSITION-FILE RESIZE-FILE W/O WRITE-FILE "
     "WRITE-LINE"},
    {floating_point, use_ace_floats,
     ">FLOAT D>F DF! DF@ DFALIGN DFALIGNED DFFIELD: DFLOAT+ DFLOATS F! F* F** F+ F- F. F/ F0< F0= "
     "F< F>D F>S F@ FABS FACOS FACOSH FALIGN FALIGNED FALOG FASIN FASINH FATAN FATAN2 FATANH "
     "FCONSTANT FCOS FCOSH FDEPTH FDROP FDUP FE. FEXP FEXPM1 FFIELD: FLITERAL FLN FLNP1 FLOAT+ "
     "FLOATS FLOG FLOOR FMAX FMIN FNEGATE FOVER FROT FROUND FS. FSIN FSINCOS FSINH FSQRT FSWAP "
     "FTAN FTANH FTRUNC FVALUE FVARIABLE F~ PRECISION REPRESENT S>F SET-PRECISION SF! SF@ SFALIGN "
     "SFALIGNED SFFIELD: SFLOAT+ SFLOATS F, F= F> F<= F>= F<> F0> F2* F2/ FLOAT FNIP FTUCK F.RDP"},
    {"Locals", use_stack, "(LOCAL) LOCALS| {: {"},
    {"Programming-Tools", N_("write the machine code in a “\\ @code” block"),
     ";CODE ASSEMBLER CODE"},
    {"Programming-Tools", NULL,
     "EDITOR N>R NAME>COMPILE NAME>INTERPRET NAME>STRING NR> SEE SYNONYM "
     "TRAVERSE-WORDLIST"},
    {"Search-Order", NULL,
     "ALSO FORTH-WORDLIST GET-CURRENT GET-ORDER ONLY ORDER PREVIOUS SEARCH-WORDLIST SET-CURRENT "
     "SET-ORDER WORDLIST >ORDER"},
    {"String", NULL, "REPLACES SUBSTITUTE UNESCAPE"},
    {NULL, NULL,
     "TIB #TIB EXPECT SPAN U-DO ASSERT( ~~ [: ;] ]] [[ TRY ENDTRY RECOVER STDIN STDOUT STDERR "
     "SLURP-FILE EMIT-FILE "
     "NEXT-ARG ARG ARGC GETENV SYSTEM UTIME CPUTIME SP@ SP! RP@ RP! NEXTNAME NUMBER [DO] [LOOP]"},
};

static bool
has_name(const char *names, const char *name)
{
    gsize length = strlen(name);

    for (const char *at = names; (at = strstr(at, name)); at++) {
        if ((at == names || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    }
    return false;
}

/* Such as 1E, 1E0 and -2.5E-3. In any base but ten it is not one. */
static bool
is_float(const AceMachine *machine, const char *name)
{
    const char *digits = name + (*name == '-' || *name == '+');

    return g_ascii_isdigit(*digits) && strchr(digits, 'E') &&
           ace_machine_peek(machine, ACE_SYSVAR_BASE) == 10 &&
           g_regex_match_simple("^[0-9]+(\\.[0-9]*)?E[-+]?[0-9]*$", digits, G_REGEX_RAW, 0);
}

/* Such as 5000000000., of which the layer would keep the low 32 bits. */
static bool
is_too_large(const AceMachine *machine, const char *name)
{
    if (!strchr(name, '.'))
        return false;

    g_autoptr(GString) digits = g_string_new(name);
    gint64 value = 0;

    g_string_replace(digits, ".", "", 0);
    return (ace_numeral_read(digits->str, ace_numeral_base(machine), &value) ||
            ace_numeral_parse_prefixed(digits->str, &value)) &&
           (value < G_MININT32 || value > G_MAXUINT32);
}

static const Lack *
find_lack(const AceMachine *machine, const char *name)
{
    static const Lack float_literal = {floating_point, use_ace_floats, ""};

    for (guint i = 0; *name && i < G_N_ELEMENTS(lacks); i++) {
        if (has_name(lacks[i].names, name))
            return &lacks[i];
    }
    return is_float(machine, name) ? &float_literal : NULL;
}

char *
ace_refusal_explain(const AceMachine *machine, const char *text)
{
    gsize length = strcspn(text, " ");
    g_autofree char *name = g_ascii_strup(text, (gssize) length);
    const Lack *lack = find_lack(machine, name);

    if ((!lack && !is_too_large(machine, name)) ||
        ace_dictionary_find(machine, ace_machine_peek16(machine, ACE_SYSVAR_CONTEXT), name) >=
            ACE_USER_WORDS)
        return NULL;

    g_autofree char *word = ace_charset_to_utf8(text, length);
    if (!lack)
        return g_strdup_printf(_("%s does not fit a double number, which has 32 bits"), word);
    if (!lack->word_set)
        return g_strdup_printf(_("“%s” is a word of gforth’s that the standard dialect lacks"),
                               word);
    if (!lack->advice)
        return g_strdup_printf(_("the standard dialect lacks “%s”, of the %s word set"), word,
                               lack->word_set);
    return g_strdup_printf(_("the standard dialect lacks “%s”, of the %s word set: %s"), word,
                           lack->word_set, _(lack->advice));
}
