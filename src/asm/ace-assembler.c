/* The source is read from the top again and again, until every label keeps its value. */
#include "asm/ace-assembler.h"

#include "asm/asm-instruction.h"
#include "asm/assembler-private.h"

#include <glib/gi18n.h>

#define MOST_PASSES 32
#define DEEPEST_FILES 16
#define DEEPEST_FRAMES 256
#define DEEPEST_DEFINITIONS 64
#define STATEMENT_COST 32

static void
define_label(Assembler *self, AsmSpan label)
{
    if (label.start < label.end)
        asm_symbols_define(self->symbols, label,
                           (AsmValue){asm_output_address(&self->output), true}, ASM_LABEL);
}

/* Frames */

Frame *
asm_top_frame(Assembler *self)
{
    return &g_array_index(self->frames, Frame, self->frames->len - 1);
}

bool
asm_is_skipping(const Assembler *self)
{
    return self->conditions->len > 0 &&
           !g_array_index(self->conditions, Condition, self->conditions->len - 1).is_on;
}

static void
clear_frame(gpointer data)
{
    Frame *frame = data;

    g_clear_pointer(&frame->arguments, g_hash_table_unref);
    g_clear_pointer(&frame->items, g_ptr_array_unref);
    g_free(frame->counter);
}

static bool
check_depth(Assembler *self, FrameKind kind)
{
    guint files = 0;

    for (guint i = 0; kind == FRAME_FILE && i < self->frames->len; i++)
        files += g_array_index(self->frames, Frame, i).kind == FRAME_FILE;
    if (files > DEEPEST_FILES)
        return asm_refuse(&self->report,
                          _("files are included more than %d deep: one may include itself"),
                          DEEPEST_FILES);
    if (self->frames->len > DEEPEST_FRAMES)
        return asm_refuse(&self->report,
                          _("macros and repeats are more than %d deep: one may use itself"),
                          DEEPEST_FRAMES);
    return true;
}

Frame *
asm_push_frame(Assembler *self, FrameKind kind, const AsmText *text, guint start, guint end)
{
    Frame frame = {kind, text, start, start, end, self->conditions->len, .file = text->file};

    if (!check_depth(self, kind))
        return NULL;
    frame.syntax = text->syntax            ? text->syntax
                   : self->frames->len > 0 ? asm_top_frame(self)->syntax
                                           : self->syntax;
    if (kind != FRAME_FILE) {
        const Frame *below = asm_top_frame(self);

        frame.site = kind == FRAME_REPEAT ? below->site : self->report.site;
        frame.file = below->file;
        frame.macro = below->macro;
        if (kind == FRAME_REPEAT && below->arguments)
            frame.arguments = g_hash_table_ref(below->arguments);
    }
    if (kind == FRAME_MACRO || kind == FRAME_REPEAT)
        asm_symbols_enter_scope(self->symbols, kind == FRAME_MACRO);
    g_array_append_val(self->frames, frame);
    return asm_top_frame(self);
}

void
asm_pop_frame(Assembler *self)
{
    const Frame *frame = asm_top_frame(self);

    if (frame->kind == FRAME_MACRO || frame->kind == FRAME_REPEAT)
        asm_symbols_leave_scope(self->symbols, frame->kind == FRAME_MACRO);
    if (frame->kind != FRAME_EXPANSION && self->conditions->len > frame->conditions)
        g_array_set_size(self->conditions, frame->conditions);
    g_array_set_size(self->frames, self->frames->len - 1);
}

static void
stand_at(Assembler *self, const char *file, const AsmStatement *site)
{
    self->report.file = file;
    self->report.site = site;
    self->report.site_failed = false;
}

const AsmStatement *
asm_next_statement(Assembler *self)
{
    Frame *frame = asm_top_frame(self);

    if (frame->next >= frame->end || self->report.refused)
        return NULL;

    const AsmStatement *statement =
        &g_array_index(frame->text->statements, AsmStatement, frame->next++);
    stand_at(self, frame->file, frame->site ? frame->site : statement);
    self->report.macro = frame->macro;
    self->report.syntax = frame->syntax;
    /* Another dialect may take the other branch of a condition. */
    self->report.dialects.reached = self->conditions->len > 0 ? 0 : ~self->ended;
    self->evaluator.here = asm_output_address(&self->output);
    asm_output_begin_line(&self->output, !frame->site && statement->is_first);
    return asm_spend(&self->report, STATEMENT_COST + statement->length) ? statement : NULL;
}

static void
finish_frame(Assembler *self)
{
    const Frame *frame = asm_top_frame(self);

    if (frame->kind == FRAME_FILE && frame->text->open_comment_at) {
        const AsmStatement *site = (const AsmStatement *) frame->text->statements->data;

        while (site->line < frame->text->open_comment_at)
            site++;
        stand_at(self, frame->file, site);
        asm_error(&self->report, ASM_WHOLE, "%s", _("this comment has no “*/”"));
    }
    if (frame->kind != FRAME_EXPANSION && self->conditions->len > frame->conditions) {
        const Condition *open = &g_array_index(self->conditions, Condition, frame->conditions);

        stand_at(self, open->file, open->site);
        asm_error(&self->report, ASM_WHOLE, _("this has no %s"), "ENDIF");
        g_array_set_size(self->conditions, frame->conditions);
    }
    if (frame->kind != FRAME_REPEAT || !asm_repeat_again(self))
        asm_pop_frame(self);
}

/* Statements */

static bool
is_variable(Head *head)
{
    /* "count SET 1" has one operand, and the instruction has two. */
    return !head->keyword->obey && head->keyword->name[0] == 'S' &&
           g_str_equal(head->keyword->name, "SET") &&
           (*head->word.start == '.' || (head->label.start < head->label.end &&
                                         !*asm_skip_spaces(asm_argument_at(head->p).end)));
}

static bool
refuse_word(Assembler *self, const Head *head)
{
    if (head->word.start == head->word.end)
        return asm_unexpected(&self->report, head->p);
    return asm_error(&self->report, head->word,
                     _("“%s” is not an instruction, a directive or a macro"),
                     asm_show(&self->report, head->word));
}

static bool
is_label_after(Assembler *self, const Head *head)
{
    return head->keyword && head->keyword->flags & SETS_ORIGIN &&
           head->label.start < head->label.end &&
           asm_disagree(&self->report, head->label, ASM_PASMO, _("the address before ORG"),
                        _("the address after ORG"));
}

/* Sets @plan, which may be NULL, if it is an instruction. */
static void
obey(Assembler *self, Head *head, AsmPlan *plan)
{
    bool is_skipping = asm_is_skipping(self);
    bool is_conditional = head->keyword && head->keyword->flags & CONDITIONAL;
    bool done = true;

    if (is_skipping && !is_conditional)
        return;
    if (head->keyword && is_variable(head))
        head->keyword = asm_find_keyword(asm_rest_at("defl"));
    if (!is_skipping)
        asm_settle_head(self, head);

    bool is_empty = head->word.start == head->word.end && !*head->p;
    if (self->structure && !is_conditional && (head->keyword || is_empty)) {
        done = asm_add_field(self, head);
    } else {
        bool label_waits = is_label_after(self, head);

        if (!is_skipping && !label_waits && !(head->keyword && head->keyword->flags & TAKES_LABEL))
            define_label(self, head->label);
        if (!head->keyword) {
            done = is_empty || refuse_word(self, head);
        } else if (head->keyword->obey) {
            done = head->keyword->obey(self, head);
            if (label_waits)
                define_label(self, head->label);
        } else {
            AsmPlan made = asm_assemble_instruction(
                &self->evaluator, &self->output, head->keyword->name, head->label.start, head->p);

            made.label_length = asm_span_length(head->label);
            /* Each pass must see again that dialects disagree about a word alone at the margin. */
            if (plan && (!head->at_margin || *head->p || made.label_length > 0) &&
                *head->label.start != '.')
                *plan = made;
            return;
        }
    }
    if (done && *asm_skip_spaces(head->p))
        asm_unexpected(&self->report, head->p);
}

/* These two set @text to a new string, if that differs. */
static void
apply_arguments(Assembler *self, GHashTable *arguments, const char *given, char **text)
{
    GString *result = g_string_new(NULL);
    bool changed = asm_substitute_arguments(&self->report, self->symbols, arguments, given, result);

    *text = g_string_free(result, !changed);
}

static void
apply_definitions(Assembler *self, const char *given, char **text)
{
    for (guint depth = 0; depth < DEEPEST_DEFINITIONS; depth++) {
        GString *result = g_string_new(NULL);
        bool changed = asm_substitute_definitions(&self->report, self->definitions,
                                                  *text ? *text : given, result);
        char *next = g_string_free(result, !changed);

        if (!next)
            return;
        g_free(*text);
        *text = next;
    }
    asm_refuse(&self->report, _("definitions are more than %d deep: one may use itself"),
               DEEPEST_DEFINITIONS);
}

/* Substitution may have made several statements of one. */
static void
obey_expansion(Assembler *self, const char *text, bool at_margin)
{
    g_autofree char *line = g_strconcat(at_margin ? "" : " ", text, NULL);
    AsmText *split = asm_text_split(line, self->report.file, 1, asm_classify_word);
    const AsmStatement *first = (const AsmStatement *) split->statements->data;

    if (split->statements->len > 1) {
        asm_spend(&self->report, 8 * STATEMENT_COST);
        g_ptr_array_add(self->expansions, split);
        asm_push_frame(self, FRAME_EXPANSION, split, 0, split->statements->len);
        return;
    }

    Head head = asm_read_head(self, first->text, first->offset == 0);
    obey(self, &head, NULL);
    asm_text_free(split);
}

/* Whether nothing has come to give the statement's words another meaning. */
static bool
plan_holds(Assembler *self, const AsmPlan *plan, const char *text)
{
    return plan->encoding && !self->structure && !self->hides_mnemonic && !asm_is_skipping(self) &&
           !asm_top_frame(self)->arguments && g_hash_table_size(self->definitions) == 0 &&
           (plan->label_length == 0 || text[plan->label_length] == ':' ||
            g_hash_table_size(self->macros) == 0);
}

/* The name has been obeyed already, for all of its file. After a ";" it may be only a comment. */
static void
check_syntax(Assembler *self, const AsmStatement *statement)
{
    AceAsmSyntax first = asm_top_frame(self)->text->syntax;
    AceAsmSyntax syntax = first;
    g_autoptr(GError) error = NULL;

    if (ace_asm_syntax_parse(statement->text, &syntax, &error) && syntax != first)
        asm_error(&self->report, ASM_WHOLE, _("this file’s syntax is %s already"),
                  ace_asm_syntax_name(first));
    else if (error && memchr(statement->line_text, ';', statement->offset))
        asm_warn(&self->report, ASM_WHOLE, "%s", error->message);
    else if (error)
        asm_error(&self->report, ASM_WHOLE, "%s", error->message);
}

static void
read_statement(Assembler *self, const AsmStatement *statement)
{
    const Frame *frame = asm_top_frame(self);
    AsmPlan *plan = &frame->text->plans[frame->next - 1];

    if (!statement->is_first)
        asm_only_in(&self->report, ASM_SJASMPLUS | ASM_TASM);
    if (!statement->is_first && asm_follows(&self->report, ASM_Z80ASM) && !asm_is_skipping(self))
        asm_error(&self->report, ASM_WHOLE, "%s", _("in this syntax, a line holds one statement"));

    guint slot = 0;
    bool may_share = !plan->encoding && statement->offset > 0;
    if (may_share) {
        slot = g_str_hash(statement->text) % G_N_ELEMENTS(self->recent);
        if (g_strcmp0(self->recent[slot].text, statement->text) == 0)
            *plan = self->recent[slot].plan;
    }
    if (plan_holds(self, plan, statement->text)) {
        define_label(self, (AsmSpan){statement->text, statement->text + plan->label_length});
        asm_follow_plan(&self->evaluator, &self->output, plan, statement->text);
        return;
    }

    bool at_margin = statement->offset == 0;
    Head head = asm_read_head(self, statement->text, at_margin);
    guint flags = head.keyword ? head.keyword->flags : 0;
    g_autofree char *text = NULL;

    if (frame->kind != FRAME_EXPANSION && (!asm_is_skipping(self) || flags & CONDITIONAL)) {
        if (frame->arguments)
            apply_arguments(self, frame->arguments, statement->text, &text);
        if (g_hash_table_size(self->definitions) > 0 && !(flags & TAKES_NAME))
            apply_definitions(self, statement->text, &text);
    }
    if (self->report.refused)
        return;
    if (text)
        obey_expansion(self, text, at_margin);
    else
        obey(self, &head, plan);
    if (may_share && plan->encoding) {
        self->recent[slot].text = statement->text;
        self->recent[slot].plan = *plan;
    }
}

/* Passes */

char *
ace_assembler_decode(GBytes *file, GError **error)
{
    return asm_decode_file(file, error);
}

bool
ace_assembler_is_definition(const char *definition)
{
    AsmSpan name = asm_word_at(definition);

    return name.start < name.end && !g_ascii_isdigit(*definition) &&
           (*name.end == '\0' || *name.end == '=') && !strpbrk(definition, "\r\n");
}

static void
define_options(Assembler *self, const char *const *defines)
{
    for (; defines && *defines; defines++) {
        AsmSpan name = asm_word_at(*defines);

        if (ace_assembler_is_definition(*defines))
            g_hash_table_insert(self->definitions, asm_span_dup(name),
                                asm_definition_new(asm_rest_at(*name.end ? name.end + 1 : "1")));
        else
            asm_error(&self->report, ASM_WHOLE, _("“%s” cannot be a name"), *defines);
    }
}

static void
run_pass(Assembler *self, const AsmText *text, const AceAsmOptions *options)
{
    asm_report_begin_pass(&self->report);
    asm_dialects_begin_pass(&self->report);
    asm_symbols_begin_pass(self->symbols);
    asm_output_begin_pass(&self->output, options->origin);
    self->report.file = text->file;
    self->evaluator = (AsmEvaluator){.report = &self->report, .symbols = self->symbols};
    self->last_definition = NULL;
    self->structure = NULL;
    self->outputs = self->ended = 0;
    self->hides_mnemonic = self->has_device = false;
    g_hash_table_remove_all(self->definitions);
    g_hash_table_remove_all(self->macros);
    g_ptr_array_set_size(self->expansions, 0);
    memset(self->recent, 0, sizeof self->recent);
    define_options(self, options->defines);

    asm_push_frame(self, FRAME_FILE, text, 0, text->statements->len);
    while (self->frames->len > 0 && !self->report.refused) {
        const AsmStatement *statement = asm_next_statement(self);

        if (!statement)
            finish_frame(self);
        else if (statement->names_syntax)
            check_syntax(self, statement);
        else if (statement->length > 0)
            read_statement(self, statement);
    }
    self->report.macro = NULL;
    if (self->structure) {
        stand_at(self, self->structure_file, self->structure_site);
        asm_error(&self->report, ASM_WHOLE, _("this has no %s"), "ENDS");
    }
}

static void
run_passes(Assembler *self, const AsmText *text, const AceAsmOptions *options)
{
    for (guint pass = 1; !self->report.refused; pass++) {
        run_pass(self, text, options);

        const char *unsettled = asm_symbols_end_pass(self->symbols);
        if (!unsettled)
            return;
        stand_at(self, text->file, NULL);
        if (pass == MOST_PASSES)
            asm_refuse(
                &self->report, _("the value of “%s” still changes after %d passes"),
                asm_show(&self->report, (AsmSpan){unsettled, unsettled + strcspn(unsettled, " ")}),
                MOST_PASSES);
    }
}

static void
collect(const Assembler *self, AceAssembly *assembly, guint origin)
{
    const AsmOutput *output = &self->output;
    bool is_empty = output->end == 0;

    assembly->failed = self->report.errors > 0;
    assembly->lowest = is_empty ? origin : output->lowest;
    assembly->highest = is_empty ? origin : output->end - 1;
    assembly->bytes =
        g_bytes_new(&output->memory[assembly->lowest], is_empty ? 0 : output->end - output->lowest);
    g_array_set_size(assembly->lines, self->report.refused ? 0 : output->line_count);
    if (!self->report.refused && output->lines)
        asm_symbols_export(self->symbols, assembly->symbols);
}

/* Leaves in @report what the assembler had to say, for the caller to clear. */
static AceAssembly *
assemble(const char *text, const AceAsmOptions *options, AsmReport *report)
{
    AceAssembly *assembly = ace_assembly_new();
    g_autofree Assembler *self = g_new0(Assembler, 1);
    AceAsmOptions named = *options;
    char *kept = options->bytes_only ? NULL : g_strdup(text);

    named.file = g_intern_string(options->file ? options->file : "");
    g_ptr_array_add(assembly->texts, kept);
    self->report.diagnostics = assembly->diagnostics;
    asm_dialects_init(&self->report);
    self->syntax = options->syntax;
    self->output.report = &self->report;
    self->output.lines = options->bytes_only ? NULL : assembly->lines;
    self->symbols = asm_symbols_new(&self->report, &named);
    self->files = asm_files_new(&self->report, &named, assembly, asm_classify_word);
    self->frames = g_array_new(FALSE, FALSE, sizeof(Frame));
    g_array_set_clear_func(self->frames, clear_frame);
    self->conditions = g_array_new(FALSE, FALSE, sizeof(Condition));
    self->definitions = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, asm_definition_free);
    self->macros = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, asm_free_macro);
    self->expansions = g_ptr_array_new_with_free_func((GDestroyNotify) asm_text_free);

    AsmText *split = asm_text_split(kept ? kept : text, named.file, MAX(options->first_line, 1),
                                    asm_classify_word);
    run_passes(self, split, &named);
    collect(self, assembly, options->origin);

    asm_text_free(split);
    g_ptr_array_unref(self->expansions);
    g_hash_table_unref(self->macros);
    g_hash_table_unref(self->definitions);
    g_array_unref(self->conditions);
    g_array_unref(self->frames);
    asm_files_free(self->files);
    asm_symbols_free(self->symbols);
    *report = self->report;
    return assembly;
}

/* Whether @syntax makes something else of @text than @ours. A fault in that reading may be one that
 * the real assembler would let pass, such as a byte that is too large, but not a missing name. */
static bool
differs_in(const char *text, AceAsmOptions options, AceAsmSyntax syntax, const AceAssembly *ours)
{
    AsmReport report;

    options.syntax = syntax;
    options.bytes_only = true;

    g_autoptr(AceAssembly) theirs = assemble(text, &options, &report);
    asm_dialects_clear(&report);
    if (theirs->failed)
        return !ours->failed && !report.is_unreadable;
    return ours->failed || ours->lowest != theirs->lowest ||
           !g_bytes_equal(ours->bytes, theirs->bytes);
}

AceAssembly *
ace_assemble(const char *text, const AceAsmOptions *options)
{
    AsmReport report;
    AceAssembly *assembly = assemble(text, options, &report);
    guint dialects = report.refused ? 0 : asm_dialects_disagreeing(&report);

    for (AceAsmSyntax each = ACE_ASM_SYNTAX_SJASMPLUS; each < ACE_ASM_SYNTAX_COUNT; each++) {
        if (dialects & 1U << each && !differs_in(text, *options, each, assembly))
            dialects &= ~(1U << each);
    }
    asm_dialects_warn(&report, dialects);
    asm_dialects_clear(&report);
    return assembly;
}
