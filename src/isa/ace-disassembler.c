#include "isa/ace-disassembler.h"

char *
ace_disassemble(const guint8 bytes[ACE_Z80_LONGEST_INSTRUCTION], guint16 address, guint *length)
{
    AceZ80Form form = ace_z80_form_of(bytes);
    guint8 last = bytes[form.length - 1];

    *length = form.length;
    if (!form.text[0])
        return form.length == 1 ? g_strdup_printf("DB $%02X", last)
                                : g_strdup_printf("DB $%02X,$%02X", bytes[0], last);

    GString *text = g_string_new(NULL);
    for (const char *field = form.text; *field; field++) {
        switch (*field) {
        case 'd':
            g_string_append_printf(text, "%c$%02X", bytes[2] & 0x80 ? '-' : '+',
                                   ABS((bytes[2] ^ 0x80) - 0x80));
            break;
        case 'n': g_string_append_printf(text, "$%02X", last); break;
        case 'w': g_string_append_printf(text, "$%02X%02X", last, bytes[form.length - 2]); break;
        case 'j':
            g_string_append_printf(text, "$%04X", (guint16) (address + form.length + (gint8) last));
            break;
        default: g_string_append_c(text, *field); break;
        }
    }
    return g_string_free(text, FALSE);
}
