#include "media/ace-tape-name.h"

#include "base/ace-charset.h"
#include "base/ace-error.h"
#include "base/ace-hardware.h"
#include "media/ace-tape.h"

#include <glib/gi18n.h>

char *
ace_tape_name_make_typable(const char *text, gsize limit, bool *exact)
{
    GString *typed = g_string_new(NULL);

    *exact = true;
    for (const char *p = text; *p && typed->len < limit; p = g_utf8_next_char(p)) {
        int character = ace_charset_from_unicode(g_utf8_get_char(p));
        bool has_key = character > ' ' && character < ACE_INVERSE;

        g_string_append_c(typed, (char) (has_key ? character : '-'));
        *exact &= has_key;
    }
    return g_string_free(typed, FALSE);
}

char *
ace_tape_name_parse(const char *text, GError **error)
{
    bool exact = false;
    g_autofree char *name = ace_tape_name_make_typable(text, ACE_TAPE_NAME_LENGTH, &exact);

    if (*name && exact)
        return g_steal_pointer(&name);
    return ace_fail_null(
        error, G_IO_ERROR_INVALID_ARGUMENT,
        _("“%s” cannot be a name on tape: it must be one word that the Ace’s keys can type"), text);
}
