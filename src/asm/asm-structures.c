/* sjasmplus's STRUCT. NAME.field is an offset and NAME the size, and NAME as a statement lays one
 * out. A structure inside another is flattened into it. */
#include "asm/assembler-private.h"

#include <glib/gi18n.h>

typedef struct {
    char *name; /* or NULL */
    guint offset, size;
    bool is_item; /* it takes a value; otherwise @value fills it */
    gint32 value;
} Field;

static void
clear_field(gpointer field)
{
    g_free(((Field *) field)->name);
}

static void
define_member(Assembler *self, AsmSpan owner, const char *member, gint32 value)
{
    g_autofree char *prefix = asm_span_dup(owner);
    g_autofree char *name = g_strconcat(prefix, ".", member, NULL);

    asm_symbols_define(self->symbols, asm_rest_at(name), (AsmValue){value, true}, ASM_VARIABLE);
}

/* Takes the next of a list of values, in which any may be left out. */
static bool
read_value(Assembler *self, Head *head, Field *field)
{
    AsmValue value = {field->value, true};

    if (!field->is_item)
        return true;
    if (*head->p && *head->p != ',' && !asm_evaluate(&self->evaluator, &head->p, &value))
        return false;
    asm_check_size(&self->report, ASM_WHOLE, value, field->size);
    field->value = value.number;
    return asm_take_comma(&head->p) || !*head->p || asm_unexpected(&self->report, head->p);
}

static bool
use_structure(Assembler *self, Head *head)
{
    const Macro *structure = (const Macro *) head->keyword;
    gint32 address = asm_output_address(&self->output);

    for (guint i = 0; i < structure->fields->len && asm_spend(&self->report, 32); i++) {
        Field field = g_array_index(structure->fields, Field, i);

        if (!read_value(self, head, &field))
            return false;
        if (field.name && head->label.start < head->label.end)
            define_member(self, head->label, field.name, address + (gint32) field.offset);

        guint32 bytes = GUINT32_TO_LE((guint32) field.value);
        if (field.is_item)
            asm_output_put(&self->output, (const guint8 *) &bytes, field.size);
        else
            asm_output_fill(&self->output, field.value, field.size);
    }
    return true;
}

/* Takes the field's name. */
static bool
append_field(Assembler *self, Field field)
{
    Macro *structure = self->structure;

    field.offset = structure->size;
    if (field.offset + field.size > ASM_MEMORY_SIZE) {
        g_free(field.name);
        return asm_error(&self->report, ASM_WHOLE, "%s",
                         _("this goes past $FFFF, the end of the Z80’s 64K of memory"));
    }
    g_array_append_val(structure->fields, field);
    structure->size += field.size;
    if (field.name)
        define_member(self, asm_rest_at(structure->keyword.name), field.name,
                      (gint32) field.offset);
    return asm_spend(&self->report, 64);
}

static bool
append_structure(Assembler *self, Head *head, const char *name)
{
    const Macro *inner = (const Macro *) head->keyword;

    for (guint i = 0; i < inner->fields->len; i++) {
        Field field = g_array_index(inner->fields, Field, i);

        if (!read_value(self, head, &field))
            return false;
        field.name = name && field.name ? g_strconcat(name, ".", field.name, NULL) : NULL;
        if (!append_field(self, field))
            return false;
    }
    return true;
}

/* size[,filler] */
static bool
append_space(Assembler *self, Head *head)
{
    AsmValue size;
    AsmValue filler = {0, true};

    return asm_evaluate(&self->evaluator, &head->p, &size) &&
           (!asm_take_comma(&head->p) || asm_evaluate(&self->evaluator, &head->p, &filler)) &&
           asm_check_range(&self->report, ASM_WHOLE, size, 0, ASM_MEMORY_SIZE) &&
           asm_check_size(&self->report, ASM_WHOLE, filler, 1) &&
           append_field(self, (Field){.size = size.number, .value = filler.number});
}

static bool
obey_struct(Assembler *self, Head *head)
{
    AsmSpan name = asm_word_at(head->p);

    if (name.start == name.end || g_ascii_isdigit(*name.start))
        return asm_unexpected(&self->report, head->p);
    self->structure = asm_add_macro(self, name, use_structure);
    if (!self->structure)
        return false;
    self->structure_site = self->report.site;
    self->structure_file = self->report.file;
    self->structure->fields = g_array_new(FALSE, FALSE, sizeof(Field));
    g_array_set_clear_func(self->structure->fields, clear_field);
    head->p = name.end;
    return !asm_take_comma(&head->p) || append_space(self, head);
}

static bool
obey_ends(Assembler *self, Head *head)
{
    if (!self->structure)
        return asm_error(&self->report, head->word, _("“%s” has nothing to belong to"),
                         asm_show(&self->report, head->word));
    asm_symbols_define(self->symbols, asm_rest_at(self->structure->keyword.name),
                       (AsmValue){(gint32) self->structure->size, true}, ASM_CONSTANT);
    self->structure = NULL;
    return true;
}

bool
asm_add_field(Assembler *self, Head *head)
{
    const Keyword *keyword = head->keyword;
    g_autofree char *name = head->label.start < head->label.end ? asm_span_dup(head->label) : NULL;

    if (name && !append_field(self, (Field){.name = g_strdup(name)}))
        return false;
    if (!keyword)
        return true;
    if (keyword->obey == obey_ends)
        return obey_ends(self, head);
    if (keyword->obey == use_structure && keyword != &self->structure->keyword)
        return append_structure(self, head, name);
    if (asm_is_space(keyword))
        return append_space(self, head);

    Field field = {.size = asm_size_of_item(keyword), .is_item = true};
    if (field.size == 0)
        return asm_error(&self->report, head->word, _("a structure cannot hold “%s”"),
                         asm_show(&self->report, head->word));
    return read_value(self, head, &field) && append_field(self, field);
}

const Keyword asm_structure_directives[] = {
    {"struct", obey_struct, 0, 0},
    {"ends", obey_ends, ALONE, 0},
    {NULL, NULL, 0, 0},
};
