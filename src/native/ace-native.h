/* Makes a compiled program faster and smaller: the work of @native, @shrink and @keep. */
#pragma once

#include "native/ace-assumptions.h"
#include "native/ace-codegen.h"
#include "native/objects/ace-address-cells.h"

typedef struct AceNativeReport AceNativeReport;

/* Names are in the Ace's characters, and each list ends with NULL or is NULL. */
typedef struct {
    bool all_native;
    const char *const *native; /* these words, and what they call */
    bool shrink;
    bool hooks;              /* in its main loops, so that it can be changed as it runs */
    bool is_live;            /* it may be, so its own definers stay whole */
    const char *const *kept; /* by a shrunk program: what is to run, and the words of @keep */
    const char *const
        *later;          /* each word of the text that is yet to run, which may FIND or store */
    const GArray *plain; /* as for ace_relocations_new() */
    const GArray
        *library;        /* the guint16 code fields of words that the user cannot change, or NULL */
    const GArray *layer; /* likewise, those of the layer */
    bool trims;          /* only they are to be left out */
    const GArray *blocks;  /* of AceBlock: the program's memory outside the dictionary; or NULL */
    const GArray *objects; /* of AceObject: its machine code that has a source; or NULL */
    const AceAddressCells *addresses; /* by which pinned words slide, if none is native; or NULL */
    AceNativeReport *earlier; /* of the build that made this program, or NULL. The new report then
                                 tells of both, and that one is fit only to be freed. */
} AceNativeOptions;

/* What became of one of the user's words. */
typedef struct {
    char *label;
    AceFate fate;
    char *reason;  /* if it was refused */
    bool left_out; /* by shrinking */
    bool is_tool;  /* so it must not be typed: see ace-tools.h */
    bool hooked;   /* see ace-hook.h */
    bool pinned;   /* the program has its address as a plain number */
    guint16 old_code_field, code_field;
    guint thread_bytes, native_bytes; /* if it is native */
    char *listing;                    /* likewise: its assembly */
    GArray
        *links; /* likewise: the guint16 code field, or start of code, of each word that it uses */
} AceWordReport;

struct AceNativeReport {
    GArray *words;                    /* of AceWordReport, oldest first */
    guint thread_bytes, native_bytes; /* the sums of those */
    guint bytes_left_out;
    guint bytes_before, bytes_after; /* of the whole dictionary */
    GPtrArray *warnings;             /* sentences */
    GArray *assumptions;             /* of AceAssumptionNote */
    GArray *blockers;                /* likewise: the words that keep several others threaded */
    bool has_moved;                  /* some word, or left one out */
    GArray *routines;                /* of AceLinkedRoutine, or NULL if no word is native */
};

/* Rewrites the dictionary of @machine, which is at its prompt with no definition open. If that
 * fails, @machine is as it was. It may be called from any thread. */
AceNativeReport *ace_native_build(AceMachine *machine, const AceNativeOptions *options,
                                  GError **error);
void ace_native_report_free(AceNativeReport *report);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceNativeReport, ace_native_report_free)
