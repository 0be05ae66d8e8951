/* Memory that the Memory and Variables panels can show: the running Ace's, or an image of another
 * machine's. It emits "sampled" when that may have changed. */
#pragma once

#include "debug/ace-inspection.h"

#include <glib-object.h>

#define ACE_TYPE_SUBJECT (ace_subject_get_type())
G_DECLARE_INTERFACE(AceSubject, ace_subject, ACE, SUBJECT, GObject)

struct _AceSubjectInterface {
    GTypeInterface parent;

    const AceMap *(*get_map)(AceSubject *self);
    int (*peek)(AceSubject *self, guint16 address);
    gunichar (*get_character)(AceSubject *self, guint8 byte);
    guint (*get_serial)(AceSubject *self);

    /* These two are optional. */
    const AceDictionary *(*get_dictionary)(AceSubject *self);
    bool (*poke)(AceSubject *self, guint16 address, guint8 value);
};

const AceMap *ace_subject_get_map(AceSubject *self);

/* The byte that the processor sees, or ACE_MAP_ABSENT. */
int ace_subject_peek(AceSubject *self, guint16 address);

/* What the machine prints for @byte, or 0. */
gunichar ace_subject_get_character(AceSubject *self, guint8 byte);

/* It changes whenever the words or the items in the regions do. */
guint ace_subject_get_serial(AceSubject *self);

/* Or NULL. */
const AceDictionary *ace_subject_get_dictionary(AceSubject *self);

/* Returns false if that byte cannot be changed. */
bool ace_subject_poke(AceSubject *self, guint16 address, guint8 value);

void ace_subject_emit_sampled(AceSubject *self);
