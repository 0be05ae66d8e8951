#include "patch/ace-heap.h"

static void
block_clear(gpointer data)
{
    AceHeapBlock *block = data;

    g_clear_pointer(&block->links, g_bytes_unref);
    g_clear_pointer(&block->image, g_bytes_unref);
}

AceHeap *
ace_heap_new(void)
{
    AceHeap *heap = g_array_new(FALSE, FALSE, sizeof(AceHeapBlock));

    g_array_set_clear_func(heap, block_clear);
    return heap;
}

AceHeap *
ace_heap_copy(const AceHeap *heap)
{
    AceHeap *copy = ace_heap_new();

    for (guint i = 0; i < heap->len; i++) {
        AceHeapBlock block = *ace_heap_block(heap, i);

        block.links = block.links ? g_bytes_ref(block.links) : NULL;
        block.image = block.image ? g_bytes_ref(block.image) : NULL;
        g_array_append_val(copy, block);
    }
    return copy;
}

/* How many blocks start at or before @address. */
static guint
count_up_to(const AceHeap *heap, guint address)
{
    guint low = 0;

    for (guint high = heap->len; low < high;) {
        guint middle = (low + high) / 2;

        if (ace_heap_block(heap, middle)->start <= address)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int
ace_heap_find(const AceHeap *heap, guint address)
{
    guint count = count_up_to(heap, address);
    const AceHeapBlock *block = count > 0 ? ace_heap_block(heap, count - 1) : NULL;

    return block && address - block->start < block->size ? (int) count - 1 : -1;
}

void
ace_heap_add(AceHeap *heap, AceHeapBlock block)
{
    if (block.size > 0)
        g_array_insert_val(heap, count_up_to(heap, block.start), block);
}

void
ace_heap_link(AceHeap *heap, guint16 code, guint16 code_field)
{
    AceHeapBlock *block = ace_heap_block(heap, ace_heap_find(heap, code));
    GByteArray *links = g_bytes_unref_to_array(block->links);

    g_byte_array_append(links, (const guint8 *) &code_field, sizeof code_field);
    block->links = g_byte_array_free_to_bytes(links);
}

static void
add_stretch(AceHeap *heap, const AceMachine *machine, guint start, guint end, const GArray *links)
{
    ace_heap_add(heap,
                 (AceHeapBlock){ACE_HEAP_CODE, start, end - start,
                                .links = g_bytes_new(links->data, links->len * sizeof(guint16)),
                                .image = g_bytes_new(machine->memory + start, end - start)});
}

/* The stretches between its routines live and die together. It starts with none of those. */
void
ace_heap_add_code(AceHeap *heap, const AceMachine *machine, guint start, guint size,
                  const GArray *links, const GArray *routines)
{
    for (guint i = 0; i < routines->len; i++) {
        AceLinkedRoutine linked = g_array_index(routines, AceLinkedRoutine, i);

        if (linked.address - start < size)
            ace_heap_add(heap, (AceHeapBlock){ACE_HEAP_ROUTINE, linked.address,
                                              ace_routine_code(linked.routine)->size,
                                              linked.routine, .is_pinned = true});
    }
    for (guint at = start, end = start; at < start + size; at = MAX(end, at + 1)) {
        for (end = at; end < start + size && ace_heap_find(heap, end) < 0;)
            end++;
        if (end > at)
            add_stretch(heap, machine, at, end, links);
        if (end > at && at > start) {
            ace_heap_link(heap, start, at);
            ace_heap_link(heap, at, start);
        }
    }
}

void
ace_heap_free(AceHeap *heap, AceMachine *machine, guint index)
{
    AceHeapBlock *block = ace_heap_block(heap, index);

    memset(machine->memory + block->start, 0, block->size);
    block_clear(block);
    block->kind = ACE_HEAP_HOLE;
}

void
ace_heap_join_holes(AceHeap *heap)
{
    for (guint i = heap->len; i-- > 1;) {
        AceHeapBlock *first = ace_heap_block(heap, i - 1);
        const AceHeapBlock *second = ace_heap_block(heap, i);

        if (first->kind == ACE_HEAP_HOLE && second->kind == ACE_HEAP_HOLE &&
            first->start + first->size == second->start) {
            first->size += second->size;
            g_array_remove_index(heap, i);
        }
    }
}

bool
ace_heap_is_in(const AceHeap *heap, const AceDictionary *dictionary)
{
    for (guint i = 0; i < heap->len; i++) {
        const AceHeapBlock *block = ace_heap_block(heap, i);
        const AceWord *word = ace_dictionary_word_at(dictionary, block->start);
        guint end = block->start + block->size;

        if (!word || end > word->end ||
            (block->kind == ACE_HEAP_HEADER ? word->start != block->start || word->parameters != end
                                            : block->start < word->parameters))
            return false;
    }
    return true;
}
