#include "asm/asm-encodings.h"

#include "isa/ace-instructions.h"

typedef struct {
    GHashTable *encodings;
    gpointer *mnemonics;
} Tables;

static const char *const bytes_of_a[] = {"B",   "C",   "D",   "E",   "H",     "L",     "(HL)", "A",
                                         "IXH", "IXL", "IYH", "IYL", "(IXd)", "(IYd)", "n"};
static const struct {
    const char *name, *high, *low;
} pairs[] = {
    {"BC", "B", "C"},     {"DE", "D", "E"},     {"HL", "H", "L"},
    {"IX", "IXH", "IXL"}, {"IY", "IYH", "IYL"},
};
#define PLAIN_PAIRS 3
#define PAIR_HL 2

/* The first encoding of an instruction is the usual one. */
static void
add(GHashTable *encodings, const char *key, const AsmEncoding *encoding)
{
    if (!g_hash_table_contains(encodings, key))
        g_hash_table_insert(encodings, g_strdup(key), g_memdup2(encoding, sizeof *encoding));
}

static void
add_opcode(GHashTable *encodings, guint8 first, guint8 second, guint8 fourth)
{
    AsmEncoding encoding = {.bytes = {first, second, 0, fourth}};
    AceZ80Form form = ace_z80_form_of(encoding.bytes);

    encoding.length = form.length;
    encoding.t_states = form.t_states;
    encoding.t_states_taken = form.t_states_taken;
    for (char *p = form.text; *p; p++) {
        if (*p == 'd') {
            encoding.fields[2] = *p;
        } else if (g_ascii_islower(*p)) {
            encoding.fields[form.length - (*p == 'w' ? 2 : 1)] = *p;
            *p = 'n';
        }
    }
    if (form.text[0])
        add(encodings, form.text, &encoding);
}

static void
add_opcodes(GHashTable *encodings)
{
    static const guint8 prefixes[] = {0xCB, 0xED, 0xDD, 0xFD};

    for (guint opcode = 0; opcode <= G_MAXUINT8; opcode++) {
        if (!memchr(prefixes, (int) opcode, sizeof prefixes))
            add_opcode(encodings, opcode, 0, 0);
    }
    for (guint i = 0; i < sizeof prefixes; i++) {
        /* Of the eight opcodes for a BIT on an indexed byte, Zilog's is the one that ends in 6. */
        for (guint opcode = 0; opcode <= G_MAXUINT8; opcode++) {
            add_opcode(encodings, prefixes[i], opcode, 6);
            if (prefixes[i] == 0xDD || prefixes[i] == 0xFD)
                add_opcode(encodings, prefixes[i], 0xCB, opcode ^ 6);
        }
    }
}

/* "NEW=OLD;OLD". It is left out if @known has no such OLD. */
G_GNUC_PRINTF(3, 4)
static void
derive(GHashTable *known, GHashTable *encodings, const char *format, ...)
{
    va_list arguments;
    AsmEncoding whole = {0};

    va_start(arguments, format);
    g_autofree char *rule = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    g_auto(GStrv) keys = g_strsplit_set(rule, "=;", -1);
    for (char **key = keys + 1; *key; key++) {
        bool is_next_byte = strchr(*key, 'e') != NULL;
        const AsmEncoding *part = g_hash_table_lookup(known, g_strdelimit(*key, "e", 'd'));

        if (!part)
            return;
        memcpy(&whole.bytes[whole.length], part->bytes, part->length);
        memcpy(&whole.fields[whole.length], part->fields, part->length);
        if (is_next_byte)
            whole.fields[whole.length + 2] = 'e';
        whole.length += part->length;
        whole.t_states += part->t_states;
        whole.t_states_taken += part->t_states_taken;
    }
    add(encodings, keys[0], &whole);
}

static void
add_spellings(GHashTable *encodings)
{
    static const char *const rules[] = {
        "JP HL=JP (HL)",
        "JP IX=JP (IX)",
        "JP IY=JP (IY)",
        "EX AF,AF=EX AF,AF'",
        "EX AF=EX AF,AF'",
        "EXA=EX AF,AF'",
        "EX HL,DE=EX DE,HL",
        "EXD=EX DE,HL",
        "EX HL,(SP)=EX (SP),HL",
        "EX IX,(SP)=EX (SP),IX",
        "EX IY,(SP)=EX (SP),IY",
        "IN (C)=IN F,(C)",
        "INF=IN F,(C)",
        "IN A,n=IN A,(n)",
        "OUT n,A=OUT (n),A",
        "NEG A=NEG",
        "CPL A=CPL",
        "SUB HL,SP=OR A;SBC HL,SP",
        "SLA HL=ADD HL,HL",
    };
    static const char *const with_a[] = {"ADD", "ADC", "SBC"};
    static const char *const without_a[] = {"SUB", "AND", "XOR", "OR", "CP"};

    for (guint i = 0; i < G_N_ELEMENTS(rules); i++)
        derive(encodings, encodings, "%s", rules[i]);
    for (guint i = 0; i < G_N_ELEMENTS(bytes_of_a); i++) {
        const char *byte = bytes_of_a[i];

        for (guint j = 0; j < G_N_ELEMENTS(with_a); j++)
            derive(encodings, encodings, "%s %s=%s A,%s", with_a[j], byte, with_a[j], byte);
        for (guint j = 0; j < G_N_ELEMENTS(without_a); j++)
            derive(encodings, encodings, "%s A,%s=%s %s", without_a[j], byte, without_a[j], byte);
    }
}

/* sjasmplus's instructions for 16 bits. */
static void
add_pair_fakes(GHashTable *known, GHashTable *encodings, guint index)
{
    const char *name = pairs[index].name;
    const char *high = pairs[index].high;
    const char *low = pairs[index].low;

    for (guint i = 0; i < G_N_ELEMENTS(pairs); i++) {
        if (MIN(i, index) >= PAIR_HL && i != index)
            derive(known, encodings, "LD %s,%s=PUSH %s;POP %s", name, pairs[i].name, pairs[i].name,
                   name);
        else
            derive(known, encodings, "LD %s,%s=LD %s,%s;LD %s,%s", name, pairs[i].name, high,
                   pairs[i].high, low, pairs[i].low);
    }
    if (index >= PLAIN_PAIRS)
        return;
    for (guint i = PLAIN_PAIRS; i < G_N_ELEMENTS(pairs); i++) {
        const char *x = pairs[i].name;

        derive(known, encodings, "LD %s,(%sd)=LD %s,(%sd);LD %s,(%se)", name, x, low, x, high, x);
        derive(known, encodings, "LD (%sd),%s=LD (%sd),%s;LD (%se),%s", x, name, x, low, x, high);
    }
    derive(known, encodings, "SUB HL,%s=OR A;SBC HL,%s", name, name);
    derive(known, encodings, "RL %s=RL %s;RL %s", name, low, high);
    derive(known, encodings, "RR %s=RR %s;RR %s", name, high, low);
    derive(known, encodings, "SLA %s=SLA %s;RL %s", name, low, high);
    derive(known, encodings, "SLL %s=SLL %s;RL %s", name, low, high);
    derive(known, encodings, "SRA %s=SRA %s;RR %s", name, high, low);
    derive(known, encodings, "SRL %s=SRL %s;RR %s", name, high, low);
    if (index == PAIR_HL)
        return;
    derive(known, encodings, "LDI %s,(HL)=LD %s,(HL);INC HL;LD %s,(HL);INC HL", name, low, high);
    derive(known, encodings, "LDI (HL),%s=LD (HL),%s;INC HL;LD (HL),%s;INC HL", name, low, high);
}

static void
add_fakes(GHashTable *known, GHashTable *encodings)
{
    for (guint i = 0; i < 2; i++) {
        const char *name = pairs[i].name;
        const char *high = pairs[i].high;
        const char *low = pairs[i].low;

        derive(known, encodings, "LD %s,(HL)=LD %s,(HL);INC HL;LD %s,(HL);DEC HL", name, low, high);
        derive(known, encodings, "LD (HL),%s=LD (HL),%s;INC HL;LD (HL),%s;DEC HL", name, low, high);
    }
    for (guint i = 0; i < G_N_ELEMENTS(pairs); i++) {
        const char *name = pairs[i].name;
        const char *d = i < PLAIN_PAIRS ? "" : "d";

        add_pair_fakes(known, encodings, i);
        for (guint j = 0; j < G_N_ELEMENTS(bytes_of_a); j++) {
            const char *byte = bytes_of_a[j];

            if (strlen(byte) > 1)
                continue;
            derive(known, encodings, "LDI %s,(%s%s)=LD %s,(%s%s);INC %s", byte, name, d, byte, name,
                   d, name);
            derive(known, encodings, "LDD %s,(%s%s)=LD %s,(%s%s);DEC %s", byte, name, d, byte, name,
                   d, name);
            derive(known, encodings, "LDI (%s%s),%s=LD (%s%s),%s;INC %s", name, d, byte, name, d,
                   byte, name);
            derive(known, encodings, "LDD (%s%s),%s=LD (%s%s),%s;DEC %s", name, d, byte, name, d,
                   byte, name);
        }
    }
}

static gpointer
make_tables(gpointer data)
{
    Tables *tables = g_new(Tables, 1);
    g_autoptr(GHashTable) mnemonics = g_hash_table_new(g_str_hash, g_str_equal);
    GHashTableIter iterator;
    gpointer key = NULL;

    tables->encodings = g_hash_table_new(g_str_hash, g_str_equal);
    add_opcodes(tables->encodings);
    add_spellings(tables->encodings);
    g_hash_table_iter_init(&iterator, tables->encodings);
    while (g_hash_table_iter_next(&iterator, &key, NULL)) {
        g_autofree char *mnemonic = g_strndup(key, strcspn(key, " "));

        g_hash_table_add(mnemonics, (gpointer) g_intern_string(mnemonic));
    }
    tables->mnemonics = g_hash_table_get_keys_as_array(mnemonics, NULL);
    return tables;
}

static const Tables *
get_tables(void)
{
    static GOnce once = G_ONCE_INIT;

    return g_once(&once, make_tables, NULL);
}

const AsmEncoding *
asm_find_encoding(const char *key)
{
    return g_hash_table_lookup(get_tables()->encodings, key);
}

/* Few sources have one, so they are made only when they are needed. */
static gpointer
make_fakes(gpointer data)
{
    GHashTable *fakes = g_hash_table_new(g_str_hash, g_str_equal);

    add_fakes(get_tables()->encodings, fakes);
    return fakes;
}

const AsmEncoding *
asm_find_fake_encoding(const char *key)
{
    static GOnce once = G_ONCE_INIT;

    return g_hash_table_lookup(g_once(&once, make_fakes, NULL), key);
}

const char *const *
asm_list_mnemonics(void)
{
    return (const char *const *) get_tables()->mnemonics;
}
