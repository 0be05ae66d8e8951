/* Two pieces of art may share characters if the program shows them in turn: it clears the screen
 * before it installs one over the other, and installs a sprite again before it next names it.
 *
 * Each word is reduced to its events: install, use, clear and call. Those are played for one pair
 * at a time, through a machine of a few states, with each word's result kept for each state. Both
 * branches of an IF are taken, one after the other, and a loop runs twice. What this cannot follow,
 * such as a sprite that is installed from a table, may not share. */
#include "art/ace-art-usage.h"

#include "base/ace-rom-words.h"

#define DEEPEST 200 /* calls and loops, one inside another */

typedef enum {
    EVENT_INSTALL,
    EVENT_USE,
    EVENT_CLEAR,
    EVENT_CALL,
    EVENT_LOOP,
} EventKind;

typedef struct {
    EventKind kind;
    guint index; /* of the art, or of the body that is called or repeated */
} Event;

/* Bits of a state. The first three are for one of the pair; shifted left by 1, for the other. */
enum {
    INSTALLED = 1 << 0, /* ever */
    ON_SCREEN = 1 << 2,
    OVERWRITTEN = 1 << 4,
    STATES = 1 << 6,
    CONFLICT = STATES,
    UNKNOWN = 0xFF,
};

/* A definition, a loop, or the lines outside definitions. */
typedef struct {
    GArray *events;
    bool is_called;
    guint8 results[STATES]; /* for the pair that is being played */
} Body;

typedef struct {
    bool is_named, is_shown;
} Mentions;

struct AceArtUsage {
    const GPtrArray *arts;
    GPtrArray *bodies; /* the first is the lines outside definitions */
    Mentions *mentions;
    bool installs_unknown; /* some INSTALL does not follow the name of a sprite */
    guint pair[2];
};

static const AceArt *
art_at(const AceArtUsage *usage, guint index)
{
    return usage->arts->pdata[index];
}

static Body *
body_at(const AceArtUsage *usage, guint index)
{
    return usage->bodies->pdata[index];
}

/* Reading */

typedef struct {
    AceArtUsage *usage;
    GHashTable *names; /* the Event that each word so far stands for */
    GArray *open;      /* the indices of the bodies that are being read, outermost first */
    int sprite;        /* that the last phrase named, or -1 */
} Reader;

static void
body_free(gpointer body)
{
    g_array_unref(((Body *) body)->events);
    g_free(body);
}

static guint
open_body(Reader *reader)
{
    Body *body = g_new0(Body, 1);
    guint index = reader->usage->bodies->len;

    body->events = g_array_new(FALSE, FALSE, sizeof(Event));
    g_ptr_array_add(reader->usage->bodies, body);
    g_array_append_val(reader->open, index);
    return index;
}

static GArray *
open_events(const Reader *reader)
{
    return body_at(reader->usage, g_array_index(reader->open, guint, reader->open->len - 1))
        ->events;
}

/* Most words have nothing to do with art, and calls of those are left out. */
static void
add_event(Reader *reader, Event event)
{
    Body *body = event.kind >= EVENT_CALL ? body_at(reader->usage, event.index) : NULL;

    if (body && (body->events->len == 0 || body->events == open_events(reader)))
        return;
    if (body)
        body->is_called = true;
    g_array_append_val(open_events(reader), event);
}

static void
define(Reader *reader, const AceDefinition *definition, bool has_body)
{
    const AceArtUsage *usage = reader->usage;
    Event event = {EVENT_CALL, open_body(reader)};

    g_array_set_size(reader->open, reader->open->len - !has_body);
    for (guint i = 0; i < usage->arts->len; i++) {
        if (art_at(usage, i)->file == definition->where.file &&
            art_at(usage, i)->first_line == definition->where.line)
            event = (Event){EVENT_USE, i};
    }
    g_hash_table_insert(reader->names, definition->name, g_memdup2(&event, sizeof event));
}

static void
read_word(Reader *reader, const char *word)
{
    AceRomId id = ace_rom_word_named(word);
    AceArtUsage *usage = reader->usage;
    const Event *event = g_hash_table_lookup(reader->names, word);
    int sprite = reader->sprite;

    reader->sprite = -1;
    if (sprite >= 0 && (g_str_equal(word, "INSTALL") || g_str_equal(word, "DRAW")))
        usage->mentions[sprite].is_shown = true;
    if (g_str_equal(word, "INSTALL") && sprite >= 0) {
        GArray *events = open_events(reader);

        g_array_index(events, Event, events->len - 1).kind = EVENT_INSTALL;
    } else if (g_str_equal(word, "INSTALL")) {
        usage->installs_unknown = true;
    } else if (id == ACE_ROM_BEGIN || id == ACE_ROM_DO) {
        open_body(reader);
    } else if ((ace_rom_words[id].repeats || g_str_equal(word, "AGAIN")) && reader->open->len > 2) {
        guint loop = g_array_index(reader->open, guint, reader->open->len - 1);

        g_array_set_size(reader->open, reader->open->len - 1);
        add_event(reader, (Event){EVENT_LOOP, loop});
    } else if (event && event->kind == EVENT_USE &&
               art_at(usage, event->index)->kind == ACE_ART_SCENE) {
        add_event(reader, (Event){EVENT_CLEAR, 0});
        add_event(reader, (Event){EVENT_INSTALL, event->index});
        usage->mentions[event->index].is_shown = true;
    } else if (event) {
        add_event(reader, *event);
        if (event->kind == EVENT_USE) {
            reader->sprite = (int) event->index;
            usage->mentions[event->index].is_named = true;
        }
    } else if (id == ACE_ROM_CLS) {
        add_event(reader, (Event){EVENT_CLEAR, 0});
    }
}

static void
read_source(AceArtUsage *usage, const AceSource *source)
{
    g_autoptr(GHashTable) names = g_hash_table_new_full(g_str_hash, g_str_equal, NULL, g_free);
    g_autoptr(GArray) open = g_array_new(FALSE, FALSE, sizeof(guint));
    const AceDefinition *definitions = (const AceDefinition *) source->definitions->data;
    Reader reader = {usage, names, open, -1};

    open_body(&reader);
    for (guint i = 0, next = 0; i < source->phrases->len; i++) {
        const AcePhrase *phrase = ace_source_phrase(source, i);
        g_autofree char *word = g_ascii_strup(phrase->text, -1);

        if (phrase->definition < 0)
            g_array_set_size(open, 1);
        if (!phrase->comment)
            read_word(&reader, word);
        for (; next < source->definitions->len && definitions[next].phrase <= i; next++)
            define(&reader, &definitions[next], phrase->definition < 0);
    }

    /* A word that nothing calls may be typed. */
    g_array_set_size(open, 1);
    for (guint i = 1; i < usage->bodies->len; i++) {
        if (!body_at(usage, i)->is_called)
            add_event(&reader, (Event){EVENT_CALL, i});
    }
}

/* Playing */

/* @own is 0 or 1, for the piece of the pair that the event is about. */
static guint
play_event(guint state, EventKind kind, guint own)
{
    guint other = !own;

    if (kind == EVENT_USE)
        return state & OVERWRITTEN << own ? CONFLICT
               : state & INSTALLED << own ? state | ON_SCREEN << own
                                          : state;
    if (state & ON_SCREEN << other)
        return CONFLICT;
    if (state & INSTALLED << other)
        state |= OVERWRITTEN << other;
    return (state | INSTALLED << own | ON_SCREEN << own) & ~(OVERWRITTEN << own);
}

/* NOLINTBEGIN(misc-no-recursion): DEEPEST bounds it */
static guint
play(const AceArtUsage *usage, guint index, guint start, guint depth)
{
    Body *body = body_at(usage, index);
    guint state = start;

    if (start == CONFLICT || depth > DEEPEST)
        return CONFLICT;
    if (body->results[start] != UNKNOWN)
        return body->results[start];
    body->results[start] = start; /* for a word that calls itself */
    for (guint i = 0; i < body->events->len && state != CONFLICT; i++) {
        Event event = g_array_index(body->events, Event, i);

        if (event.kind == EVENT_LOOP)
            state = play(usage, event.index, state, depth + 1);
        if (event.kind >= EVENT_CALL)
            state = play(usage, event.index, state, depth + 1);
        else if (event.kind == EVENT_CLEAR)
            state &= ~(ON_SCREEN | ON_SCREEN << 1);
        else if (event.index == usage->pair[0] || event.index == usage->pair[1])
            state = play_event(state, event.kind, event.index == usage->pair[1]);
    }
    return body->results[start] = state;
}
/* NOLINTEND(misc-no-recursion) */

static bool
take_turns(AceArtUsage *usage, guint one, guint other)
{
    guint both = INSTALLED | INSTALLED << 1;

    if (!usage->mentions[one].is_shown || !usage->mentions[other].is_shown)
        return false;
    usage->pair[0] = one;
    usage->pair[1] = other;
    for (guint i = 0; i < usage->bodies->len; i++)
        memset(body_at(usage, i)->results, UNKNOWN, STATES);
    return (play(usage, 0, 0, 0) & (CONFLICT | both)) == both;
}

/* The program reads its bytes, and never gives them to its characters. */
static bool
is_only_data(const AceArtUsage *usage, guint index)
{
    return usage->mentions[index].is_named && !usage->mentions[index].is_shown &&
           !usage->installs_unknown;
}

bool
ace_art_usage_may_share(AceArtUsage *usage, guint one, guint other)
{
    const AceArt *first = art_at(usage, one);
    const AceArt *second = art_at(usage, other);

    return (first->kind == ACE_ART_SCENE && second->kind == ACE_ART_SCENE) || first->is_shared ||
           second->is_shared || is_only_data(usage, one) || is_only_data(usage, other) ||
           take_turns(usage, one, other);
}

AceArtUsage *
ace_art_usage_new(const AceSource *source, const GPtrArray *arts)
{
    AceArtUsage *usage = g_new0(AceArtUsage, 1);

    usage->arts = arts;
    usage->bodies = g_ptr_array_new_with_free_func(body_free);
    usage->mentions = g_new0(Mentions, arts->len);
    read_source(usage, source);
    return usage;
}

void
ace_art_usage_free(AceArtUsage *usage)
{
    g_ptr_array_unref(usage->bodies);
    g_free(usage->mentions);
    g_free(usage);
}
