/* The directives that make bytes, move the address, name values and say things. */
#include "asm/asm-data.h"
#include "asm/assembler-private.h"

#include <glib/gi18n.h>

static bool
evaluate(Assembler *self, Head *head, AsmUse use, AsmValue *value, AsmSpan *span)
{
    bool is_read = false;

    span->start = asm_skip_spaces(head->p);
    is_read = asm_evaluate(&self->evaluator, &head->p, use, value);
    span->end = MAX(head->p, span->start);
    return is_read;
}

/* Returns false if the value is unknown too. */
static bool
read_in_range(Assembler *self, Head *head, gint32 least, gint32 most, gint32 *number)
{
    AsmValue value;
    AsmSpan span;

    if (!evaluate(self, head, ASM_AS_NUMBER, &value, &span) ||
        !asm_check_range(&self->report, span, value, least, most))
        return false;
    *number = value.number;
    return true;
}

/* An optional last operand. */
static bool
read_filler(Assembler *self, Head *head, guint8 *filler)
{
    AsmValue value = {0, true};
    AsmSpan span = ASM_WHOLE;

    if (asm_take_comma(&head->p) && !evaluate(self, head, ASM_AS_BYTE, &value, &span))
        return false;
    asm_check_size(&self->report, span, value, 1);
    *filler = value.number;
    return true;
}

static bool
ignore(Assembler *self, Head *head)
{
    head->p += strlen(head->p);
    return true;
}

/* Data */

/* The detail is a format for asm_put_data(). */
static bool
obey_data(Assembler *self, Head *head)
{
    return asm_put_data(&self->evaluator, &self->output, &head->p, head->keyword->detail);
}

static bool
obey_hex(Assembler *self, Head *head)
{
    return asm_put_hex(&self->output, head->p) && ignore(self, head);
}

static bool
obey_graphics(Assembler *self, Head *head)
{
    return asm_put_graphics(&self->output, head->p) && ignore(self, head);
}

/* The detail is the usual filler. */
static bool
obey_space(Assembler *self, Head *head)
{
    gint32 size = 0;
    guint8 filler = head->keyword->detail;

    if (!read_in_range(self, head, 0, ASM_MEMORY_SIZE, &size) ||
        (*asm_skip_spaces(head->p) && !read_filler(self, head, &filler)))
        return false;
    asm_output_fill(&self->output, filler, size);
    return true;
}

guint
asm_size_of_item(const Keyword *keyword)
{
    return keyword->obey == obey_data && keyword->detail <= ASM_SIZE_MASK ? keyword->detail : 0;
}

bool
asm_is_space(const Keyword *keyword)
{
    return keyword->obey == obey_space;
}

static bool
obey_align(Assembler *self, Head *head)
{
    gint32 unit = 4;
    guint8 filler = 0;

    if ((*head->p && !read_in_range(self, head, 1, ASM_MEMORY_SIZE, &unit)) ||
        !read_filler(self, head, &filler))
        return false;
    asm_output_fill(&self->output, filler,
                    (unit - asm_output_address(&self->output) % unit) % unit);
    return true;
}

/* INCBIN file[,offset[,length]]. Either counts from the end if it is negative. */
static bool
obey_incbin(Assembler *self, Head *head)
{
    GBytes *file = asm_files_get_bytes(self->files, &head->p);
    gint32 size = file ? (gint32) g_bytes_get_size(file) : 0;
    gint32 offset = 0;

    if (!file || (asm_take_comma(&head->p) && !read_in_range(self, head, -size, size, &offset)))
        return false;
    offset += offset < 0 ? size : 0;

    gint32 rest = size - offset;
    gint32 length = rest;
    if (asm_take_comma(&head->p) && !read_in_range(self, head, -rest, rest, &length))
        return false;
    length += length < 0 ? rest : 0;
    if (length > 0)
        asm_output_put(&self->output, (const guint8 *) g_bytes_get_data(file, NULL) + offset,
                       length);
    return true;
}

/* Addresses and names */

/* z80asm writes its bytes one after another. So does sjasmplus, unless they are to be saved from
 * the memory of a DEVICE. */
static bool
closes_gap(Assembler *self)
{
    bool saves_memory = self->has_device && self->outputs == 0;

    return self->output.end > 0 &&
           asm_disagree(&self->report, ASM_WHOLE, ASM_Z80ASM | (saves_memory ? 0 : ASM_SJASMPLUS),
                        _("a new place for the bytes"), _("a new address for the labels only"));
}

static bool
obey_org(Assembler *self, Head *head)
{
    AsmOutput *output = &self->output;
    gint32 address = 0;

    if (!read_in_range(self, head, 0, ASM_MEMORY_SIZE, &address))
        return false;
    if (output->is_displaced) {
        output->displacement = address - (int) output->position;
    } else if (address != asm_output_address(output)) {
        if (!closes_gap(self))
            output->position = address;
        output->displacement = output->gaps = address - (int) output->position;
    }
    return true;
}

static bool
obey_disp(Assembler *self, Head *head)
{
    gint32 address = 0;

    self->output.is_displaced = true;
    if (!read_in_range(self, head, 0, ASM_MEMORY_SIZE - 1, &address))
        return false;
    self->output.displacement = address - (int) self->output.position;
    return true;
}

static bool
obey_ent(Assembler *self, Head *head)
{
    /* With an operand, it is the entry point of older assemblers. */
    if (*head->p)
        return ignore(self, head);
    if (!self->output.is_displaced)
        return asm_error(&self->report, head->word, _("“%s” has nothing to belong to"),
                         asm_show(&self->report, head->word));
    self->output.is_displaced = false;
    self->output.displacement = self->output.gaps;
    return true;
}

/* NAME EQU value, or .EQU NAME,value */
static bool
obey_equ(Assembler *self, Head *head)
{
    AsmSpan name = head->label;
    AsmValue value;

    if (name.start == name.end) {
        name = asm_word_at(head->p);
        head->p = asm_skip_spaces(name.end);
        if (name.start == name.end || (*head->p != ',' && *head->p != '='))
            return asm_error(&self->report, head->word, "%s", _("this needs a name before it"));
        head->p++;
    }

    bool is_read = asm_evaluate(&self->evaluator, &head->p, ASM_AS_NUMBER, &value);
    asm_symbols_define(self->symbols, name, value, head->keyword->detail);
    return is_read;
}

/* Messages, and what is never done */

static bool
obey_assert(Assembler *self, Head *head)
{
    AsmValue value;
    AsmSpan span;

    if (!evaluate(self, head, ASM_AS_CONDITION, &value, &span))
        return false;
    if (value.known && value.number == 0)
        return asm_error(&self->report, span, _("this assertion fails: %s"),
                         asm_show(&self->report, asm_rest_at(span.start)));
    return !asm_take_comma(&head->p) || ignore(self, head);
}

static bool
obey_message(Assembler *self, Head *head)
{
    const char *text = asm_show(&self->report, asm_rest_at(head->word.start));

    self->report.is_unreadable |= head->keyword->detail;
    if (head->keyword->detail)
        return asm_error(&self->report, ASM_WHOLE, "%s", text);
    asm_warn(&self->report, ASM_WHOLE, "%s", text);
    /* pasmo's message is all the rest of its line. */
    for (Frame *frame = asm_top_frame(self);
         asm_follows(&self->report, ASM_PASMO) && frame->next < frame->end &&
         !g_array_index(frame->text->statements, AsmStatement, frame->next).is_first;)
        frame->next++;
    return ignore(self, head);
}

static bool
warn_of_file(Assembler *self, Head *head)
{
    asm_warn(
        &self->report, head->word, "%s",
        _("this is left out: a source cannot write files, and all its bytes go to one output"));
    return ignore(self, head);
}

/* One OUTPUT only names the file. A second would split the bytes. */
static bool
obey_output(Assembler *self, Head *head)
{
    self->output.is_closed = false;
    if (self->outputs++ > 0)
        return warn_of_file(self, head);
    if (self->output.end > 0)
        asm_output_warn_of_extra_bytes(&self->output);
    return ignore(self, head);
}

static bool
obey_outend(Assembler *self, Head *head)
{
    self->output.is_closed = self->outputs > 0;
    return ignore(self, head);
}

static bool
obey_device(Assembler *self, Head *head)
{
    self->has_device |= !asm_span_is(asm_word_at(head->p), "none");
    return ignore(self, head);
}

static bool
warn_of_script(Assembler *self, Head *head)
{
    asm_warn(&self->report, head->word, "%s", _("this is left out: scripts are never run"));
    return ignore(self, head);
}

static bool
refuse(Assembler *self, Head *head)
{
    return asm_error(&self->report, head->word,
                     _("“%s” would change the code, and this assembler does not have it"),
                     asm_show(&self->report, head->word));
}

/* TASM's PAGE has no operand, and turns a leaf of the listing. sjasmplus's switches memory. */
static bool
obey_page(Assembler *self, Head *head)
{
    return !*head->p || refuse(self, head);
}

/* With B, (5) is not memory. With M, that name is (HL). */
static void
set_options(Assembler *self, const char *letters)
{
    guint64 *options = &self->report.dialects.options;

    *options |= strchr(letters, 'a') ? ASM_OPTION_SINGLE_OPERANDS : 0;
    *options |= strchr(letters, 's') ? ASM_OPTION_WHOLE_NAMES : 0;
    if (strpbrk(letters, "BM"))
        asm_warn(
            &self->report, ASM_WHOLE, "%s",
            _("the options B and M are left out, so sjasmplus may read some operands differently"));
}

static bool
obey_opt(Assembler *self, Head *head)
{
    guint64 *options = &self->report.dialects.options;
    guint64 present = (1U << ASM_OPTION_BITS) - 1;
    g_auto(GStrv) words = g_strsplit_set(head->p, " \t", -1);

    if (strstr(head->p, "reversepop"))
        return refuse(self, head);
    for (char **word = words; *word; word++) {
        if (g_ascii_strcasecmp(*word, "push") == 0)
            *options = *options << ASM_OPTION_BITS | (*options & present);
        else if (g_ascii_strcasecmp(*word, "pop") == 0)
            *options >>= ASM_OPTION_BITS;
        else if (g_ascii_strcasecmp(*word, "reset") == 0)
            *options &= ~present;
        else if (g_str_has_prefix(*word, "--syntax="))
            set_options(self, *word + strlen("--syntax="));
    }
    return ignore(self, head);
}

const Keyword asm_directives[] = {
    {"db", obey_data, ASM_EVERY_DIALECT, 1},
    {"defb", obey_data, ASM_SJASMPLUS | ASM_PASMO | ASM_Z80ASM, 1},
    {"byte", obey_data, ASM_SJASMPLUS | ASM_TASM, 1},
    {"dm", obey_data, ASM_SJASMPLUS | ASM_Z80ASM, 1},
    {"defm", obey_data, ASM_SJASMPLUS | ASM_PASMO | ASM_Z80ASM, 1},
    {"text", obey_data, ASM_SJASMPLUS | ASM_TASM, 1},
    {"ascii", obey_data, 0, 1},
    {"dw", obey_data, ASM_EVERY_DIALECT, 2},
    {"defw", obey_data, ASM_SJASMPLUS | ASM_PASMO | ASM_Z80ASM, 2},
    {"word", obey_data, ASM_SJASMPLUS | ASM_TASM, 2},
    {"d24", obey_data, 0, 3},
    {"dd", obey_data, 0, 4},
    {"defd", obey_data, 0, 4},
    {"dword", obey_data, 0, 4},
    {"dz", obey_data, 0, 1 | ASM_ENDS_WITH_ZERO},
    {"asciz", obey_data, 0, 1 | ASM_ENDS_WITH_ZERO},
    {"asciiz", obey_data, 0, 1 | ASM_ENDS_WITH_ZERO},
    {"dc", obey_data, 0, 1 | ASM_MARKS_STRINGS},
    {"abyte", obey_data, 0, 1 | ASM_ADDS_OFFSET},
    {"abytec", obey_data, 0, 1 | ASM_ADDS_OFFSET | ASM_MARKS_STRINGS},
    {"abytez", obey_data, 0, 1 | ASM_ADDS_OFFSET | ASM_ENDS_WITH_ZERO},
    {"dh", obey_hex, 0, 0},
    {"defh", obey_hex, 0, 0},
    {"hex", obey_hex, 0, 0},
    {"dg", obey_graphics, 0, 0},
    {"defg", obey_graphics, 0, 0},
    {"ds", obey_space, ASM_EVERY_DIALECT, 0},
    {"defs", obey_space, ASM_SJASMPLUS | ASM_PASMO | ASM_Z80ASM, 0},
    {"block", obey_space, ASM_SJASMPLUS | ASM_TASM, 0},
    {"fill", obey_space, ASM_TASM, 0xFF},
    {"align", obey_align, ALONE | WEAK, 0},
    {"incbin", obey_incbin, ASM_SJASMPLUS | ASM_PASMO | ASM_Z80ASM, 0},
    {"insert", obey_incbin, 0, 0},
    {"binary", obey_incbin, 0, 0},
    {"org", obey_org, ASM_EVERY_DIALECT | SETS_ORIGIN, 0},
    {"disp", obey_disp, 0, 0},
    {"phase", obey_disp, 0, 0},
    {"ent", obey_ent, ALONE | WEAK, 0},
    {"dephase", obey_ent, ALONE, 0},
    {"unphase", obey_ent, ALONE, 0},
    {"equ", obey_equ, TAKES_LABEL | ASM_EVERY_DIALECT, ASM_CONSTANT},
    {"defc", obey_equ, TAKES_LABEL, ASM_CONSTANT},
    {"defl", obey_equ, TAKES_LABEL | ASM_SJASMPLUS | ASM_PASMO | ASM_TASM, ASM_VARIABLE},
    {"=", obey_equ, TAKES_LABEL | ASM_SJASMPLUS | ASM_TASM, ASM_VARIABLE},
    {"assert", obey_assert, 0, 0},
    {"error", obey_message, ASM_PASMO | TAKES_MESSAGE, true},
    {"warning", obey_message, ASM_PASMO | TAKES_MESSAGE, false},
    {"output", obey_output, 0, 0},
    {"savebin", warn_of_file, 0, 0},
    {"savesna", warn_of_file, 0, 0},
    {"savetap", warn_of_file, 0, 0},
    {"savehob", warn_of_file, 0, 0},
    {"savetrd", warn_of_file, 0, 0},
    {"savedev", warn_of_file, 0, 0},
    {"savenex", warn_of_file, 0, 0},
    {"save3dos", warn_of_file, 0, 0},
    {"emptytap", warn_of_file, 0, 0},
    {"emptytrd", warn_of_file, 0, 0},
    {"tapout", warn_of_file, 0, 0},
    {"labelslist", warn_of_file, 0, 0},
    {"cspectmap", warn_of_file, ALONE, 0},
    {"bplist", warn_of_file, 0, 0},
    {"shellexec", warn_of_script, 0, 0},
    {"includelua", warn_of_script, 0, 0},
    {"page", obey_page, ALONE | WEAK | ASM_SJASMPLUS | ASM_TASM, 0},
    {"opt", obey_opt, 0, 0},
    {"slot", refuse, 0, 0},
    {"mmu", refuse, 0, 0},
    {"seek", refuse, 0, 0},
    {"fpos", refuse, 0, 0},
    {"size", refuse, 0, 0},
    {"msfirst", refuse, ALONE, 0},
    {"outend", obey_outend, ALONE, 0},
    {"tapend", ignore, ALONE, 0},
    {"device", obey_device, 0, 0},
    {"display", ignore, 0, 0},
    {"echo", ignore, ASM_TASM, 0},
    {"export", ignore, ASM_SJASMPLUS | ASM_TASM, 0},
    {"public", ignore, ASM_PASMO, 0},
    {"global", ignore, 0, 0},
    {"sldopt", ignore, 0, 0},
    {"title", ignore, ASM_TASM, 0},
    {"list", ignore, ALONE | WEAK | ASM_TASM, 0},
    {"nolist", ignore, ALONE | ASM_TASM, 0},
    {"nopage", ignore, ALONE | ASM_TASM, 0},
    {"eject", ignore, ALONE | WEAK | ASM_TASM, 0},
    {"codes", ignore, ALONE | WEAK | ASM_TASM, 0},
    {"nocodes", ignore, ALONE | ASM_TASM, 0},
    {"lsfirst", ignore, ALONE | ASM_TASM, 0},
    {"aseg", ignore, ALONE, 0},
    {"z80", ignore, ALONE | WEAK, 0},
    {NULL, NULL, 0, 0},
};
