/* The dictionary in an Ace's memory, which may be damaged.
 *
 *   name   length (in RAM only)   link   name length   code field   parameter field
 *   ^ start                              ^ address                                  ^ end
 *
 * Of a word in ROM only the header is read, since the rest differs from one ROM to another. */
#pragma once

#include "hosted/ace-dump.h"

#define ACE_HEADER_FIELDS 7 /* the bytes of a word in RAM that are neither name nor parameters */

typedef enum {
    ACE_KIND_ROM,
    ACE_KIND_COLON,
    ACE_KIND_CREATE,
    ACE_KIND_VARIABLE,
    ACE_KIND_CONSTANT,
    ACE_KIND_VOCABULARY,
    ACE_KIND_DEFINER,
    ACE_KIND_COMPILER,
    ACE_KIND_CHILD, /* of a definer */
    ACE_KIND_CODE,  /* its code field leads somewhere else */
} AceKind;

typedef struct AceWord AceWord;
struct AceWord {
    char *name;  /* in the Ace's characters; a zero among them is the blank mosaic 16 */
    char *label; /* the same in UTF-8 */
    guint index;
    guint16 start, address, code_field, parameters;
    guint end;
    AceKind kind;
    const AceWord *vocabulary; /* NULL if no vocabulary's links lead to it */
    const AceWord *definer;    /* of a child */
    bool immediate;
    bool standard;           /* it is sure to be of standard Forth's layer */
    bool unmarked;           /* its label lacks the mark that the layer's names have */
    bool native;             /* it is machine code that was compiled from its thread */
    bool called;             /* from outside the dictionary, as its reader may know */
    bool shadowed;           /* by a newer word of its name in its vocabulary */
    GPtrArray *uses, *users; /* other words, each once */
};

typedef struct {
    AceMachine machine; /* as it was read */
    GPtrArray *words;   /* by address: the ROM's, then FORTH, then the user's */
    guint first_user_word;
    guint end;
    GPtrArray *problems; /* sentences that say where it breaks */
} AceDictionary;

/* Every word and its kind, but not what it uses or hides: for that there is ace-uses.h. */
AceDictionary *ace_dictionary_list(const AceMachine *machine);
void ace_dictionary_free(AceDictionary *dictionary);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceDictionary, ace_dictionary_free)

/* Whether it is sure to have standard Forth's layer, or a part of that. */
bool ace_dictionary_has_layer(const AceDictionary *dictionary);

/* The layer's words are labelled without their marks, as the user writes them. Text that is to be
 * compiled as Ace Forth needs them @with_marks. */
void ace_dictionary_label_layer(AceDictionary *dictionary, bool with_marks);

/* Whether reading @machine now would give the same. */
bool ace_dictionary_is_current(const AceDictionary *dictionary, const AceMachine *machine);

const AceWord *ace_dictionary_word(const AceDictionary *dictionary, guint index);
const AceWord *ace_dictionary_forth(const AceDictionary *dictionary);

/* The word that has a byte at @address, or NULL. */
const AceWord *ace_dictionary_word_at(const AceDictionary *dictionary, guint address);

/* The newest word in any vocabulary with this @label, in any case, or NULL. */
const AceWord *ace_dictionary_word_named(const AceDictionary *dictionary, const char *label);

/* The same for a name that the user gives to a tool, which may be a standard word's. */
const AceWord *ace_dictionary_word_shown_as(const AceDictionary *dictionary, const char *label);

/* Whether an older word in any vocabulary has the name of @word. */
bool ace_dictionary_has_older(const AceDictionary *dictionary, const AceWord *word);

/* For each address, the native word whose code is there, or NULL. Free it with g_free(). */
const AceWord **ace_dictionary_map_native_code(const AceDictionary *dictionary);

/* Where a definer's children run, or the cell that a compiler word lays down; otherwise 0. */
guint16 ace_word_hinge(const AceDictionary *dictionary, const AceWord *word);

/* Whether its thread has given way to machine code. Its kind is then ACE_KIND_CODE. */
bool ace_word_is_native(const AceWord *word);

/* How many bytes its value has, if it is a VARIABLE, a VALUE or a 2VALUE; otherwise 0. */
guint ace_word_value_size(const AceWord *word);

/* Whether it is the user's, and nothing else refers to it. */
bool ace_word_is_unused(const AceWord *word);

/* Each is for the user to read, and may be "". */
const char *ace_word_describe_kind(const AceWord *word);
char *ace_word_describe_size(const AceWord *word);
char *ace_word_describe_value(const AceDictionary *dictionary, const AceWord *word);
char *ace_word_describe_marks(const AceWord *word);

/* Searches as the Ace does, from the vocabulary whose parameter field is at @vocabulary. Gives the
 * word's code field, or 0. */
guint16 ace_dictionary_find(const AceMachine *machine, guint16 vocabulary, const char *name);

/* The bytes that the user's words take, and the least RAM in K that would hold the program. */
guint ace_dictionary_bytes_used(const AceMachine *machine);
guint ace_dictionary_smallest_ace(const AceMachine *machine);
