#include "ide/ace-annotations.h"

#include "base/ace-charset.h"
#include "base/ace-rom-words.h"
#include "base/ace-text.h"
#include "check/ace-code-check.h"
#include "ide/ace-stack-hints.h"
#include "source/ace-outline.h"

#include <glib/gi18n.h>

guint
ace_annotate_partners(const AceCheck *check, AceLocation position, AceLocation pair[2])
{
    const AceSource *source = ace_source_part_at(check->source, position);
    int own = ace_outline_phrase_at(source, position);
    int partner = ace_outline_partner(source, own);

    if (partner < 0)
        return 0;
    for (guint i = 0; i < 2; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i == 0 ? own : partner);

        pair[i] = ace_location_slice(phrase->where, 0, strcspn(phrase->text, " "));
    }
    return pair[1].file == position.file ? 2 : 1;
}

char *
ace_annotate_line(const AceCheck *check, AceLocation position)
{
    guint size = 0;

    for (guint i = 0; i < check->source->definitions->len; i++) {
        AceLocation where = g_array_index(check->source->definitions, AceDefinition, i).where;

        if (where.file == position.file && where.line == position.line)
            size += check->sizes[i];
    }
    return size > 0 ? ace_code_check_describe((AceCodeLine){.size = size})
                    : ace_annotate_assembly(check, position);
}

char *
ace_annotate_assembly(const AceCheck *check, AceLocation where)
{
    return ace_code_check_describe(
        ace_code_check_sum(check->code, where.file, where.line, where.end_line));
}

bool
ace_annotate_has_code(const AceCheck *check, const char *file)
{
    for (guint i = 0; i < check->source->codes->len; i++) {
        if (((const AceCode *) check->source->codes->pdata[i])->start.file == file)
            return true;
    }
    return false;
}

static bool
shares_line(const GArray *definitions, guint one, guint other)
{
    if (other >= definitions->len)
        return false;

    AceLocation first = g_array_index(definitions, AceDefinition, one).where;
    AceLocation second = g_array_index(definitions, AceDefinition, other).where;
    return first.file == second.file && first.line == second.line;
}

GArray *
ace_annotate_words(const AceCheck *check, const char *file)
{
    const GArray *definitions = check->source->definitions;
    const char *text = g_hash_table_lookup(check->source->texts, file);
    g_auto(GStrv) lines = g_strsplit(text ? text : "", "\n", -1);
    GArray *hints = ace_edits_new();

    for (guint i = 0; text && i < definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(definitions, AceDefinition, i);
        AceLocation where = ace_location_end(definition->where);
        guint size = check->sizes[i];

        if (where.file != file || size == 0)
            continue;

        const AceDefinition *analysed =
            check->stacks ? ace_outline_definition(check->stacks->source, definition->name, where)
                          : NULL;
        g_autofree char *effect = analysed ? ace_stack_hint_summary(check->stacks, analysed) : NULL;
        g_autofree char *bytes = g_strdup_printf(ngettext("%u byte", "%u bytes", size), size);

        if (!shares_line(definitions, i, i - 1) && !shares_line(definitions, i, i + 1))
            where =
                ace_location_new(file, where.line, g_utf8_strlen(lines[where.line - 1], -1) + 1, 0);
        g_array_append_val(
            hints,
            ((AceEdit){where, g_strchug(g_strjoin(" ", effect ? effect : "", bytes, NULL))}));
    }
    return hints;
}

static void
item_clear(AceOutlineItem *item)
{
    g_free(item->name);
    g_free(item->comment);
}

static AceOutlineItem
describe_definition(const AceSource *source, const AceDefinition *definition, guint size)
{
    AceOutlineItem item = {ace_charset_to_label(definition->name),
                           ace_outline_stack_effect(source, definition),
                           size,
                           definition->where,
                           definition->where,
                           ACE_OUTLINE_DATA};

    if (definition->phrase >= source->phrases->len)
        return item;

    const AcePhrase *first = ace_source_phrase(source, definition->phrase);
    int partner = ace_outline_partner(source, (int) definition->phrase);
    const AcePhrase *last = partner >= 0 ? ace_source_phrase(source, partner) : first;
    AceRomId definer = ace_rom_word_leading(ace_dialect_unmarked(first->text));

    if (ace_location_is_before(first->where, item.where))
        item.whole = ace_location_join(first->where, item.whole);
    if (ace_location_is_before(item.where, last->where))
        item.whole = ace_location_join(item.whole, last->where);
    if (partner >= 0 || first->code || ace_rom_words[definer].starts_thread)
        item.kind = ACE_OUTLINE_WORD;
    else if (definer == ACE_ROM_CONSTANT)
        item.kind = ACE_OUTLINE_CONSTANT;
    return item;
}

/* @sizes may be NULL. */
static void
add_definitions(GArray *items, const AceSource *source, const guint *sizes, const char *file)
{
    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (definition->where.file == file) {
            AceOutlineItem item = describe_definition(source, definition, sizes ? sizes[i] : 0);

            g_array_append_val(items, item);
        }
    }
}

static int
earlier_first(gconstpointer one, gconstpointer other)
{
    return (int) ((const AceOutlineItem *) one)->where.line -
           (int) ((const AceOutlineItem *) other)->where.line;
}

GArray *
ace_annotate_outline(const AceSource *source, const guint *sizes, const char *file)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(AceOutlineItem));

    g_array_set_clear_func(items, (GDestroyNotify) item_clear);
    add_definitions(items, source, sizes, file);
    for (guint i = 0; i < source->tests->len; i++) {
        const AceTest *test = ace_source_test(source, i);

        if (test->where.file == file)
            g_array_append_val(items,
                               ((AceOutlineItem){ace_text_printable(test->name), g_strdup("@test"),
                                                 0, test->where, test->where, ACE_OUTLINE_TEST}));
        if (test->where.file == file || g_ptr_array_find(test->files, file, NULL))
            add_definitions(items, test->part, NULL, file);
    }
    g_array_sort(items, earlier_first);
    return items;
}
