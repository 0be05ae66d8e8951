#include "patch/ace-allocator.h"

#include "dictionary/ace-contract.h"
#include "native/link/ace-layout.h"

#include <glib/gi18n.h>

#define STACK_ROOM (2 * ACE_WORKING_ROOM) /* that is left between the two stacks */

/* A word that is there, or is to be. */
typedef struct {
    guint start, code_field;
    const AceWord *word; /* that has its name, or NULL for a filler */
    guint16 vocabulary;  /* if it is new, and otherwise 0 */
    bool takes_code;     /* after its own end */
} Header;

struct AceAllocator {
    AceHeap *heap;
    AceMachine *machine;
    const AceDictionary *built;
    const AceLimits *limits;
    AceDictionary *dictionary; /* as it was */
    GArray *headers;           /* by address */
    guint end;
};

static Header *
header_at(const AceAllocator *self, guint index)
{
    return &g_array_index(self->headers, Header, index);
}

/* How many headers start at or before @address. */
static guint
count_up_to(const AceAllocator *self, guint address)
{
    guint count = self->headers->len;

    while (count > 0 && header_at(self, count - 1)->start > address)
        count--;
    return count;
}

/* A program that keeps data above HERE needs that to stay where it is. */
static bool
has_fixed_end(const AceAllocator *self)
{
    return self->limits->writes_above || self->limits->extends_last;
}

AceAllocator *
ace_allocator_new(AceHeap *heap, AceMachine *machine, const AceDictionary *built,
                  const AceLimits *limits)
{
    AceAllocator *self = g_new(AceAllocator, 1);
    AceDictionary *dictionary = ace_dictionary_list(machine);
    const AceHeapBlock *last = heap->len > 0 ? ace_heap_block(heap, heap->len - 1) : NULL;

    *self = (AceAllocator){heap,           machine,    built,
                           limits,         dictionary, g_array_new(FALSE, FALSE, sizeof(Header)),
                           dictionary->end};
    for (guint i = dictionary->first_user_word - 1; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        bool is_filler = word->kind == ACE_KIND_CREATE && ace_heap_find(heap, word->start) >= 0;
        Header header = {word->start, word->code_field, word,
                         .takes_code = is_filler || ace_word_is_native(word)};

        g_array_append_val(self->headers, header);
    }
    if (last && last->kind == ACE_HEAP_HOLE && last->start + last->size == self->end &&
        !has_fixed_end(self)) {
        self->end = last->start;
        g_array_remove_index(heap, heap->len - 1);
    }
    return self;
}

void
ace_allocator_free(AceAllocator *allocator)
{
    ace_dictionary_free(allocator->dictionary);
    g_array_unref(allocator->headers);
    g_free(allocator);
}

/* Taking */

static void
add_header(AceAllocator *self, Header header)
{
    g_array_insert_val(self->headers, count_up_to(self, header.start), header);
}

static void
add_filler(AceAllocator *self, guint start)
{
    add_header(self, (Header){start, start + ACE_FILLER_HEADER - 2, NULL, ACE_FORTH_NEWEST, true});
    ace_heap_add(self->heap, (AceHeapBlock){ACE_HEAP_HEADER, start, .size = ACE_FILLER_HEADER});
}

/* The bytes of the filler that code or data at @start needs before it, if any. */
static guint
measure_lead(const AceAllocator *self, guint start, bool is_data)
{
    const Header *header = header_at(self, count_up_to(self, start) - 1);

    return header->takes_code || (is_data && header->word && header->word->definer)
               ? 0
               : ACE_FILLER_HEADER;
}

/* The same for what follows @hole, once a word that takes no code has gone there. */
static guint
measure_tail(const AceAllocator *self, const AceHeapBlock *hole)
{
    guint end = hole->start + hole->size;

    return end == self->end || header_at(self, count_up_to(self, end) - 1)->start == end
               ? 0
               : ACE_FILLER_HEADER;
}

/* The index of the smallest hole from @lowest on that will do for @word, or for code if that is
 * NULL; or -1. */
static int
find_hole(const AceAllocator *self, guint size, guint lowest, const AceNewWord *word)
{
    int best = -1;

    for (guint i = 0; i < self->heap->len; i++) {
        const AceHeapBlock *hole = ace_heap_block(self->heap, i);

        if (hole->kind != ACE_HEAP_HOLE || hole->start < lowest ||
            (best >= 0 && hole->size >= ace_heap_block(self->heap, best)->size))
            continue;

        guint extra = !word || !word->word ? measure_lead(self, hole->start, word != NULL)
                      : word->is_native    ? 0
                                           : measure_tail(self, hole);
        bool crosses_edge = word && word->is_data && hole->start < ACE_SIGN_EDGE &&
                            hole->start + size + extra >= ACE_SIGN_EDGE;
        if (!crosses_edge && hole->size >= size + extra)
            best = (int) i;
    }
    return best;
}

/* Takes @size bytes from the start of the hole @index, and @tail from its end. With -1 for that it
 * adds to the dictionary. */
static guint
take(AceAllocator *self, int index, guint size, guint tail)
{
    AceHeapBlock *hole = index >= 0 ? ace_heap_block(self->heap, index) : NULL;
    guint start = hole ? hole->start : self->end;

    if (!hole) {
        self->end += size;
    } else if (hole->size == size + tail) {
        g_array_remove_index(self->heap, index);
    } else {
        hole->start += size;
        hole->size -= size + tail;
    }
    return start;
}

static guint
take_without_header(AceAllocator *self, int index, guint size, bool is_data)
{
    guint lead = measure_lead(
        self, index >= 0 ? ace_heap_block(self->heap, index)->start : self->end, is_data);
    guint start = take(self, index, lead + size, 0);

    if (lead > 0)
        add_filler(self, start);
    return start + lead;
}

guint
ace_allocator_take_code(AceAllocator *allocator, guint size)
{
    return take_without_header(allocator, find_hole(allocator, size, 0, NULL), size, false);
}

guint
ace_allocator_take_data(AceAllocator *allocator, guint size)
{
    int index = find_hole(allocator, size, 0, &(AceNewWord){.is_data = true});

    if (index < 0 && allocator->end < ACE_SIGN_EDGE &&
        allocator->end + ACE_FILLER_HEADER + size >= ACE_SIGN_EDGE)
        allocator->end = ACE_SIGN_EDGE;
    return take_without_header(allocator, index, size, true);
}

static guint
find_lowest(const AceAllocator *self, const AceNewWord *word)
{
    guint lowest = word->vocabulary;

    for (guint i = 0; i < self->headers->len; i++) {
        const Header *header = header_at(self, i);

        if (header->word && g_str_equal(header->word->name, word->word->name))
            lowest = MAX(lowest, header->code_field);
    }
    return lowest;
}

guint
ace_allocator_take_word(AceAllocator *allocator, const AceNewWord *word)
{
    guint lead = word->word ? word->word->code_field - word->word->start : 0;
    guint size = lead + word->size;
    int index = word->must_be_last || !word->word
                    ? -1
                    : find_hole(allocator, size, find_lowest(allocator, word), word);
    AceHeapBlock hole = index >= 0 ? *ace_heap_block(allocator->heap, index) : (AceHeapBlock){0};
    guint tail = index >= 0 && !word->is_native ? measure_tail(allocator, &hole) : 0;

    if (index < 0 && word->is_data && allocator->end + lead < ACE_SIGN_EDGE &&
        allocator->end + size >= ACE_SIGN_EDGE)
        allocator->end = ACE_SIGN_EDGE - lead;

    guint start = take(allocator, index, size, tail);
    if (word->word)
        add_header(allocator,
                   (Header){start, start + lead, word->word, word->vocabulary, word->is_native});
    else
        header_at(allocator, allocator->headers->len - 1)->takes_code = false;
    if (tail > 0)
        add_filler(allocator, hole.start + hole.size - tail);
    return start + lead;
}

/* Writing */

static char *
move_stack(const AceAllocator *self)
{
    AceMachine *machine = self->machine;
    guint bottom = self->dictionary->end;
    guint stack = ace_machine_peek16(machine, ACE_SYSVAR_SPARE) - bottom;
    guint ceiling = MIN(self->limits->ceiling, machine->cpu.sp);

    if (self->end > bottom && has_fixed_end(self))
        return g_strdup(_("this needs room at the end of the dictionary, and the program "
                          "keeps its own data there"));
    if (self->end > bottom && self->end + stack + STACK_ROOM > ceiling)
        return g_strdup_printf(
            _("there is no room: this needs %u bytes, and the running Ace has %u to spare"),
            self->end - bottom, ceiling - MIN(ceiling, bottom + stack + STACK_ROOM));
    memmove(machine->memory + self->end, machine->memory + bottom, stack);
    memset(machine->memory + bottom, 0, self->end - MIN(self->end, bottom));
    ace_machine_poke16(machine, ACE_SYSVAR_STKBOT, self->end);
    ace_machine_poke16(machine, ACE_SYSVAR_SPARE, self->end + stack);
    return NULL;
}

/* It joins its vocabulary among the words on either side of it. */
static void
write_header(const AceAllocator *self, const Header *header)
{
    AceMachine *machine = self->machine;
    guint16 link = header->vocabulary;

    if (header->word) {
        memcpy(machine->memory + header->start, self->built->machine.memory + header->word->start,
               header->code_field - header->start);
    } else {
        ace_machine_poke(machine, header->start, ace_layout_name_filler(self->built) | ACE_INVERSE);
        ace_machine_poke(machine, header->code_field - 1, 1);
    }
    ace_machine_poke16(machine, header->code_field, ACE_DO_CREATE);
    while (ace_machine_peek16(machine, link) > header->code_field)
        link = ace_machine_peek16(machine, link) + 1 + ACE_LINK_FIELD;
    ace_machine_poke16(machine, header->code_field + ACE_LINK_FIELD,
                       ace_machine_peek16(machine, link));
    ace_machine_poke16(machine, link, header->code_field - 1);
}

char *
ace_allocator_commit(AceAllocator *allocator)
{
    char *refusal = move_stack(allocator);
    guint count = allocator->headers->len;

    if (refusal ||
        (allocator->end == allocator->dictionary->end &&
         count == allocator->dictionary->words->len - allocator->dictionary->first_user_word + 1))
        return refusal;
    for (guint i = 0; i < count; i++) {
        const Header *header = header_at(allocator, i);
        guint16 field = header->code_field + ACE_LENGTH_FIELD;

        if (header->vocabulary)
            write_header(allocator, header);
        ace_machine_poke16(allocator->machine, field, i + 1 < count ? header[1].start - field : 0);
        ace_machine_poke16(allocator->machine, ACE_SYSVAR_DICT, field);
    }
    return NULL;
}
