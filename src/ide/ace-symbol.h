/* The word that a name stands for at one position: its definition, its uses, and renaming it.
 *
 * One name may mean several words, so the source is compiled and the Ace says which is meant in
 * each place. In a comment a name is bound to nothing, and is taken for the nearest definition. A
 * symbol owns all that it needs, so it can be resolved on another thread while editing goes on. */
#pragma once

#include "check/ace-check.h"

typedef struct {
    AceRom rom;
    AceSource *source;
    AceLocation position;
    char *name;        /* in the Ace's characters */
    char *label;       /* that, for the user */
    char *new_name;    /* set it, in UTF-8, to have the word renamed when it is resolved */
    AceCheck *earlier; /* of a similar source, or NULL */

    AceLocation definition; /* its line is 0 if there is none, or it is not yet known */
    GArray *uses;           /* of AceLocation; NULL if the name means no word */
    GArray *edits;          /* that rename it; or else there is a problem */
    AceDiagnostic *problem;
} AceSymbol;

/* Takes @source. If there is no choice of meaning, its definition is known at once. */
AceSymbol *ace_symbol_new(const AceRom *rom, AceSource *source, AceLocation position);
void ace_symbol_free(AceSymbol *symbol);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceSymbol, ace_symbol_free)

/* Lets it start from @check, which may be NULL, and so be resolved sooner. */
void ace_symbol_use_check(AceSymbol *symbol, const AceCheck *check);

/* Whether the source has any definition of its name. */
bool ace_symbol_is_defined(const AceSymbol *symbol);

/* Whether it must be resolved before its definition is known. */
bool ace_symbol_is_ambiguous(const AceSymbol *symbol);

/* Where to go for its definition: that, or else its place in a file of the library that is not yet
 * included, or in the standard layer. The line is 0 if there is none. */
AceLocation ace_symbol_find_home(const AceSymbol *symbol);

/* Compiles the source, and fills in the rest. */
void ace_symbol_resolve(AceSymbol *symbol, GCancellable *cancellable);
