/* Tells a failure that follows from an earlier one, so that one mistake gives one error. */
#pragma once

#include "compile/ace-feeder.h"

typedef struct AceFallout AceFallout;

/* For a feeder that gives @source to @machine. */
AceFallout *ace_fallout_new(const AceSource *source, const AceMachine *machine);
void ace_fallout_free(AceFallout *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceFallout, ace_fallout_free)

/* Whether @failure, which is the newest, is explained by a fault that has been reported. */
bool ace_fallout_explains(AceFallout *self, const AceFailure *failure);

/* The feeder has carried on from @failure, leaving out the phrases up to @end. */
void ace_fallout_add(AceFallout *self, const AceFailure *failure, guint end);

/* Whether @name, in upper case, failed to be made, or uses a word that did. */
bool ace_fallout_has_spoilt(AceFallout *self, const char *name);
