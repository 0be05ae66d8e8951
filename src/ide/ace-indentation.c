#include "ide/ace-indentation.h"

#include "base/ace-rom-words.h"
#include "source/ace-edits.h"
#include "source/ace-outline.h"

#define TAB_WIDTH 8

/* In columns, of the nearest line above the last of @text that is neither blank nor a comment. */
static int
find_margin(const char *text)
{
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    for (int line = (int) g_strv_length(lines) - 1; line > 0; line--) {
        const char *at = lines[line - 1];
        int margin = 0;

        for (; *at == ' ' || *at == '\t'; at++)
            margin += *at == ' ' ? 1 : TAB_WIDTH - margin % TAB_WIDTH;
        if (*at && *at != '\\')
            return margin;
    }
    return 0;
}

static void
indent_line(GArray *edits, const AceOpenFile *open, guint line)
{
    g_autofree char *text = ace_edits_apply(edits, open->file, open->text);
    g_autofree char *own = ace_text_get_line(text, line);

    text[ace_text_find_offset(text, ace_location_new(open->file, line, G_MAXUINT, 0))] = '\0';

    int margin = find_margin(text) + ACE_INDENT * ace_outline_indent_change(text);
    g_autofree char *spaces = g_strnfill(MAX(margin, 0), ' ');
    ace_edits_add(edits, ace_location_new(open->file, line, 1, strspn(own, " \t")), spaces);
}

GArray *
ace_indent_new_line(const AceOpenFile *open, guint line)
{
    GArray *edits = ace_edits_new();
    g_autofree char *before = ace_text_get_line(open->text, line - 1);
    gsize margin = strspn(before, " \t");
    AceRomId first = ace_rom_word_leading(g_strdelimit(before + margin, "\t", ' '));

    if (margin > 0 && (ace_rom_words[first].closes || ace_rom_words[first].is_hinge ||
                       first == ACE_ROM_SEMICOLON))
        indent_line(edits, open, line - 1);
    indent_line(edits, open, line);
    ace_edits_sort(edits);
    return edits;
}
