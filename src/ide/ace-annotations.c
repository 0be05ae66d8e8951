#include "ide/ace-annotations.h"

#include "base/ace-charset.h"
#include "base/ace-text.h"
#include "check/ace-code-check.h"
#include "source/ace-outline.h"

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

static void
item_clear(AceOutlineItem *item)
{
    g_free(item->name);
    g_free(item->comment);
}

/* @sizes may be NULL. */
static void
add_definitions(GArray *items, const AceSource *source, const guint *sizes, const char *file)
{
    for (guint i = 0; i < source->definitions->len; i++) {
        const AceDefinition *definition = &g_array_index(source->definitions, AceDefinition, i);

        if (definition->where.file == file)
            g_array_append_val(items,
                               ((AceOutlineItem){ace_charset_to_label(definition->name),
                                                 ace_outline_stack_effect(source, definition),
                                                 sizes ? sizes[i] : 0, definition->where}));
    }
}

static int
earlier_first(gconstpointer one, gconstpointer other)
{
    return (int) ((const AceOutlineItem *) one)->where.line -
           (int) ((const AceOutlineItem *) other)->where.line;
}

GArray *
ace_annotate_outline(const AceCheck *check, const char *file)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(AceOutlineItem));

    g_array_set_clear_func(items, (GDestroyNotify) item_clear);
    add_definitions(items, check->source, check->sizes, file);
    for (guint i = 0; i < check->source->tests->len; i++) {
        const AceTest *test = ace_source_test(check->source, i);

        if (test->where.file == file)
            g_array_append_val(items, ((AceOutlineItem){ace_text_printable(test->name),
                                                        g_strdup("@test"), 0, test->where}));
        if (test->where.file == file || g_ptr_array_find(test->files, file, NULL))
            add_definitions(items, test->part, NULL, file);
    }
    g_array_sort(items, earlier_first);
    return items;
}
