/* The threads that native code runs for its delays. Each is a colon word with no header, copied
 * from part of a thread, so the ROM takes the time that it took before, in SLOW and in FAST. The
 * colon words that it calls are copied too, as they may have become native themselves. */
#pragma once

#include "dictionary/ace-thread.h"

typedef struct AceDelayThreads AceDelayThreads;

AceDelayThreads *ace_delay_threads_new(const AceDictionary *dictionary);
void ace_delay_threads_free(AceDelayThreads *threads);

/* Gives a stand-in for the word that has the cells from @start to @end. Equal copies are shared. It
 * requires that nothing in them recurses, or jumps by an absolute address. */
const AceWord *ace_delay_threads_add(AceDelayThreads *threads, guint start, guint end);

/* Where the code field of such a stand-in lies among them all, or -1 for any other word. */
int ace_delay_threads_find(const AceDelayThreads *threads, const AceWord *word);

guint ace_delay_threads_size(const AceDelayThreads *threads);

/* The user's words that they name. */
const GPtrArray *ace_delay_threads_uses(const AceDelayThreads *threads);

/* Writes them all as assembly. @code_field says where a word has come to lie, be it a stand-in. */
void ace_delay_threads_write(const AceDelayThreads *threads,
                             guint16 (*code_field)(gconstpointer data, const AceWord *word),
                             gconstpointer data, GString *text);
