#include "native/flow/ace-delay-threads.h"

#include "dictionary/ace-contract.h"

typedef struct {
    AceWord stand_in;
    guint start, end; /* of the cells that it copies */
    guint offset;
} Copy;

struct AceDelayThreads {
    const AceDictionary *dictionary;
    GPtrArray *copies, *uses;
    guint size;
};

AceDelayThreads *
ace_delay_threads_new(const AceDictionary *dictionary)
{
    AceDelayThreads *threads = g_new(AceDelayThreads, 1);

    *threads =
        (AceDelayThreads){dictionary, g_ptr_array_new_with_free_func(g_free), g_ptr_array_new(), 0};
    return threads;
}

void
ace_delay_threads_free(AceDelayThreads *threads)
{
    g_ptr_array_unref(threads->copies);
    g_ptr_array_unref(threads->uses);
    g_free(threads);
}

static const Copy *
find_copy(const AceDelayThreads *self, guint start, guint end)
{
    const guint8 *memory = self->dictionary->machine.memory;

    for (guint i = 0; i < self->copies->len; i++) {
        const Copy *copy = self->copies->pdata[i];

        if (copy->end - copy->start == end - start &&
            memcmp(memory + copy->start, memory + start, end - start) == 0)
            return copy;
    }
    return NULL;
}

static const Copy *
add_copy(AceDelayThreads *self, guint start, guint end)
{
    static char no_name[] = "";
    static char label[] = "a delay";
    const Copy *same = find_copy(self, start, end);

    if (same)
        return same;

    Copy *copy = g_new(Copy, 1);
    *copy = (Copy){{.name = no_name, .label = label, .kind = ACE_KIND_ROM}, start, end, self->size};
    self->size += 2 + end - start + 2;
    g_ptr_array_add(self->copies, copy);
    return copy;
}

/* Where the last cell of a colon word lies. */
static guint
find_semicolon(const AceDictionary *dictionary, const AceWord *word)
{
    g_autoptr(GArray) cells = ace_thread_read(dictionary, word);

    return cells->len > 0 ? g_array_index(cells, AceCell, cells->len - 1).address
                          : word->parameters;
}

static bool
calls_colon(const AceCell *cell)
{
    return cell->word && cell->word->kind == ACE_KIND_COLON;
}

const AceWord *
ace_delay_threads_add(AceDelayThreads *threads, guint start, guint end)
{
    const AceDictionary *dictionary = threads->dictionary;
    guint first = threads->copies->len;
    const Copy *added = add_copy(threads, start, end);

    for (guint i = first; i < threads->copies->len; i++) {
        const Copy *copy = threads->copies->pdata[i];

        for (AceCell cell = {.end = copy->start}; cell.end < copy->end;) {
            cell = ace_cell_read(dictionary, cell.end);
            if (calls_colon(&cell))
                add_copy(threads, cell.word->parameters, find_semicolon(dictionary, cell.word));
            else if (cell.word && cell.word->kind != ACE_KIND_ROM &&
                     !g_ptr_array_find(threads->uses, cell.word, NULL))
                g_ptr_array_add(threads->uses, (gpointer) cell.word);
        }
    }
    return &added->stand_in;
}

int
ace_delay_threads_find(const AceDelayThreads *threads, const AceWord *word)
{
    for (guint i = 0; i < threads->copies->len; i++) {
        const Copy *copy = threads->copies->pdata[i];

        if (&copy->stand_in == word)
            return (int) copy->offset;
    }
    return -1;
}

guint
ace_delay_threads_size(const AceDelayThreads *threads)
{
    return threads->size;
}

const GPtrArray *
ace_delay_threads_uses(const AceDelayThreads *threads)
{
    return threads->uses;
}

/* A literal that is dropped at once is written as 0, so that it is not taken for a hook. */
static void
write_cell(const AceDictionary *dictionary, const AceCell *cell, guint16 value, GString *text)
{
    g_autofree char *about = ace_cell_describe(dictionary, cell);
    bool dropped = cell->value == ACE_CELL_NUMBER &&
                   ace_word_rom_id(ace_cell_read(dictionary, cell->end).word) == ACE_ROM_DROP;

    g_string_append_printf(text, "        dw 0x%04X               ; %s\n", value, about);
    for (guint at = cell->operand; at < cell->end; at++)
        g_string_append_printf(text, "%s%u%s", at == cell->operand ? "        db " : ",",
                               dropped ? 0 : ace_machine_peek(&dictionary->machine, at),
                               at + 1 == cell->end ? "\n" : "");
}

void
ace_delay_threads_write(const AceDelayThreads *threads,
                        guint16 (*code_field)(gconstpointer data, const AceWord *word),
                        gconstpointer data, GString *text)
{
    const AceDictionary *dictionary = threads->dictionary;

    for (guint i = 0; i < threads->copies->len; i++) {
        const Copy *copy = threads->copies->pdata[i];

        g_string_append_printf(text, "; A delay\n        dw 0x%04X\n", ACE_DO_COLON);
        for (AceCell cell = {.end = copy->start}; cell.end < copy->end;) {
            cell = ace_cell_read(dictionary, cell.end);

            const AceWord *word = cell.word;
            guint16 value = cell.value;

            if (calls_colon(&cell))
                value = code_field(
                    data, &find_copy(threads, word->parameters, find_semicolon(dictionary, word))
                               ->stand_in);
            else if (word)
                value += code_field(data, word) - word->code_field;
            write_cell(dictionary, &cell, value, text);
        }
        g_string_append_printf(text, "        dw 0x%04X\n", ACE_CELL_END);
    }
}
