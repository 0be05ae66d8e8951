/* Where the time of one form of a program goes: by word, and by the kind of work. It is told of
 * each stop of ace-trace.h, and charges the time since the last to what was running then. */
#pragma once

#include "debug/ace-trace.h"
#include "verify/ace-twins.h"

/* Those before ACE_TIME_DELAY are work, which the optimiser may shorten. */
typedef enum {
    ACE_TIME_NATIVE,
    ACE_TIME_RUNTIME, /* the routines that native words share */
    ACE_TIME_THREAD,
    ACE_TIME_CODE, /* the program's own machine code */
    ACE_TIME_ROM,  /* printing, floats and whatever else is called there */
    ACE_TIME_DELAY,
    ACE_TIME_SOUND,
    ACE_TIME_WAITING,
    ACE_TIME_KINDS
} AceTimeKind;

typedef struct {
    const AceDictionary *dictionary;
    guint64 kinds[ACE_TIME_KINDS];    /* T-states */
    guint64 (*words)[ACE_TIME_KINDS]; /* by the index of a word; 0 is for code outside them all */
    guint64 work, total, polled;
    bool is_running;  /* a word of the program's, and not the interpreter */
    bool is_polling;  /* set by its user: work is now counted as waiting */
    AceTimeKind kind; /* of what is running */
    guint word;       /* likewise */
    guint16 place;    /* the last cell or instruction that ran, outside the library */
    guint16 cell;     /* the last that ran anywhere */

    /*< private >*/
    struct AceTimesheetTables *tables;
    guint64 clock, sound_ends;
    guint16 entry_sp;
} AceTimesheet;

AceTimesheet *ace_timesheet_new(const AceTwins *twins, AceSide side);
void ace_timesheet_free(AceTimesheet *sheet);

/* Brings the sums up to the clock of @machine. */
void ace_timesheet_charge(AceTimesheet *sheet, const AceMachine *machine);

/* At a stop outside an interrupt. */
void ace_timesheet_observe(AceTimesheet *sheet, const AceMachine *machine, AcePoint point);

/* The speaker has been moved. */
void ace_timesheet_hear(AceTimesheet *sheet, const AceMachine *machine);

/* The word whose thread or code has @address, or NULL. */
const AceWord *ace_timesheet_owner(const AceTimesheet *sheet, guint16 address);

bool ace_timesheet_has_run(const AceTimesheet *sheet, guint index);

/* Those that have run. */
guint ace_timesheet_count_words(const AceTimesheet *sheet);

/* Of the T-states by kind, those that are work. */
guint64 ace_time_sum_work(const guint64 kinds[ACE_TIME_KINDS]);
