#include "patch/ace-collector.h"

#include "dictionary/ace-contract.h"
#include "dictionary/ace-thread.h"
#include "patch/ace-moment.h"

typedef struct {
    AceHeap *heap;
    AceMachine *machine;
    guint8 *flags;
    bool *live;      /* for each block */
    GArray *waiting; /* the index of each that has yet to be traced */
} Collector;

/* Marking */

static void
mark_block(Collector *self, guint index)
{
    if (!self->live[index])
        g_array_append_val(self->waiting, index);
    self->live[index] = true;
}

/* Native code gives no address of its own to a program, so data cannot lead into it. */
static void
mark(Collector *self, guint16 address, bool may_be_code)
{
    int index = ace_heap_find(self->heap, address);
    const AceHeapBlock *block = index >= 0 ? ace_heap_block(self->heap, index) : NULL;

    if (block && (block->kind == ACE_HEAP_HEADER ? address + 2U == block->start + block->size
                                                 : block->kind == ACE_HEAP_BODY || may_be_code))
        mark_block(self, index);
}

static void
scan(Collector *self, guint start, guint end, guint step, bool may_be_code)
{
    for (guint at = start; at + 2 <= end; at += step) {
        if (!(self->flags[at] & ACE_ROOT_IGNORED))
            mark(self, ace_machine_peek16(self->machine, at), may_be_code);
    }
}

static bool
has_body(const Collector *self, guint header)
{
    const AceHeapBlock *block = ace_heap_block(self->heap, header);

    return header + 1 < self->heap->len && block[1].kind == ACE_HEAP_BODY &&
           block[1].start == block->start + block->size;
}

/* Code may use the data of a word that it links to, and keeps some values in its own operands. */
static void
trace_code(Collector *self, const AceHeapBlock *block)
{
    gsize size = 0;
    const guint16 *links = g_bytes_get_data(block->links, &size);
    const guint8 *image = g_bytes_get_data(block->image, NULL);

    for (guint i = 0; i < size / sizeof *links; i++) {
        int index = ace_heap_find(self->heap, links[i]);

        mark(self, links[i], true);
        if (index >= 0 && ace_heap_block(self->heap, index)->kind == ACE_HEAP_HEADER &&
            has_body(self, index))
            mark_block(self, index + 1);
    }
    for (guint i = 0; i + 2 <= block->size; i++) {
        if (memcmp(image + i, self->machine->memory + block->start + i, 2) != 0)
            mark(self, ace_machine_peek16(self->machine, block->start + i), false);
    }
}

static void
trace(Collector *self, const AceHeapBlock *block)
{
    guint end = block->start + block->size;

    if (block->kind == ACE_HEAP_CODE) {
        trace_code(self, block);
    } else if (block->kind == ACE_HEAP_BODY) {
        scan(self, block->start, end, 1, false);
    } else if (block->kind == ACE_HEAP_HEADER && self->flags[end - 2] & ACE_ROOT_REPLACED) {
        self->flags[end - 2] |= ACE_ROOT_HELD;
    } else if (block->kind == ACE_HEAP_HEADER) {
        mark(self, ace_machine_peek16(self->machine, end - 2), true);
        if (has_body(self, block - ace_heap_block(self->heap, 0)) &&
            ace_machine_peek16(self->machine, end - 2) < ACE_USER_WORDS)
            mark(self, end, false);
    }
}

/* The roots */

/* No cell starts in a header but the code field, nor in the middle of a thread's cell. A cell that
 * names a word that is about to get a copy will name the copy. */
static void
ignore_known_bytes(Collector *self, const AceDictionary *dictionary, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);

    for (guint at = word->start - 1; at < word->parameters; at++)
        self->flags[at] |= at == word->code_field ? 0 : ACE_ROOT_IGNORED;
    for (guint i = 0; i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        self->flags[cell->address - 1] |= ACE_ROOT_IGNORED;
        self->flags[cell->address + 1] |= ACE_ROOT_IGNORED;
        if (self->flags[cell->value] & ACE_ROOT_REPLACED)
            self->flags[cell->address] |= ACE_ROOT_IGNORED;
    }
}

static void
mark_dictionary(Collector *self, const AceDictionary *dictionary)
{
    guint next = ACE_USER_WORDS;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++)
        ignore_known_bytes(self, dictionary, ace_dictionary_word(dictionary, i));
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);

        if (ace_heap_find(self->heap, word->code_field) < 0)
            scan(self, word->code_field, word->parameters, 2, true);
    }
    for (guint i = 0; i < self->heap->len; i++) {
        const AceHeapBlock *block = ace_heap_block(self->heap, i);

        scan(self, next, block->start, 1, false);
        next = block->start + block->size;
        if (block->is_pinned)
            mark_block(self, i);
    }
    scan(self, next, dictionary->end, 1, false);
}

/* A word that is being entered has its registers set afresh, but IY may be its way back. */
static void
mark_processor(Collector *self)
{
    const AceZ80 *cpu = &self->machine->cpu;
    const guint16 registers[] = {cpu->pc,     cpu->bc,     cpu->de,     cpu->hl,
                                 cpu->bc_alt, cpu->de_alt, cpu->hl_alt, cpu->ix};
    guint16 entering = ace_moment_entering(self->machine);

    mark(self, cpu->iy, true);
    for (guint i = 0; !entering && i < G_N_ELEMENTS(registers); i++)
        mark(self, registers[i], true);
    if (entering && !(self->flags[entering] & ACE_ROOT_REPLACED))
        mark(self, entering, true);
}

static void
mark_outside(Collector *self, const AceLimits *limits)
{
    const AceMachine *machine = self->machine;
    guint bottom = ace_machine_peek16(machine, ACE_SYSVAR_STKBOT) + ACE_STACK_GAP;
    guint top = ace_machine_peek16(machine, ACE_SYSVAR_SPARE);
    guint ramtop = (guint16) (ace_machine_peek16(machine, ACE_SYSVAR_RAMTOP) - 1) + 1U;
    guint end = ace_machine_ram_end(machine);

    scan(self, bottom, top, 2, true);
    scan(self, machine->cpu.sp, machine->cpu.sp <= ramtop ? ramtop : end, 2, true);
    scan(self, ACE_SYSVAR_EXWRCH, ACE_SYSVAR_EXWRCH + 2, 2, false);
    scan(self, ACE_PAD, ACE_ADDRESS_CHARACTERS, 1, false);
    scan(self, limits->writes_above ? top : MIN(limits->ceiling, ramtop), end, 1, false);
}

/* Sweeping */

static void
relink(AceMachine *machine, guint16 cell, const AceWord *word)
{
    if (ace_machine_peek16(machine, cell) == word->address)
        ace_machine_poke16(machine, cell,
                           ace_machine_peek16(machine, word->code_field + ACE_LINK_FIELD));
}

/* Its room becomes part of the word @before. */
static void
remove_word(AceMachine *machine, const AceDictionary *dictionary, const AceWord *word,
            const AceWord *before)
{
    guint16 field = word->code_field + ACE_LENGTH_FIELD;
    guint16 field_before = before->code_field + ACE_LENGTH_FIELD;
    bool is_open = ace_machine_peek16(machine, ACE_SYSVAR_DICT) == field;

    relink(machine, ACE_FORTH_NEWEST, word);
    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *other = ace_dictionary_word(dictionary, i);

        relink(machine, other->code_field + ACE_LINK_FIELD, word);
        if (other->kind == ACE_KIND_VOCABULARY)
            relink(machine, other->parameters, word);
    }
    ace_machine_poke16(machine, field_before, is_open ? 0 : word->end - field_before);
    if (is_open)
        ace_machine_poke16(machine, ACE_SYSVAR_DICT, field_before);
}

static bool
is_empty(const AceHeap *heap, const AceWord *word)
{
    for (guint at = word->parameters; at < word->end;) {
        int index = ace_heap_find(heap, at);

        if (index < 0 || ace_heap_block(heap, index)->kind != ACE_HEAP_HOLE)
            return false;
        at += ace_heap_block(heap, index)->size;
    }
    return true;
}

/* A dead word that must stay is made harmless. LOAD needs a word at the very start. */
static void
sweep_headers(Collector *self, const AceDictionary *dictionary)
{
    const AceWord *before = NULL;

    for (guint i = dictionary->first_user_word; i < dictionary->words->len; i++) {
        const AceWord *word = ace_dictionary_word(dictionary, i);
        int index = ace_heap_find(self->heap, word->start);
        bool is_dead = index >= 0 && !self->live[index] && !has_body(self, index);

        if (is_dead && before && is_empty(self->heap, word)) {
            remove_word(self->machine, dictionary, word, before);
            ace_heap_free(self->heap, self->machine, index);
            continue;
        }

        int code = ace_heap_find(self->heap, ace_machine_peek16(self->machine, word->code_field));
        bool is_running = code >= 0 && ace_heap_block(self->heap, code)->kind != ACE_HEAP_HOLE;
        if (index >= 0 && !is_running && (code >= 0 || !has_body(self, index)))
            ace_machine_poke16(self->machine, word->code_field, ACE_DO_CREATE);
        before = word;
    }
}

void
ace_collect(AceHeap *heap, AceMachine *machine, const AceLimits *limits, guint8 *flags)
{
    g_autoptr(AceDictionary) dictionary = ace_dictionary_list(machine);
    g_autofree bool *live = g_new0(bool, heap->len + 1);
    g_autoptr(GArray) waiting = g_array_new(FALSE, FALSE, sizeof(guint));
    Collector self = {heap, machine, flags, live, waiting};

    for (guint i = 0; limits->extends_last && i < heap->len; i++)
        mark_block(&self, i);
    mark_dictionary(&self, dictionary);
    mark_processor(&self);
    mark_outside(&self, limits);
    for (guint i = 0; i < waiting->len; i++)
        trace(&self, ace_heap_block(heap, g_array_index(waiting, guint, i)));
    for (guint i = 0; i < heap->len; i++) {
        if (!live[i] && ace_heap_block(heap, i)->kind != ACE_HEAP_HEADER)
            ace_heap_free(heap, machine, i);
    }
    sweep_headers(&self, dictionary);
    ace_heap_join_holes(heap);
}
