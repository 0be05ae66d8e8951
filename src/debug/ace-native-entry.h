/* Where native words call a native word, worked out from its bytes alone.
 *
 * Its code starts with a mark. Then there is either its body, or a few instructions that fetch its
 * inputs from the stack and call its body. Routines that other words share may follow. */
#pragma once

#include "dictionary/ace-dictionary.h"

typedef struct {
    guint16 outer; /* the mark */
    guint16 inner; /* the body, which may be just after that */
} AceNativeEntry;

AceNativeEntry ace_native_entry_find(const AceDictionary *dictionary, const AceWord *word);

/* Whether the instruction at @address calls the word itself, having made its first test already. */
bool ace_native_entry_recurses_at(AceNativeEntry entry, const AceMachine *machine, guint16 address);
