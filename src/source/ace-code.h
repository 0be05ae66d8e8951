/* Machine code in a source: a @code block, a file for @assemble, or one for @create.
 *
 * It is assembled when the feeder comes to it, since only then are its address and Forth's names
 * known. It keeps every file that it needs, so that this reads nothing. */
#pragma once

#include "asm/ace-asm-syntax.h"
#include "source/ace-diagnostic.h"

#include <stdbool.h>

typedef enum {
    ACE_CODE_WORD,
    ACE_CODE_BODY, /* of the word that has just been made */
    ACE_CODE_DATA, /* a word whose body is a file */
    ACE_CODE_FILE,
} AceCodeKind;

typedef struct {
    AceCodeKind kind;
    char *name;        /* of its word, in the Ace's characters; or NULL */
    AceLocation start; /* of its text */
    guint last_line;
    char *text;
    AceAsmSyntax syntax;
    GBytes *data;       /* in place of that */
    GHashTable *files;  /* the GBytes of those that it includes, by path */
    GHashTable *unread; /* why not, for the rest */
    GHashTable
        *labels; /* of a file: as in an AceAssembled, less any that depend on Forth's names */
} AceCode;

typedef struct {
    AceLocation where;
    guint16 address;
    guint size;
    bool is_instruction;
    guint tstates, longest; /* if it does not jump or repeat, and if it does */
} AceCodeLine;

typedef struct {
    guint16 origin;
    GBytes *bytes;
    GArray *lines;       /* of AceCodeLine, those that make bytes */
    GHashTable *labels;  /* from the name in upper case to its value */
    GPtrArray *problems; /* of AceDiagnostic */
    bool failed;         /* some of which is an error */
} AceAssembled;

/* Gives a file's bytes, or the value of a name that the code does not define. */
typedef GBytes *(*AceCodeRead)(gpointer data, const char *path, GError **error);
typedef bool (*AceCodeResolve)(gpointer data, const char *name, int *value);

AceCode *ace_code_new(AceCodeKind kind, const char *name, AceLocation start, const char *text);
AceCode *ace_code_ref(const AceCode *code);
void ace_code_unref(AceCode *code);

/* A trial, which fills in its files. */
AceAssembled *ace_code_prepare(AceCode *code, AceCodeRead read, gpointer data);

AceAssembled *ace_code_assemble(const AceCode *code, guint16 origin, AceCodeResolve resolve,
                                gpointer data);
void ace_assembled_free(AceAssembled *assembled);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceAssembled, ace_assembled_free)

/* Whether they are bound to make the same bytes. */
bool ace_code_equal(const AceCode *code, const AceCode *other);

bool ace_code_has_line(const AceCode *code, AceLocation line);
