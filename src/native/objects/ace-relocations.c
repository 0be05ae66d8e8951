#include "native/objects/ace-relocations.h"

#include "dictionary/ace-contract.h"
#include "native/objects/ace-half-addresses.h"

#include <glib/gi18n.h>

/* Each changes both halves of an address, and its alignment. */
static const int trial_shifts[] = {-0x0101, -0x12B7};

typedef struct {
    guint16 code_field;
    int shift;
} Trial;

/* One object, as it was assembled. */
typedef struct {
    AceRelocations *relocations;
    const AceDictionary *dictionary;
    const AceObject *object;
    AceAssembled *assembled;
    const guint8 *bytes;
    gsize size;
    guint holder;
} Reading;

static int
shift_one(gconstpointer data, guint16 code_field)
{
    const Trial *trial = data;

    return code_field == trial->code_field ? trial->shift : 0;
}

static guint16
cell_at(const guint8 *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

static void
reading_init(Reading *self, AceRelocations *relocations, const AceDictionary *dictionary,
             guint index)
{
    const AceObject *object = &g_array_index(relocations->objects, AceObject, index);

    *self = (Reading){relocations, dictionary, object,
                      .assembled = ace_object_assemble(object, shift_one, &(Trial){0})};
    self->bytes = g_bytes_get_data(self->assembled->bytes, &self->size);
    if (object->code_field)
        self->holder = ace_dictionary_word_at(dictionary, object->code_field)->index;
}

static void
reading_clear(Reading *self)
{
    ace_assembled_free(self->assembled);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Reading, reading_clear)

/* The code fields of its own word, and of each that it names, in the dictionary's order. */
static GArray *
list_bases(const Reading *self)
{
    GArray *bases = g_array_new(FALSE, FALSE, sizeof(guint16));
    g_autoptr(GHashTable) named = g_hash_table_new(NULL, NULL);
    GHashTableIter each;
    gpointer external = NULL;

    g_hash_table_add(named, GUINT_TO_POINTER(self->object->code_field));
    g_hash_table_iter_init(&each, self->object->externals);
    while (g_hash_table_iter_next(&each, NULL, &external))
        g_hash_table_add(named, GUINT_TO_POINTER(((const AceExternal *) external)->code_field));
    for (guint i = self->dictionary->first_user_word; i < self->dictionary->words->len; i++) {
        guint16 code_field = ace_dictionary_word(self->dictionary, i)->code_field;

        if (g_hash_table_contains(named, GUINT_TO_POINTER(code_field)))
            g_array_append_val(bases, code_field);
    }
    return bases;
}

static void
anchor(const Reading *self, const AceWord *target, AceRelocationKind reason)
{
    AceRelocation added = {reason, self->object->origin, target->parameters, self->holder,
                           target->index};

    g_array_append_val(self->relocations->all, added);
}

/* Finding */

static bool
has_same_extent(const Reading *self, const AceAssembled *other, int shift)
{
    return !other->failed && g_bytes_get_size(other->bytes) == self->size &&
           other->origin == (guint16) (self->assembled->origin + shift);
}

/* The offset of each cell that moves with the word of @trial, or NULL if more than those changes.
 */
static GArray *
list_moving_cells(const Reading *self, Trial trial)
{
    g_autoptr(AceAssembled) moved = ace_object_assemble(self->object, shift_one, &trial);
    g_autoptr(GArray) offsets = g_array_new(FALSE, FALSE, sizeof(guint));
    const guint8 *bytes = g_bytes_get_data(moved->bytes, NULL);

    if (!has_same_extent(self, moved, shift_one(&trial, self->object->code_field)))
        return NULL;
    for (guint at = 0; at < self->size; at++) {
        if (bytes[at] == self->bytes[at])
            continue;
        if (at + 1 == self->size ||
            cell_at(bytes + at) != (guint16) (cell_at(self->bytes + at) + trial.shift))
            return NULL;
        g_array_append_val(offsets, at);
        at++;
    }
    return g_steal_pointer(&offsets);
}

static GArray *
find_cells(const Reading *self, guint16 code_field)
{
    g_autoptr(GArray) first = list_moving_cells(self, (Trial){code_field, trial_shifts[0]});
    g_autoptr(GArray) second =
        first ? list_moving_cells(self, (Trial){code_field, trial_shifts[1]}) : NULL;

    if (!second || first->len != second->len ||
        (first->len > 0 && memcmp(first->data, second->data, first->len * sizeof(guint)) != 0))
        return NULL;
    return g_steal_pointer(&first);
}

/* The address of each instruction. A macro makes many in one line. */
static GArray *
list_instructions(const Reading *self)
{
    GArray *starts = g_array_new(FALSE, FALSE, sizeof(guint16));

    for (guint i = 0; i < self->assembled->lines->len; i++) {
        const AceCodeLine *line = &g_array_index(self->assembled->lines, AceCodeLine, i);

        for (guint at = line->address; line->is_instruction && at < line->address + line->size;
             at += ace_instruction_read(&self->dictionary->machine, at).form.length)
            g_array_append_val(starts, ((guint16){at}));
    }
    return starts;
}

/* @is_data is set if @cell is no instruction's operand. */
static AceRelocationKind
classify(const Reading *self, const GArray *starts, guint16 cell, bool *is_data)
{
    for (guint i = 0; i < starts->len; i++) {
        guint16 start = g_array_index(starts, guint16, i);

        if ((guint) (cell - start) >= ACE_Z80_LONGEST_INSTRUCTION)
            continue;

        AceInstruction instruction = ace_instruction_read(&self->dictionary->machine, start);
        if (instruction.next != cell + 2 || ace_instruction_word(&instruction) < 0)
            continue;
        if (instruction.target >= 0)
            return ACE_RELOCATION_JUMP;
        if (instruction.operands[0].indirect)
            return ACE_RELOCATION_WRITE;
        return instruction.operands[1].indirect ? ACE_RELOCATION_READ : ACE_RELOCATION_POINTER;
    }
    *is_data = true;
    return ACE_RELOCATION_POINTER;
}

/* A pointer just past a table is its limit. One past the code's own word may be room to work in. */
static bool
is_inside(const Reading *self, const AceRelocation *relocation, const AceWord *target)
{
    bool may_be_limit = relocation->kind == ACE_RELOCATION_POINTER && target->index != self->holder;

    return relocation->address >= target->code_field &&
           relocation->address < target->end + may_be_limit;
}

/* Returns false if some address of @target is left as a plain number. */
static bool
add_target(const Reading *self, const GArray *starts, const AceWord *target, bool *has_table)
{
    g_autoptr(GArray) offsets = find_cells(self, target->code_field);
    bool whole = offsets != NULL;

    if (!offsets)
        anchor(self, target, ACE_ANCHOR_ASSEMBLY);
    for (guint i = 0; offsets && i < offsets->len; i++) {
        guint offset = g_array_index(offsets, guint, i);
        guint16 cell = self->object->origin + offset;
        AceRelocation added = {classify(self, starts, cell, has_table), cell,
                               cell_at(self->bytes + offset), self->holder, target->index};

        if (ace_machine_peek16(&self->dictionary->machine, cell) != added.address) {
            anchor(self, target, ACE_ANCHOR_CHANGED);
            whole = false;
        } else if (!is_inside(self, &added, target)) {
            anchor(self, target, ACE_ANCHOR_OUTSIDE);
            whole = false;
        } else {
            g_array_append_val(self->relocations->all, added);
            self->relocations->flags[cell] |= ACE_OBJECT_RELOCATED;
        }
    }
    return whole;
}

static void
anchor_all(const Reading *self)
{
    g_autoptr(GArray) bases = list_bases(self);

    for (guint i = 0; i < bases->len; i++)
        anchor(self, ace_dictionary_word_at(self->dictionary, g_array_index(bases, guint16, i)),
               ACE_ANCHOR_ASSEMBLY);
}

/* Returns true if it has the address of a word among its data. */
static bool
add_object(const Reading *self, const GArray *starts)
{
    g_autoptr(GArray) bases = list_bases(self);
    bool is_plain = self->object->is_library;
    bool has_table = false;

    for (guint i = 0; i < bases->len; i++)
        is_plain &= add_target(
            self, starts,
            ace_dictionary_word_at(self->dictionary, g_array_index(bases, guint16, i)), &has_table);
    for (guint i = 0; i < self->size; i++)
        self->relocations->flags[self->object->origin + i] |=
            ACE_OBJECT_BYTE | (is_plain ? ACE_OBJECT_PLAIN : 0);
    return has_table;
}

/* Halves of addresses */

typedef struct {
    GArray *starts;   /* of its instructions; or NULL if it is not there */
    guint first, end; /* its relocations */
    bool has_table;
    AceHalves halves;
} Found;

static void
anchor_pointers(AceRelocations *relocations, const Found *found)
{
    for (guint i = found->first; i < found->end; i++) {
        AceRelocation added = *ace_relocation_at(relocations, i);

        if (added.kind != ACE_RELOCATION_POINTER)
            continue;
        added.kind = ACE_ANCHOR_HALVES;
        g_array_append_val(relocations->all, added);
    }
}

/* An address that one piece of code gives away may come to any other. */
static void
anchor_split_addresses(AceRelocations *relocations, const AceMachine *machine, Found *found)
{
    g_autofree bool *named = g_new0(bool, ACE_Z80_ADDRESSES);
    bool any_splits = false;

    for (guint i = 0; i < relocations->all->len; i++)
        named[ace_relocation_at(relocations, i)->cell] |=
            ace_relocation_at(relocations, i)->kind == ACE_RELOCATION_POINTER;
    for (guint i = 0; i < relocations->objects->len; i++) {
        if (found[i].starts)
            found[i].halves = ace_half_addresses_find(machine, found[i].starts, named);
        any_splits |= found[i].halves.splits_named || found[i].halves.splits_suspect;
    }
    for (guint i = 0; i < relocations->objects->len; i++) {
        if (found[i].halves.splits_named ||
            (any_splits && (found[i].has_table || found[i].halves.gives_named)))
            anchor_pointers(relocations, &found[i]);
    }
}

AceRelocations *
ace_relocations_new(const AceDictionary *dictionary, const GArray *objects, const GArray *plain)
{
    AceRelocations *relocations = g_new(AceRelocations, 1);
    guint count = objects ? objects->len : 0;
    g_autofree Found *found = g_new0(Found, count + 1);

    *relocations =
        (AceRelocations){g_array_new(FALSE, FALSE, sizeof(AceRelocation)),
                         g_new0(guint8, ACE_Z80_ADDRESSES), objects, g_new0(bool, count + 1)};
    for (guint i = 0; plain && i < plain->len; i++)
        relocations->flags[g_array_index(plain, guint16, i)] |= ACE_OBJECT_PLAIN;
    for (guint i = 0; i < count; i++) {
        g_auto(Reading) reading;

        reading_init(&reading, relocations, dictionary, i);
        relocations->is_found[i] = reading.assembled->origin == reading.object->origin &&
                                   ace_assembled_is_in(reading.assembled, &dictionary->machine);
        if (!relocations->is_found[i])
            continue;
        found[i].starts = list_instructions(&reading);
        found[i].first = relocations->all->len;
        found[i].has_table = add_object(&reading, found[i].starts);
        found[i].end = relocations->all->len;
    }
    if (count > 0)
        anchor_split_addresses(relocations, &dictionary->machine, found);
    for (guint i = 0; i < count; i++)
        g_clear_pointer(&found[i].starts, g_array_unref);
    return relocations;
}

void
ace_relocations_free(AceRelocations *relocations)
{
    g_array_unref(relocations->all);
    g_free(relocations->flags);
    g_free(relocations->is_found);
    g_free(relocations);
}

/* Checking */

static bool
assembles_as_relocated(const Reading *self, AceShiftFunc shift, gconstpointer data)
{
    g_autoptr(AceAssembled) moved = ace_object_assemble(self->object, shift, data);
    const guint8 *bytes = g_bytes_get_data(moved->bytes, NULL);
    guint16 code_field = self->object->code_field;
    g_autofree guint8 *expected = g_memdup2(self->bytes, self->size);

    if (!has_same_extent(self, moved, code_field ? shift(data, code_field) : 0))
        return false;
    for (guint i = 0; i < self->relocations->all->len; i++) {
        const AceRelocation *relocation = ace_relocation_at(self->relocations, i);
        guint offset = relocation->cell - self->object->origin;

        if (ace_relocation_is_anchor(relocation) || relocation->holder != self->holder ||
            offset >= self->size - 1)
            continue;

        const AceWord *target = ace_dictionary_word(self->dictionary, relocation->target);
        guint address = (guint) relocation->address + shift(data, target->code_field);

        expected[offset] = address;
        expected[offset + 1] = address >> 8;
    }
    return memcmp(bytes, expected, self->size) == 0;
}

bool
ace_relocations_confirm(AceRelocations *relocations, const AceDictionary *dictionary,
                        AceShiftFunc shift, gconstpointer data)
{
    bool confirmed = true;

    for (guint i = 0; relocations->objects && i < relocations->objects->len; i++) {
        guint16 code_field = g_array_index(relocations->objects, AceObject, i).code_field;

        if (!relocations->is_found[i] || (code_field && shift(data, code_field) == ACE_LEFT_OUT))
            continue;

        g_auto(Reading) reading;
        reading_init(&reading, relocations, dictionary, i);
        if (assembles_as_relocated(&reading, shift, data))
            continue;
        anchor_all(&reading);
        relocations->is_found[i] = false;
        confirmed = false;
    }
    return confirmed;
}

char *
ace_relocation_explain(const AceRelocation *anchor, const AceDictionary *dictionary)
{
    const char *holder =
        anchor->holder ? ace_dictionary_word(dictionary, anchor->holder)->label : "@assemble";

    if (anchor->kind == ACE_ANCHOR_HALVES)
        return g_strdup_printf(
            _("“%s” has a pointer to it, and machine code may work on half of that"), holder);
    if (anchor->kind == ACE_ANCHOR_CHANGED)
        return g_strdup_printf(_("the code of “%s” has been changed where it named it"), holder);
    if (anchor->kind == ACE_ANCHOR_OUTSIDE)
        return g_strdup_printf(_("the code of “%s” names an address beyond it"), holder);
    return g_strdup_printf(_("the code of “%s” depends on that address, as with ALIGN, HIGH or IF"),
                           holder);
}
