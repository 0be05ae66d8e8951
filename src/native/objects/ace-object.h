/* Machine code in an Ace together with its source, so that it can be assembled for other addresses.
 * It needs nothing else of the source that it came from, and may be used in any thread. */
#pragma once

#include "machine/ace-machine.h"
#include "source/ace-code.h"

/* What a name of Forth's, or of the ROM's, stood for. */
typedef struct {
    int value;
    guint16 code_field; /* of the user's word that the value moves with, or 0 */
} AceExternal;

typedef struct {
    AceCode *code;
    GHashTable *externals; /* the AceExternal of each name that it asks for */
    guint16 origin;
    guint16 code_field; /* of the word that holds it, or 0 if it has an ORG */
    bool is_library;    /* so it reaches no word by a plain number */
} AceObject;

/* An array of AceObject, which releases their code and their externals. */
GArray *ace_objects_new(void);

/* How far the word with this @code_field has moved, or ACE_LEFT_OUT. */
#define ACE_LEFT_OUT G_MININT
typedef int (*AceShiftFunc)(gconstpointer data, guint16 code_field);

/* As it would be if each word had moved by its @shift. */
AceAssembled *ace_object_assemble(const AceObject *object, AceShiftFunc shift, gconstpointer data);

/* Whether @machine has each opcode of @assembled. A program may change its operands and data. */
bool ace_assembled_is_in(const AceAssembled *assembled, const AceMachine *machine);
