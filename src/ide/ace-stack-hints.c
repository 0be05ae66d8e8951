#include "ide/ace-stack-hints.h"

#include "analysis/ace-stack-picture.h"
#include "analysis/ace-standard-flow.h"
#include "check/ace-text-flow.h"
#include "source/ace-outline.h"

#include <glib/gi18n.h>

char *
ace_stack_hint_summary(const AceStackCheck *check, const AceDefinition *definition)
{
    const AceWord *word = ace_stack_check_find_word(check, definition);

    if (!word)
        return ace_outline_stack_effect(check->source, definition);

    const AceStackComment *comment = ace_analysis_comment(check->analysis, word, ACE_PART_OWN);
    return comment && !ace_analysis_fault(check->analysis, word)
               ? g_strdup(comment->text)
               : ace_effect_format(ace_analysis_effect(check->analysis, word, ACE_PART_OWN));
}

/* Places */

/* The definition that is open at @place, and the last of its phrases that starts before there. With
 * @loosely, one that starts or ends on that line will do. */
static const AceDefinition *
find_definition(const AceSource *source, AceLocation place, bool loosely, guint *last)
{
    const AcePhrase *phrase = NULL;

    for (guint i = 0; i < source->program_phrases; i++) {
        const AcePhrase *next = ace_source_phrase(source, i);
        bool opens_line = loosely && next->where.file == place.file &&
                          next->where.line == place.line &&
                          (!phrase || phrase->line_serial != next->line_serial);

        if (ace_location_is_before(next->where, place) || opens_line) {
            phrase = next;
            *last = i;
        }
    }
    if (!phrase ||
        (g_str_equal(phrase->text, ";") && !(loosely && phrase->where.line == place.line)))
        return NULL;

    guint first = phrase->definition >= 0 ? (guint) phrase->definition : *last;
    bool opens = first < *last || phrase->text[0] == ':' ||
                 (first + 1 < source->program_phrases && phrase[1].definition == (int) first);
    for (guint i = 0; i < source->definitions->len && opens; i++) {
        if (g_array_index(source->definitions, AceDefinition, i).phrase == first)
            return &g_array_index(source->definitions, AceDefinition, i);
    }
    return NULL;
}

/* Pictures */

static char *
draw_thread(const AceStackCheck *check, const AceWord *word, AceLocation place)
{
    g_autoptr(AceMappedWord) mapped = ace_stack_check_map_word(check, word);
    guint passed = 0;

    while (passed < mapped->cells->len && ace_location_is_before(mapped->places[passed], place))
        passed++;
    for (AcePart part = 0; part < ACE_PARTS && mapped->where.line > 0; part++) {
        g_autoptr(AceFlow) flow = ace_standard_flow_read(check->dictionary, word, part);
        guint step = flow ? passed - ace_flow_step(flow, 0)->cell : G_MAXUINT;

        if (flow && step < flow->steps->len - 1)
            return ace_stack_picture_draw(check->analysis, flow,
                                          ace_analysis_comment(check->analysis, word, part), step);
    }
    return NULL;
}

char *
ace_stack_hint_picture(const AceStackCheck *check, AceLocation place)
{
    guint last = 0;
    const AceDefinition *definition = find_definition(check->source, place, false, &last);
    const AceWord *word = ace_stack_check_find_word(check, definition);

    if (!definition)
        return NULL;
    if (word &&
        ace_analysis_effect(check->analysis, word, ACE_PART_OWN)->doubt != ACE_DOUBT_UNCOMPILED)
        return draw_thread(check, word, place);

    g_autoptr(AceFlow) flow = ace_text_flow_new(check, definition, last);
    g_autofree char *text =
        ace_stack_check_join_comments(ace_comments_of(check->comments, definition));
    g_autoptr(AceStackComment) comment = text ? ace_stack_comment_parse(text) : NULL;
    return ace_stack_picture_draw(check->analysis, flow, comment, flow->steps->len - 2);
}

/* Comments */

/* The first that is a stack comment, or NULL. */
static const AceComment *
find_stack_comment(const GArray *comments)
{
    for (guint i = 0; i < comments->len; i++) {
        const AceComment *comment = &g_array_index(comments, AceComment, i);
        g_autoptr(AceStackComment) parsed = ace_stack_comment_parse(comment->text);

        if (parsed && parsed->text)
            return comment;
    }
    return NULL;
}

/* The new comment, with any prose that followed the old one's effect. */
static char *
rewrite(const AceComment *old, const char *comment)
{
    const char *rest = strstr(old->text, "--") + 2;
    g_autofree char *effect = g_strndup(comment + 2, strlen(comment) - 4);

    while (*rest && *rest != ';' &&
           !(rest[-1] == ' ' && (*rest == ':' || *rest == '\\' || g_str_has_prefix(rest, "R:"))))
        rest++;
    return g_strdup_printf("%s %s%s%s%s", old->bracketed ? "(" : "\\", effect, *rest ? " " : "",
                           rest, old->bracketed ? " )" : "");
}

static bool
is_right(const AceAnalysis *analysis, const AceWord *word)
{
    const AceStackComment *comment = ace_analysis_comment(analysis, word, ACE_PART_OWN);
    const AceEffect *effect = ace_analysis_effect(analysis, word, ACE_PART_OWN);
    bool right = comment && !effect->doubt && !ace_analysis_fault(analysis, word);

    for (guint i = 0; i < effect->count && right; i++)
        right = effect->outcomes[i].unwinds ||
                ace_stack_fault_allows(comment, effect, &effect->outcomes[i], ACE_PART_OWN);
    return right;
}

char *
ace_stack_hint_comment(const AceStackCheck *check, AceLocation place, AceLocation *replaced,
                       GError **error)
{
    guint last = 0;
    const AceDefinition *definition = find_definition(check->source, place, true, &last);
    const AceWord *word = ace_stack_check_find_word(check, definition);

    if (!word) {
        g_set_error_literal(error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                            definition ? _("This word does not compile yet")
                                       : _("Put the cursor in a definition first"));
        return NULL;
    }
    if (is_right(check->analysis, word)) {
        g_set_error(error, G_IO_ERROR, G_IO_ERROR_EXISTS, _("The stack comment of %s is right"),
                    word->label);
        return NULL;
    }

    g_autofree char *comment = ace_stack_picture_write_comment(check->analysis, word);
    if (!comment) {
        g_autofree char *effect = ace_analysis_describe(check->analysis, word);

        g_set_error(error, G_IO_ERROR, G_IO_ERROR_FAILED, _("No comment can be written for %s %s"),
                    word->label, effect);
        return NULL;
    }

    g_autoptr(GArray) comments = ace_comments_of(check->comments, definition);
    const AceComment *old = find_stack_comment(comments);
    if (old) {
        *replaced = old->where;
        return rewrite(old, comment);
    }
    *replaced = ace_location_end(definition->where);
    return g_strconcat(" ", comment, NULL);
}
