#include "live/ace-probe.h"

#include "base/ace-charset.h"
#include "compile/ace-origin.h"
#include "dictionary/ace-uses.h"
#include "maps/ace-map-file.h"

#define PERIOD_MS 200

struct _AceProbe {
    GObject parent;
    AceEmulator *emulator;
    guint timer;
    AceMap *map; /* dropped at each sample */
    AceDictionary *dictionary;
    bool dictionary_checked; /* since the last sample */
    guint bytes_serial, words_serial;
    guint ace_serial; /* the emulator's, when the dictionary was read */
};

static void init_subject(AceSubjectInterface *interface);

G_DEFINE_FINAL_TYPE_WITH_CODE(AceProbe, ace_probe, G_TYPE_OBJECT,
                              G_IMPLEMENT_INTERFACE(ACE_TYPE_SUBJECT, init_subject))

void
ace_probe_sample(AceProbe *self)
{
    g_clear_pointer(&self->map, ace_map_unref);
    self->dictionary_checked = false;
    ace_subject_emit_sampled(ACE_SUBJECT(self));
}

static gboolean
on_timer(gpointer self)
{
    ace_probe_sample(self);
    return G_SOURCE_CONTINUE;
}

AceEmulator *
ace_probe_get_emulator(AceProbe *self)
{
    return self->emulator;
}

AceDebugger *
ace_probe_get_debugger(AceProbe *self)
{
    return ace_emulator_get_debugger(self->emulator);
}

const AceMachine *
ace_probe_get_machine(AceProbe *self)
{
    return ace_emulator_get_machine(self->emulator);
}

static bool
have_same_words(const AceDictionary *first, const AceDictionary *second)
{
    if (first->words->len != second->words->len)
        return false;
    for (guint i = 0; i < first->words->len; i++) {
        const AceWord *one = ace_dictionary_word(first, i);
        const AceWord *other = ace_dictionary_word(second, i);

        if (one->start != other->start || !g_str_equal(one->name, other->name) ||
            (one->vocabulary ? one->vocabulary->index : 0) !=
                (other->vocabulary ? other->vocabulary->index : 0))
            return false;
    }
    return true;
}

const AceDictionary *
ace_probe_get_dictionary(AceProbe *self)
{
    const AceMachine *machine = ace_probe_get_machine(self);

    if (!self->dictionary_checked &&
        (!self->dictionary || self->ace_serial != ace_emulator_get_serial(self->emulator) ||
         !ace_dictionary_is_current(self->dictionary, machine))) {
        g_autoptr(AceDictionary) old = self->dictionary;

        self->dictionary = ace_dictionary_read(machine);
        ace_origin_note_uses(self->dictionary, ace_emulator_get_calls(self->emulator),
                             ace_emulator_get_rebuild(self->emulator));
        self->ace_serial = ace_emulator_get_serial(self->emulator);
        self->bytes_serial++;
        self->words_serial += !old || !have_same_words(old, self->dictionary);
    }
    self->dictionary_checked = true;
    return self->dictionary;
}

guint
ace_probe_get_bytes_serial(AceProbe *self)
{
    ace_probe_get_dictionary(self);
    return self->bytes_serial;
}

guint
ace_probe_get_words_serial(AceProbe *self)
{
    ace_probe_get_dictionary(self);
    return self->words_serial;
}

bool
ace_probe_poke(AceProbe *self, guint16 address, guint8 value)
{
    const AceMachine *machine = ace_probe_get_machine(self);
    bool is_shape = address >= ACE_ADDRESS_CHARACTERS && address < ACE_ADDRESS_RAM_MIRRORS;

    if ((ace_machine_is_rom(machine, address) && !is_shape) ||
        address >= ace_machine_ram_end(machine))
        return false;
    ace_emulator_poke(self->emulator, address, value);
    ace_probe_sample(self);
    return true;
}

static const AceMap *
get_map(AceSubject *subject)
{
    AceProbe *self = ACE_PROBE(subject);

    if (!self->map)
        self->map = ace_map_of_ace(ace_probe_get_machine(self));
    return self->map;
}

static int
peek(AceSubject *self, guint16 address)
{
    const AceMachine *machine = ace_probe_get_machine((AceProbe *) self);

    return ace_machine_is_rom(machine, address) ? ace_machine_peek(machine, address)
                                                : ace_machine_inspect(machine, address);
}

static gunichar
get_character(AceSubject *self, guint8 byte)
{
    guint8 character = byte & ~ACE_INVERSE;
    return character < ' ' ? 0 : ace_charset_to_unicode(character);
}

static guint
get_serial(AceSubject *self)
{
    return ace_probe_get_bytes_serial(ACE_PROBE(self));
}

static const AceDictionary *
get_dictionary(AceSubject *self)
{
    return ace_probe_get_dictionary(ACE_PROBE(self));
}

static bool
poke(AceSubject *self, guint16 address, guint8 value)
{
    return ace_probe_poke(ACE_PROBE(self), address, value);
}

static void
init_subject(AceSubjectInterface *interface)
{
    interface->get_map = get_map;
    interface->peek = peek;
    interface->get_character = get_character;
    interface->get_serial = get_serial;
    interface->get_dictionary = get_dictionary;
    interface->poke = poke;
}

static void
ace_probe_finalize(GObject *object)
{
    AceProbe *self = ACE_PROBE(object);

    g_source_remove(self->timer);
    g_object_unref(self->emulator);
    g_clear_pointer(&self->map, ace_map_unref);
    g_clear_pointer(&self->dictionary, ace_dictionary_free);
    G_OBJECT_CLASS(ace_probe_parent_class)->finalize(object);
}

static void
ace_probe_class_init(AceProbeClass *class)
{
    G_OBJECT_CLASS(class)->finalize = ace_probe_finalize;
}

static void
ace_probe_init(AceProbe *self)
{
    self->timer = g_timeout_add(PERIOD_MS, on_timer, self);
}

AceProbe *
ace_probe_new(AceEmulator *emulator)
{
    AceProbe *self = g_object_new(ACE_TYPE_PROBE, NULL);

    self->emulator = g_object_ref(emulator);
    return self;
}
