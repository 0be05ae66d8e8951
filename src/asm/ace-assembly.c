#include "asm/ace-assembly.h"

#include "base/ace-text.h"

#define BYTES_A_ROW 4
#define WIDEST_TEXT 250

static void
clear_diagnostic(gpointer diagnostic)
{
    g_free(((AceAsmDiagnostic *) diagnostic)->message);
}

static void
clear_symbol(gpointer symbol)
{
    g_free(((AceAsmSymbol *) symbol)->name);
}

AceAssembly *
ace_assembly_new(void)
{
    AceAssembly *assembly = g_new0(AceAssembly, 1);

    assembly->diagnostics = g_array_new(FALSE, FALSE, sizeof(AceAsmDiagnostic));
    assembly->symbols = g_array_new(FALSE, FALSE, sizeof(AceAsmSymbol));
    assembly->lines = g_array_new(FALSE, FALSE, sizeof(AceAsmLine));
    assembly->files = g_ptr_array_new();
    assembly->texts = g_ptr_array_new_with_free_func(g_free);
    g_array_set_clear_func(assembly->diagnostics, clear_diagnostic);
    g_array_set_clear_func(assembly->symbols, clear_symbol);
    return assembly;
}

void
ace_assembly_free(AceAssembly *assembly)
{
    g_bytes_unref(assembly->bytes);
    g_array_unref(assembly->diagnostics);
    g_array_unref(assembly->symbols);
    g_array_unref(assembly->lines);
    g_ptr_array_unref(assembly->files);
    g_ptr_array_unref(assembly->texts);
    g_free(assembly);
}

static void
end_row(GString *listing, const char *text, gsize length)
{
    g_autoptr(GString) spaced = g_string_new(NULL);

    for (gsize i = 0; i < length; i++) {
        do
            g_string_append_c(spaced, text[i] == '\t' ? ' ' : text[i]);
        while (text[i] == '\t' && spaced->len % 8 != 0);
    }

    g_autofree char *shown = ace_text_printable(spaced->str);
    g_string_append(listing, shown);
    while (listing->len > 0 && listing->str[listing->len - 1] == ' ')
        g_string_truncate(listing, listing->len - 1);
    g_string_append_c(listing, '\n');
}

static void
list_bytes(GString *listing, const AceAssembly *assembly, const AceAsmLine *line, guint from)
{
    const guint8 *bytes = g_bytes_get_data(assembly->bytes, NULL);

    g_string_append_printf(listing, "  %04X  ", (guint16) (line->address + from));
    for (guint i = from; i < from + BYTES_A_ROW; i++) {
        if (i < line->size)
            g_string_append_printf(listing, "%02X ", bytes[line->stored - assembly->lowest + i]);
        else
            g_string_append(listing, "   ");
    }
}

static void
list_line(GString *listing, const AceAssembly *assembly, const AceAsmLine *line)
{
    char time[24] = "";
    gsize width = 0;

    if (line->t_states_taken != line->t_states)
        g_snprintf(time, sizeof time, "%u/%u", line->t_states_taken, line->t_states);
    else if (line->is_instruction)
        g_snprintf(time, sizeof time, "%u", line->t_states);
    g_string_append_printf(listing, "%5u", line->line);
    list_bytes(listing, assembly, line, 0);
    g_string_append_printf(listing, "%5s  ", time);
    while (width < WIDEST_TEXT && !strchr("\r\n", line->text[width]))
        width++;
    end_row(listing, line->text, width);
    for (guint from = BYTES_A_ROW; from < line->size; from += BYTES_A_ROW) {
        g_string_append(listing, "     ");
        list_bytes(listing, assembly, line, from);
        end_row(listing, "", 0);
    }
}

char *
ace_assembly_format_listing(const AceAssembly *assembly)
{
    GString *listing = g_string_new(NULL);
    const char *file = NULL;

    for (guint i = 0; i < assembly->lines->len; i++) {
        const AceAsmLine *line = &g_array_index(assembly->lines, AceAsmLine, i);

        if (line->file != file) {
            file = line->file;
            g_string_append(listing, "; ");
            end_row(listing, file, strlen(file));
        }
        list_line(listing, assembly, line);
    }
    if (assembly->symbols->len > 0)
        g_string_append_c(listing, '\n');
    for (guint i = 0; i < assembly->symbols->len; i++) {
        const AceAsmSymbol *symbol = &g_array_index(assembly->symbols, AceAsmSymbol, i);

        g_string_append_printf(listing, "       %04X  ", (guint) symbol->value);
        end_row(listing, symbol->name, strlen(symbol->name));
    }
    return g_string_free(listing, FALSE);
}
