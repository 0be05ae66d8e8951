#include "check/ace-text-flow.h"

#include "source/ace-outline.h"

#define NOWHERE G_MAXUINT

typedef struct {
    const AceStackCheck *check;
    AceFlow *flow;
    GArray *open; /* the steps of the structures that are */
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
land_here(Builder *builder, guint jump)
{
    if (jump < builder->flow->steps->len)
        ace_flow_step(builder->flow, jump)->target = builder->flow->steps->len;
}

static void
close_loop(Builder *builder, AceOp op)
{
    add(builder, (AceStep){.op = op, .target = close_one(builder) + 1});
}

/* Returns false if @name is not one of the ROM's words of structure. */
static bool
add_structure(Builder *builder, const char *name)
{
    static const struct {
        const char *name;
        bool lands; /* the jump that is open */
        AceOp op;
        enum {
            OPENS,
            LOOPS,
            PLAIN
        } role;
    } words[] = {
        {"IF", false, ACE_OP_TEST, OPENS},       {"WHILE", false, ACE_OP_TEST, OPENS},
        {"BEGIN", false, ACE_OP_NOTHING, OPENS}, {"DO", false, ACE_OP_DO, OPENS},
        {"ELSE", true, ACE_OP_JUMP, OPENS},      {"THEN", true, ACE_OP_NOTHING, PLAIN},
        {"REPEAT", true, ACE_OP_JUMP, LOOPS},    {"UNTIL", false, ACE_OP_TEST, LOOPS},
        {"LOOP", false, ACE_OP_LOOP, LOOPS},     {"+LOOP", false, ACE_OP_PLUS_LOOP, LOOPS},
        {"(", false, ACE_OP_NOTHING, PLAIN},     {".\"", false, ACE_OP_NOTHING, PLAIN},
    };

    for (guint i = 0; i < G_N_ELEMENTS(words); i++) {
        if (!g_str_equal(words[i].name, name))
            continue;

        guint jump = words[i].lands ? close_one(builder) : NOWHERE;
        if (words[i].role == OPENS)
            open_with(builder, words[i].op);
        else if (words[i].role == LOOPS)
            close_loop(builder, words[i].op);
        land_here(builder, jump);
        return true;
    }
    return false;
}

static AceStep
read_number(const char *name)
{
    gint64 number = 0;
    char *end = NULL;

    if (g_ascii_string_to_signed(name, 10, G_MININT16, G_MAXUINT16, &number, NULL))
        return (AceStep){.op = ACE_OP_NUMBER, .number = (guint16) number};
    g_ascii_strtod(name, &end);
    return (AceStep){.op = strchr(name, '.') && !*end ? ACE_OP_FLOAT : ACE_OP_DAMAGED};
}

static void
add_phrase(Builder *builder, const AcePhrase *phrase)
{
    const AceStackCheck *check = builder->check;
    g_autofree char *name = g_ascii_strup(phrase->text, (gssize) strcspn(phrase->text, " "));
    const AceDefinition *definition = ace_outline_definition(check->source, name, phrase->where);
    const AceWord *word = definition ? ace_stack_check_find_word(check, definition)
                                     : ace_dictionary_word_named(check->dictionary, name);

    if (phrase->comment || (!definition && add_structure(builder, name)))
        return;
    if (g_str_equal(name, "ASCII"))
        add(builder, (AceStep){.op = ACE_OP_NUMBER,
                               .number = (guint8) phrase->text[strlen(phrase->text) - 1]});
    else if (word && !word->immediate)
        add(builder, ace_step_for_word(word, ACE_PART_OWN));
    else
        add(builder, word ? (AceStep){.op = ACE_OP_DAMAGED} : read_number(name));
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
    return builder.flow;
}
