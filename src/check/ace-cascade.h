/* Tells a failure that follows from an earlier one, so that one mistake gives one error. */
#pragma once

#include "compile/ace-feeder.h"

typedef struct AceCascade AceCascade;

/* For a feeder that gives @source to @machine. */
AceCascade *ace_cascade_new(const AceSource *source, const AceMachine *machine);
void ace_cascade_free(AceCascade *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceCascade, ace_cascade_free)

/* Whether @failure, which is the newest, is explained by a fault that has been reported. */
bool ace_cascade_explains(AceCascade *self, const AceFailure *failure);

/* The feeder has carried on from @failure, leaving out the phrases up to @end. */
void ace_cascade_add(AceCascade *self, const AceFailure *failure, guint end);

/* Whether @name, in upper case, failed to be made, or uses a word that did. */
bool ace_cascade_has_spoilt(AceCascade *self, const char *name);
