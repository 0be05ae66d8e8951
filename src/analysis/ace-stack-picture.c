#include "analysis/ace-stack-picture.h"

#include "analysis/ace-standard-flow.h"

#define LONGEST_NAME 12 /* that is made up from others */
#define MAX_SHOWN 12
#define MAX_WRITTEN 16 /* cells on a side */
#define UNNAMED "n"
#define COUNTER "i"

typedef enum {
    WHOLE,
    LOW_HALF,
    HIGH_HALF,
} Share;

typedef struct {
    const char *text;
    Share share;
    bool is_input, is_number, is_counter;
} Name;

typedef struct {
    const AceAnalysis *analysis;
    const AceFlow *flow;
    GStringChunk *texts;
    GArray *data, *returns; /* of Name, with the top last */
} Picture;

static void
picture_clear(Picture *picture)
{
    g_string_chunk_free(picture->texts);
    g_array_unref(picture->data);
    g_array_unref(picture->returns);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Picture, picture_clear)

/* Stacks of names */

static Name
peek(const GArray *names, guint down)
{
    return down < names->len ? g_array_index(names, Name, names->len - 1 - down)
                             : (Name){.text = "?"};
}

static Name
pop(GArray *names)
{
    Name name = peek(names, 0);

    g_array_set_size(names, MAX(names->len, 1) - 1);
    return name;
}

static void
push(GArray *names, Name name)
{
    g_array_append_val(names, name);
}

static Name
make_name(Picture *picture, char *text)
{
    Name name = {.text = g_utf8_strlen(text, -1) > LONGEST_NAME
                             ? UNNAMED
                             : g_string_chunk_insert_const(picture->texts, text)};
    g_free(text);
    return name;
}

static void
push_items(GArray *names, const GArray *items, bool widest)
{
    for (guint i = 0; i < items->len; i++) {
        const AceStackItem *item = &g_array_index(items, AceStackItem, i);
        guint cells = widest ? item->most : item->least;

        for (guint n = 0; n < cells; n++)
            push(names,
                 (Name){.text = strchr(item->name, ' ') ? UNNAMED : item->name,
                        .share = cells == 2 && !strchr(item->name, ' ') ? LOW_HALF + n : WHOLE});
    }
}

/* Calls */

/* The ROM's "a+b", with the names of the inputs for its letters. */
static Name
compose(Picture *picture, const char *formula, guint takes)
{
    GString *text = g_string_new(NULL);

    for (const char *at = formula; *at; at++) {
        const char *part =
            g_ascii_isalpha(*at) ? peek(picture->data, takes - 1 - (*at - 'a')).text : NULL;
        bool needs_brackets = part && strpbrk(part + 1, "+-*/") &&
                              (at > formula ? at[-1] != '+' : !strchr("+-", at[1]));

        if (needs_brackets)
            g_string_printf(text, "%*s", LONGEST_NAME + 1, "");
        else if (part)
            g_string_append(text, part);
        else
            g_string_append_c(text, *at);
    }
    return make_name(picture, g_string_free(text, FALSE));
}

/* What the word's comment calls its results, if it has one that fits. */
static GArray *
name_results(const Picture *picture, const AceStep *step, const AceOutcome *outcome)
{
    const AceStackComment *comment =
        step->primitive ? step->primitive->comment
                        : ace_analysis_comment(picture->analysis, step->word, step->part);
    GArray *names = g_array_new(FALSE, FALSE, sizeof(Name));

    for (guint i = 0; comment && i < 2 * comment->forms->len && names->len == 0; i++) {
        const AceStackForm *form = &g_array_index(comment->forms, AceStackForm, i / 2);
        int inputs = (int) ace_stack_items_count(form->inputs, i % 2);

        if ((int) ace_stack_items_count(form->outputs, i % 2) - inputs ==
            outcome->gives - outcome->takes)
            push_items(names, form->outputs, i % 2);
    }
    return names;
}

static Name
name_result(Picture *picture, const AceStep *step, const AceOutcome *outcome, const GArray *named,
            guint down)
{
    AceValue value = down < ACE_FOLLOWED_CELLS ? outcome->top[down] : (AceValue){0};
    int input = ace_value_find_copied(value);
    Name name = down < named->len ? peek(named, down) : (Name){.text = UNNAMED};

    if (input >= 0)
        return peek(picture->data, input);
    if (step->op == ACE_OP_FETCH && !strpbrk(peek(picture->data, 0).text, "+-*/"))
        return make_name(picture, g_strconcat(peek(picture->data, 0).text, "@", NULL));
    if (step->primitive && strpbrk(name.text, "+-*/"))
        return compose(picture, name.text, outcome->takes);
    if (named->len == 0 && outcome->takes == 0 && outcome->gives == 1)
        return make_name(picture, g_strdup(step->word->label));
    return value.is_flag && named->len == 0 ? (Name){.text = "flag"} : name;
}

static void
call(Picture *picture, const AceStep *step, const AceOutcome *outcome)
{
    g_autoptr(GArray) named = name_results(picture, step, outcome);
    g_autoptr(GArray) results = g_array_new(FALSE, FALSE, sizeof(Name));

    for (int down = outcome->gives; down-- > 0;)
        push(results, name_result(picture, step, outcome, named, down));
    for (int i = 0; i < outcome->takes; i++)
        pop(picture->data);
    g_array_append_vals(picture->data, results->data, results->len);
    for (int i = 0; i < outcome->return_takes; i++)
        pop(picture->returns);
    for (int i = 0; i < outcome->return_gives; i++)
        push(picture->returns, (Name){.text = UNNAMED});
}

/* Steps. The paths have been followed, so the place that PICK or ROLL is given is known. */

static void
take_step(Picture *picture, const AceStep *step, guint choice, guint16 top)
{
    GArray *data = picture->data;
    Name name;

    switch (step->op) {
    case ACE_OP_NUMBER:
        name = make_name(picture, g_strdup_printf("%d", (gint16) step->number));
        name.is_number = true;
        push(data, name);
        break;
    case ACE_OP_FLOAT:
        push(data, (Name){.text = "float", .share = LOW_HALF});
        push(data, (Name){.text = "float", .share = HIGH_HALF});
        break;
    case ACE_OP_PICK:
    case ACE_OP_ROLL:
        pop(data);
        push(data, (Name){.text = "?"}); /* the result, if it is from too far down to have a name */
        if (top < data->len) {
            guint first = data->len - 1 - top;
            Name *cells = &g_array_index(data, Name, first);

            g_array_set_size(
                data, first + ace_primitive_shuffle(step->primitive, cells, sizeof name, top));
        }
        break;
    case ACE_OP_DO:
        pop(data);
        push(picture->returns, pop(data));
        push(picture->returns, (Name){.text = COUNTER, .is_counter = true});
        break;
    case ACE_OP_LOOP:
    case ACE_OP_PLUS_LOOP:
        if (step->op == ACE_OP_PLUS_LOOP)
            pop(data);
        for (guint i = 0; i < 2 && choice == 0; i++)
            pop(picture->returns);
        break;
    case ACE_OP_TEST: pop(data); break;
    case ACE_OP_TO_RETURN: push(picture->returns, pop(data)); break;
    case ACE_OP_FROM_RETURN: push(data, pop(picture->returns)); break;
    case ACE_OP_COPY_RETURN:
        name = peek(picture->returns, step->number);
        push(data, name.is_counter && step->number == 2 ? (Name){.text = "j"} : name);
        break;
    case ACE_OP_WORD:
    case ACE_OP_FETCH:
    case ACE_OP_STORE: call(picture, step, &step->effect->outcomes[choice]); break;
    default: break;
    }
}

/* Where paths have met, a name that fits only one of them goes. Round a loop an input keeps its. */
static void
meet(Picture *picture, const AceNode *node)
{
    bool heads_loop = ace_flow_step(picture->flow, node->step)->heads_loop;

    for (guint i = 0; i < MIN(picture->data->len, ACE_FOLLOWED_CELLS); i++) {
        Name *name = &g_array_index(picture->data, Name, picture->data->len - 1 - i);
        AceValue value = node->stacks.top[i];
        bool replaced = name->is_input && ace_value_find_copied(value) < 0;

        if ((name->is_number && value.kind != ACE_VALUE_NUMBER) || (replaced && !heads_loop))
            *name = (Name){.text = UNNAMED};
        name->is_input &= !replaced;
    }
}

static void
replay(Picture *picture, const AcePaths *paths, const AceNode *goal, guint step)
{
    g_autoptr(GPtrArray) trail = g_ptr_array_new();

    for (const AceNode *node = goal; node; node = node->parent)
        g_ptr_array_add(trail, (gpointer) node);
    for (guint i = trail->len; i-- > 0;) {
        const AceNode *node = trail->pdata[i];
        const AceNode *next = i > 0 ? trail->pdata[i - 1] : NULL;

        meet(picture, node);
        for (guint at = node->step; next ? at <= next->fork : at < step; at++)
            take_step(picture, ace_flow_step(picture->flow, at),
                      next && at == next->fork ? next->choice : 0, paths->places[at]);
    }
}

/* Pictures */

static Picture
begin(const AceAnalysis *analysis, const AceFlow *flow, const AceStackComment *comment, int takes,
      bool numbered)
{
    Picture picture = {analysis, flow, g_string_chunk_new(64),
                       g_array_new(FALSE, FALSE, sizeof(Name)),
                       g_array_new(FALSE, FALSE, sizeof(Name))};
    const GArray *inputs = comment && comment->forms->len > 0
                               ? g_array_index(comment->forms, AceStackForm, 0).inputs
                               : NULL;
    bool later = flow->part == ACE_PART_LATER;
    int named = inputs ? (int) ace_stack_items_count(inputs, false) : 0;
    bool widest = inputs && named < takes && (int) ace_stack_items_count(inputs, true) <= takes;

    named = widest ? (int) ace_stack_items_count(inputs, true) : named;
    for (int i = 0; i < takes - named; i++)
        push(picture.data,
             make_name(&picture, takes == 1 && !numbered ? g_strdup(UNNAMED)
                                                         : g_strdup_printf(UNNAMED "%d", i + 1)));
    if (inputs)
        push_items(picture.data, inputs, widest);
    for (guint i = 0; i < picture.data->len; i++)
        g_array_index(picture.data, Name, i).is_input = true;
    if (later && named > takes)
        g_array_index(picture.data, Name, picture.data->len - 1).is_input = false;
    else if (later)
        push(picture.data, (Name){.text = "address"});
    return picture;
}

static void
append_names(GString *text, const GArray *names, guint most)
{
    if (names->len > most)
        g_string_append(text, " …");
    for (guint i = names->len - MIN(names->len, most); i < names->len; i++) {
        const Name *name = &g_array_index(names, Name, i);
        bool paired = name->share == LOW_HALF && i + 1 < names->len && name[1].share == HIGH_HALF &&
                      g_str_equal(name[1].text, name->text);

        g_string_append_printf(text, " %s%s", name->text,
                               paired || name->share == WHOLE ? ""
                               : name->share == LOW_HALF      ? ".lo"
                                                              : ".hi");
        i += paired;
    }
}

static bool
runs_through(const AceNode *node, guint step)
{
    return node->kind == ACE_NODE_PLACE && node->step <= step && step <= node->last;
}

char *
ace_stack_picture_draw(const AceAnalysis *analysis, AceFlow *flow, const AceStackComment *comment,
                       guint step)
{
    g_autoptr(AcePaths) paths = ace_analysis_follow(analysis, flow);
    g_autoptr(GString) data = g_string_new(NULL);
    g_autoptr(GString) returns = g_string_new(NULL);
    const AceNode *first = NULL;

    for (guint i = 0; i < paths->nodes->len; i++) {
        const AceNode *node = paths->nodes->pdata[i];

        if (!runs_through(node, step) || (first && node->stacks.depth == first->stacks.depth))
            continue;

        g_auto(Picture) picture =
            begin(analysis, flow, comment, paths->drifts->len > 0 ? 0 : paths->reach, false);
        replay(&picture, paths, node, step);
        g_string_append(data, first ? " |" : "");
        append_names(data, picture.data, MAX_SHOWN);
        if (first)
            break;
        append_names(returns, picture.returns, MAX_SHOWN / 2);
        first = node;
    }
    if (!first)
        return NULL;
    return returns->len > 0 ? g_strdup_printf("(%s ) ( R:%s )", data->str, returns->str)
                            : g_strdup_printf("(%s )", data->str);
}

/* Comments */

/* A result that has no name worth keeping is numbered on from the inputs. */
static void
number_results(Picture *picture, guint first, bool keeps_names)
{
    for (guint i = 0; i < picture->data->len; i++) {
        Name *name = &g_array_index(picture->data, Name, i);
        bool alone = first == 0 && picture->data->len == 1;

        if (!name->is_input && !g_str_equal(name->text, "flag") &&
            (!keeps_names || name->is_number || strchr(name->text, ')')))
            *name = make_name(picture,
                              alone ? g_strdup(UNNAMED) : g_strdup_printf(UNNAMED "%u", ++first));
    }
}

static char *
write_comment(const AceAnalysis *analysis, const AcePaths *paths, const AceStackComment *old)
{
    g_auto(Picture) picture = begin(analysis, paths->flow, old, paths->effect.takes,
                                    paths->effect.count > 0 && paths->effect.outcomes[0].gives > 0);
    GString *text = g_string_new(NULL);
    guint inputs = picture.data->len;
    const AceNode *exit = NULL;

    for (guint i = 0; i < paths->nodes->len; i++) {
        const AceNode *node = paths->nodes->pdata[i];

        if (node->kind == ACE_NODE_EXIT && (!exit || node->stacks.return_depth == 0))
            exit = node;
    }
    append_names(text, picture.data, G_MAXUINT);
    g_string_append(text, " --");
    if (exit) {
        replay(&picture, paths, exit, 0);
        number_results(&picture, inputs, old);
        append_names(text, picture.data, G_MAXUINT);
    }
    return g_string_free(text, FALSE);
}

static bool
is_true(const char *text, const AceEffect *effect, int gives)
{
    g_autoptr(AceStackComment) comment = ace_stack_comment_parse(text);

    return comment && comment->forms->len == 1 &&
           ace_stack_comment_allows(comment, (AceStackUse){effect->takes, gives, false, false});
}

char *
ace_stack_picture_write_comment(const AceAnalysis *analysis, const AceWord *word)
{
    g_autoptr(AceFlow) flow =
        ace_standard_flow_read(ace_analysis_get_dictionary(analysis), word, ACE_PART_OWN);
    const AceEffect *stated = ace_analysis_effect(analysis, word, ACE_PART_OWN);
    int gives = 0;

    if (!flow || stated->doubt || stated->read ||
        (stated->count > 0 && !ace_effect_is_fixed(stated, &gives)) ||
        stated->takes > MAX_WRITTEN || gives > MAX_WRITTEN)
        return NULL;

    g_autoptr(AcePaths) paths = ace_analysis_follow(analysis, flow);
    const AceStackComment *olds[] = {ace_analysis_comment(analysis, word, ACE_PART_OWN), NULL};

    for (guint i = 0; i < G_N_ELEMENTS(olds) && !paths->effect.doubt; i++) {
        g_autofree char *text = write_comment(analysis, paths, olds[i]);

        if (stated->count == 0 || is_true(text, stated, gives))
            return g_strdup_printf("(%s )", text);
    }
    return NULL;
}
