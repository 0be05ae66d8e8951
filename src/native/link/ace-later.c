#include "native/link/ace-later.h"

#include "dictionary/ace-contract.h"

struct AceLater {
    AceMarks *marks;
    AceFlow *flow;
    bool *findable; /* by index */
};

/* The text may choose any vocabulary, so each word of that name is marked. Gives the newest. */
static const AceWord *
mark_name(AceLater *self, const char *name, AceMark mark, bool findable)
{
    const AceDictionary *dictionary = self->marks->dictionary;
    const AceWord *newest = NULL;

    for (guint i = 0; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (g_ascii_strcasecmp(word->name, name) == 0 &&
            (!word->shadowed || self->marks->limits.forgets)) {
            ace_marks_add(self->marks, word, mark);
            self->findable[i] |= findable;
            newest = word;
        }
    }
    return newest;
}

/* What is not known here may take a name, or be a word that the text itself defines. */
static AceStep
read_unknown(const AceLater *self, const char *name)
{
    guint base = CLAMP(ace_machine_peek(&self->marks->dictionary->machine, ACE_SYSVAR_BASE), 2, 36);
    char *end = NULL;
    gint64 number = g_ascii_strtoll(name, &end, base);

    if (end > name && !*end)
        return (AceStep){.op = ACE_OP_NUMBER, .number = (guint16) number};
    return (AceStep){.op = ACE_OP_CODE};
}

/* Its definitions and its branches are read as if they all ran in turn. */
static AceStep
read_word(const AceWord *word)
{
    AceStep step = ace_step_for_word(word, ACE_PART_OWN);

    return step.op == ACE_OP_EXIT ? (AceStep){.op = ACE_OP_CODE} : step;
}

AceLater *
ace_later_new(AceMarks *marks, const char *const *text)
{
    AceLater *self = g_new(AceLater, 1);
    const AceWord *before = NULL;
    AceStep step = {.op = ACE_OP_EXIT};

    *self =
        (AceLater){marks, ace_flow_new(ACE_PART_OWN), g_new0(bool, marks->dictionary->words->len)};
    for (const char *const *name = text; name && *name; name++)
        marks->limits.forgets |= ace_rom_word_named(*name) == ACE_ROM_FORGET;
    for (; text && *text; text++) {
        AceRomId reader = ace_word_rom_id(before);
        bool is_listed = reader == ACE_ROM_LIST || reader == ACE_ROM_EDIT;
        const AceWord *word = mark_name(
            self, *text, ACE_MARK_HELD | ACE_MARK_NAMED | (is_listed ? ACE_MARK_CHANGED : 0),
            before && before->kind != ACE_KIND_ROM);

        if (reader == ACE_ROM_FIND && word)
            *ace_flow_step(self->flow, self->flow->steps->len - 1) =
                (AceStep){.op = ACE_OP_NUMBER,
                          .number = word->code_field,
                          .word = word->start >= ACE_USER_WORDS ? word : NULL};
        else if (reader == ACE_ROM_FIND)
            *ace_flow_step(self->flow, self->flow->steps->len - 1) = (AceStep){.op = ACE_OP_NUMBER};
        else
            g_array_append_vals(self->flow->steps,
                                (AceStep[]){word ? read_word(word) : read_unknown(self, *text)}, 1);
        marks->limits.stores_later |= word &&
                                      ace_step_for_word(word, ACE_PART_OWN).op == ACE_OP_STORE &&
                                      !(before && before->kind == ACE_KIND_VARIABLE);
        before = reader == ACE_ROM_FIND ? NULL : word;
    }
    g_array_append_val(self->flow->steps, step);
    ace_flow_finish(self->flow);
    return self;
}

void
ace_later_free(AceLater *later)
{
    ace_flow_free(later->flow);
    g_free(later->findable);
    g_free(later);
}

AceFlow *
ace_later_flow(const AceLater *later)
{
    return later->flow;
}

bool
ace_later_may_find(const AceLater *later, const AceWord *word)
{
    return later->findable[word->index];
}
