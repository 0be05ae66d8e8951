/* A program in its two forms, threaded and optimised, each as the ROM's own LOAD leaves it; and how
 * the words and addresses of one answer to those of the other. */
#pragma once

#include "compile/ace-rebuild.h"
#include "compile/ace-session.h"
#include "dictionary/ace-dictionary.h"

typedef enum {
    ACE_THREADED,
    ACE_OPTIMISED,
    ACE_SIDES
} AceSide;

typedef struct {
    AceRom rom;
    AceRebuild *rebuild;
    AceDictionary *dictionaries[ACE_SIDES]; /* each with its machine, at the prompt */

    /*< private >*/
    const char *file;
    GHashTable *places;  /* an AceLocation for each cell and code field that a source has */
    GHashTable *library; /* the code fields of the library's words */
} AceTwins;

/* @rebuild has a report, and was made from @source, which is not kept. */
AceTwins *ace_twins_new(const AceRom *rom, AceRebuild *rebuild, const AceSource *source);
void ace_twins_free(AceTwins *twins);

/* Saves the words of @side to a tape, and puts in their place what LOAD makes of that. The memory
 * round them stays as it was. Returns false, and changes nothing, if LOAD fails. */
bool ace_twins_load(AceTwins *twins, AceSide side);

/* An Ace with that form of the program, at its prompt. */
AceSession *ace_twins_start(const AceTwins *twins, AceSide side);

/* The optimised form of a threaded @word, or NULL if it has been left out. */
const AceWord *ace_twins_counterpart(const AceTwins *twins, const AceWord *word);

/* What a threaded program's @address has become. It is the same if nothing has moved there. */
guint16 ace_twins_map(const AceTwins *twins, guint16 address);

/* Whether two cells are equal, or are both forms of one address. */
bool ace_twins_cells_agree(const AceTwins *twins, guint16 threaded, guint16 optimised);

/* How far below the top the data stacks first differ, or -1 if they agree. Stacks of unequal depth
 * differ at 0. */
int ace_twins_compare_stacks(const AceTwins *twins, const AceMachine *threaded,
                             const AceMachine *optimised);

bool ace_twins_is_library(const AceTwins *twins, AceSide side, const AceWord *word);

/* Where the threaded cell at @address was written, or else its word, or else just the file. */
AceLocation ace_twins_locate(const AceTwins *twins, guint16 address);
