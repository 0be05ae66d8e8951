/* A name that the source cannot spell, such as a macro's own label, has a space in it. */
#include "asm/asm-symbols.h"

#include <glib/gi18n.h>

#define MOST_SPELLINGS 4
#define SYMBOL_COST 64

typedef struct {
    AsmValue value;
    AsmSymbolKind kind;
    guint defined, guessed, used, asked_if_used; /* the last pass in which it was, or 0 */
    AsmValue guess;
    bool was_defined, was_used; /* in the pass before */
    bool ambiguous; /* it is in more than one place, which is a fault only if it is read */
    bool by_macro;
    guint count; /* of a temporary label, in the pass that defined it */
    const char *file;
    guint line;
    char name[];
} Symbol;

typedef struct {
    guint id;
    bool is_macro;
    GHashTable *locals; /* or NULL */
} Scope;

struct AsmSymbols {
    AsmReport *report;
    const AceAsmOptions *options;
    GHashTable *table;
    GPtrArray *order; /* of those defined in this pass */
    GArray *scopes;
    GArray *module_starts;
    GString *module; /* with a dot after it, or empty */
    GString *parent; /* the last ordinary label */
    GString *bare, *spellings[MOST_SPELLINGS];
    guint pass, last_id, section;
    bool met_unknown; /* by the last search: a name that is defined, but has no value */
};

static void
clear_scope(gpointer scope)
{
    g_clear_pointer(&((Scope *) scope)->locals, g_hash_table_unref);
}

AsmSymbols *
asm_symbols_new(AsmReport *report, const AceAsmOptions *options)
{
    AsmSymbols *symbols = g_new0(AsmSymbols, 1);

    symbols->report = report;
    symbols->options = options;
    symbols->table = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    symbols->order = g_ptr_array_new();
    symbols->scopes = g_array_new(FALSE, FALSE, sizeof(Scope));
    g_array_set_clear_func(symbols->scopes, clear_scope);
    symbols->module_starts = g_array_new(FALSE, FALSE, sizeof(gsize));
    symbols->module = g_string_new(NULL);
    symbols->parent = g_string_new(NULL);
    symbols->bare = g_string_new(NULL);
    for (guint i = 0; i < MOST_SPELLINGS; i++)
        symbols->spellings[i] = g_string_new(NULL);
    return symbols;
}

void
asm_symbols_free(AsmSymbols *symbols)
{
    g_hash_table_unref(symbols->table);
    g_ptr_array_unref(symbols->order);
    g_array_unref(symbols->scopes);
    g_array_unref(symbols->module_starts);
    g_string_free(symbols->module, TRUE);
    g_string_free(symbols->parent, TRUE);
    g_string_free(symbols->bare, TRUE);
    for (guint i = 0; i < MOST_SPELLINGS; i++)
        g_string_free(symbols->spellings[i], TRUE);
    g_free(symbols);
}

void
asm_symbols_begin_pass(AsmSymbols *symbols)
{
    symbols->pass++;
    symbols->last_id = symbols->section = 0;
    g_ptr_array_set_size(symbols->order, 0);
    g_array_set_size(symbols->scopes, 0);
    g_array_set_size(symbols->module_starts, 0);
    g_string_truncate(symbols->module, 0);
    g_string_truncate(symbols->parent, 0);
}

const char *
asm_symbols_end_pass(AsmSymbols *symbols)
{
    const char *unsettled = NULL;
    GHashTableIter iterator;
    gpointer entry = NULL;

    g_hash_table_iter_init(&iterator, symbols->table);
    while (g_hash_table_iter_next(&iterator, NULL, &entry)) {
        Symbol *symbol = entry;
        bool is_defined = symbol->defined == symbols->pass;
        bool is_used = symbol->used == symbols->pass;

        if (!is_defined || symbol->ambiguous)
            symbol->value = (AsmValue){0};
        if ((symbol->guessed == symbols->pass && (symbol->guess.known != symbol->value.known ||
                                                  symbol->guess.number != symbol->value.number)) ||
            (symbol->asked_if_used == symbols->pass && symbol->was_used != is_used))
            unsettled = symbol->name;
        /* One more pass tells a name that has no value from one that is not there. */
        if (symbol->guessed == symbols->pass && is_defined && !symbol->was_defined)
            unsettled = symbol->name;
        symbol->was_defined = is_defined;
        symbol->was_used = is_used;
    }
    return unsettled;
}

void
asm_symbols_export(const AsmSymbols *symbols, GArray *exported)
{
    for (guint i = 0; i < symbols->order->len; i++) {
        const Symbol *symbol = symbols->order->pdata[i];

        if (symbol->value.known && !symbol->ambiguous && !strchr(symbol->name, ' ')) {
            AceAsmSymbol copy = {g_strdup(symbol->name), symbol->value.number,
                                 symbol->kind == ASM_LABEL, symbol->file, symbol->line};

            g_array_append_val(exported, copy);
        }
    }
}

static Symbol *
obtain(AsmSymbols *symbols, const GString *name)
{
    Symbol *symbol = g_hash_table_lookup(symbols->table, name->str);

    asm_spend(symbols->report, name->len + (symbol ? 0 : SYMBOL_COST));
    if (!symbol) {
        symbol = g_malloc0(sizeof *symbol + name->len + 1);
        memcpy(symbol->name, name->str, name->len);
        g_hash_table_insert(symbols->table, symbol->name, symbol);
    }
    return symbol;
}

/* Every name that is read comes this way, and there is nearly always room for it. */
static void
set_text(GString *string, const char *text, gsize length)
{
    if (length >= string->allocated_len)
        g_string_set_size(string, length);
    memcpy(string->str, text, length);
    string->str[length] = '\0';
    string->len = length;
}

static void
spell_within(GString *spelling, const GString *prefix, const char *name)
{
    g_string_append(g_string_assign(spelling, prefix->str), name);
}

/* The scope that has declared the name, or that holds it for its dot; or 0. */
static guint
find_scope(const AsmSymbols *symbols, const char *name)
{
    asm_spend(symbols->report, symbols->scopes->len);
    for (guint i = symbols->scopes->len; i-- > 0;) {
        const Scope *scope = &g_array_index(symbols->scopes, Scope, i);

        if ((scope->is_macro && *name == '.') ||
            (scope->locals && g_hash_table_contains(scope->locals, name)))
            return scope->id;
    }
    return *name == '_' ? symbols->section : 0;
}

/* Sets the full names that @name may stand for, nearest first, and returns how many there are. */
static guint
spell(AsmSymbols *symbols, AsmSpan name)
{
    GString **spellings = symbols->spellings;
    bool is_braced = *name.start == '{';
    bool is_global = *name.start == '@';
    guint count = 0;

    set_text(symbols->bare, name.start + (is_braced || is_global),
             asm_span_length(name) - 2 * is_braced - is_global);

    const char *bare = symbols->bare->str;
    guint scope = is_braced || is_global ? 0 : find_scope(symbols, bare);
    if (scope)
        g_string_printf(spellings[count++], "%s %u", bare, scope);
    if (*bare == '.' && !is_braced) {
        spell_within(spellings[count++], symbols->parent, bare);
        /* For z80asm, a .label reaches past ordinary labels, to the whole of its file. */
        g_string_printf(spellings[count++], "%s %s", bare, symbols->report->file);
        return count;
    }
    if (symbols->module->len > 0 && !is_global)
        spell_within(spellings[count++], symbols->module, bare);
    set_text(spellings[count++], bare, symbols->bare->len);
    return count;
}

static void
set_value(AsmSymbols *symbols, Symbol *symbol, AsmValue value, AsmSymbolKind kind)
{
    if (symbol->defined != symbols->pass)
        g_ptr_array_add(symbols->order, symbol);
    symbol->defined = symbols->pass;
    symbol->value = value.known ? value : (AsmValue){0};
    symbol->kind = kind;
    symbol->by_macro = symbols->report->macro != NULL;
    symbol->file = symbols->report->file;
    symbol->line = symbols->report->site->line;
}

static Symbol *
obtain_counter(AsmSymbols *symbols, AsmSpan number)
{
    g_string_assign(symbols->bare, " ");
    g_string_append_len(symbols->bare, number.start, (gssize) asm_span_length(number));

    Symbol *counter = obtain(symbols, symbols->bare);
    if (counter->defined != symbols->pass)
        counter->count = 0;
    counter->defined = symbols->pass;
    return counter;
}

static Symbol *
obtain_temporary(AsmSymbols *symbols, const Symbol *counter, guint count)
{
    g_string_printf(symbols->bare, "%s %u", counter->name + 1, count);
    return obtain(symbols, symbols->bare);
}

static bool
is_number(AsmSpan name)
{
    for (const char *p = name.start; p < name.end; p++) {
        if (!g_ascii_isdigit(*p))
            return false;
    }
    return true;
}

void
asm_symbols_define(AsmSymbols *symbols, AsmSpan name, AsmValue value, AsmSymbolKind kind)
{
    AsmReport *report = symbols->report;

    if (is_number(name) && kind != ASM_LABEL) {
        asm_error(report, name, _("“%s” cannot be a name"), asm_show(report, name));
        return;
    }
    if (is_number(name)) {
        Symbol *counter = obtain_counter(symbols, name);

        set_value(symbols, obtain_temporary(symbols, counter, ++counter->count), value, kind);
        return;
    }

    guint count = spell(symbols, name);
    Symbol *symbol = obtain(symbols, symbols->spellings[0]);
    bool is_again = symbol->defined == symbols->pass;
    bool is_same = kind == ASM_CONSTANT && symbol->kind == ASM_CONSTANT &&
                   symbol->value.number == value.number;
    if (is_again && kind == ASM_LABEL && symbol->kind == kind && symbol->by_macro &&
        report->macro && !strchr(symbol->name, ' ')) {
        symbol->ambiguous = true;
    } else if (is_again && !is_same && (kind != ASM_VARIABLE || symbol->kind == ASM_LABEL)) {
        asm_error(report, name, _("“%s” is already defined, at line %u of %s"),
                  asm_show(report, name), symbol->line, symbol->file);
        return;
    }
    set_value(symbols, symbol, value, kind);
    if (*name.start == '.' && count == 2) {
        Symbol *alias = obtain(symbols, symbols->spellings[1]);

        alias->ambiguous |= alias->defined == symbols->pass && !is_again;
        set_value(symbols, alias, value, kind);
    } else if (kind != ASM_VARIABLE && !strchr(symbol->name, ' ')) {
        g_string_assign(symbols->parent, symbol->name);
    }
}

static AsmValue
peek(const AsmSymbols *symbols, Symbol *symbol)
{
    if (symbol->ambiguous)
        return (AsmValue){0};
    if (symbol->defined != symbols->pass) {
        symbol->guessed = symbols->pass;
        symbol->guess = symbol->value;
    }
    return symbol->value;
}

/* The nearest that the source defines, or NULL. */
static Symbol *
find(AsmSymbols *symbols, AsmSpan name, bool uses)
{
    guint count = spell(symbols, name);

    symbols->met_unknown = false;
    for (guint i = 0; i < count; i++) {
        Symbol *symbol = obtain(symbols, symbols->spellings[i]);

        symbols->met_unknown |=
            (symbol->was_defined || symbol->defined == symbols->pass) && !symbol->ambiguous;
        if (uses)
            symbol->used = symbols->pass;
        if (symbol->ambiguous && *symbol->name != '.')
            return symbol;
        if (peek(symbols, symbol).known || (symbol->defined == symbols->pass && !symbol->ambiguous))
            return symbol;
    }
    return NULL;
}

AsmValue
asm_symbols_read(AsmSymbols *symbols, AsmSpan name)
{
    const AceAsmOptions *options = symbols->options;
    const Symbol *symbol = find(symbols, name, true);
    AsmReport *report = symbols->report;
    gint32 number = 0;

    if (symbol && symbol->ambiguous) {
        asm_error(report, name,
                  _("“%s” is defined each time that its macro is used: begin it with a dot"),
                  asm_show(report, name));
        return (AsmValue){0};
    }
    if (symbol && symbol->value.known)
        return symbol->value;
    if (!symbol && options->resolve && options->resolve(symbols->bare->str, &number, options->data))
        return (AsmValue){number, true};
    report->is_unreadable |= !symbol && !report->is_muted;
    /* One with no value has been reported where it is defined. */
    if (!symbol || report->errors == 0)
        asm_error(report, name,
                  symbols->met_unknown ? _("“%s” has no value: it depends on itself, or on a fault")
                                       : _("“%s” is not defined"),
                  asm_show(report, name));
    return (AsmValue){0};
}

bool
asm_symbols_is_defined(AsmSymbols *symbols, AsmSpan name)
{
    guint count = spell(symbols, name);

    for (guint i = 0; i < count; i++) {
        if (obtain(symbols, symbols->spellings[i])->defined == symbols->pass)
            return true;
    }
    return false;
}

bool
asm_symbols_exists(AsmSymbols *symbols, AsmSpan name)
{
    return find(symbols, name, false) != NULL;
}

bool
asm_symbols_has_value(AsmSymbols *symbols, AsmSpan name)
{
    const AceAsmOptions *options = symbols->options;
    gint32 number = 0;

    return asm_symbols_exists(symbols, name) ||
           (options->resolve && options->resolve(symbols->bare->str, &number, options->data));
}

bool
asm_symbols_is_used(AsmSymbols *symbols, AsmSpan name)
{
    if (name.start == name.end)
        g_string_assign(symbols->spellings[0], symbols->parent->str);
    else
        spell(symbols, name);

    Symbol *symbol = obtain(symbols, symbols->spellings[0]);
    if (symbol->used == symbols->pass)
        return true;
    symbol->asked_if_used = symbols->pass;
    return symbol->was_used;
}

bool
asm_symbols_has_temporary(AsmSymbols *symbols, AsmSpan number)
{
    return obtain_counter(symbols, number)->count > 0;
}

AsmValue
asm_symbols_read_temporary(AsmSymbols *symbols, AsmSpan number, bool forwards)
{
    const Symbol *counter = obtain_counter(symbols, number);
    AsmValue value = peek(symbols, obtain_temporary(symbols, counter, counter->count + forwards));

    if (!value.known)
        asm_error(symbols->report, number,
                  forwards ? _("there is no label “%s” after this")
                           : _("there is no label “%s” before this"),
                  asm_show(symbols->report, number));
    return value;
}

void
asm_symbols_enter_scope(AsmSymbols *symbols, bool is_macro)
{
    Scope scope = {++symbols->last_id, is_macro, NULL};

    g_array_append_val(symbols->scopes, scope);
}

bool
asm_symbols_leave_scope(AsmSymbols *symbols, bool is_macro)
{
    for (guint i = symbols->scopes->len; i-- > 0;) {
        if (g_array_index(symbols->scopes, Scope, i).is_macro == is_macro) {
            g_array_set_size(symbols->scopes, i);
            return true;
        }
        if (!is_macro)
            break;
    }
    return false;
}

bool
asm_symbols_declare_local(AsmSymbols *symbols, AsmSpan name)
{
    if (symbols->scopes->len == 0)
        return false;

    Scope *scope = &g_array_index(symbols->scopes, Scope, symbols->scopes->len - 1);
    if (!scope->locals)
        scope->locals = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_hash_table_add(scope->locals, asm_span_dup(name));
    return true;
}

void
asm_symbols_enter_module(AsmSymbols *symbols, AsmSpan name)
{
    g_array_append_val(symbols->module_starts, symbols->module->len);
    g_string_append_len(symbols->module, name.start, (gssize) asm_span_length(name));
    g_string_append_c(symbols->module, '.');
    spell_within(symbols->parent, symbols->module, "_");
    asm_spend(symbols->report, symbols->module->len);
}

bool
asm_symbols_leave_module(AsmSymbols *symbols)
{
    GArray *starts = symbols->module_starts;

    if (starts->len == 0)
        return false;
    g_string_truncate(symbols->module, g_array_index(starts, gsize, starts->len - 1));
    g_array_set_size(starts, starts->len - 1);
    spell_within(symbols->parent, symbols->module, "_");
    return true;
}

void
asm_symbols_begin_section(AsmSymbols *symbols)
{
    symbols->section = ++symbols->last_id;
}
