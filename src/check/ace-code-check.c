#include "check/ace-code-check.h"

#include "analysis/ace-code-hazard.h"
#include "base/ace-rom-words.h"

#include <glib/gi18n.h>

static AceLocation
locate(const AcePlacedCode *placed, guint16 address)
{
    const GArray *lines = placed->assembled->lines;

    for (guint i = 0; i < lines->len; i++) {
        const AceCodeLine *line = &g_array_index(lines, AceCodeLine, i);

        if (address >= line->address && address < line->address + line->size)
            return line->where;
    }
    return placed->code->start;
}

static bool
has_redefine(const AceSource *source)
{
    for (guint i = 0; i < source->program_phrases; i++) {
        if (ace_rom_word_argument(ace_source_phrase(source, i)->text, ACE_ROM_REDEFINE))
            return true;
    }
    return false;
}

/* The first byte that is not as it would be assembled now, or -1. */
static int
find_stale(const AcePlacedCode *placed, const AceMachine *machine)
{
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(placed->assembled->bytes, &size);

    if (placed->code->kind == ACE_CODE_WORD &&
        ace_machine_peek16(machine, placed->word->code_field) != placed->word->parameters)
        return placed->assembled->origin;
    for (gsize i = 0; i < size; i++) {
        if (ace_machine_inspect(machine, placed->assembled->origin + i) != bytes[i])
            return (int) (placed->assembled->origin + i);
    }
    return -1;
}

static AceDiagnostic *
find_hazard(const AcePlacedCode *placed, const AceMachine *machine)
{
    static const char *const messages[] = {
        [ACE_HAZARD_IX] = N_("it goes back to Forth with IX changed: push and pop it"),
        [ACE_HAZARD_IY] = N_("it goes back to Forth with IY changed: push and pop it"),
        [ACE_HAZARD_PUSHED] = N_("it goes back to Forth with more pushed than popped"),
        [ACE_HAZARD_RET] = N_("“ret” does not go back to Forth: end it with “jp (iy)”"),
        [ACE_HAZARD_RUNS_OFF] = N_("it runs off its end: end it with “jp (iy)”"),
        [ACE_HAZARD_ENDLESS] = N_("it has no way back to Forth, such as “jp (iy)”"),
    };
    guint16 start = placed->assembled->origin;
    guint16 where = 0;
    AceHazard hazard = ace_code_hazard_find(
        machine, start, start + g_bytes_get_size(placed->assembled->bytes), &where);

    if (!hazard || (hazard == ACE_HAZARD_RET && placed->is_called))
        return NULL;
    return ace_diagnostic_new(ACE_SEVERITY_WARNING, locate(placed, where),
                              _("“%s” would break the Ace, as %s"), placed->word->label,
                              _(messages[hazard]));
}

void
ace_code_check_warn(const AceSource *source, const GArray *placed, const AceMachine *machine,
                    GPtrArray *problems)
{
    bool may_have_moved = placed->len > 0 && has_redefine(source);

    for (guint i = 0; i < placed->len; i++) {
        const AcePlacedCode *one = &g_array_index(placed, AcePlacedCode, i);
        int stale = may_have_moved ? find_stale(one, machine) : -1;
        AceDiagnostic *problem = NULL;

        if (stale >= 0)
            problem = ace_diagnostic_new(
                ACE_SEVERITY_WARNING, locate(one, stale), "%s",
                _("REDEFINE has moved this code or a word that it names, and does not mend machine "
                  "code: put both before the word that is redefined"));
        else if (one->code->kind == ACE_CODE_WORD)
            problem = find_hazard(one, machine);
        if (problem)
            g_ptr_array_add(problems, problem);
    }
}

AceCodeLine
ace_code_check_sum(const GArray *placed, const char *file, guint first, guint last)
{
    AceCodeLine sum = {0};

    for (guint i = 0; placed && i < placed->len; i++) {
        const GArray *lines = g_array_index(placed, AcePlacedCode, i).assembled->lines;

        for (guint n = 0; n < lines->len; n++) {
            const AceCodeLine *line = &g_array_index(lines, AceCodeLine, n);

            if (line->where.file != file || line->where.line < first || line->where.line > last)
                continue;
            sum.size += line->size;
            sum.is_instruction |= line->is_instruction;
            sum.tstates += line->tstates;
            sum.longest += line->longest;
        }
    }
    return sum;
}

char *
ace_code_check_describe(AceCodeLine sum)
{
    if (!sum.is_instruction)
        return sum.size > 0 ? g_strdup_printf("%u B", sum.size) : g_strdup("");
    return sum.longest == sum.tstates
               ? g_strdup_printf("%u B  %u T", sum.size, sum.tstates)
               : g_strdup_printf("%u B  %u/%u T", sum.size, sum.tstates, sum.longest);
}
