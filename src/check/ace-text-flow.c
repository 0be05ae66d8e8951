#include "check/ace-text-flow.h"

#include "advice/ace-numeral.h"
#include "analysis/ace-standard-flow.h"
#include "dictionary/ace-layer.h"
#include "source/ace-outline.h"

#define NOWHERE G_MAXUINT

typedef struct {
    const AceStackCheck *check;
    AceFlow *flow;
    GArray *open; /* the step that began each structure that is still open */
} Builder;

static guint
add(Builder *builder, AceStep step)
{
    g_array_append_val(builder->flow->steps, step);
    return builder->flow->steps->len - 1;
}

static void
open_with(Builder *builder, AceOp op)
{
    guint step = add(builder, (AceStep){.op = op, .target = NOWHERE});
    g_array_append_val(builder->open, step);
}

static guint
close_one(Builder *builder)
{
    guint step = NOWHERE - 1;

    if (builder->open->len > 0) {
        step = g_array_index(builder->open, guint, builder->open->len - 1);
        g_array_set_size(builder->open, builder->open->len - 1);
    }
    return step;
}

static void
add_structure(Builder *builder, const AceRomWord *word)
{
    guint jump = word->resolves ? close_one(builder) : NOWHERE;

    if (word->opens)
        open_with(builder, word->op);
    else if (word->repeats)
        add(builder, (AceStep){.op = word->op, .target = close_one(builder) + 1});
    if (jump < builder->flow->steps->len)
        ace_flow_step(builder->flow, jump)->target = builder->flow->steps->len;
}

static AceStep
read_number(const char *name)
{
    gint64 number = 0;
    char *end = NULL;

    if (g_ascii_string_to_signed(name, 10, G_MININT16, G_MAXUINT16, &number, NULL) ||
        ace_numeral_parse_prefixed(name, &number))
        return (AceStep){.op = ACE_OP_NUMBER, .number = (guint16) number};
    g_ascii_strtod(name, &end);
    return (AceStep){.op = strchr(name, '.') && !*end ? ACE_OP_FLOAT : ACE_OP_DAMAGED};
}

/* An immediate word of the layer's. Only those that are like the ROM's can be followed. */
static void
add_standard(Builder *builder, const AceWord *word)
{
    AceRomId id = ace_layer_is_word(word, "?DO")     ? ACE_ROM_DO
                  : ace_layer_is_word(word, "ENDIF") ? ACE_ROM_THEN
                                                     : ace_rom_word_named(word->label);
    const AceRomWord *rom = &ace_rom_words[id];

    if (rom->opens || rom->closes || rom->op == ACE_OP_NOTHING)
        add_structure(builder, rom);
    else
        add(builder, (AceStep){.op = ACE_OP_DAMAGED});
}

static void
add_phrase(Builder *builder, const AcePhrase *phrase)
{
    const AceStackCheck *check = builder->check;
    g_autofree char *name = ace_phrase_first_word(phrase);
    const AceDefinition *definition = ace_outline_definition(check->source, name, phrase->where);
    const AceWord *word = definition ? ace_stack_check_find_word(check, definition)
                                     : ace_dictionary_word_named(check->dictionary, name);
    const AceRomWord *rom = &ace_rom_words[ace_rom_word_named(name)];

    if (phrase->comment)
        return;
    if (ace_layer_has(word) && word->immediate)
        add_standard(builder, word);
    else if (!definition && (rom->opens || rom->closes || rom->op == ACE_OP_NOTHING))
        add_structure(builder, rom);
    else if (rom->reads == ACE_READS_CHARACTER)
        add(builder, (AceStep){.op = ACE_OP_NUMBER,
                               .number = (guint8) phrase->text[strlen(phrase->text) - 1]});
    else if (word && !word->immediate)
        add(builder, ace_step_for_word(word, ACE_PART_OWN));
    else
        add(builder, word ? (AceStep){.op = ACE_OP_DAMAGED} : read_number(phrase->text));
}

AceFlow *
ace_text_flow_new(const AceStackCheck *check, const AceDefinition *definition, guint last)
{
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint));
    Builder builder = {check, ace_flow_new(ACE_PART_OWN), open};

    for (guint i = definition->phrase + 1; i <= last; i++)
        add_phrase(&builder, ace_source_phrase(check->source, i));
    add(&builder, (AceStep){.op = ACE_OP_NOTHING});
    ace_flow_finish(builder.flow);
    ace_standard_flow_open_calls(builder.flow);
    return builder.flow;
}
