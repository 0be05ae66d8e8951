/* Watches a program on one Ace: what it shows and sends out, and each time that it reads anything
 * which depends on when it is read. Such a read is a synchronisation point, or sync.
 *
 * Only the program's own reads count. The ROM's checks for BREAK never find a key, and its
 * interrupt is no sync unless a line is being typed. A read is known by the ROM's contract, or by
 * an instruction in RAM, so threads, native code and machine code are all seen alike. */
#pragma once

#include "verify/ace-timesheet.h"

typedef enum {
    ACE_SYNC_SCAN,     /* INKEY, or the ROM's routine for it. The value is the AceKeys. */
    ACE_SYNC_KEY_PORT, /* the keyboard's or the joystick's: likewise */
    ACE_SYNC_TYPING,   /* an interrupt during QUERY: likewise, and `typed` has the ROM's state */
    ACE_SYNC_SPEAKER,  /* a read of the keyboard's port in a sound: likewise */
    ACE_SYNC_PORT,     /* any other: the byte */
    ACE_SYNC_VARIABLE, /* those that the interrupt changes: a byte for each, from KEYCOD */
    ACE_SYNC_REFRESH,  /* the R register */
    ACE_SYNC_FRAME,    /* HALT */
    ACE_SYNC_GLIMPSE,  /* no read, but a look at a program that goes long without one */
    ACE_SYNC_ERROR,    /* its number. These last three end the program. */
    ACE_SYNC_CRASH,
    ACE_SYNC_END,
} AceSyncKind;

typedef struct {
    guint64 value;
    guint64 view;  /* a hash of all that the program has shown and sent out */
    guint32 site;  /* a hash of where it is, with its callers and their loop counters */
    guint16 typed; /* KEYCOD and KEYCNT */
    guint8 kind;
    guint8 detail; /* the port; or a bit for each byte of the variables that is read */
} AceSync;

#define ACE_SYNC_KEY_BYTES 0x03 /* of those bits; the rest are FRAMES */

#define ACE_SCREEN_CELLS (ACE_ROWS * ACE_COLUMNS)

/* What a program has shown and sent out. */
typedef struct {
    guint8 bytes[ACE_SCREEN_CELLS + ACE_BLOCK_SIZE]; /* the screen, and then the characters */
    guint8 colours[ACE_SCREEN_CELLS];
    guint16 writers[ACE_SCREEN_CELLS + ACE_BLOCK_SIZE]; /* the place that last changed each */
    guint64 printed;                                    /* characters */
    guint64 sent;                                       /* a hash of each OUT */
    guint16 sender;                                     /* the place of the last of those */
} AceView;

typedef struct {
    /* It may change the value, and that is what the program gets. */
    void (*sync)(gpointer data, AceSync *sync);
    /* The program reads more of the variables that it read at the last sync, in the same step. */
    void (*widen)(gpointer data, guint8 bytes);
    AcePrintFunc print;
    /* It is between two words or instructions of its own. This may be NULL. */
    void (*step)(gpointer data, AcePoint point);
} AceObserverFuncs;

typedef struct {
    AceSession *session;
    AceTimesheet *sheet;
    AceView view;            /* its bytes and colours are only set by ace_observer_get_view() */
    AceKeys keys;            /* set by its user: those that are held, for a sync to start from */
    bool has_own_interrupts; /* the program has been seen to take them in mode 2 */

    /*< private >*/
    const AceObserverFuncs *funcs;
    gpointer data;
    AceBusMonitor monitor;
    guint64 screen_hash, characters_hash;
    bool screen_changed, characters_changed;
    guint16 inkey_code, in_code;
    bool expects_in, is_scanning, has_variables;
    AceKeys scanned, interrupt_keys;
    guint64 variables;
    bool in_interrupt, had_stop;
    guint16 stop_pc, stop_sp; /* at the last stop outside an interrupt */
    guint16 return_pc, return_sp;
} AceObserver;

/* Switches on an Ace with that form of the program. A function stops it by holding its session. */
AceObserver *ace_observer_new(const AceTwins *twins, AceSide side, const AceObserverFuncs *funcs,
                              gpointer data);
void ace_observer_free(AceObserver *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceObserver, ace_observer_free)

/* Its machine has been replaced. It forgets what has been printed and sent. */
void ace_observer_restart(AceObserver *self);

/* An AcePrintFunc, for the session or its feeder. */
void ace_observer_print(gpointer observer, guint8 character);

/* Makes a sync of @kind here and now. */
void ace_observer_sync(AceObserver *self, AceSyncKind kind, guint64 value);

/* Of the screen, the characters and what has been sent; and of those with what has been printed. */
guint64 ace_observer_hash_picture(AceObserver *self);
guint64 ace_observer_hash_view(AceObserver *self);
const AceView *ace_observer_get_view(AceObserver *self);

bool ace_sync_reads_keys(const AceSync *sync);
