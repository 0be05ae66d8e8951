#include "asm/asm-output.h"

#include <glib/gi18n.h>

void
asm_output_begin_pass(AsmOutput *output, guint origin)
{
    output->line_count = 0;
    memset(output->memory, 0, sizeof output->memory);
    memset(output->filled, 0, sizeof output->filled);
    output->position = origin;
    output->displacement = output->gaps = 0;
    output->lowest = ASM_MEMORY_SIZE;
    output->end = 0;
    output->is_displaced = output->overflowed = output->overlapped = output->is_closed = false;
}

static AceAsmLine *
last_line(const AsmOutput *output)
{
    return &g_array_index(output->lines, AceAsmLine, output->line_count - 1);
}

void
asm_output_begin_line(AsmOutput *output, bool again)
{
    const AsmStatement *site = output->report->site;

    if (!output->lines ||
        (!again && output->line_count > 0 && last_line(output)->text == site->line_text))
        return;

    if (output->line_count++ == output->lines->len)
        g_array_set_size(output->lines, output->line_count);
    *last_line(output) = (AceAsmLine){.file = output->report->file,
                                      .text = site->line_text,
                                      .line = site->line,
                                      .address = asm_output_address(output),
                                      .stored = output->position};
}

gint32
asm_output_address(const AsmOutput *output)
{
    return (gint32) output->position + output->displacement;
}

static void
extend_line(AsmOutput *output, guint start, guint address, gsize size)
{
    AceAsmLine *line = last_line(output);

    if (line->size > 0 &&
        (line->stored + line->size != start || line->address + line->size != address)) {
        asm_output_begin_line(output, true);
        line = last_line(output);
    }
    if (line->size == 0) {
        line->address = address;
        line->stored = start;
    }
    line->size += size;
}

void
asm_output_warn_of_extra_bytes(AsmOutput *output)
{
    asm_warn(output->report, ASM_WHOLE, "%s",
             _("all bytes are kept here, but sjasmplus writes only those from OUTPUT to OUTEND"));
    output->is_closed = false;
}

/* Returns where to store @size bytes, or NULL. */
static guint8 *
claim(AsmOutput *output, gsize size)
{
    guint start = output->position;
    guint address = asm_output_address(output);

    if (size == 0)
        return NULL;
    if (MAX(start, address) + size > ASM_MEMORY_SIZE) {
        if (!output->overflowed)
            asm_error(output->report, ASM_WHOLE, "%s",
                      _("this goes past $FFFF, the end of the Z80’s 64K of memory"));
        output->overflowed = true;
        return NULL;
    }
    if (!asm_spend(output->report, size))
        return NULL;
    if (start < output->end && !output->overlapped && memchr(&output->filled[start], true, size)) {
        asm_warn(output->report, ASM_WHOLE, _("this overwrites bytes that are already at $%04X"),
                 start);
        output->overlapped = true;
    }
    if (output->is_closed)
        asm_output_warn_of_extra_bytes(output);
    memset(&output->filled[start], true, size);

    if (output->lines)
        extend_line(output, start, address, size);
    output->position += size;
    output->lowest = MIN(output->lowest, start);
    output->end = MAX(output->end, output->position);
    return &output->memory[start];
}

void
asm_output_put(AsmOutput *output, const guint8 *bytes, gsize size)
{
    guint8 *place = claim(output, size);

    if (place)
        memcpy(place, bytes, size);
}

void
asm_output_fill(AsmOutput *output, guint8 byte, gsize size)
{
    guint8 *place = claim(output, size);

    if (place)
        memset(place, byte, size);
}

void
asm_output_add_time(AsmOutput *output, guint t_states, guint t_states_taken)
{
    if (!output->lines)
        return;

    AceAsmLine *line = last_line(output);
    line->is_instruction = true;
    line->t_states += t_states;
    line->t_states_taken += t_states_taken;
}
