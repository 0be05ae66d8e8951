/* Assembles a source's machine code with the names and the addresses of an Ace. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "native/objects/ace-object.h"
#include "source/ace-source.h"

/* For an Ace that has come to @phrase, which has code. */
AceAssembled *ace_linker_assemble(const AcePhrase *phrase, const AceMachine *machine);

/* Changes the @value of the user's word at @code_field. Returns false if it has none. */
typedef bool (*AceLinkerMap)(gpointer data, guint16 code_field, int *value);

/* For the code of @word, if that were at @origin and the other words were where @map has them. */
AceAssembled *ace_linker_assemble_moved(const AceCode *code, const AceDictionary *dictionary,
                                        const AceWord *word, guint16 origin, AceLinkerMap map,
                                        gpointer data);

typedef struct {
    const AceCode *code;
    const AceWord *word; /* that holds it, or NULL */
    AceAssembled *assembled;
    GHashTable *externals; /* as in an AceObject */
    bool is_called;        /* by name, from other code */
} AcePlacedCode;

/* An array of AcePlacedCode: where the code of @source lies in a dictionary that it has made. What
 * is not there, or does not assemble to the size that is there, is left out. The dictionary may
 * have been shrunk. */
GArray *ace_linker_place(const AceSource *source, const AceDictionary *dictionary);

/* The same, as an array of AceObject. */
GArray *ace_linker_list_objects(const AceSource *source, const AceDictionary *dictionary);

/* Each guint16 address in its words at which @source shows that no word's address starts, though
 * two bytes there may look like one: in pixels, notes and the library's numbers, and astride two
 * cells of a table. */
GArray *ace_linker_list_plain(const AceSource *source, const AceDictionary *dictionary);
