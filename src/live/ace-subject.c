#include "live/ace-subject.h"

static guint sampled_signal;

G_DEFINE_INTERFACE(AceSubject, ace_subject, G_TYPE_OBJECT)

static void
ace_subject_default_init(AceSubjectInterface *interface)
{
    sampled_signal = g_signal_new("sampled", ACE_TYPE_SUBJECT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);
}

const AceMap *
ace_subject_get_map(AceSubject *self)
{
    return ACE_SUBJECT_GET_IFACE(self)->get_map(self);
}

int
ace_subject_peek(AceSubject *self, guint16 address)
{
    return ACE_SUBJECT_GET_IFACE(self)->peek(self, address);
}

gunichar
ace_subject_get_character(AceSubject *self, guint8 byte)
{
    return ACE_SUBJECT_GET_IFACE(self)->get_character(self, byte);
}

guint
ace_subject_get_serial(AceSubject *self)
{
    return ACE_SUBJECT_GET_IFACE(self)->get_serial(self);
}

const AceDictionary *
ace_subject_get_dictionary(AceSubject *self)
{
    AceSubjectInterface *interface = ACE_SUBJECT_GET_IFACE(self);
    return interface->get_dictionary ? interface->get_dictionary(self) : NULL;
}

bool
ace_subject_poke(AceSubject *self, guint16 address, guint8 value)
{
    AceSubjectInterface *interface = ACE_SUBJECT_GET_IFACE(self);
    return interface->poke && interface->poke(self, address, value);
}

void
ace_subject_emit_sampled(AceSubject *self)
{
    g_signal_emit(self, sampled_signal, 0);
}
