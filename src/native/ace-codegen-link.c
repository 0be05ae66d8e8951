#include "native/ace-codegen-private.h"

#include "asm/ace-assembler.h"
#include "dictionary/ace-contract.h"
#include "native/z80/z80-text.h"

#define MARK "        ld e,e                  ; " /* ACE_NATIVE_MARK, and then the word's name */

static guint
delays_piece(const AceCodegen *self)
{
    return self->units->count + ACE_ROUTINES;
}

static guint
cells_piece(const AceCodegen *self)
{
    return delays_piece(self) + 1;
}

static int
compare_addresses(gconstpointer one, gconstpointer other)
{
    return *(const guint16 *) one - *(const guint16 *) other;
}

static guint
string_piece(const AceCodegen *self, guint16 address)
{
    guint index = 0;

    g_array_binary_search(self->strings, &address, compare_addresses, &index);
    return cells_piece(self) + 1 + index;
}

/* The address of the counted string whose text is @piece. */
static guint16
string_of(const AceCodegen *self, guint piece)
{
    return g_array_index(self->strings, guint16, piece - cells_piece(self) - 1);
}

static guint
count_pieces(const AceCodegen *self)
{
    return cells_piece(self) + 1 + self->strings->len;
}

static bool
is_routine(const AceCodegen *self, guint piece)
{
    return piece >= self->units->count && piece < delays_piece(self);
}

void
ace_codegen_make_pieces(AceCodegen *codegen)
{
    codegen->strings = g_array_new(FALSE, FALSE, sizeof(guint16));
    for (guint n = 0; n < codegen->units->count; n++) {
        const AceFlow *flow = codegen->units->all[n].flow;

        for (guint i = 0; flow && i < flow->steps->len; i++) {
            guint16 address = ace_flow_step(flow, i)->operand;

            if (ace_flow_step(flow, i)->rom == ACE_ROM_DOT_QUOTE)
                g_array_append_val(codegen->strings, address);
        }
    }
    g_array_sort(codegen->strings, compare_addresses);
    codegen->pieces = g_new0(Piece, count_pieces(codegen));
}

/* Needs */

static void
add_once(GArray *pieces, guint piece)
{
    for (guint i = 0; i < pieces->len; i++) {
        if (g_array_index(pieces, guint, i) == piece)
            return;
    }
    g_array_append_val(pieces, piece);
}

static void
note_word(GPtrArray *words, const AceWord *word)
{
    if (word->kind != ACE_KIND_ROM && !g_ptr_array_find(words, word, NULL))
        g_ptr_array_add(words, (gpointer) word);
}

/* @cells is raised to the bytes of those that it needs. */
static void
note_needs(const AceCodegen *self, const Z80Code *code, GArray *pieces, GPtrArray *words,
           guint *cells)
{
    for (guint i = 0; code && i < code->instructions->len; i++) {
        const Z80Instruction *instruction = z80_at(code, i);
        bool calls = instruction->op == Z80_CALL || instruction->op == Z80_GO_TO;

        if (instruction->op == Z80_ROUTINE)
            add_once(pieces, self->units->count + instruction->number);
        else if (calls && self->units->all[instruction->number].part == ACE_PART_LATER)
            add_once(pieces, instruction->number);
        else if (ace_delay_threads_find(self->units->delay_threads, instruction->word) >= 0)
            add_once(pieces, delays_piece(self));
        else if (instruction->word)
            note_word(words, instruction->word);
        for (guint half = 0; half < 2; half++) {
            Z80Byte byte = instruction->bytes[half];

            if (byte < Z80_SYMBOLS || z80_is_variable(byte))
                continue;

            const Z80Symbol *symbol =
                &g_array_index(code->symbols, Z80Symbol, (byte - Z80_SYMBOLS) / 2);
            if (symbol->word) {
                note_word(words, symbol->word);
            } else if (symbol->is_string) {
                add_once(pieces, string_piece(self, symbol->offset));
            } else {
                add_once(pieces, cells_piece(self));
                *cells = MAX(*cells, symbol->offset + 2U);
            }
        }
    }
}

/* The word's own piece, and then all the shared ones that it leads to. */
static GArray *
list_pieces(const AceCodegen *self, const AceUnit *unit, GPtrArray *words, guint *cells)
{
    const AceUnits *units = self->units;
    const GPtrArray *delayed = ace_delay_threads_uses(units->delay_threads);
    GArray *pieces = g_array_new(FALSE, FALSE, sizeof(guint));

    add_once(pieces, unit->signature.number);
    note_needs(self, unit->entry, pieces, words, cells);
    for (guint i = 0; i < pieces->len; i++) {
        guint piece = g_array_index(pieces, guint, i);

        if (piece < units->count)
            note_needs(self, units->all[piece].code, pieces, words, cells);
        for (guint n = 0; piece == delays_piece(self) && n < delayed->len; n++)
            note_word(words, delayed->pdata[n]);
        if (!is_routine(self, piece))
            continue;

        const GArray *needs = ace_routine_code(piece - units->count)->needs;
        for (guint n = 0; n < needs->len; n++)
            add_once(pieces, units->count + g_array_index(needs, AceRoutine, n));
    }
    return pieces;
}

/* Sizes */

static guint
measure(const AceCodegen *self, guint piece)
{
    if (piece < self->units->count)
        return z80_code_size(self->units->all[piece].code);
    if (piece == delays_piece(self))
        return ace_delay_threads_size(self->units->delay_threads);
    if (piece == cells_piece(self))
        return self->pieces[piece].size;
    if (piece > cells_piece(self))
        return ace_machine_peek16(&self->units->dictionary->machine, string_of(self, piece));
    return ace_routine_code(piece - self->units->count)->size;
}

guint
ace_codegen_find_uses(AceCodegen *codegen)
{
    const AceUnits *units = codegen->units;
    g_autofree bool *counted = g_new0(bool, count_pieces(codegen));
    guint bytes = 0;

    codegen->pieces[cells_piece(codegen)].size = 0;
    for (guint i = 0; i < units->count; i += ACE_PARTS) {
        GPtrArray **uses = &codegen->uses[i / ACE_PARTS];

        g_clear_pointer(uses, g_ptr_array_unref);
        if (!units->all[i].code)
            continue;
        *uses = g_ptr_array_new();

        g_autoptr(GArray) pieces = list_pieces(codegen, &units->all[i], *uses,
                                               &codegen->pieces[cells_piece(codegen)].size);
        for (guint n = 0; n < pieces->len; n++) {
            guint piece = g_array_index(pieces, guint, n);

            if (piece >= delays_piece(codegen) && piece <= cells_piece(codegen) && !counted[piece])
                bytes += measure(codegen, piece);
            counted[piece] = true;
        }
    }
    return bytes;
}

void
ace_codegen_share(AceCodegen *codegen, const bool *kept)
{
    const AceUnits *units = codegen->units;

    for (guint i = 0; i < count_pieces(codegen); i++)
        codegen->pieces[i].host = NULL;
    for (guint i = 0; i < units->count; i += ACE_PARTS) {
        const AceUnit *unit = &units->all[i];
        guint *size = &codegen->sizes[unit->word->index];
        guint cells = 0;

        if (!unit->code || (kept && !kept[unit->word->index]))
            continue;

        g_autoptr(GArray) pieces =
            list_pieces(codegen, unit, codegen->uses[unit->word->index], &cells);
        *size = 1 + (unit->entry ? z80_code_size(unit->entry) : 0);
        for (guint n = 0; n < pieces->len; n++) {
            guint number = g_array_index(pieces, guint, n);

            if (codegen->pieces[number].host || codegen->pieces[number].address)
                continue;
            codegen->pieces[number] = (Piece){unit->word, *size, measure(codegen, number), 0};
            *size += codegen->pieces[number].size;
        }
    }
}

guint
ace_codegen_size(const AceCodegen *codegen, const AceWord *word)
{
    return codegen->sizes[word->index];
}

/* Linking */

typedef struct {
    const AceCodegen *codegen;
    const AcePlaces *places;
} Link;

static guint16
note_link(const AcePlaces *places, guint16 address)
{
    if (places->links)
        g_array_append_val(places->links, address);
    return address;
}

static guint16
find_code(const AcePlaces *places, const AceWord *word)
{
    return note_link(places, places->code(places->data, word));
}

static guint16
find_piece(gconstpointer data, guint number)
{
    const Link *link = data;
    const Piece *piece = &link->codegen->pieces[number];

    if (piece->address)
        return piece->address;
    return piece->host ? find_code(link->places, piece->host) + piece->offset : 0;
}

static guint16
find_string(gconstpointer data, guint16 address)
{
    return find_piece(data, string_piece(((const Link *) data)->codegen, address));
}

static guint16
find_code_field(gconstpointer data, const AceWord *word)
{
    const AceCodegen *codegen = ((const Link *) data)->codegen;
    const AcePlaces *places = ((const Link *) data)->places;
    int delay = ace_delay_threads_find(codegen->units->delay_threads, word);

    if (delay >= 0)
        return find_piece(data, delays_piece(codegen)) + delay;
    return word->start < ACE_USER_WORDS ? word->code_field
                                        : note_link(places, places->code_field(places->data, word));
}

static bool
resolve_routine(const char *name, gint32 *value, gpointer data)
{
    const AceCodegen *codegen = ((const Link *) data)->codegen;
    AceRoutine routine = ACE_ROUTINES;

    if (g_str_equal(name, ACE_ROUTINE_CELLS)) {
        *value = find_piece(data, cells_piece(codegen));
        return true;
    }
    if (!ace_routine_find_name(name, &routine, value))
        return false;
    if (routine != ACE_ROUTINES)
        *value += find_piece(data, codegen->units->count + routine);
    return true;
}

static void
write_piece(const AceCodegen *self, guint number, const Z80Places *places, GString *text)
{
    const AceUnit *unit = number < self->units->count ? &self->units->all[number] : NULL;
    g_autofree char *prefix = unit && unit->part == ACE_PART_LATER
                                  ? g_strdup_printf("d%u_", unit->word->index)
                                  : g_strdup("n");

    if (unit && unit->part == ACE_PART_LATER)
        g_string_append_printf(text, "; %s DOES>\n", unit->word->label);
    if (unit)
        z80_code_write(unit->code, places, prefix, text);
    else if (number == delays_piece(self))
        ace_delay_threads_write(self->units->delay_threads, places->code_field, places->data, text);
    else if (number == cells_piece(self))
        g_string_append_printf(text, ACE_ROUTINE_CELLS ":  ds %u\n", self->pieces[number].size);
    else if (number > cells_piece(self))
        z80_write_bytes(places->machine, string_of(self, number) + 2, self->pieces[number].size,
                        text);
    else
        g_string_append(text, ace_routine_code(number - self->units->count)->text);
}

GBytes *
ace_codegen_link(const AceCodegen *codegen, const AceWord *word, const AcePlaces *places,
                 char **listing)
{
    const AceUnit *unit = ace_unit_of(codegen->units, word, ACE_PART_OWN);
    Link link = {codegen, places};
    Z80Places z80_places = {
        find_code_field, find_piece, find_string, &link, &codegen->units->dictionary->machine, 0};
    g_autoptr(GString) text = g_string_new(NULL);
    guint cells = 0;
    g_autoptr(GPtrArray) words = g_ptr_array_new();
    g_autoptr(GArray) pieces = list_pieces(codegen, unit, words, &cells);

    z80_places.cells = cells > 0 ? find_piece(&link, cells_piece(codegen)) : 0;
    g_string_printf(text, MARK "%s\n", word->label);
    if (unit->entry)
        z80_code_write(unit->entry, &z80_places, "e", text);
    for (guint i = 0; i < pieces->len; i++) {
        if (codegen->pieces[g_array_index(pieces, guint, i)].host != word)
            continue;
        g_string_append(text, i > 0 || unit->entry ? "\n" : "");
        write_piece(codegen, g_array_index(pieces, guint, i), &z80_places, text);
    }

    g_autoptr(AceAssembly) assembly =
        ace_assemble(text->str, &(AceAsmOptions){.file = "",
                                                 .origin = find_code(places, word),
                                                 .resolve = resolve_routine,
                                                 .data = &link,
                                                 .bytes_only = true});
    if (assembly->failed || g_bytes_get_size(assembly->bytes) != codegen->sizes[word->index])
        g_error("%s does not assemble as it was measured:\n%s%s", word->label, text->str,
                assembly->failed ? g_array_index(assembly->diagnostics, AceAsmDiagnostic, 0).message
                                 : "");
    if (listing)
        *listing = g_string_free(g_steal_pointer(&text), FALSE);
    return g_bytes_ref(assembly->bytes);
}

/* Sharing routines with other code */

static bool
note_cells(const char *name, gint32 *value, gpointer takes_cells)
{
    AceRoutine routine = ACE_ROUTINES;

    *(bool *) takes_cells |= g_str_equal(name, ACE_ROUTINE_CELLS);
    return ace_routine_find_name(name, &routine, value);
}

static bool
may_be_shared(AceRoutine routine)
{
    g_autoptr(GArray) needs = g_array_new(FALSE, FALSE, sizeof(guint));
    bool takes_cells = false;

    add_once(needs, routine);
    for (guint i = 0; i < needs->len; i++) {
        const AceRoutineCode *code = ace_routine_code(g_array_index(needs, guint, i));

        if (strstr(code->text, ACE_ROUTINE_CELLS))
            ace_assembly_free(ace_assemble(code->text, &(AceAsmOptions){.file = "",
                                                                        .resolve = note_cells,
                                                                        .data = &takes_cells,
                                                                        .bytes_only = true}));
        for (guint n = 0; n < code->needs->len; n++)
            add_once(needs, g_array_index(code->needs, AceRoutine, n));
    }
    return !takes_cells;
}

void
ace_codegen_borrow_routine(AceCodegen *codegen, AceLinkedRoutine routine)
{
    codegen->pieces[codegen->units->count + routine.routine].address = routine.address;
}

GArray *
ace_codegen_place_routines(AceCodegen *codegen, const AcePlaces *places)
{
    GArray *routines = g_array_new(FALSE, FALSE, sizeof(AceLinkedRoutine));

    for (AceRoutine routine = 0; routine < ACE_ROUTINES; routine++) {
        guint number = codegen->units->count + routine;
        Piece *piece = &codegen->pieces[number];

        if (!piece->host || !may_be_shared(routine))
            continue;
        piece->address = find_piece(&(Link){codegen, places}, number);
        g_array_append_val(routines, ((AceLinkedRoutine){routine, piece->address}));
    }
    return routines;
}
