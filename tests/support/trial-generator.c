/* Whole programs: words made of phrases and structures, and the lines that call them. */
#include "support/trial-writer.h"
#include "support/trial.h"

#define MOST_WORDS 24
#define UNEVEN_WORDS 10
#define MOST_NESTING 5
#define MOST_ARGUMENTS 8
#define MOST_TURNS 300
#define CALLS_OF_A_WORD 8
#define CHEAP 30      /* a phrase that runs so few words is never too dear */
#define RECURSIONS 15 /* two calls at each of three levels */

typedef struct {
    char name[8], spelling[48]; /* the second is how a definition uses it */
    char takes[MOST_ARGUMENTS + 2], gives[MOST_ARGUMENTS + 2];
    guint cost;
    bool callable; /* outside a definition */
} Signature;

typedef enum {
    ARM_ONLY,
    ARM_FIRST, /* ELSE follows it */
    ARM_EXITS,
} Arm;

/* A structure that is open. */
typedef struct {
    const Structure *structure;
    Bindings bindings;
    Cells before, returns_before;
    Cells wanted; /* as its body ends */
    guint turns_before, steps;
    guint start; /* in the text */
    Arm arm;
} Level;

typedef struct {
    Writer writer;
    Trial *trial;
    GPtrArray *phrases, *structures; /* each as often as its weight */
    guint weights[GROUPS];
    Signature words[MOST_WORDS];
    guint word_count;
    Level levels[MOST_NESTING];
    guint nesting, budget;
    guint ram_kb;
    guint depth_wanted, structure_percent, call_percent;
    guint recursions_left, counter_depth;
    char self[8];
    bool moves; /* REDEFINE will move the word that is being written */
} Generator;

static const Structure recursion = {GROUP_BASIC, 1, "n", "i", "", "3 AND DUP IF", "", "n", "THEN"};

G_GNUC_PRINTF(2, 3)
static void
say(Generator *generator, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    writer_say(&generator->writer, text, NULL);
}

static void
end_line(Generator *generator, GPtrArray *lines)
{
    g_ptr_array_add(lines, g_strdup(generator->writer.text->str));
    g_string_truncate(generator->writer.text, 0);
}

static bool
chance(Generator *generator, guint percent)
{
    return writer_chance(&generator->writer, percent);
}

static guint
below(Generator *generator, guint limit)
{
    return writer_below(&generator->writer, limit);
}

static bool
can_afford(const Generator *generator, guint cost)
{
    return cost <= CHEAP ||
           generator->writer.cost + cost * generator->writer.turns <= generator->budget;
}

/* A stack that is shallow grows, and one that is deep is used up. */
static void
take(Generator *generator, const char *kinds)
{
    guint depth = cells_depth(&generator->writer.data);

    if (chance(generator, depth < generator->depth_wanted ? 60 : 10))
        writer_take_new(&generator->writer, kinds);
    else
        writer_take(&generator->writer, kinds);
}

/* Structures */

static bool
is_branch(const Structure *structure)
{
    return g_str_equal(structure->closing, "THEN");
}

static void
open_structure(Generator *generator, const Structure *structure)
{
    Writer *writer = &generator->writer;
    Level *level = &generator->levels[generator->nesting++];

    if (structure == &recursion)
        writer_take(writer, structure->takes);
    else
        take(generator, structure->takes);
    cells_widen(&writer->data);
    *level = (Level){.structure = structure,
                     .before = writer->data,
                     .returns_before = writer->returns,
                     .turns_before = writer->turns,
                     .start = writer->text->len,
                     .steps = 1 + below(generator, 6)};
    writer_say(writer, structure->opening, &level->bindings);
    cells_add(&writer->data, structure->holds);
    cells_add(&writer->returns, structure->returns);
    if (*structure->holds)
        writer->data.floor = cells_depth(&writer->data);
    writer->turns *= structure->turns;
    level->wanted = writer->data;
    if (is_branch(structure) && structure != &recursion)
        level->arm = chance(generator, 45)   ? ARM_FIRST
                     : chance(generator, 25) ? ARM_EXITS
                                             : ARM_ONLY;
}

static void
write_exit(Generator *generator)
{
    Writer *writer = &generator->writer;

    writer->data.floor = 0;
    writer_conform(writer, generator->words[generator->word_count].gives);
    for (guint i = cells_depth(&writer->returns); i > 0; i--)
        say(generator, "R> DROP");
    say(generator, "EXIT");
}

static void
close_structure(Generator *generator)
{
    Writer *writer = &generator->writer;
    Level *level = &generator->levels[generator->nesting - 1];
    const Structure *structure = level->structure;
    g_autofree char *kinds = g_strconcat(level->wanted.kinds, structure->closing_takes, NULL);

    /* The two arms must agree, but they need not leave what they found. */
    if (level->arm == ARM_FIRST) {
        Cells found = level->wanted;

        if (*structure->holds)
            writer_conform(writer, kinds);
        cells_widen(&writer->data);
        say(generator, "ELSE");
        level->wanted = writer->data;
        level->arm = ARM_ONLY;
        level->steps = below(generator, 5);
        writer->data = found;
        if (*structure->holds) /* what the test proved of it is not true here */
            writer->data.kinds[found.floor - 1] = level->wanted.kinds[found.floor - 1] = 'n';
        return;
    }
    /* A loop that does nothing is a delay, which runs as a thread. */
    if (structure->turns > 1 && !strchr(writer->text->str + level->start, '!') &&
        chance(generator, 60)) {
        writer_take_new(writer, "n");
        say(generator, "$v +!");
    }
    if (level->arm == ARM_EXITS)
        write_exit(generator);
    else
        writer_conform(writer, kinds);
    writer_say(writer, structure->closing, &level->bindings);
    writer->data = *structure->holds ? level->before : level->wanted;
    cells_add(&writer->data, structure->gives);
    writer->returns = level->returns_before;
    writer->turns = level->turns_before;
    if (structure == &recursion)
        generator->recursions_left = 0;
    generator->nesting--;
}

/* Whether the top of the return stack is a loop's counter, of the same kind as its limit. */
static bool
may_leave(const Generator *generator)
{
    for (guint i = generator->nesting; i--;) {
        const Structure *structure = generator->levels[i].structure;

        if (*structure->returns)
            return g_str_has_suffix(structure->opening, "DO") &&
                   structure->returns[0] == structure->returns[1];
    }
    return false;
}

/* Steps */

static void
write_phrase(Generator *generator)
{
    Writer *writer = &generator->writer;
    const Phrase *phrase = generator->phrases->pdata[below(generator, generator->phrases->len)];
    guint cost = phrase->turns > 1 ? phrase->turns * strlen(phrase->text) / 4 : 0;

    if (!can_afford(generator, cost))
        return;
    take(generator, phrase->takes);
    writer_say(writer, phrase->text, NULL);
    writer->cost += cost * writer->turns;
    cells_add(&writer->data, phrase->gives);
}

static void
write_call(Generator *generator)
{
    Writer *writer = &generator->writer;
    const Signature *word = &generator->words[below(generator, generator->word_count)];

    if (!can_afford(generator, word->cost))
        return;
    take(generator, word->takes);
    if (word->callable && generator->weights[GROUP_EXECUTE] && chance(generator, 20))
        say(generator, "[ FIND %s ] LITERAL EXECUTE", word->name);
    else
        writer_say(writer, word->spelling, NULL);
    writer->cost += word->cost * writer->turns;
    cells_add(&writer->data, word->gives);
}

/* Its last input is one less than the word's own. */
static void
write_recursion(Generator *generator)
{
    Writer *writer = &generator->writer;
    const Signature *word = &generator->words[generator->word_count];
    g_autofree char *others = g_strndup(word->takes, strlen(word->takes) - 1);

    take(generator, others);
    say(generator, "%zu PICK 1- %s",
        cells_depth(&writer->data) + strlen(others) - generator->counter_depth + 1,
        generator->self);
    cells_add(&writer->data, word->gives);
    generator->recursions_left--;
}

static void
write_step(Generator *generator)
{
    Writer *writer = &generator->writer;
    guint loose = cells_depth(&writer->data) - writer->data.floor;

    if (loose > 0 && cells_depth(&writer->data) > 2 * MOST_ARGUMENTS) {
        g_autofree char *fewer = g_strndup(writer->data.kinds, writer->data.floor + loose / 2);

        g_strdelimit(fewer + writer->data.floor, "i", 'n');
        writer_conform(writer, fewer);
    } else if (generator->recursions_left && writer->turns == 1 && chance(generator, 50)) {
        write_recursion(generator);
    } else if (generator->structures->len && chance(generator, generator->structure_percent)) {
        const Structure *structure =
            generator->structures->pdata[below(generator, generator->structures->len)];
        bool is_absolute = g_str_has_suffix(structure->opening, "WHEN");

        if (!(is_absolute && generator->moves) && generator->nesting < MOST_NESTING &&
            writer->turns * structure->turns <= MOST_TURNS &&
            can_afford(generator, structure->turns * CHEAP / 2))
            open_structure(generator, structure);
    } else if (generator->word_count && chance(generator, generator->call_percent)) {
        write_call(generator);
    } else if (may_leave(generator) && chance(generator, 6)) {
        take(generator, "n");
        say(generator, chance(generator, 85) ? "$n $c IF LEAVE THEN" : "$v ! LEAVE");
    } else if (chance(generator, 25)) {
        writer_shuffle(writer);
    } else {
        write_phrase(generator);
    }
}

static void
write_body(Generator *generator, guint steps)
{
    while (steps > 0 || generator->nesting > 0) {
        guint *left =
            generator->nesting ? &generator->levels[generator->nesting - 1].steps : &steps;

        if (*left == 0) {
            close_structure(generator);
        } else {
            --*left;
            write_step(generator);
        }
    }
    writer_conform(&generator->writer, generator->words[generator->word_count].gives);
    say(generator, ";");
}

/* Words */

static void
choose_kinds(Generator *generator, char *kinds, guint least)
{
    guint count = least + below(generator, chance(generator, 80) ? 4 : MOST_ARGUMENTS + 1 - least);
    bool addresses = generator->weights[GROUP_ARRAYS] || generator->weights[GROUP_BLOCKS];

    for (guint i = 0; i < count; i++)
        kinds[i] = addresses && chance(generator, 20) ? "pc"[below(generator, 2)]
                                                      : "nnnnnni"[below(generator, 7)];
}

/* It calls itself, or else a word that REDEFINE has made to call it. */
static void
write_recursive_word(Generator *generator, Signature *word, guint steps)
{
    bool ring = chance(generator, 30);

    g_strlcat(word->takes, "n", sizeof word->takes);
    cells_add(&generator->writer.data, "n");
    g_snprintf(generator->self, sizeof generator->self, ring ? "%sX" : "%s", word->name);
    if (ring)
        say(generator, ": %s ; : %sX 1 V3 +! %s ;", word->name, word->name, word->name);
    say(generator, ": %s", word->name);
    generator->budget /= RECURSIONS;
    generator->moves = ring;
    open_structure(generator, &recursion);
    generator->recursions_left = 2;
    generator->counter_depth = cells_depth(&generator->writer.data);
    write_body(generator, steps / 2);
    generator->moves = false;
    generator->writer.cost *= RECURSIONS;
    if (ring)
        say(generator, "REDEFINE %s", word->name);
}

static void
write_word(Generator *generator)
{
    Writer *writer = &generator->writer;
    Signature *word = &generator->words[generator->word_count];
    guint steps = 1 + below(generator, chance(generator, 60) ? 5 : 16);
    bool defined = generator->weights[GROUP_DEFINERS] && chance(generator, 25);

    g_snprintf(word->name, sizeof word->name, "W%u", generator->word_count);
    g_strlcpy(word->spelling, word->name, sizeof word->spelling);
    choose_kinds(generator, word->takes, chance(generator, 80));
    choose_kinds(generator, word->gives, chance(generator, 80));
    word->callable = true;
    *writer = (Writer){.random = writer->random, .text = writer->text, .turns = 1};
    cells_add(&writer->data, word->takes);
    generator->budget = chance(generator, 85) ? 600 : 6000;
    generator->depth_wanted = 1 + below(generator, chance(generator, 70) ? 4 : 10);
    if (defined && chance(generator, 60)) {
        say(generator, "DEFINER MAKE-%s 72 0 DO I $y * C, LOOP DOES>", word->name);
        cells_add(&writer->data, "p");
        write_body(generator, steps);
        say(generator, "MAKE-%s %s", word->name, word->name);
    } else if (defined) {
        say(generator, "2 COMPILER %s , RUNS> @", word->name);
        cells_add(&writer->data, "n");
        write_body(generator, steps);
        g_snprintf(word->spelling, sizeof word->spelling, "[ $n ] %s", word->name);
        word->callable = false;
    } else if (chance(generator, 8)) {
        write_recursive_word(generator, word, steps);
    } else {
        say(generator, ": %s", word->name);
        write_body(generator, steps);
    }
    word->cost = writer->cost;
    generator->word_count++;
    end_line(generator, generator->trial->source);
}

/* The program */

static void
choose_groups(Generator *generator)
{
    guint *weights = generator->weights;

    for (guint group = 0; group < GROUPS; group++)
        if (group == GROUP_BASIC ||
            (chance(generator,
                    (group < FIRST_RARE_GROUP ? 55 : 10) / (generator->ram_kb == 3 ? 3 : 1)) &&
             (group != GROUP_ABSOLUTE || generator->ram_kb == ACE_DEFAULT_RAM_KB)))
            weights[group] = 1 + below(generator, 4);
    for (const Phrase *phrase = trial_phrases; phrase->text; phrase++)
        for (guint i = 0; i < weights[phrase->group]; i++)
            g_ptr_array_add(generator->phrases, (gpointer) phrase);
    for (const Structure *structure = trial_structures; structure->opening; structure++)
        for (guint i = 0; i < weights[structure->group]; i++)
            g_ptr_array_add(generator->structures, (gpointer) structure);
    generator->structure_percent = 5 + below(generator, 25);
    generator->call_percent = below(generator, 30);
}

static void
write_definitions(Generator *generator)
{
    for (const Phrase *definition = trial_definitions; definition->text; definition++) {
        /* Above 7FFF an address is negative. The arrays end just short of that, or start there. */
        if (g_str_has_prefix(definition->text, "CREATE A0") && chance(generator, 8) &&
            generator->ram_kb == ACE_DEFAULT_RAM_KB)
            say(generator, "CREATE PADDING %d HERE - $o - ALLOT",
                chance(generator, 50) ? 32450 : 32767);
        if (generator->weights[definition->group]) {
            writer_say(&generator->writer, definition->text, NULL);
            end_line(generator, generator->trial->source);
        }
    }
}

static void
write_line_for(Generator *generator, const Signature *word)
{
    int last = writer_number(&generator->writer);

    if (chance(generator, 40))
        say(generator, "$n $v !");
    if (chance(generator, 50))
        say(generator, "%d", last); /* which must be left alone */
    for (const char *kind = word->takes; *kind; kind++) {
        last = chance(generator, 15) ? (gint16) (last + (int) below(generator, 3) - 1)
                                     : (gint16) writer_number(&generator->writer);
        if (*kind == 'n')
            say(generator, "%d", last);
        else if (*kind == 'i')
            say(generator, "$t");
        else
            say(generator, *kind == 'c' && chance(generator, 60) ? "$v" : "$a $o +");
    }
    say(generator, "%s", word->name);
    end_line(generator, generator->trial->calls);
}

static void
write_lines(Generator *generator)
{
    Trial *trial = generator->trial;
    guint named_percent = chance(generator, 40) ? 100 : chance(generator, 50) ? 30 : 0;

    trial->all_native = named_percent == 0 || chance(generator, 40);
    trial->shrink = chance(generator, 30);
    say(generator, "37 A0 %d JUMBLE $y A1 %d JUMBLE", ARRAY_BYTES, ARRAY_BYTES);
    if (generator->weights[GROUP_LONG_BLOCKS])
        say(generator, "11 BIG 620 JUMBLE");
    end_line(generator, trial->calls);
    for (guint i = 0; i < generator->word_count; i++) {
        const Signature *word = &generator->words[i];

        if (!word->callable || (trial->shrink && chance(generator, 50)))
            continue;
        if (chance(generator, named_percent))
            g_ptr_array_add(trial->native, g_strdup(word->name));
        for (guint call = 0; call < (word->cost > 1000 ? 3 : CALLS_OF_A_WORD); call++)
            write_line_for(generator, word);
    }
}

/* Each may call the one before. */
static void
write_uneven_words(Generator *generator)
{
    char name[8] = "";
    guint need = 0;

    for (guint i = 0; i < UNEVEN_WORDS; i++) {
        say(generator, ": U%u", i);
        need = writer_uneven_body(&generator->writer, i > 0 ? name : NULL, need);
        say(generator, ";");
        end_line(generator, generator->trial->source);
        g_snprintf(name, sizeof name, "U%u", i);
        if (chance(generator, 50))
            g_ptr_array_add(generator->trial->native, g_strdup(name));
        for (guint call = 0; call < CALLS_OF_A_WORD; call++) {
            for (guint cell = 0; cell < need; cell++)
                say(generator, chance(generator, 20) ? "0" : "$n");
            say(generator, "%s", name);
            end_line(generator, generator->trial->calls);
        }
    }
}

Trial *
trial_generate(guint32 seed, guint ram_kb)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GPtrArray) phrases = g_ptr_array_new();
    g_autoptr(GPtrArray) structures = g_ptr_array_new();
    g_autofree Generator *generator = g_new0(Generator, 1);

    generator->writer.random = random;
    generator->writer.text = text;
    generator->ram_kb = ram_kb;
    generator->trial = trial_new();
    generator->phrases = phrases;
    generator->structures = structures;
    choose_groups(generator);
    write_definitions(generator);
    while (generator->word_count < (ram_kb == 3 ? 1 + seed / 3 % 2 : MOST_WORDS))
        write_word(generator);
    write_lines(generator);
    /* Uneven words are given a hundred cells, which is more than a full Ace has room for. */
    if (ram_kb > 3 && chance(generator, 30)) {
        write_uneven_words(generator);
    } else if (ram_kb == 19 && chance(generator, 70)) { /* too little is left for all its code */
        say(generator, "CREATE PACKING 32767 HERE - %u - ALLOT", 200 + below(generator, 2000));
        end_line(generator, generator->trial->source);
    }
    return generator->trial;
}
