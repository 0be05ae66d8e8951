#include "ide/ace-indentation.h"

#include "ide/ace-nesting.h"
#include "source/ace-edits.h"
#include "source/ace-source-read.h"

static int
margin_of(const char *text, guint line)
{
    g_autofree char *own = ace_text_get_line(text, line);

    return (int) ace_nesting_advance(0, own, ace_nesting_margin_length(own));
}

/* @nesting is that of the lines up to @line, at least. */
static void
indent_line(GArray *edits, const AceOpenFile *open, const AceLineNesting *nesting, guint line)
{
    g_autofree char *text = ace_edits_apply(edits, open->file, open->text);
    g_autofree char *own = ace_text_get_line(text, line);
    guint above = line - 1;

    while (above > 0 && !nesting[above].first)
        above--;

    int margin = (above > 0 ? margin_of(text, above) : 0) +
                 ACE_INDENT * ((int) nesting[line].depth - (int) nesting[above].depth);
    g_autofree char *spaces = g_strnfill(MAX(margin, 0), ' ');
    ace_edits_add(edits,
                  ace_location_new(open->file, line, 1,
                                   g_utf8_strlen(own, (gssize) ace_nesting_margin_length(own))),
                  spaces);
}

GArray *
ace_indent_new_line(const AceOpenFile *open, guint line)
{
    GArray *edits = ace_edits_new();
    int end =
        (int) ace_text_find_offset(open->text, ace_location_new(open->file, line, G_MAXUINT, 0));

    /* Only the word after it shows that one of the user's own has opened a definition. */
    g_autofree char *text = g_strdup_printf("%.*s 0%s", end, open->text, open->text + end);
    g_autoptr(AceSource) source = ace_source_read(open->file, text, NULL);
    int test = ace_source_find_test(source, source->file, line);
    g_autoptr(AceSource) tested = test >= 0 ? ace_source_read_test(source, test) : NULL;
    g_autoptr(GArray) lines = ace_nesting_find(tested ? tested : source, source->file, line);
    const AceLineNesting *nesting = (const AceLineNesting *) lines->data;

    if (nesting[line - 1].closes && margin_of(open->text, line - 1) > 0)
        indent_line(edits, open, nesting, line - 1);
    indent_line(edits, open, nesting, line);
    ace_edits_sort(edits);
    return edits;
}
