/* Generate and test: a definer may do anything, so it is run on likely arguments until it makes the
 * right bytes. */
#include "decompile/ace-listing.h"

#include "images/ace-image.h"

#define TRIAL_TSTATES (20 * (guint64) ACE_CLOCK_HZ)
#define TRIAL_NAME "X"

bool
ace_listing_uses(const AceWord *word, AceRomId id)
{
    for (guint i = 0; i < word->uses->len; i++) {
        if (ace_word_rom_id(word->uses->pdata[i]) == id)
            return true;
    }
    return false;
}

char *
ace_listing_plain_appends(const AceListing *listing, const AceWord *maker)
{
    g_autoptr(GArray) cells = ace_thread_read(listing->dictionary, maker);
    g_autoptr(GString) sizes = g_string_new(NULL);

    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);
        AceRomId id = ace_word_rom_id(cell->word);

        if (ace_rom_words[cell->maker].is_hinge)
            return g_string_free(g_steal_pointer(&sizes), FALSE);
        if (id == ACE_ROM_COMMA || id == ACE_ROM_C_COMMA)
            g_string_append_c(sizes, id == ACE_ROM_COMMA ? '2' : '1');
        else if (cell->value != ACE_CELL_COMMENT)
            break;
    }
    return NULL;
}

/* Trials */

/* A fresh Ace with the whole dictionary, and the arguments on its stack. */
static AceSession *
prepare(AceListing *listing, const AceRecipe *recipe)
{
    const AceDictionary *dictionary = listing->dictionary;
    g_autoptr(GBytes) words =
        ace_machine_read(&dictionary->machine, ACE_USER_WORDS, dictionary->end - ACE_USER_WORDS);

    if (!listing->workshop)
        listing->workshop = ace_listing_new_session(dictionary);
    ace_session_reset(listing->workshop);
    ace_session_set_flag(listing->workshop, ACE_FLAG_INVISIBLE, true);

    /* With none of the user's words in sight, EXECUTE and the numbers mean what they should. */
    AceMachine *machine = &listing->workshop->machine;
    ace_image_put_words(machine, words, ACE_FORTH_WORD);
    for (guint i = 0; i < recipe->count; i++) {
        guint16 spare = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);

        ace_machine_poke16(machine, spare, recipe->arguments[i]);
        ace_machine_poke16(machine, ACE_SYSVAR_SPARE, spare + 2);
    }
    return listing->workshop;
}

/* How much of the child's data starts with its arguments, as cells or as bytes. */
static guint
header_size(const AceListing *listing, const AceWord *child, const AceRecipe *recipe)
{
    guint size = 0;

    for (guint found = 0; found < recipe->count; found++) {
        guint width = 0;

        for (guint i = 0; i < recipe->count && recipe->arguments[i] != 0; i++) {
            if (ace_listing_cell(listing, child->parameters + size) == recipe->arguments[i])
                width = 2;
            else if (ace_listing_byte(listing, child->parameters + size) == recipe->arguments[i])
                width = MAX(width, 1);
        }
        size += width;
    }
    return size;
}

static bool
try_recipe(AceListing *listing, const AceWord *child, AceRecipe *recipe)
{
    AceSession *session = prepare(listing, recipe);
    const AceMachine *machine = &session->machine;
    guint data = listing->dictionary->end + strlen(TRIAL_NAME) + ACE_HEADER_FIELDS;
    g_autofree char *line =
        g_strdup_printf("%u EXECUTE " TRIAL_NAME " %s", child->definer->code_field,
                        recipe->text ? recipe->text : "");

    if (!ace_session_feed(session, (const guint8 *) line, strlen(line)))
        return false;
    ace_session_enter(session);
    if (ace_session_run(session, machine->cpu.clock + TRIAL_TSTATES) != ACE_EVENT_WAITING ||
        ace_session_wait(session) != ACE_WAIT_PROMPT)
        return false;

    guint end = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT);
    if (end < data || end - data > child->end - child->parameters ||
        ace_machine_peek16(machine, ACE_SYSVAR_SPARE) != end + ACE_STACK_GAP)
        return false;
    recipe->made = end - data;
    for (recipe->stored = 0; recipe->stored < recipe->made; recipe->stored++) {
        if (ace_machine_peek(machine, data + recipe->stored) !=
            ace_listing_byte(listing, child->parameters + recipe->stored))
            break;
    }
    if (!ace_listing_uses(child->definer, ACE_ROM_ALLOT))
        return recipe->stored == recipe->made;

    /* What ALLOT leaves may have matched by chance, so no more is trusted than a header. */
    recipe->stored =
        MIN(recipe->stored, recipe->count > 0 ? header_size(listing, child, recipe) : 0);
    return child->parameters + recipe->made == child->end;
}

/* Candidates */

static void
add_numbers(GArray *candidates, guint count, guint16 first, guint16 second)
{
    AceRecipe recipe = {.arguments = {first, second}, .count = count};
    g_array_append_val(candidates, recipe);
}

static void
add_appended(const AceListing *listing, const AceWord *child, GArray *candidates)
{
    g_autofree char *sizes = ace_listing_plain_appends(listing, child->definer);
    AceRecipe recipe = {.count = sizes ? strlen(sizes) : 0};
    guint at = child->parameters;

    if (!sizes || recipe.count > G_N_ELEMENTS(recipe.arguments))
        return;
    for (guint i = 0; i < recipe.count; at += sizes[i++] - '0')
        recipe.arguments[recipe.count - 1 - i] =
            sizes[i] == '1' ? ace_listing_byte(listing, at) : ace_listing_cell(listing, at);
    g_array_append_val(candidates, recipe);
}

static void
add_texts(const AceListing *listing, const AceWord *child, GArray *candidates)
{
    for (guint skipped = 0; skipped <= 2 && ace_listing_uses(child->definer, ACE_ROM_WORD);
         skipped++) {
        guint start = child->parameters + skipped;
        g_autofree char *writable = ace_listing_text(listing, start, child->end, '"');
        AceRecipe recipe = {0};

        if (writable) {
            recipe.text = g_strdup_printf("%.*s\"", (int) (child->end - start),
                                          listing->dictionary->machine.memory + start);
            g_array_append_val(candidates, recipe);
        }
    }
}

/* The arguments are most often the first of the data, or its size. */
static GArray *
list_candidates(const AceListing *listing, const AceWord *child)
{
    GArray *candidates = g_array_new(FALSE, FALSE, sizeof(AceRecipe));
    guint size = child->end - child->parameters;
    guint16 cells[] = {ace_listing_cell(listing, child->parameters),
                       ace_listing_cell(listing, child->parameters + 2)};
    guint16 bytes[] = {ace_listing_byte(listing, child->parameters),
                       ace_listing_byte(listing, child->parameters + 1)};

    add_appended(listing, child, candidates);
    add_texts(listing, child, candidates);
    add_numbers(candidates, 0, 0, 0);
    for (guint header = 0; header <= 2 && header < size; header++) {
        add_numbers(candidates, 1, size - header, 0);
        add_numbers(candidates, 1, (size - header) / 2, 0);
    }
    for (const guint16 *pair = cells; pair; pair = pair == cells ? bytes : NULL) {
        guint rows = pair[0] ? (size - (pair == cells ? 2 : 1)) / pair[0] : 0;

        add_numbers(candidates, 1, pair[0], 0);
        add_numbers(candidates, 2, pair[0], pair[1]);
        add_numbers(candidates, 2, pair[1], pair[0]);
        for (guint width = 1; width <= 2 && rows > 0; width++) {
            add_numbers(candidates, 2, rows / width, pair[0]);
            add_numbers(candidates, 2, pair[0], rows / width);
        }
    }
    return candidates;
}

/* Of those that work, the one that makes the most is taken. */
const AceRecipe *
ace_listing_find_recipe(AceListing *listing, const AceWord *child)
{
    AceRecipe **best = &listing->recipes[child->index];

    if (*best)
        return *best;
    *best = g_new0(AceRecipe, 1);

    g_autoptr(GArray) candidates = list_candidates(listing, child);
    g_autofree char *sizes = ace_listing_plain_appends(listing, child->definer);
    for (guint i = 0; i < candidates->len; i++) {
        AceRecipe *recipe = &g_array_index(candidates, AceRecipe, i);
        bool settled = (*best)->found && (sizes || child->parameters + (*best)->made == child->end);

        if (!settled && try_recipe(listing, child, recipe) &&
            (!(*best)->found || recipe->made > (*best)->made)) {
            g_free((*best)->text);
            **best = *recipe;
            (*best)->found = true;
        } else {
            g_free(recipe->text);
        }
    }
    return *best;
}
