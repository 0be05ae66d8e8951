/* sjasmplus's STRUCT. NAME.field is an offset and NAME the size, and NAME as a statement lays one
 * out. A structure inside another is flattened into it. */
#include "asm/asm-strings.h"
#include "asm/assembler-private.h"

#include <glib/gi18n.h>

typedef struct {
    char *name; /* or NULL */
    guint offset, size;
    bool is_item; /* it takes a value; otherwise @value fills it */
    gint32 value;
    GBytes *text; /* in place of that, for a TEXT; or NULL */
} Field;

static void
clear_field(gpointer data)
{
    Field *field = data;

    g_free(field->name);
    g_bytes_unref(field->text);
}

static void
define_member(Assembler *self, AsmSpan owner, const char *member, gint32 value)
{
    g_autofree char *prefix = asm_span_dup(owner);
    g_autofree char *name = g_strconcat(prefix, ".", member, NULL);

    asm_symbols_define(self->symbols, asm_rest_at(name), (AsmValue){value, true}, ASM_VARIABLE);
}

static bool
read_text_item(Assembler *self, Head *head, GString *bytes)
{
    AsmSpan string = {head->p, asm_skip_string(head->p)};
    AsmValue value;

    if (string.end && strchr(",}", *asm_skip_spaces(string.end))) {
        g_autoptr(GString) own = g_string_new(NULL);

        if (!asm_read_string(&self->report, string, own))
            return false;
        asm_compare_string(&self->report, string, own);
        g_string_append_len(bytes, own->str, (gssize) own->len);
        head->p = string.end;
        return true;
    }
    if (!asm_evaluate(&self->evaluator, &head->p, ASM_AS_BYTE, &value))
        return false;
    asm_check_size(&self->report, ASM_WHOLE, value, 1);
    g_string_append_c(bytes, (char) value.number);
    return true;
}

/* {"ab",0}, if that is next. What it leaves out comes from @usual, or if that is NULL repeats its
 * last byte. Returns @size bytes, or NULL having reported why not. */
static GBytes *
read_text(Assembler *self, Head *head, guint size, GBytes *usual)
{
    g_autoptr(GString) bytes = g_string_new(NULL);

    if (*head->p == '{') {
        head->p = asm_skip_spaces(head->p + 1);
        for (bool more = *head->p != '}'; more; more = asm_take_comma(&head->p)) {
            if (!read_text_item(self, head, bytes))
                return NULL;
        }
        if (*head->p != '}') {
            asm_unexpected(&self->report, head->p);
            return NULL;
        }
        head->p++;
    }
    if (bytes->len > size) {
        asm_error(&self->report, ASM_WHOLE, _("this has %u bytes, and its field holds %u"),
                  (guint) bytes->len, size);
        return NULL;
    }

    const char *rest = usual ? g_bytes_get_data(usual, NULL) : NULL;
    char last = (char) (bytes->len > 0 ? bytes->str[bytes->len - 1] : 0);
    while (bytes->len < size)
        g_string_append_c(bytes, (char) (rest ? rest[bytes->len] : last));
    asm_spend(&self->report, size);
    return g_string_free_to_bytes(g_steal_pointer(&bytes));
}

/* Takes the next of a list of values, in which any may be left out. @field is a copy, and gets a
 * text of its own if this succeeds. */
static bool
read_value(Assembler *self, Head *head, Field *field)
{
    AsmValue value = {field->value, true};

    if (!field->is_item)
        return true;
    if (field->text) {
        field->text = read_text(self, head, field->size, field->text);
        if (!field->text)
            return false;
    } else {
        if (*head->p && *head->p != ',' &&
            !asm_evaluate(&self->evaluator, &head->p, asm_use_of_size(field->size), &value))
            return false;
        asm_check_size(&self->report, ASM_WHOLE, value, field->size);
        field->value = value.number;
    }
    if (asm_take_comma(&head->p) || !*head->p)
        return true;
    g_clear_pointer(&field->text, g_bytes_unref);
    return asm_unexpected(&self->report, head->p);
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
        g_autoptr(GBytes) text = field.text;
        if (text)
            asm_output_put(&self->output, g_bytes_get_data(text, NULL), field.size);
        else if (field.is_item)
            asm_output_put(&self->output, (const guint8 *) &bytes, field.size);
        else
            asm_output_fill(&self->output, field.value, field.size);
    }
    return true;
}

/* Takes the field's name and text. */
static bool
append_field(Assembler *self, Field field)
{
    Macro *structure = self->structure;

    field.offset = structure->size;
    if (field.offset + field.size > ASM_MEMORY_SIZE) {
        clear_field(&field);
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

    return asm_evaluate(&self->evaluator, &head->p, ASM_AS_NUMBER, &size) &&
           (!asm_take_comma(&head->p) ||
            asm_evaluate(&self->evaluator, &head->p, ASM_AS_BYTE, &filler)) &&
           asm_check_range(&self->report, ASM_WHOLE, size, 0, ASM_MEMORY_SIZE) &&
           asm_check_size(&self->report, ASM_WHOLE, filler, 1) &&
           append_field(self, (Field){.size = size.number, .value = filler.number});
}

/* size[,{items}] */
static bool
append_text(Assembler *self, Head *head)
{
    AsmValue size;

    if (!asm_evaluate(&self->evaluator, &head->p, ASM_AS_NUMBER, &size) ||
        !asm_check_range(&self->report, ASM_WHOLE, size, 1, ASM_MEMORY_SIZE))
        return false;
    asm_take_comma(&head->p);

    GBytes *text = read_text(self, head, size.number, NULL);
    return text && append_field(self, (Field){.size = size.number, .is_item = true, .text = text});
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
    if (keyword == asm_find_keyword(asm_rest_at("text")))
        return append_text(self, head);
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
