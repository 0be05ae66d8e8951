/* Where each compiled cell was written.
 *
 * Nothing is noted while compiling. A word's cells are matched with the words of a definition that
 * has its name. So it makes no difference how the word came to be where it is: by a Run, from a
 * tape, or moved by REDEFINE. A source may be edited, too, and only the words that have changed
 * lose their place. */
#pragma once

#include "dictionary/ace-thread.h"
#include "source/ace-source.h"

typedef struct {
    AceLocation where;   /* of its name. Here and below, line 0 means that it has no source. */
    GArray *cells;       /* of AceCell */
    AceLocation *places; /* of each cell */
    const char **layers; /* for each that an immediate standard word laid, that word; interned */
} AceMappedWord;

/* For one word whose @definition, which may be NULL, is known. */
AceMappedWord *ace_mapped_word_new(const AceDictionary *dictionary, const AceWord *word,
                                   const AceSource *source, const AceDefinition *definition);
void ace_mapped_word_free(AceMappedWord *mapped);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceMappedWord, ace_mapped_word_free)

typedef struct AceSourceMap AceSourceMap;

AceSourceMap *ace_source_map_new(void);
void ace_source_map_free(AceSourceMap *map);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSourceMap, ace_source_map_free)

/* Keeps a reference to @sources, which are tried in order. */
void ace_source_map_set_sources(AceSourceMap *map, GPtrArray *sources);

/* Reads the dictionary again if it has changed at all. What the map has given is then gone. */
const AceDictionary *ace_source_map_update(AceSourceMap *map, const AceMachine *machine);

/* The user's word that has @address, or NULL. This is quick, as the dictionary is read again only
 * if that word is new or has changed. */
const AceWord *ace_source_map_follow(AceSourceMap *map, const AceMachine *machine, guint16 address);

/* As it was last read. The serial changes with it, and with the sources. */
const AceDictionary *ace_source_map_get_dictionary(const AceSourceMap *map);
guint ace_source_map_get_serial(const AceSourceMap *map);

const AceMappedWord *ace_source_map_word(AceSourceMap *map, const AceWord *word);

/* The index of the cell that has @address, or -1. */
int ace_mapped_word_find(const AceMappedWord *mapped, guint address);

/* An instruction that was assembled from a source. */
typedef struct {
    AceLocation where;
    guint16 address;
    guint8 opcode; /* its first byte */
    const AceCode *code;
} AceMappedLine;

/* All of them, for the dictionary as it was last read. */
const GArray *ace_source_map_list_code(AceSourceMap *map);

/* The one at @address, or NULL. This follows @machine as ace_source_map_follow() does. */
const AceMappedLine *ace_source_map_code_line(AceSourceMap *map, const AceMachine *machine,
                                              guint16 address);

/* The native word whose code has @address, or NULL. It follows @machine too. */
const AceWord *ace_source_map_native_word(AceSourceMap *map, const AceMachine *machine,
                                          guint16 address);

/* Whether the instruction at @address is of either kind. */
bool ace_source_map_has_instruction(AceSourceMap *map, const AceMachine *machine, guint16 address);
