#include "media/ace-tzx-blocks.h"

#include "base/ace-error.h"
#include "base/ace-text.h"
#include "media/ace-bytes.h"

#include <glib/gi18n.h>

#define MAX_BLOCKS (1 << 20) /* in the file, and as played */
#define MAX_PLAYED_MB 32
#define MAX_DEPTH 8 /* of loops and calls. The format allows one of each. */
#define SNAPSHOT 0x40

/* A block has some fixed bytes, the last of which count the units that follow. Any other kind
 * starts with its length in four bytes. */
typedef struct {
    guint8 id, fixed, count_size, unit;
} Layout;

static const Layout layouts[] = {
    {ACE_TZX_STANDARD, 4, 2, 1},
    {ACE_TZX_TIMED, 18, 3, 1},
    {ACE_TZX_TONE, 4, 0, 0},
    {ACE_TZX_PULSES, 1, 1, 2},
    {ACE_TZX_PURE_DATA, 10, 3, 1},
    {ACE_TZX_SAMPLES, 8, 3, 1},
    {ACE_TZX_COMPRESSED, 4, 4, 1},
    {ACE_TZX_GENERALISED, 4, 4, 1},
    {ACE_TZX_PAUSE, 2, 0, 0},
    {0x21, 1, 1, 1}, /* the start of a group */
    {0x22, 0, 0, 0}, /* its end */
    {ACE_TZX_JUMP, 2, 0, 0},
    {ACE_TZX_LOOP, 2, 0, 0},
    {ACE_TZX_LOOP_END, 0, 0, 0},
    {ACE_TZX_CALLS, 2, 2, 2},
    {ACE_TZX_RETURN, 0, 0, 0},
    {ACE_TZX_MENU, 2, 2, 1},
    {ACE_TZX_STOP_IF_48K, 4, 4, 1},
    {0x2B, 4, 4, 1},  /* the signal's level, on which nothing depends */
    {0x30, 1, 1, 1},  /* a description */
    {0x31, 2, 1, 1},  /* a message */
    {0x32, 2, 2, 1},  /* the title, author and so on */
    {0x33, 1, 1, 3},  /* the hardware */
    {0x34, 8, 0, 0},  /* an emulator's settings */
    {0x35, 20, 4, 1}, /* anything else about the tape */
    {SNAPSHOT, 4, 3, 1},
    {0x5A, 9, 0, 0}, /* the header of a second file, joined on */
};

static const Layout *
find_layout(guint8 id)
{
    for (guint i = 0; i < G_N_ELEMENTS(layouts); i++) {
        if (layouts[i].id == id)
            return &layouts[i];
    }
    return NULL;
}

static GArray *
refuse_length(GError **error)
{
    return ace_fail_null(
        error, G_IO_ERROR_MESSAGE_TOO_LARGE,
        _("as it is played, it is longer than the limit of %d TZX blocks or %d MB"), MAX_BLOCKS,
        MAX_PLAYED_MB);
}

GArray *
ace_tzx_list_blocks(GBytes *file, AceTape *tape, GError **error)
{
    g_autoptr(GArray) blocks = g_array_new(FALSE, FALSE, sizeof(AceTzxBlock));
    gsize size = 0;
    const guint8 *bytes = g_bytes_get_data(file, &size);
    gsize end = size;
    bool noted[G_MAXUINT8 + 1] = {false};
    bool cut = false;

    while (end > 0 && ace_is_padding(bytes[end - 1]))
        end--;
    for (gsize at = ACE_TZX_HEADER_SIZE; at < end && blocks->len <= MAX_BLOCKS;) {
        guint8 id = bytes[at++];
        const Layout *known = find_layout(id);
        Layout layout = known ? *known : (Layout){id, 4, 4, 1};

        cut = layout.fixed > size - at;
        if (cut)
            break;

        const guint8 *data = bytes + at + layout.fixed;
        guint64 length =
            (guint64) ace_get_number(data - layout.count_size, layout.count_size) * layout.unit;
        AceTzxBlock block = {bytes + at, data, MIN(length, size - at - layout.fixed), id, false};

        /* A block of data shows its own damage. */
        cut = block.size < length && (block.size == 0 || !known || id > ACE_TZX_TIMED);
        if ((!known || id == SNAPSHOT) && !noted[id] && !cut) {
            ace_text_add(tape->notes,
                         _("a TZX block of kind %02X is left out, as it is not for the Ace"), id);
            noted[id] = true;
        }
        g_array_append_val(blocks, block);
        at += layout.fixed + block.size;
    }
    if (cut)
        ace_text_add(tape->faults, "%s", _("the file ends in the middle of a TZX block"));
    return blocks->len > MAX_BLOCKS ? refuse_length(error) : g_steal_pointer(&blocks);
}

/* The order */

typedef struct {
    guint block; /* a loop's start, or a list of calls */
    guint done;  /* of its turns */
} Frame;

/* All that decides which block comes next. The frames that are not in use are zero. */
typedef struct {
    guint at, depth;
    Frame frames[MAX_DEPTH];
} Place;

typedef struct {
    AceTzxBlock *blocks;
    guint count;
    AceTape *tape;
    Place place;
    GArray *starts; /* the first block, and then those that menus offer */
    bool strayed;
} Player;

/* The block that the offset in @field leads to, or else the one after @from. */
static guint
find_target(Player *self, guint from, const guint8 *field)
{
    gint64 target = (gint64) from + (gint16) ace_get16(field);

    if (target >= 0 && target <= self->count)
        return target;
    if (!self->strayed)
        ace_text_add(self->tape->faults,
                     _("TZX block %u leads to a block that is not there, and is not followed"),
                     from + 1);
    self->strayed = true;
    return from + 1;
}

static void
leave_frames(Place *place, guint depth)
{
    while (place->depth > depth)
        place->frames[--place->depth] = (Frame){0};
}

/* One that has been left by a jump starts afresh. Returns false if they are too deep. */
static bool
enter_frame(Place *place)
{
    for (guint i = 0; i < place->depth; i++) {
        if (place->frames[i].block == place->at)
            leave_frames(place, i);
    }
    if (place->depth == MAX_DEPTH)
        return false;
    place->frames[place->depth++] = (Frame){place->at, 0};
    return true;
}

/* The innermost that a block of the kind @id began, or NULL. Any inside it are left. */
static Frame *
return_to_frame(Player *self, guint8 id)
{
    for (guint i = self->place.depth; i-- > 0;) {
        if (self->blocks[self->place.frames[i].block].id == id) {
            leave_frames(&self->place, i + 1);
            return &self->place.frames[i];
        }
    }
    return NULL;
}

static guint
repeat_loop(Player *self)
{
    Frame *frame = return_to_frame(self, ACE_TZX_LOOP);

    if (frame && ++frame->done < ace_get16(self->blocks[frame->block].fields))
        return frame->block + 1;
    leave_frames(&self->place, self->place.depth - (frame != NULL));
    return self->place.at + 1;
}

static guint
make_next_call(Player *self)
{
    Frame *frame = return_to_frame(self, ACE_TZX_CALLS);
    guint from = frame ? frame->block : self->place.at;

    while (frame && frame->done < self->blocks[from].size / 2) {
        const guint8 *field = self->blocks[from].data + 2 * (gsize) frame->done++;
        guint target = find_target(self, from, field);

        if (target == from + (gint16) ace_get16(field))
            return target;
    }
    leave_frames(&self->place, self->place.depth - (frame != NULL));
    return from + 1;
}

/* After a count, each choice is an offset and a text with its length. */
static void
read_menu(Player *self, const AceTzxBlock *menu)
{
    for (guint at = 1, i = 0; at + 3 <= menu->size && i < menu->data[0];
         at += 3 + menu->data[at + 2], i++) {
        guint target = find_target(self, self->place.at, menu->data + at);
        g_array_append_val(self->starts, target);
    }
}

/* Returns false if loops and calls are too deep. */
static bool
move_on(Player *self)
{
    Place *place = &self->place;
    AceTzxBlock *block = &self->blocks[place->at];
    guint next = place->at + 1;

    if ((block->id == ACE_TZX_LOOP || block->id == ACE_TZX_CALLS) && !enter_frame(place))
        return false;
    switch (block->id) {
    case ACE_TZX_JUMP: next = find_target(self, place->at, block->fields); break;
    case ACE_TZX_LOOP_END: next = repeat_loop(self); break;
    case ACE_TZX_CALLS:
    case ACE_TZX_RETURN: next = make_next_call(self); break;
    case ACE_TZX_MENU:
        /* A part of the tape that goes back to its menu has ended. */
        if (block->played)
            next = self->count;
        else
            read_menu(self, block);
        break;
    default: break;
    }
    block->played = true;
    place->at = next;
    return true;
}

/* A tape that comes back to the same place will do so for ever. Brent's method finds that, by
 * remembering the place after 1, 2, 4... steps. */
static bool
play_from(Player *self, guint start, GArray *order, guint64 *bytes, GError **error)
{
    Place remembered = {.at = G_MAXUINT};

    self->place = (Place){.at = start};
    for (guint steps = 1; self->place.at < self->count; steps++) {
        guint at = self->place.at;
        bool is_menu = self->blocks[at].id == ACE_TZX_MENU;

        if (!is_menu && memcmp(&self->place, &remembered, sizeof remembered) == 0)
            return ace_fail(error, G_IO_ERROR_INVALID_DATA,
                            _("it loops for ever, through TZX block %u"), at + 1);
        if (is_menu || (steps & (steps - 1)) == 0)
            remembered = self->place;
        g_array_append_val(order, at);
        *bytes += self->blocks[at].size;
        if (order->len > MAX_BLOCKS || *bytes > MAX_PLAYED_MB << 20) {
            refuse_length(error);
            return false;
        }
        if (!move_on(self))
            return ace_fail(error, G_IO_ERROR_INVALID_DATA,
                            _("its loops and calls are more than %d deep"), MAX_DEPTH);
    }
    return true;
}

/* Nobody is there to answer a menu, so the tape plays on, and then plays each choice that it has
 * missed. */
GArray *
ace_tzx_find_order(GArray *blocks, AceTape *tape, GError **error)
{
    g_autoptr(GArray) order = g_array_new(FALSE, FALSE, sizeof(guint));
    g_autoptr(GArray) starts = g_array_new(FALSE, TRUE, sizeof(guint));
    Player player = {(AceTzxBlock *) blocks->data, blocks->len, tape,
                     .starts = g_array_set_size(starts, 1)};
    guint64 bytes = 0;

    for (guint i = 0; i < starts->len; i++) {
        guint start = g_array_index(starts, guint, i);

        if (start < player.count && !player.blocks[start].played &&
            !play_from(&player, start, order, &bytes, error))
            return NULL;
    }
    if (starts->len > 1)
        ace_text_add(tape->notes, "%s", _("the tape has a menu, and every choice on it is read"));
    return g_steal_pointer(&order);
}
