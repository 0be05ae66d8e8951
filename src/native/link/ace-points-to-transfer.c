/* The transfer functions: what each kind of link does with a value. */
#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"
#include "native/link/ace-points-to-private.h"
#include "native/link/ace-rows.h"

#include <glib/gi18n.h>

#define LENGTH_FIELD (2 - ACE_HEADER_FIELDS) /* from a code field */
#define LONGEST_DENSE_TABLE 64
#define BYTES_FOR_EACH_ADDRESS 12 /* at most, in a table that is taken to be of addresses */

/* Memory */

/* Chance makes only a few of a table's cells fall just where an address would. A number below
 * @lowest does not count. */
static bool
is_dense(const AceMarks *marks, guint start, guint end, guint lowest)
{
    guint exact = 0;

    for (guint at = start; at + 2 <= end; at++) {
        guint16 number = ace_machine_peek16(&marks->dictionary->machine, at);
        AceSpot spot = number < lowest ? ACE_SPOT_NONE : ace_marks_spot(marks, number);

        exact += spot == ACE_SPOT_DATA ? ace_marks_owner(marks, number)->parameters == number
                                       : spot != ACE_SPOT_NONE && spot != ACE_SPOT_CELL;
    }
    return exact * BYTES_FOR_EACH_ADDRESS >= end - start;
}

/* While it makes a child, the original ROM has its code field and places in its definer's thread on
 * the stack, and ALLOT leaves them in the data. */
static bool
is_remnant(const AceMarks *marks, const AceWord *word, guint16 number)
{
    return word && word->definer && ace_marks_spot(marks, number) != ACE_SPOT_DATA &&
           (number == word->code_field || (ace_marks_owner(marks, number) == word->definer &&
                                           number >= word->definer->parameters));
}

/* Only what could be an address is taken, with one for each data word, and of those above the
 * dictionary only the lowest. A long table may be space that ALLOT took, with the remains of old
 * threads in it. */
static void
scan_table(AcePointsTo *graph, AceNode node, guint start, guint end)
{
    const AceMarks *marks = graph->marks;
    bool is_short = end - start <= LONGEST_DENSE_TABLE;
    bool dense = is_short && is_dense(marks, start, end, ACE_USER_WORDS);
    const AceWord *word = ace_marks_owner(marks, start);
    bool has_rom_words = false;
    bool has_screen = false;
    guint lowest = G_MAXUINT16;

    for (guint at = start; at + 2 <= end; at++) {
        guint16 number = ace_machine_peek16(&marks->dictionary->machine, at);
        AceSpot spot = ace_marks_spot(marks, number);

        if (ace_marks_object_has(marks, at, ACE_OBJECT_PLAIN) &&
            !ace_marks_object_has(marks, at, ACE_OBJECT_RELOCATED))
            continue;
        if (is_remnant(marks, word, number))
            continue;
        has_screen |= (at - start) % 2 == 0 && number >= ACE_ADDRESS_VIDEO &&
                      number < ACE_ADDRESS_RAM_MIRRORS;
        if (number < ACE_USER_WORDS)
            has_rom_words |= spot == ACE_SPOT_CODE_FIELD;
        else if (spot == ACE_SPOT_DATA)
            ace_points_to_add_number(graph, node, ace_marks_owner(marks, number)->end - 1,
                                     ACE_LOOSE);
        else if (spot != ACE_SPOT_NONE && (dense || spot != ACE_SPOT_CELL))
            ace_points_to_add_number(graph, node, number, dense ? ACE_DOUBTFUL : ACE_LOOSE);
        else if (number >= marks->dictionary->end && (at - start) % 2 == 0)
            lowest = MIN(lowest, number);
    }
    ace_points_to_add_number(graph, node, lowest, ACE_LOOSE);
    if (has_screen)
        ace_points_to_add_number(graph, node, ACE_ADDRESS_VIDEO, ACE_LOOSE);
    if (has_rom_words && word && ace_word_holds_data(word) && is_dense(marks, start, end, 0))
        ace_points_to_add(graph, node,
                          (AceProvenance){.word = word->index,
                                          .from = ACE_FROM_ROM_WORDS,
                                          .certainty = is_short ? ACE_DOUBTFUL : ACE_LOOSE});
}

static AceNode
get_table(AcePointsTo *graph, guint index)
{
    const AceWord *word = ace_dictionary_word(graph->marks->dictionary, index);
    const GArray *blocks = graph->marks->blocks;

    if (graph->tables[index])
        return graph->tables[index];
    graph->tables[index] = ace_points_to_add_node(graph);
    if (index > 0)
        scan_table(graph, graph->tables[index], word->parameters, word->end);
    for (guint i = 0; index == 0 && blocks && i < blocks->len; i++) {
        const AceBlock *block = &g_array_index(blocks, AceBlock, i);

        if (block->start >= ACE_ADDRESS_RAM_MIRRORS)
            scan_table(graph, graph->tables[index], block->start, block->start + block->length);
    }
    return graph->tables[index];
}

/* The node for what is fetched from, or else stored in, the row that starts at the word @first. For
 * 0 that is all data. */
static AceNode
get_row(AcePointsTo *graph, guint first, bool fetches)
{
    const AceMarks *marks = graph->marks;
    const AceDictionary *dictionary = marks->dictionary;
    AceNode *node = fetches ? &graph->sources[first] : &graph->sinks[first];

    if (*node)
        return *node;
    *node = ace_points_to_add_node(graph);
    for (guint i = MAX(first, dictionary->first_user_word);
         i < dictionary->words->len && (first == 0 || marks->rows[i] == first); i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (!ace_rows_has_data(marks, word) || (first == 0 && ace_rows_is_private(marks, word)))
            continue;
        if (fetches && (word->end - word->parameters <= LONGEST_DENSE_TABLE ||
                        is_dense(marks, word->parameters, word->end, ACE_USER_WORDS)))
            ace_points_to_link(graph, get_table(graph, i), ACE_LINK_NEIGHBOUR, 0, *node);
        ace_points_to_link(graph, fetches ? ace_points_to_contents(graph, i) : *node,
                           ACE_LINK_NEIGHBOUR, 0,
                           fetches ? *node : ace_points_to_contents(graph, i));
    }
    return *node;
}

/* The same for all that an index may take @at to, beyond its own @region; or no node. */
static AceNode
get_neighbours(AcePointsTo *graph, AceProvenance at, guint region, bool fetches)
{
    if (at.certainty != ACE_SURE)
        return ACE_NO_NODE;
    if (at.from == ACE_FROM_COMPUTED || (at.indexed && at.extent == ACE_EXTENT_DATA))
        return get_row(graph, 0, fetches);
    if (at.indexed && at.extent == ACE_EXTENT_ROW && graph->marks->rows[region])
        return get_row(graph, graph->marks->rows[region], fetches);
    return ACE_NO_NODE;
}

static bool
has_address(AceProvenance at)
{
    return at.from == ACE_FROM_NUMBER || at.from == ACE_FROM_WORD || at.from == ACE_FROM_OPERAND;
}

/* The index of the word that @at leads into, or 0. */
static guint
find_region(const AcePointsTo *graph, AceProvenance at)
{
    const AceWord *owner = ace_marks_owner(graph->marks, ace_unmirror(at.address));

    if (at.from != ACE_FROM_NUMBER && (at.indexed || !at.shifted))
        return has_address(at) ? at.word : 0;
    return has_address(at) && owner ? owner->index : 0;
}

static bool
is_found_length(AceProvenance at)
{
    return at.from == ACE_FROM_FIND && !at.indexed && (gint16) at.address == LENGTH_FIELD;
}

/* A string may be measured by the length in its header, which counts any gap after it. */
static void
keep_length(AcePointsTo *graph, AceProvenance at)
{
    AceMarks *marks = graph->marks;
    const AceWord *owner = ace_marks_owner(marks, at.address);

    if (is_found_length(at)) {
        ace_marks_explain(&marks->limits.why_whole, "%s", _("it reads the lengths of words"));
        ace_marks_add_all(marks, ACE_MARK_PINNED);
    } else if (has_address(at) && !at.indexed && at.certainty < ACE_LOOSE && owner &&
               at.address == owner->code_field + LENGTH_FIELD) {
        ace_marks_add_span(marks, owner->start, owner->end, ACE_MARK_PINNED);
    }
}

/* What the cells that the ROM keeps lead to, or ACE_FROM_NUMBER. */
static AceFrom
follow_system(const AcePointsTo *graph, AceProvenance at)
{
    const AceWord *owner = ace_marks_owner(graph->marks, at.address);

    switch (at.from) {
    case ACE_FROM_VOCABULARY: return ACE_FROM_NEWEST;
    case ACE_FROM_NEWEST:
    case ACE_FROM_LINK: return ACE_FROM_LINK;
    case ACE_FROM_FIND:
        return (gint16) at.address < 0 && !is_found_length(at) ? ACE_FROM_LINK : ACE_FROM_NUMBER;
    default: break;
    }
    if (!has_address(at) || at.indexed || at.certainty >= ACE_LOOSE)
        return ACE_FROM_NUMBER;
    if (owner && at.certainty == ACE_SURE && at.address == owner->address - 2)
        return ACE_FROM_LINK;
    if (owner && owner->kind == ACE_KIND_VOCABULARY && at.address == owner->parameters)
        return ACE_FROM_LINK;
    switch (ace_unmirror(at.address)) {
    case ACE_SYSVAR_CURRENT:
    case ACE_SYSVAR_CONTEXT: return ACE_FROM_VOCABULARY;
    case ACE_SYSVAR_DICT:
    case ACE_FORTH_NEWEST: return ACE_FROM_NEWEST;
    case ACE_SYSVAR_VOCLNK: return ACE_FROM_LINK;
    case ACE_SYSVAR_STKBOT: return ACE_FROM_HERE;
    case ACE_SYSVAR_SPARE: return ACE_FROM_ELSEWHERE;
    default: return ACE_FROM_NUMBER;
    }
}

/* An unsure address that falls in a thread is not taken to fetch the cells that are there. */
static bool
reads_table(const AcePointsTo *graph, AceProvenance at)
{
    return at.certainty == ACE_SURE || !ace_word_is_threaded(ace_dictionary_word(
                                           graph->marks->dictionary, find_region(graph, at)));
}

static void
fetch(AcePointsTo *graph, AceProvenance at, AceNode to)
{
    guint region = find_region(graph, at);
    const AceWord *word = ace_dictionary_word(graph->marks->dictionary, region);
    AceFrom system = follow_system(graph, at);
    guint16 number = ace_machine_peek16(&graph->marks->dictionary->machine, at.address);
    AceCertainty certainty = at.from == ACE_FROM_NUMBER ? at.certainty : ACE_SURE;

    if (system != ACE_FROM_NUMBER) {
        ace_points_to_add(
            graph, to,
            (AceProvenance){.from = system,
                            .word = system == ACE_FROM_ELSEWHERE,
                            .compiled = at.compiled || ace_user_makes_words(graph->user)});
        return;
    }
    ace_points_to_link(graph, ace_points_to_contents(graph, region), ACE_LINK_COPY, 0, to);
    ace_points_to_link(graph, get_neighbours(graph, at, region, true), ACE_LINK_COPY, 0, to);
    ace_points_to_add(graph, to, (AceProvenance){.from = ACE_FROM_MEMORY});
    if (!has_address(at))
        return;
    if (at.indexed || certainty >= ACE_LOOSE) {
        if (reads_table(graph, at))
            ace_points_to_link(graph, get_table(graph, region), ACE_LINK_COPY, 0, to);
    } else if (at.address == ACE_SYSVAR_RAMTOP) {
        ace_points_to_add(graph, to, (AceProvenance){.address = number});
    } else if (word->kind == ACE_KIND_VARIABLE && at.address == word->parameters &&
               number >= ACE_USER_WORDS) {
        ace_points_to_add(graph, to, (AceProvenance){number, region, .certainty = certainty});
    } else if (at.address >= ACE_USER_WORDS || at.address == ACE_SYSVAR_EXWRCH) {
        ace_points_to_add_number(graph, to, number, certainty);
    } else if (at.address >= ACE_SYSVARS) { /* several of which point at the screen */
        ace_points_to_add_number(graph, to, ACE_ADDRESS_VIDEO, ACE_LOOSE);
    }
}

/* Returns false if @address is not one of those that the ROM acts on. */
static bool
store_in_system(AcePointsTo *graph, guint16 address, AceNode value)
{
    switch (address) {
    case ACE_SYSVAR_EXWRCH: ace_points_to_use(graph, value, ACE_USE_CALL); return true;
    case ACE_SYSVAR_RAMTOP:
    case ACE_SYSVAR_SPARE: ace_points_to_use(graph, value, ACE_USE_READ); return true;
    case ACE_SYSVAR_CURRENT:
    case ACE_SYSVAR_CONTEXT: ace_points_to_use(graph, value, ACE_USE_ESCAPE); return true;
    case ACE_SYSVAR_STKBOT:
    case ACE_SYSVAR_DICT:
    case ACE_SYSVAR_VOCLNK:
    case ACE_FORTH_NEWEST:
        ace_targets_use(graph->marks, (AceProvenance){.from = ACE_FROM_LINK}, ACE_USE_WRITE,
                        graph->user);
        return true;
    default: return false;
    }
}

/* What goes into a thread, a constant or a code field comes out by no fetch. */
static void
store(AcePointsTo *graph, AceProvenance at, AceNode value, bool byte)
{
    guint region = find_region(graph, at);
    const AceWord *word = ace_dictionary_word(graph->marks->dictionary, region);
    bool exact = has_address(at) && !at.indexed && at.certainty < ACE_LOOSE;

    if (!byte && exact && store_in_system(graph, ace_unmirror(at.address), value))
        return;
    ace_points_to_link(graph, value, byte ? ACE_LINK_ASSEMBLE : ACE_LINK_COPY, 0,
                       ace_points_to_contents(graph, region));
    ace_points_to_link(graph, value, byte ? ACE_LINK_ASSEMBLE : ACE_LINK_COPY, 0,
                       get_neighbours(graph, at, region, false));
    if (byte && region > 0)
        ace_points_to_add(graph, ace_points_to_contents(graph, region),
                          (AceProvenance){.from = ACE_FROM_MEMORY, .indexed = true});
    if (region > 0 && exact && at.certainty == ACE_SURE && at.address == word->code_field && !byte)
        ace_points_to_use(graph, value, ACE_USE_CALL);
    else if (region > 0 && ace_marks_has(graph->marks, word, ACE_MARK_CHANGED))
        ace_points_to_use(graph, ace_points_to_contents(graph, region), ACE_USE_ESCAPE);
    else if (!byte &&
             (at.from == ACE_FROM_FIND || at.from == ACE_FROM_NEWEST || at.from == ACE_FROM_RETURN))
        ace_points_to_use(graph, value, ACE_USE_ESCAPE);
}

/* Carrying values */

/* Untracked cells reach much of a program, so a value that is already unlikely is not added to
 * them. */
static void
add_doubted(AcePointsTo *graph, AceNode to, AceProvenance value)
{
    AceSpot spot = ace_marks_spot(graph->marks, value.address);

    if (value.from == ACE_FROM_BYTE || value.from == ACE_FROM_OPERAND ||
        value.from == ACE_FROM_RETURN || value.from >= ACE_FROM_MEMORY ||
        (value.from != ACE_FROM_ROM_WORDS && value.certainty >= ACE_LOOSE &&
         (spot == ACE_SPOT_NONE || spot == ACE_SPOT_OPERAND)))
        return;
    value.certainty = value.certainty >= ACE_LOOSE ? ACE_FAINT : ACE_DOUBTFUL;
    ace_points_to_add(graph, to, value);
}

void
ace_points_to_transfer(AcePointsTo *graph, const Link *link, AceProvenance value)
{
    bool fetches = link->kind == ACE_LINK_FETCH || link->kind == ACE_LINK_FETCH_BYTE;

    graph->user = link->user;
    if (fetches && ace_targets_reads_nothing(graph->marks, value))
        value.extent = ACE_EXTENT_DATA;
    if (fetches)
        keep_length(graph, value);
    if (link->kind >= ACE_LINK_FETCH) {
        if (value.from == ACE_FROM_BYTE || value.from == ACE_FROM_MEMORY ||
            (value.from == ACE_FROM_ROM_WORDS && link->kind != ACE_LINK_USE))
            return;
        ace_targets_use(graph->marks, value,
                        link->kind == ACE_LINK_USE ? link->amount
                        : fetches                  ? ACE_USE_READ
                                                   : ACE_USE_WRITE,
                        link->user);
    }
    switch (link->kind) {
    case ACE_LINK_DOUBT: add_doubted(graph, link->other, value); break;
    case ACE_LINK_NEIGHBOUR:
        if (value.from == ACE_FROM_WORD || value.from == ACE_FROM_ROM_WORDS ||
            (value.from == ACE_FROM_NUMBER &&
             ace_marks_spot(graph->marks, value.address) != ACE_SPOT_NONE))
            add_doubted(graph, link->other, value);
        break;
    case ACE_LINK_SHIFT:
    case ACE_LINK_INDEX:
    case ACE_LINK_INDEX_WORDS: ace_points_to_transfer_offset(graph, link, value); break;
    case ACE_LINK_ASSEMBLE:
        if (value.from == ACE_FROM_MEMORY && link->amount)
            ace_points_to_add(graph, link->other,
                              (AceProvenance){.from = ACE_FROM_MEMORY, .indexed = true});
        if (value.from == ACE_FROM_BYTE && link->amount)
            ace_points_to_add(graph, link->other, (AceProvenance){.from = ACE_FROM_COMPUTED});
        if (value.from == ACE_FROM_BYTE) {
            ace_points_to_link(graph, get_table(graph, value.word), ACE_LINK_COPY, 0, link->other);
            ace_points_to_link(graph, ace_points_to_contents(graph, value.word), ACE_LINK_DOUBT, 0,
                               link->other);
        }
        break;
    case ACE_LINK_FETCH: fetch(graph, value, link->other); break;
    case ACE_LINK_FETCH_BYTE:
        ace_points_to_add(
            graph, link->other,
            (AceProvenance){.from = ACE_FROM_BYTE,
                            .word = reads_table(graph, value) ? find_region(graph, value) : 0});
        break;
    case ACE_LINK_STORE:
    case ACE_LINK_STORE_BYTE:
        store(graph, value, link->other, link->kind == ACE_LINK_STORE_BYTE);
        break;
    default: break;
    }
}
