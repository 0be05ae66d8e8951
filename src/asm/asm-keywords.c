/* Which word of a statement is its label, and what its next word names. */
#include "asm/assembler-private.h"

#include <glib/gi18n.h>

static gpointer
make_keywords(gpointer data)
{
    const Keyword *const lists[] = {asm_directives, asm_block_directives, asm_structure_directives};
    GHashTable *keywords = g_hash_table_new(g_str_hash, g_str_equal);

    for (guint i = 0; i < G_N_ELEMENTS(lists); i++) {
        for (const Keyword *keyword = lists[i]; keyword->name; keyword++)
            g_hash_table_insert(keywords, g_strdup(keyword->name), (gpointer) keyword);
    }
    for (const char *const *name = asm_list_mnemonics(); *name; name++) {
        Keyword keyword = {*name, NULL, asm_find_encoding(*name) ? ALONE : 0, 0};

        g_hash_table_insert(keywords, g_ascii_strdown(*name, -1),
                            g_memdup2(&keyword, sizeof keyword));
    }
    for (const char *const *name = (const char *const[]){"sli", "sl1", "sls", NULL}; *name; name++)
        g_hash_table_insert(keywords, g_strdup(*name), g_hash_table_lookup(keywords, "sll"));
    return keywords;
}

const Keyword *
asm_find_keyword(AsmSpan word)
{
    static GOnce once = G_ONCE_INIT;
    bool is_marked = word.start < word.end && (*word.start == '.' || *word.start == '#');
    gsize length = asm_span_length(word) - is_marked;
    char lower[16];

    if (length == 0 || length >= sizeof lower)
        return NULL;
    for (gsize i = 0; i < length; i++)
        lower[i] = asm_lower(word.start[is_marked + i]);
    lower[length] = '\0';

    const Keyword *keyword = g_hash_table_lookup(g_once(&once, make_keywords, NULL), lower);
    if (keyword && is_marked && !keyword->obey && !g_str_equal(lower, "set"))
        return NULL;
    return keyword;
}

AsmWordKind
asm_classify_word(AsmSpan word)
{
    const Keyword *keyword = asm_find_keyword(word);

    if (!keyword)
        return ASM_WORD_NAME;
    if (keyword->flags & TAKES_MESSAGE)
        return ASM_WORD_MESSAGE;
    return (keyword->flags & (ALONE | WEAK)) == ALONE && *word.start != '.' ? ASM_WORD_STATEMENT
                                                                            : ASM_WORD_KEYWORD;
}

static const Keyword *
find_operation(const Assembler *self, AsmSpan word)
{
    if (g_hash_table_size(self->macros) > 0 && word.start < word.end) {
        g_autofree char *name = asm_span_dup(word);
        const Macro *macro = g_hash_table_lookup(self->macros, name);

        if (macro)
            return &macro->keyword;
    }
    return asm_find_keyword(word);
}

void
asm_free_macro(gpointer data)
{
    Macro *macro = data;

    g_clear_pointer(&macro->parameters, g_ptr_array_unref);
    g_clear_pointer(&macro->fields, g_array_unref);
    g_free(macro);
}

Macro *
asm_add_macro(Assembler *self, AsmSpan name, bool (*obey)(Assembler *, Head *))
{
    g_autofree char *key = asm_span_dup(name);

    if (g_hash_table_contains(self->macros, key)) {
        asm_error(&self->report, name, _("there is already a macro or a structure “%s”"), key);
        return NULL;
    }

    const Keyword *hidden = asm_find_keyword(name);
    self->hides_mnemonic |= hidden && !hidden->obey;

    Macro *macro = g_new0(Macro, 1);
    macro->keyword = (Keyword){key, obey, ALONE | IS_MACRO, 0};
    g_hash_table_insert(self->macros, g_steal_pointer(&key), macro);
    return macro;
}

/* The parts of a statement */

static Head
read_operation(const Assembler *self, AsmSpan label, const char *p)
{
    AsmSpan word = {p, *p == '=' ? p + 1 : asm_word_at(p + (*p == '#')).end};

    return (Head){label, word, find_operation(self, word), asm_skip_spaces(word.end), false};
}

/* Whether the word of @first, though it is a keyword, is a label for @second. */
static bool
is_keyword_a_label(const Assembler *self, const Head *first, const Head *second, bool at_margin)
{
    guint flags = first->keyword->flags;
    bool has_dot = *first->word.start == '.';

    if (*first->word.start == '#' || flags & TAKES_NAME)
        return false;
    if (!*first->p && has_dot && flags & CONDITIONAL)
        return at_margin && self->conditions->len == 0;
    if (!*first->p && asm_span_is(first->word, ".end"))
        return at_margin;
    if (!*first->p)
        return at_margin && (!(flags & ALONE) || (flags & WEAK && !has_dot));
    if (!second->keyword)
        return false;
    if (second->keyword->flags & TAKES_LABEL && *second->p && *second->p != ',')
        return true;
    if (!*second->p)
        return at_margin && (asm_span_is(second->word, "macro") ||
                             (!second->keyword->obey && first->keyword->obey));
    return at_margin && second->p > second->word.end && !strchr(",+-*/&|^<>=", *second->p);
}

static Head
read_parts(Assembler *self, const char *text, bool at_margin)
{
    AsmSpan none = {text, text};

    if ((*text == '*' || *text == '$') && *asm_skip_spaces(text + 1) == '=')
        return (Head){none,
                      {text, text + 1},
                      asm_find_keyword(asm_rest_at("org")),
                      asm_skip_spaces(asm_skip_spaces(text + 1) + 1),
                      false};
    if (*text == '{' && asm_skip_token(text) > text + 1) {
        const char *end = asm_skip_token(text);

        return read_operation(self, (AsmSpan){text, end}, asm_skip_spaces(end + (*end == ':')));
    }

    Head first = read_operation(self, none, text);
    if (first.word.start == first.word.end || *text == '=' || *text == '#')
        return first;
    if (*first.p == ':')
        return read_operation(self, first.word, asm_skip_spaces(first.p + 1));
    if (first.keyword && !first.keyword->obey && !at_margin && *first.p != '=' && *first.p != '.')
        return first;

    Head second = read_operation(self, first.word, first.p);
    if (first.keyword)
        return is_keyword_a_label(self, &first, &second, at_margin) ? second : first;

    /* Away from the margin, a word on its own is more likely a typing mistake than a label. */
    bool is_whole = second.keyword && (*second.p || second.keyword->flags & ALONE ||
                                       asm_span_is(second.word, "macro"));
    return at_margin || (is_whole && !(second.keyword->flags & WEAK)) ? second : first;
}

Head
asm_read_head(Assembler *self, const char *text, bool at_margin)
{
    Head head = read_parts(self, text, at_margin);

    head.at_margin = at_margin;
    return head;
}

/* Where the dialects part a statement differently */

static bool
is_empty(AsmSpan span)
{
    return span.start == span.end;
}

static bool
is_repeat_count(AsmSpan word)
{
    return !is_empty(word) && word.start[0] == '.' &&
           (g_ascii_isdigit(word.start[1]) || word.start[1] == '(');
}

static void
make_repeat(Head *head, AsmSpan label, AsmSpan count)
{
    *head = (Head){label, count, &asm_repeat_prefix, count.start + 1, head->at_margin};
}

static void
make_label(Head *head)
{
    *head = (Head){head->word, {head->p, head->p}, NULL, head->p, head->at_margin};
}

/* A label that has no colon. */
static void
settle_bare_label(Assembler *self, Head *head)
{
    AsmReport *report = &self->report;
    AsmSpan label = head->label;
    AsmSpan none = {label.start, label.start};

    if (!head->at_margin && is_repeat_count(label) &&
        asm_disagree(report, label, ASM_SJASMPLUS, _("a label"), _("a number of repeats"))) {
        make_repeat(head, none, label);
    } else if (*label.start == '.' && asm_classify_word(label) == ASM_WORD_MESSAGE) {
        if (asm_disagree(report, label, ASM_PASMO, _("a label"), _("a message")))
            *head = (Head){none, label, asm_find_keyword(label), head->word.start, head->at_margin};
    } else if (is_empty(head->word) && !*head->p && asm_span_is(label, "end")) {
        self->ended |= ASM_PASMO | ASM_Z80ASM;
        if (asm_disagree(report, label, ASM_PASMO | ASM_Z80ASM, _("a label"),
                         _("the end of the source")))
            *head = (Head){none, label, asm_find_keyword(label), head->p, head->at_margin};
    } else {
        asm_rule_out(report, ASM_Z80ASM);
    }
}

/* To pasmo, any word on its own is a label. It is more likely a typing mistake, unless it is used
 * as one. */
static bool
is_indented_label(Assembler *self, const Head *head)
{
    const Keyword *next = asm_find_keyword(asm_word_at(head->p));

    return (!*head->p || (next && next->flags & WEAK)) && asm_is_word_char(*head->word.start) &&
           !g_ascii_isdigit(*head->word.start) &&
           (asm_follows(&self->report, ASM_PASMO) ||
            (self->report.syntax == ACE_ASM_SYNTAX_ANY &&
             asm_symbols_is_used(self->symbols, head->word)));
}

/* To sjasmplus and TASM, whatever is at the margin is a label. */
static void
settle_margin(Assembler *self, Head *head)
{
    if (*head->p)
        asm_rule_out(&self->report, ASM_SJASMPLUS | ASM_TASM);
    else if (asm_disagree(&self->report, head->word, ASM_SJASMPLUS | ASM_TASM,
                          head->keyword->obey ? _("a macro") : _("an instruction"), _("a label")))
        make_label(head);
}

static void
rule_out_by_directive(AsmReport *report, const Head *head)
{
    guint flags = head->keyword->flags;
    guint dialects = flags & ASM_EVERY_DIALECT ? flags & ASM_EVERY_DIALECT : ASM_SJASMPLUS;
    bool is_marked = *head->word.start == '.' || *head->word.start == '#';

    if (is_marked && !(flags & TAKES_MESSAGE))
        dialects &= ASM_SJASMPLUS | ASM_TASM;
    if (g_ascii_isalpha(*head->word.start))
        dialects &= ~ASM_TASM;
    else if (strchr("#*$", *head->word.start))
        dialects &= ASM_TASM;
    report->dialects.has_tasm_directive |= is_marked && dialects & ASM_TASM;
    /* A word that pasmo does not know is a label to it, if nothing follows. */
    asm_only_in(report, dialects | (*head->p ? 0 : ASM_PASMO));
}

void
asm_settle_head(Assembler *self, Head *head)
{
    if (!is_empty(head->label) && *asm_skip_spaces(head->label.end) != ':')
        settle_bare_label(self, head);
    self->report.dialects.is_indented |=
        !is_empty(head->word) && (!head->at_margin || !is_empty(head->label));
    if (!head->keyword && is_repeat_count(head->word) && *head->p) {
        asm_only_in(&self->report, ASM_SJASMPLUS);
        make_repeat(head, head->label, head->word);
    } else if (!head->keyword) {
        if (is_empty(head->label) && !is_empty(head->word) && is_indented_label(self, head)) {
            asm_only_in(&self->report, ASM_PASMO);
            *head = read_operation(self, head->word, head->p);
        }
    } else if (head->keyword->obey && !(head->keyword->flags & IS_MACRO)) {
        rule_out_by_directive(&self->report, head);
    } else if (head->at_margin && is_empty(head->label)) {
        settle_margin(self, head);
    }
}
