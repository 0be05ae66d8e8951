#include "decompile/ace-listing.h"

#include "advice/ace-numeral.h"
#include "analysis/ace-stack-picture.h"

#include "base/ace-charset.h"

#define WIDTH_FOR_EFFECTS 48
#define SHORT_WORD 10 /* cells that may share a line with the name */

static const AceCell *
cell_at(const GArray *cells, guint index)
{
    return &g_array_index(cells, AceCell, index);
}

/* Checking */

bool
ace_listing_has_threads(const AceListing *listing, const AceWord *word, const GArray *cells)
{
    guint16 hinge_cell = word->kind == ACE_KIND_DEFINER ? ACE_CELL_DOES : ACE_CELL_RUNS;
    guint hinges = 0;

    if (cells->len == 0 || cell_at(cells, cells->len - 1)->value != ACE_CELL_END)
        return false;
    for (guint i = 0; i < cells->len; i++)
        hinges += cell_at(cells, i)->value == hinge_cell;
    return word->kind == ACE_KIND_COLON || hinges == 1;
}

/* Takes off the innermost open structure, and gives its cell if it is an @opener's. */
static const AceCell *
close_structure(GPtrArray *open, AceRomId opener)
{
    const AceCell *top = open->len > 0 ? g_ptr_array_steal_index(open, open->len - 1) : NULL;
    return top && (top->maker == ACE_ROM_ELSE ? ACE_ROM_IF : top->maker) == opener ? top : NULL;
}

/* Whether the ROM's words of structure would make exactly these branches. */
static bool
is_well_nested(const AceDictionary *dictionary, const GArray *cells)
{
    g_autoptr(GPtrArray) open = g_ptr_array_new();

    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = cell_at(cells, i);
        const AceRomWord *maker = &ace_rom_words[cell->maker];
        const AceCell *branch = maker->resolves ? close_structure(open, maker->resolves) : NULL;
        const AceCell *head = maker->repeats ? close_structure(open, maker->repeats) : NULL;

        if ((maker->resolves && (!branch || ace_cell_target(dictionary, branch) != cell->end)) ||
            (maker->repeats && (!head || ace_cell_target(dictionary, cell) != head->end)))
            return false;
        if (maker->opens)
            g_ptr_array_add(open, (gpointer) cell);
    }
    return open->len == 0;
}

/* Brackets */

static void
enter_brackets(AceListing *listing)
{
    if (!listing->in_brackets)
        ace_listing_say(listing, "[");
    listing->in_brackets = true;
}

static void
leave_brackets(AceListing *listing)
{
    if (listing->in_brackets)
        ace_listing_say_rom(listing, "]");
    listing->in_brackets = false;
}

/* Says what is to be compiled. */
static void
compile(AceListing *listing, const char *before, const char *text, const char *after)
{
    leave_brackets(listing);
    ace_listing_say(listing, "%s%s%s", before, text, after);
}

static void
write_raw(AceListing *listing, const AceCell *cell)
{
    bool has_text = cell->value == ACE_CELL_STRING || cell->value == ACE_CELL_COMMENT;
    guint at = cell->address;

    if (has_text) {
        g_autofree char *text = ace_charset_to_utf8(
            (const char *) listing->dictionary->machine.memory + cell->operand + 2,
            MIN(cell->end - cell->operand - 2, 2U * ACE_COLUMNS));

        ace_listing_end_line(listing);
        ace_listing_comment(listing, "%s %s%s", ace_rom_words[cell->maker].name, text,
                            cell->value == ACE_CELL_STRING ? "\"" : ")");
    }
    enter_brackets(listing);
    for (; at + 1 < cell->end && (!has_text || at <= cell->operand); at += 2)
        ace_listing_say_with(
            listing, at == cell->address ? cell->value : (gint16) ace_listing_cell(listing, at),
            ",");
    for (; at < cell->end; at++)
        ace_listing_say_with(listing, ace_listing_byte(listing, at), "C,");
    if (has_text || cell->word || ace_cell_target(listing->dictionary, cell)) {
        leave_brackets(listing);
        if (has_text)
            ace_listing_end_line(listing);
        else
            ace_listing_comment(listing, "that is %s",
                                cell->word ? cell->word->label : ace_rom_words[cell->maker].name);
    }
}

/* Each of these returns false, having written nothing, if it cannot write its cell. */

static bool
rom_reaches(const AceListing *listing, AceRomId id)
{
    const AceWord *word = ace_listing_resolve(listing, listing->context, ace_rom_words[id].name);
    return listing->alone || (word && word->kind == ACE_KIND_ROM);
}

static bool
write_float(AceListing *listing, guint at)
{
    g_autofree char *text =
        ace_numeral_spell_float(ace_listing_cell(listing, at), ace_listing_cell(listing, at + 2));

    if (text)
        compile(listing, "", text, "");
    return text;
}

/* The cell's text, from @start, between its maker and @end. With an @end of "" it is one word. */
static bool
write_text(AceListing *listing, const AceCell *cell, guint start, const char *end)
{
    g_autofree char *text = ace_listing_text(listing, start, cell->end, *end ? *end : ' ');

    if (!text || !rom_reaches(listing, cell->maker))
        return false;
    leave_brackets(listing);
    ace_listing_say(listing, "%s %s%s", ace_rom_words[cell->maker].name, text, end);
    return true;
}

static bool
write_literal(AceListing *listing, const AceCell *cell)
{
    g_autofree char *text = NULL;

    switch (cell->value) {
    case ACE_CELL_FLOAT: return write_float(listing, cell->operand);
    case ACE_CELL_NUMBER:
        text = ace_listing_number(listing, (gint16) ace_listing_cell(listing, cell->operand));
        compile(listing, "", text, "");
        return true;
    case ACE_CELL_ASCII: return write_text(listing, cell, cell->operand, "");
    case ACE_CELL_STRING: return write_text(listing, cell, cell->operand + 2, "\"");
    case ACE_CELL_COMMENT:
        if (!write_text(listing, cell, cell->operand + 2, ")"))
            return false;
        ace_listing_end_line(listing);
        listing->has_comments = true;
        return true;
    default: return false;
    }
}

/* IF and DO end the line that holds their inputs. The other words of structure get a line each. */
static bool
write_structure(AceListing *listing, const AceCell *cell)
{
    const AceRomWord *maker = &ace_rom_words[cell->maker];

    if (!maker->opens && !maker->closes)
        return false;
    leave_brackets(listing);
    if (cell->maker != ACE_ROM_IF && cell->maker != ACE_ROM_DO)
        ace_listing_end_line(listing);
    listing->indent -= maker->closes;
    ace_listing_say(listing, "%s", maker->name);
    listing->indent += maker->opens;
    ace_listing_end_line(listing);
    return true;
}

/* The word may be in another vocabulary, which is chosen for it alone. */
static bool
write_name(AceListing *listing, const AceWord *word, const char *text)
{
    const AceWord *context = listing->context;

    if (!ace_listing_reaches(listing, word)) {
        listing->context = word->vocabulary;
        bool reached = word->vocabulary && ace_listing_reaches(listing, word);
        listing->context = context;
        if (!reached)
            return false;
        enter_brackets(listing);
        ace_listing_choose(listing, word->vocabulary);
    }
    compile(listing, word->label, text ? " " : "", text ? text : "");
    if (listing->context != context) {
        enter_brackets(listing);
        ace_listing_choose(listing, context);
    }
    return true;
}

/* What a compiler word needs is guessed from its first thread. */
static bool
write_compiler_word(AceListing *listing, const AceCell *cell)
{
    g_autofree char *sizes = ace_listing_plain_appends(listing, cell->word);
    guint at = cell->end;

    if (ace_listing_uses(cell->word, ACE_ROM_WORD)) {
        g_autofree char *text = ace_listing_text(listing, cell->operand + 2, cell->end, '"');
        g_autofree char *closed = text ? g_strconcat(text, "\"", NULL) : NULL;

        return closed && write_name(listing, cell->word, closed);
    }
    if (sizes && !ace_listing_reaches(listing, cell->word))
        return false;
    for (gsize i = sizes ? strlen(sizes) : 0; i-- > 0;) {
        at -= sizes[i] - '0';

        g_autofree char *number =
            ace_listing_number(listing, sizes[i] == '1' ? ace_listing_byte(listing, at)
                                                        : (gint16) ace_listing_cell(listing, at));
        enter_brackets(listing);
        ace_listing_say(listing, "%s", number);
    }
    if (!write_name(listing, cell->word, NULL))
        return false;

    /* One that needs nothing and leaves an operand is a branch, as in the usual CASE. */
    if (!sizes)
        ace_listing_end_line(listing);
    return true;
}

static bool
write_call(AceListing *listing, const AceWord *caller, const AceCell *cell)
{
    const AceWord *word = cell->word;
    AceForm form = listing->forms[caller->index];

    if (cell->value != word->code_field)
        return form == ACE_FORM_PLAIN && word != caller && write_compiler_word(listing, cell);
    if (!word->immediate || (word == caller && word->kind != ACE_KIND_COMPILER))
        return write_name(listing, word, NULL);
    if (!ace_listing_reaches(listing, word) || !rom_reaches(listing, ACE_ROM_FIND))
        return false;
    enter_brackets(listing);
    ace_listing_say(listing, "FIND %s", word->label);
    ace_listing_say_rom(listing, ",");
    return true;
}

/* Writes a stack comment. Returns false if the word has its own, its effect is not known, or lines
 * are narrow. */
static bool
write_effect(AceListing *listing, const AceWord *word)
{
    const AceAnalysis *analysis = listing->analysis;
    bool needed = word->kind == ACE_KIND_COLON && listing->width >= WIDTH_FOR_EFFECTS &&
                  !ace_analysis_comment(analysis, word, ACE_PART_OWN) &&
                  !ace_analysis_effect(analysis, word, ACE_PART_OWN)->trusted;
    g_autofree char *comment = needed ? ace_stack_picture_write_comment(analysis, word) : NULL;

    if (comment && listing->keeps_comments)
        ace_listing_comment(listing, "%s", comment);
    else if (comment)
        ace_listing_say(listing, "%s", comment);
    return comment != NULL;
}

void
ace_listing_write_threads(AceListing *listing, const AceWord *word, const GArray *cells)
{
    guint16 hinge = word->kind == ACE_KIND_DEFINER    ? ACE_CELL_DOES
                    : word->kind == ACE_KIND_COMPILER ? ACE_CELL_RUNS
                                                      : ACE_CELL_END;
    bool structured = listing->forms[word->index] < ACE_FORM_RAW_STRUCTURE &&
                      is_well_nested(listing->dictionary, cells);
    bool tall = cells->len > SHORT_WORD;

    for (guint i = 0; i < cells->len; i++)
        tall |= ace_cell_target(listing->dictionary, cell_at(cells, i)) != 0;
    listing->indent = 1;
    bool described = write_effect(listing, word);
    if (tall && (described || cell_at(cells, 0)->value != ACE_CELL_COMMENT))
        ace_listing_end_line(listing);
    for (guint i = 0; i + 1 < cells->len; i++) {
        const AceCell *cell = cell_at(cells, i);

        if (cell->value == hinge) {
            leave_brackets(listing);
            if (tall)
                ace_listing_end_line(listing);
            listing->indent--;
            ace_listing_say(listing, "%s", ace_rom_words[cell->maker].name);
            listing->indent++;
            if (tall)
                ace_listing_end_line(listing);
        } else if (cell->word ? !write_call(listing, word, cell)
                              : !write_literal(listing, cell) &&
                                    !(structured && write_structure(listing, cell))) {
            write_raw(listing, cell);
        }
    }
    leave_brackets(listing);
    listing->indent = 0;
    ace_listing_say(listing, ";");
}
