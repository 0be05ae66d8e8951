#include "media/ace-catalogue.h"

#include "base/ace-charset.h"
#include "base/ace-hardware.h"
#include "base/ace-text.h"

#include <glib/gi18n.h>

#define MAX_NAMES 30

char *
ace_catalogue_name(const AceTapeFile *file)
{
    return ace_charset_to_utf8(file->header.name, strlen(file->header.name));
}

const char *
ace_catalogue_kind(const AceTapeFile *file)
{
    static const char *const kinds[] = {N_("dictionary"), N_("bytes"), N_("no header"),
                                        N_("custom signal")};
    return _(kinds[file->kind]);
}

const char *
ace_catalogue_state(const AceTapeFile *file)
{
    static const char *const states[] = {N_("good"), N_("bad header"), N_("no data"),
                                         N_("cut short"), N_("bad")};
    return file->kind == ACE_TAPE_CUSTOM ? "" : _(states[file->fault]);
}

char *
ace_catalogue_describe_fault(const AceTapeFile *file)
{
    g_autofree char *name = ace_catalogue_name(file);

    if (file->fault != ACE_TAPE_SOUND && file->kind == ACE_TAPE_HEADERLESS)
        return g_strdup_printf(_("block %u is damaged, and belongs to no file"), file->end);
    switch (file->fault) {
    case ACE_TAPE_BAD_HEADER:
        return g_strdup_printf(_("block %u, the header of “%s”, has a wrong checksum"),
                               file->first + 1, name);
    case ACE_TAPE_NO_DATA:
        return g_strdup_printf(_("block %u, the header of “%s”, has no data after it"),
                               file->first + 1, name);
    case ACE_TAPE_SHORT_DATA:
        return g_strdup_printf(_("block %u, the data of “%s”, is cut short at %u of its %u bytes"),
                               file->end, name, (guint) g_bytes_get_size(file->data->payload),
                               file->header.length);
    case ACE_TAPE_BAD_DATA:
        return g_strdup_printf(_("block %u, the data of “%s”, has a wrong checksum"), file->end,
                               name);
    default: return NULL;
    }
}

void
ace_catalogue_list_faults(const AceTape *tape, GPtrArray *sentences)
{
    g_autoptr(GArray) files = ace_tape_list_files(tape);

    for (guint i = 0; i < files->len; i++) {
        char *fault = ace_catalogue_describe_fault(&g_array_index(files, AceTapeFile, i));

        if (fault)
            g_ptr_array_add(sentences, fault);
    }
    for (guint i = 0; i < tape->faults->len; i++)
        g_ptr_array_add(sentences, g_strdup(tape->faults->pdata[i]));
}

void
ace_catalogue_list_notes(const AceTape *tape, GPtrArray *sentences)
{
    for (guint i = 0; i < tape->notes->len; i++)
        g_ptr_array_add(sentences, g_strdup(tape->notes->pdata[i]));
    if (!tape->passed_over || tape->passed_over->blocks->len == 0)
        return;

    g_autoptr(GArray) files = ace_tape_list_files(tape->passed_over);
    g_autoptr(GString) names = g_string_new(NULL);

    for (guint i = 0; i < files->len; i++) {
        const AceTapeFile *file = &g_array_index(files, AceTapeFile, i);
        g_autofree char *name = ace_catalogue_name(file);

        g_string_append_printf(names, "%s%s%s(%s)", i > 0 ? ", " : "", name, *name ? " " : "",
                               ace_catalogue_kind(file));
    }
    ace_text_add(sentences, _("the tape’s jumps pass over %s"), names->str);
}

void
ace_catalogue_append_label(GString *list, const GArray *files, guint index)
{
    const AceTapeFile *file = &g_array_index(files, AceTapeFile, index);
    g_autofree char *name = ace_catalogue_name(file);

    g_string_append(list, list->len > 0 ? ", " : "");
    if (*name)
        g_string_append_printf(list, _("“%s” (file %u, %s)"), name, index + 1,
                               ace_catalogue_kind(file));
    else
        g_string_append_printf(list, _("file %u (%s)"), index + 1, ace_catalogue_kind(file));
}

char *
ace_catalogue_load_line(const AceTapeFile *file)
{
    g_autofree char *name = ace_catalogue_name(file);

    for (const char *p = file->header.name; *p; p++) {
        if ((guint8) *p <= ' ' || (guint8) *p >= ACE_INVERSE)
            return NULL;
    }
    return *name ? g_strconcat(file->kind == ACE_TAPE_BYTES ? "0 0 bload " : "load ", name, NULL)
                 : NULL;
}

char *
ace_catalogue_describe_miss(const AceTape *tape, const AceTapeHeader *wanted)
{
    g_autoptr(GArray) files = ace_tape_list_files(tape);
    g_autoptr(GString) names = g_string_new(NULL);
    g_autofree char *sought = ace_charset_to_utf8(wanted->name, strlen(wanted->name));

    for (guint i = 0; i < MIN(files->len, MAX_NAMES); i++) {
        const AceTapeFile *file = &g_array_index(files, AceTapeFile, i);
        g_autofree char *name = ace_catalogue_name(file);

        if (file->kind <= ACE_TAPE_BYTES)
            g_string_append_printf(names, "%s%s (%s)", names->len ? ", " : "", name,
                                   file->fault == ACE_TAPE_BAD_HEADER ? ace_catalogue_state(file)
                                                                      : ace_catalogue_kind(file));
    }
    if (files->len > MAX_NAMES)
        g_string_append(names, "…");
    if (names->len == 0)
        return g_strdup(_("there is no tape in the deck, or no file on it"));
    if (!*sought)
        return g_strdup_printf(_("no name was given, and the tape has %s"), names->str);
    return g_strdup_printf(wanted->is_dictionary
                               ? _("the tape has no dictionary “%s”, and case matters: it has %s")
                               : _("the tape has no Bytes file “%s”, and case matters: it has %s"),
                           sought, names->str);
}
