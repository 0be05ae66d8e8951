/* What an editor wants to know about a source. */
#pragma once

#include "source/ace-source.h"

/* The phrase whose text has that place, or ends just before it; or -1. */
int ace_outline_phrase_at(const AceSource *source, AceLocation place);

/* For a word that opens or continues a structure or a definition, the next of its words; for one
 * that closes it, the one before. Otherwise -1. */
int ace_outline_partner(const AceSource *source, int phrase);

/* What @name means at @place: its last definition before there, or else its first after. Or NULL.
 */
const AceDefinition *ace_outline_definition(const AceSource *source, const char *name,
                                            AceLocation place);

/* The comment that follows its name, or "". */
char *ace_outline_stack_effect(const AceSource *source, const AceDefinition *definition);

/* The lines of the definition that @place is in, or else its own line. */
void ace_outline_extent(const AceSource *source, AceLocation place, guint *first, guint *last);
