/* The directives that decide which text is read: conditions, macros, repeats, files, definitions.
 */
#include "asm/assembler-private.h"

#include <glib/gi18n.h>

static bool
skip_operands(Head *head)
{
    head->p += strlen(head->p);
    return true;
}

static bool
refuse_stray(Assembler *self, Head *head)
{
    return asm_error(&self->report, head->word, _("“%s” has nothing to belong to"),
                     asm_show(&self->report, head->word));
}

static bool
read_name(Assembler *self, Head *head, AsmSpan *name)
{
    *name = asm_word_at(head->p);
    head->p = asm_skip_spaces(name->end);
    return (name->start < name->end && !g_ascii_isdigit(*name->start)) ||
           asm_unexpected(&self->report, name->start);
}

/* Conditions. A negative detail asks the opposite. */

enum {
    IS_TRUE = 1,
    IS_DEFINED,
    IS_USED
};

static bool
test(Assembler *self, Head *head)
{
    int detail = head->keyword->detail;
    AsmValue value = {0};
    AsmSpan name = {head->p, head->p};

    if (ABS(detail) == IS_TRUE) {
        asm_evaluate(&self->evaluator, &head->p, ASM_AS_CONDITION, &value);
        return value.known && (value.number != 0) == (detail > 0);
    }
    if ((ABS(detail) == IS_DEFINED || *head->p) && !read_name(self, head, &name))
        return false;
    if (ABS(detail) == IS_USED)
        return asm_symbols_is_used(self->symbols, name) == (detail > 0);

    g_autofree char *key = asm_span_dup(name);
    bool is_defined = g_hash_table_contains(self->definitions, key) ||
                      (asm_symbols_is_defined(self->symbols, name) &&
                       !asm_disagree(&self->report, name, ASM_SJASMPLUS | ASM_TASM,
                                     _("defined, as a label"), _("not defined")));
    return is_defined == (detail > 0);
}

static bool
obey_if(Assembler *self, Head *head)
{
    Condition condition = {
        .is_dead = asm_is_skipping(self), .site = self->report.site, .file = self->report.file};

    condition.is_on = condition.was_on = !condition.is_dead && test(self, head);
    g_array_append_val(self->conditions, condition);
    return !condition.is_dead || skip_operands(head);
}

/* The innermost that this file, macro or repeat has opened, or NULL. */
static Condition *
open_condition(Assembler *self)
{
    const Frame *frame = asm_top_frame(self);

    while (frame->kind == FRAME_EXPANSION)
        frame--;
    if (self->conditions->len <= frame->conditions)
        return NULL;
    return &g_array_index(self->conditions, Condition, self->conditions->len - 1);
}

/* For z80asm, each further ELSE turns the condition about again. */
static bool
obey_else(Assembler *self, Head *head)
{
    Condition *condition = open_condition(self);

    if (!condition)
        return refuse_stray(self, head);
    condition->is_on = !condition->is_dead &&
                       !(condition->has_alternatives ? condition->was_on : condition->is_on);
    if (condition->is_on && condition->has_else)
        condition->is_on =
            !asm_disagree(&self->report, head->word, ASM_PASMO, _("true"), _("false"));
    condition->has_else = true;
    condition->was_on |= condition->is_on;
    return true;
}

static bool
obey_elseif(Assembler *self, Head *head)
{
    Condition *condition = open_condition(self);

    if (!condition)
        return refuse_stray(self, head);

    bool is_settled = condition->is_dead || condition->was_on;
    condition->has_alternatives = true;
    condition->is_on = !is_settled && test(self, head);
    condition->was_on |= condition->is_on;
    return !is_settled || skip_operands(head);
}

static bool
obey_endif(Assembler *self, Head *head)
{
    if (!open_condition(self))
        return refuse_stray(self, head);
    g_array_set_size(self->conditions, self->conditions->len - 1);
    return true;
}

/* Bodies */

/* Finds the body that the present statement opens, and moves past it. */
static bool
take_body(Assembler *self, const char *closer, guint *start, guint *end)
{
    Frame *frame = asm_top_frame(self);
    guint depth = 1;

    *start = frame->next;
    for (*end = *start; *end < frame->end; ++*end) {
        const AsmStatement *statement = &g_array_index(frame->text->statements, AsmStatement, *end);
        Head head = asm_read_head(self, statement->text, statement->offset == 0);
        guint flags = head.keyword ? head.keyword->flags : 0;

        if (!asm_spend(&self->report, statement->length + 1))
            return false;
        depth += (flags & OPENS) != 0;
        depth -= (flags & CLOSES) != 0;
        if (depth == 0) {
            /* A label on the last line is part of the body. */
            frame->next = *end + 1;
            *end += head.label.start < head.label.end;
            return true;
        }
    }
    frame->next = frame->end;
    return asm_error(&self->report, ASM_WHOLE, _("this has no %s"), closer);
}

static bool
obey_closer(Assembler *self, Head *head)
{
    const Frame *frame = asm_top_frame(self);

    return (frame->kind != FRAME_FILE && frame->next == frame->end &&
            head->label.start < head->label.end) ||
           refuse_stray(self, head);
}

static bool
use_macro(Assembler *self, Head *head)
{
    const Macro *macro = (const Macro *) head->keyword;
    g_autoptr(GPtrArray) arguments = asm_read_arguments(&self->report, &head->p);

    if (!arguments)
        return false;
    if (arguments->len != macro->parameters->len)
        return asm_error(&self->report, ASM_WHOLE,
                         _("the number of arguments is %u, and “%s” takes %u"), arguments->len,
                         macro->keyword.name, macro->parameters->len);

    Frame *frame = asm_push_frame(self, FRAME_MACRO, macro->text, macro->start, macro->end);
    if (!frame)
        return false;
    frame->macro = macro->keyword.name;
    frame->arguments = asm_bind_arguments(macro->parameters, arguments);
    return asm_spend(&self->report, 64 * (arguments->len + 1));
}

static bool
obey_macro(Assembler *self, Head *head)
{
    AsmSpan name = head->label;
    guint start = 0;
    guint end = 0;
    const Frame *frame = asm_top_frame(self);

    if (!take_body(self, "ENDM", &start, &end) ||
        (name.start == name.end && !read_name(self, head, &name)))
        return false;
    asm_take_comma(&head->p);

    g_autoptr(GPtrArray) parameters = asm_read_parameters(&self->report, &head->p);
    Macro *macro = parameters ? asm_add_macro(self, name, use_macro) : NULL;
    if (!macro)
        return false;
    macro->parameters = g_steal_pointer(&parameters);
    macro->text = frame->text;
    macro->start = start;
    macro->end = end;

    /* Its lines are read past, so that a listing has them. */
    guint next = frame->next;
    if (*head->p)
        return asm_unexpected(&self->report, head->p);
    asm_top_frame(self)->next = start;
    while (frame->next < next && asm_next_statement(self))
        continue;
    return true;
}

static bool
obey_exit(Assembler *self, Head *head)
{
    FrameKind wanted = head->keyword->detail;
    guint count = self->frames->len;

    for (; count > 0; count--) {
        FrameKind kind = g_array_index(self->frames, Frame, count - 1).kind;

        if (kind == wanted || (kind == FRAME_REPEAT && wanted == FRAME_MACRO))
            break;
    }
    if (count == 0)
        return refuse_stray(self, head);
    if (wanted == FRAME_FILE && count > 1) {
        self->ended |= ASM_SJASMPLUS | ASM_PASMO;
        if (asm_disagree(&self->report, head->word, ASM_SJASMPLUS | ASM_PASMO,
                         _("the end of this file"), _("the end of the source")))
            count = 1;
    }
    while (self->frames->len >= count)
        asm_pop_frame(self);
    return skip_operands(head);
}

static void
begin_round(Assembler *self, Frame *frame)
{
    frame->next = frame->start;
    if (frame->items) {
        g_hash_table_insert(frame->arguments, g_strdup(frame->counter),
                            g_strdup(frame->items->pdata[frame->round]));
    } else if (frame->counter) {
        guint32 count = (guint32) frame->first + frame->round * (guint32) frame->step;

        asm_symbols_define(self->symbols, asm_rest_at(frame->counter),
                           (AsmValue){(gint32) count, true}, ASM_VARIABLE);
    }
}

bool
asm_repeat_again(Assembler *self)
{
    Frame *frame = asm_top_frame(self);

    if (++frame->round >= frame->rounds || !asm_spend(&self->report, 32))
        return false;
    asm_symbols_leave_scope(self->symbols, false);
    asm_symbols_enter_scope(self->symbols, false);
    begin_round(self, frame);
    return true;
}

static Frame *
push_repeat(Assembler *self, guint start, guint end, guint rounds)
{
    Frame *frame = rounds > 0
                       ? asm_push_frame(self, FRAME_REPEAT, asm_top_frame(self)->text, start, end)
                       : NULL;

    if (frame)
        frame->rounds = rounds;
    return frame;
}

/* DUP count[,variable[,first[,step]]] */
static bool
obey_repeat(Assembler *self, Head *head)
{
    AsmValue count;
    AsmValue first = {0, true};
    AsmValue step = {1, true};
    AsmSpan counter = ASM_WHOLE;
    guint start = 0;
    guint end = 0;

    if (!take_body(self, "EDUP", &start, &end) ||
        !asm_evaluate(&self->evaluator, &head->p, ASM_AS_NUMBER, &count) ||
        (asm_take_comma(&head->p) && !read_name(self, head, &counter)) ||
        (asm_take_comma(&head->p) &&
         !asm_evaluate(&self->evaluator, &head->p, ASM_AS_NUMBER, &first)) ||
        (asm_take_comma(&head->p) &&
         !asm_evaluate(&self->evaluator, &head->p, ASM_AS_NUMBER, &step)) ||
        !asm_check_range(&self->report, ASM_WHOLE, count, 0, G_MAXINT32))
        return false;

    Frame *frame = push_repeat(self, start, end, count.number);
    if (frame) {
        frame->counter = counter.start ? asm_span_dup(counter) : NULL;
        frame->first = first.number;
        frame->step = step.number;
        begin_round(self, frame);
    }
    return true;
}

/* .3 NOP, or .(N+1) NOP */
static bool
obey_repeat_prefix(Assembler *self, Head *head)
{
    const char *end =
        *head->p == '(' ? asm_skip_spaces(asm_argument_at(head->p + 1).end) : head->word.end;
    g_autofree char *written = asm_span_dup((AsmSpan){head->p, end + (*end == ')')});
    AsmValue count = asm_evaluate_span(&self->evaluator, asm_rest_at(written), ASM_AS_NUMBER);
    g_autofree char *line = g_strconcat(" ", head->p + strlen(written), NULL);

    skip_operands(head);
    if (!asm_check_range(&self->report, head->word, count, 0, G_MAXINT32) ||
        !asm_spend(&self->report, 256 + strlen(line)))
        return false;

    AsmText *text = asm_text_split(line, self->report.file, 1, asm_classify_word);
    Frame *frame = count.number > 0
                       ? asm_push_frame(self, FRAME_REPEAT, text, 0, text->statements->len)
                       : NULL;
    g_ptr_array_add(self->expansions, text);
    if (frame) {
        frame->rounds = count.number;
        frame->site = self->report.site;
        /* A macro's arguments are in the text by now. */
        g_clear_pointer(&frame->arguments, g_hash_table_unref);
    }
    return true;
}

const Keyword asm_repeat_prefix = {".", obey_repeat_prefix, 0, 0};

static void
copy_argument(gpointer name, gpointer text, gpointer table)
{
    g_hash_table_insert(table, g_strdup(name), g_strdup(text));
}

/* IRP name,item,item... */
static bool
obey_irp(Assembler *self, Head *head)
{
    AsmSpan name;
    guint start = 0;
    guint end = 0;

    if (!take_body(self, "ENDM", &start, &end) || !read_name(self, head, &name))
        return false;
    asm_take_comma(&head->p);

    g_autoptr(GPtrArray) items = asm_read_arguments(&self->report, &head->p);
    Frame *frame = items ? push_repeat(self, start, end, items->len) : NULL;
    if (!frame)
        return items != NULL;

    g_autoptr(GHashTable) outer = frame->arguments;
    frame->arguments = asm_bind_arguments(NULL, NULL);
    if (outer) {
        g_hash_table_foreach(outer, copy_argument, frame->arguments);
        asm_spend(&self->report, 64 * g_hash_table_size(outer));
    }
    frame->counter = asm_span_dup(name);
    frame->items = g_steal_pointer(&items);
    begin_round(self, frame);
    return true;
}

/* After each round, the WHILE itself is read again. */
static bool
obey_while(Assembler *self, Head *head)
{
    AsmValue value;
    guint start = 0;
    guint end = 0;

    if (!take_body(self, "ENDW", &start, &end) ||
        !asm_evaluate(&self->evaluator, &head->p, ASM_AS_CONDITION, &value))
        return false;
    if (value.number != 0) {
        asm_top_frame(self)->next = start - 1;
        push_repeat(self, start, end, 1);
    }
    return true;
}

static bool
obey_include(Assembler *self, Head *head)
{
    const AsmText *text = asm_files_get_text(self->files, &head->p);

    return text && asm_push_frame(self, FRAME_FILE, text, 0, text->statements->len);
}

/* A script is never run. One that would have changed the code is therefore an error. */
static bool
obey_lua(Assembler *self, Head *head)
{
    static const char *const reaching[] = {"sj.", "_pc", "_pl", "zx."};
    Frame *frame = asm_top_frame(self);
    bool changes_code = false;

    while (frame->next < frame->end) {
        const char *text = g_array_index(frame->text->statements, AsmStatement, frame->next++).text;

        if (!asm_spend(&self->report, strlen(text) + 1))
            return false;
        for (guint i = 0; i < G_N_ELEMENTS(reaching); i++)
            changes_code |= strstr(text, reaching[i]) != NULL;
        if (!asm_span_is(asm_word_at(text + (*text == '.')), "endlua"))
            continue;
        if (changes_code)
            return asm_error(&self->report, ASM_WHOLE, "%s",
                             _("scripts are never run, and the code depends on this one: to give "
                               "a name a new value, write “NAME = value”"));
        asm_warn(&self->report, ASM_WHOLE, "%s", _("this is left out: scripts are never run"));
        return skip_operands(head);
    }
    return asm_error(&self->report, ASM_WHOLE, _("this has no %s"), "ENDLUA");
}

/* Definitions */

static bool
obey_define(Assembler *self, Head *head)
{
    g_autoptr(GPtrArray) parameters = NULL;
    AsmSpan name;

    head->p += *head->p == '+';
    head->p = asm_skip_spaces(head->p);
    if (!read_name(self, head, &name))
        return false;
    if (*name.end == '(') {
        head->p++;
        parameters = asm_read_parameters(&self->report, &head->p);
        if (!parameters || *head->p != ')')
            return asm_unexpected(&self->report, head->p);
        head->p = asm_skip_spaces(head->p + 1);
    }
    self->last_definition = asm_definition_new(asm_rest_at(head->p));
    self->last_definition->parameters = g_steal_pointer(&parameters);
    g_hash_table_insert(self->definitions, asm_span_dup(name), self->last_definition);
    return skip_operands(head);
}

static bool
obey_defcont(Assembler *self, Head *head)
{
    if (!self->last_definition)
        return refuse_stray(self, head);
    g_string_append(self->last_definition->text, head->word.end);
    return skip_operands(head);
}

static bool
obey_undefine(Assembler *self, Head *head)
{
    AsmSpan name;

    if (!read_name(self, head, &name))
        return false;

    g_autofree char *key = asm_span_dup(name);
    g_hash_table_remove(self->definitions, key);
    self->last_definition = NULL;
    return true;
}

/* Scopes */

static bool
obey_module(Assembler *self, Head *head)
{
    AsmSpan name;

    if (!read_name(self, head, &name))
        return false;
    if (*head->word.start == '.')
        asm_symbols_begin_section(self->symbols);
    else
        asm_symbols_enter_module(self->symbols, name);
    return true;
}

static bool
obey_endmodule(Assembler *self, Head *head)
{
    return asm_symbols_leave_module(self->symbols) || refuse_stray(self, head);
}

static bool
obey_proc(Assembler *self, Head *head)
{
    asm_symbols_enter_scope(self->symbols, false);
    return true;
}

static bool
obey_endp(Assembler *self, Head *head)
{
    return asm_symbols_leave_scope(self->symbols, false) || refuse_stray(self, head);
}

static bool
obey_local(Assembler *self, Head *head)
{
    AsmSpan name;

    do {
        if (!read_name(self, head, &name))
            return false;
        if (!asm_symbols_declare_local(self->symbols, name))
            return refuse_stray(self, head);
    } while (asm_take_comma(&head->p));
    return true;
}

const Keyword asm_block_directives[] = {
    {"if", obey_if, CONDITIONAL | ASM_EVERY_DIALECT, IS_TRUE},
    {"ifn", obey_if, CONDITIONAL, -IS_TRUE},
    {"ifdef", obey_if, CONDITIONAL | TAKES_NAME | ASM_SJASMPLUS | ASM_PASMO | ASM_TASM, IS_DEFINED},
    {"ifndef", obey_if, CONDITIONAL | TAKES_NAME | ASM_SJASMPLUS | ASM_PASMO | ASM_TASM,
     -IS_DEFINED},
    {"ifused", obey_if, CONDITIONAL | ALONE, IS_USED},
    {"ifnused", obey_if, CONDITIONAL | ALONE, -IS_USED},
    {"else", obey_else, CONDITIONAL | ALONE | ASM_EVERY_DIALECT, 0},
    {"elseif", obey_elseif, CONDITIONAL, IS_TRUE},
    {"elif", obey_elseif, CONDITIONAL, IS_TRUE},
    {"endif", obey_endif, CONDITIONAL | ALONE | ASM_EVERY_DIALECT, 0},
    {"macro", obey_macro, TAKES_LABEL | OPENS | ASM_SJASMPLUS | ASM_PASMO | ASM_Z80ASM, 0},
    {"dup", obey_repeat, OPENS, 0},
    {"rept", obey_repeat, OPENS | ASM_SJASMPLUS | ASM_PASMO, 0},
    {"irp", obey_irp, OPENS | ASM_PASMO, 0},
    {"while", obey_while, OPENS, 0},
    {"endm", obey_closer, CLOSES | ALONE | ASM_SJASMPLUS | ASM_PASMO | ASM_Z80ASM, 0},
    {"endmacro", obey_closer, CLOSES | ALONE, 0},
    {"edup", obey_closer, CLOSES | ALONE, 0},
    {"endr", obey_closer, CLOSES | ALONE, 0},
    {"endw", obey_closer, CLOSES | ALONE, 0},
    {"exitm", obey_exit, ALONE | ASM_PASMO, FRAME_MACRO},
    {"end", obey_exit, ALONE | WEAK | ASM_EVERY_DIALECT, FRAME_FILE},
    {"include", obey_include, ASM_EVERY_DIALECT, 0},
    {"lua", obey_lua, ALONE, 0},
    {"define", obey_define, TAKES_NAME | ASM_SJASMPLUS | ASM_TASM, 0},
    {"defcont", obey_defcont, TAKES_NAME | ASM_TASM, 0},
    {"undefine", obey_undefine, TAKES_NAME, 0},
    {"undef", obey_undefine, TAKES_NAME, 0},
    {"module", obey_module, ASM_SJASMPLUS | ASM_TASM, 0},
    {"endmodule", obey_endmodule, ALONE, 0},
    {"endmod", obey_endmodule, ALONE, 0},
    {"proc", obey_proc, ALONE | WEAK | ASM_PASMO, 0},
    {"endp", obey_endp, ALONE | WEAK | ASM_PASMO, 0},
    {"local", obey_local, ASM_PASMO, 0},
    {NULL, NULL, 0, 0},
};
