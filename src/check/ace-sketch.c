#include "check/ace-sketch.h"

#include "source/ace-outline.h"

#define NOWHERE G_MAXUINT

typedef struct {
    const AceStackCheck *check;
    AceFlow *flow;
    GArray *open; /* the steps of the structures that are */
} Sketch;

static guint
add(Sketch *sketch, AceStep step)
{
    g_array_append_val(sketch->flow->steps, step);
    return sketch->flow->steps->len - 1;
}

static void
open_with(Sketch *sketch, AceOp op)
{
    guint step = add(sketch, (AceStep){.op = op, .target = NOWHERE});
    g_array_append_val(sketch->open, step);
}

static guint
close_one(Sketch *sketch)
{
    guint step = NOWHERE - 1;

    if (sketch->open->len > 0) {
        step = g_array_index(sketch->open, guint, sketch->open->len - 1);
        g_array_set_size(sketch->open, sketch->open->len - 1);
    }
    return step;
}

static void
land_here(Sketch *sketch, guint jump)
{
    if (jump < sketch->flow->steps->len)
        ace_flow_step(sketch->flow, jump)->target = sketch->flow->steps->len;
}

static void
close_loop(Sketch *sketch, AceOp op)
{
    add(sketch, (AceStep){.op = op, .target = close_one(sketch) + 1});
}

/* Returns false if @name is not one of the ROM's words of structure. */
static bool
add_structure(Sketch *sketch, const char *name)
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

        guint jump = words[i].lands ? close_one(sketch) : NOWHERE;
        if (words[i].role == OPENS)
            open_with(sketch, words[i].op);
        else if (words[i].role == LOOPS)
            close_loop(sketch, words[i].op);
        land_here(sketch, jump);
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
add_phrase(Sketch *sketch, const AcePhrase *phrase)
{
    const AceStackCheck *check = sketch->check;
    g_autofree char *name = g_ascii_strup(phrase->text, (gssize) strcspn(phrase->text, " "));
    const AceDefinition *definition = ace_outline_definition(check->source, name, phrase->where);
    const AceWord *word = definition ? ace_stack_check_find_word(check, definition)
                                     : ace_dictionary_word_named(check->dictionary, name);

    if (phrase->comment || (!definition && add_structure(sketch, name)))
        return;
    if (g_str_equal(name, "ASCII"))
        add(sketch, (AceStep){.op = ACE_OP_NUMBER,
                              .number = (guint8) phrase->text[strlen(phrase->text) - 1]});
    else if (word && !word->immediate)
        add(sketch, ace_step_for_word(word, ACE_PART_OWN));
    else
        add(sketch, word ? (AceStep){.op = ACE_OP_DAMAGED} : read_number(name));
}

AceFlow *
ace_sketch_new(const AceStackCheck *check, const AceDefinition *definition, guint last)
{
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint));
    Sketch sketch = {check, ace_flow_new(ACE_PART_OWN), open};

    for (guint i = definition->phrase + 1; i <= last; i++)
        add_phrase(&sketch, ace_source_phrase(check->source, i));
    add(&sketch, (AceStep){.op = ACE_OP_NOTHING});
    ace_flow_finish(sketch.flow);
    return sketch.flow;
}
