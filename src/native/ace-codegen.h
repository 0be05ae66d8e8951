/* The machine code for the words of a dictionary, before it has its addresses. */
#pragma once

#include "native/link/ace-pointers.h"
#include "native/runtime/ace-routines.h"

typedef enum {
    ACE_WISH_NONE,    /* it stays a thread, unless a wanted word calls it */
    ACE_WISH_THREAD,  /* it stays a thread, whatever calls it */
    ACE_WISH_PROGRAM, /* with the whole program */
    ACE_WISH_NAMED,   /* by itself, so it has code of its own even if that is larger */
} AceWish;

typedef enum {
    ACE_FATE_UNTOUCHED, /* it is not a colon word, or nothing asked for it */
    ACE_FATE_REFUSED,   /* it stays a thread, for a reason */
    ACE_FATE_INLINED,   /* its native callers have its code, and it keeps its thread for others */
    ACE_FATE_NATIVE,    /* its thread gives way to machine code */
} AceFate;

/* How much speed is given up for room. */
typedef struct {
    guint room;   /* about the most bytes for routines that only do the work of the ROM's words */
    bool sparing; /* it has the shortest routines for arithmetic */
    bool terse;   /* it inlines only what saves bytes */
} AceThrift;

#define ACE_NO_THRIFT ((AceThrift){.room = G_MAXUINT})

typedef struct AceCodegen AceCodegen;

/* @wishes has one for each word, by its index. @dictionary and @pointers must outlive the result.
 * With @hooks, a loop that may last as long as the program does gets one: see ace-hook.h. */
AceCodegen *ace_codegen_new(const AceDictionary *dictionary, const AcePointers *pointers,
                            const AceWish *wishes, bool hooks, AceThrift thrift);
void ace_codegen_free(AceCodegen *codegen);

AceFate ace_codegen_fate(const AceCodegen *codegen, const AceWord *word);

/* How much of its thrift's room those routines take. */
guint ace_codegen_optional_bytes(const AceCodegen *codegen);

/* Whether any word that is wanted recurses, or has a stack whose depth cannot be counted. */
bool ace_codegen_may_go_deep(const AceCodegen *codegen);

/* Whether all the loops of @word are delays, so that it has none to make faster. */
bool ace_codegen_only_delays(const AceCodegen *codegen, const AceWord *word);

/* Whether it was refused only because there is too much code. */
bool ace_codegen_is_too_large(const AceCodegen *codegen, const AceWord *word);

/* Whether its code has a hook. Other words then call it only by its code field. */
bool ace_codegen_is_hooked(const AceCodegen *codegen, const AceWord *word);

/* Why it was refused, for the user to read: "it reads the stack pointer". Otherwise NULL. */
const char *ace_codegen_reason(const AceCodegen *codegen, const AceWord *word);

/* The user's words that the code of a native word refers to, in place of those of its thread. */
const GPtrArray *ace_codegen_uses(const AceCodegen *codegen, const AceWord *word);

/* Gives each shared routine to the first native word that needs it and is @kept, which has one for
 * each word or is NULL for all. Sizes are known after this. */
void ace_codegen_share(AceCodegen *codegen, const bool *kept);

/* Of a native word's code, which starts where its code field is to point. */
guint ace_codegen_size(const AceCodegen *codegen, const AceWord *word);

/* Where everything has come to lie. A word's data that does not cross from 7FFF to 8000 must not
 * have been moved so that it does. */
typedef struct {
    guint16 (*code_field)(gpointer data, const AceWord *word); /* its parameters follow that */
    guint16 (*code)(gpointer data, const AceWord *word);       /* of a native word */
    gpointer data;
    GArray *links; /* if it is not NULL, each guint16 that those two give is added to it */
} AcePlaces;

/* The code of a native word. @listing, if it is not NULL, is set to its assembly. */
GBytes *ace_codegen_link(const AceCodegen *codegen, const AceWord *word, const AcePlaces *places,
                         char **listing);

/* Code that is compiled later, for a program that is running, may call a routine that is there
 * already, unless that takes an input from its caller's cells. */
typedef struct {
    AceRoutine routine;
    guint16 address;
} AceLinkedRoutine;

/* The code is to call @routine where it is. This comes before ace_codegen_share(). */
void ace_codegen_borrow_routine(AceCodegen *codegen, AceLinkedRoutine routine);

/* Gives an AceLinkedRoutine for each that its own words will hold, and that may be shared. From
 * then on ace_codegen_link() asks for no word's place only because that holds one of them. */
GArray *ace_codegen_place_routines(AceCodegen *codegen, const AcePlaces *places);
