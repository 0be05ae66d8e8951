/* What a source says of the words in an Ace, beyond what their threads do. */
#pragma once

#include "compile/ace-rebuild.h"
#include "dictionary/ace-dictionary.h"
#include "source/ace-source.h"

/* Whether @machine has words written in Forth, and @source has every one, down to its numbers and
 * strings. */
bool ace_origin_is_source_of(const AceSource *source, const AceMachine *machine);

/* The names that @source runs outside its definitions, those of its @run line among them. */
char **ace_origin_list_calls(const AceSource *source);

/* Adds the uses that no thread shows: by the lines that run @names, by machine code and tables, and
 * by the native words of @rebuild. Either may be NULL. A native word from elsewhere may have any
 * older word built in, so none of those is then called unused. */
void ace_origin_note_uses(AceDictionary *dictionary, char **names, const AceRebuild *rebuild);
