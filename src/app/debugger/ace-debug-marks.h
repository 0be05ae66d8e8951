/* What the debugger shows in an editor: breakpoints, the next word, and the heat of each line. */
#pragma once

#include "app/editor/ace-document.h"
#include "debug/ace-breakpoints.h"
#include "debug/ace-profile.h"

/* A click in the gutter activates the window's "toggle-breakpoint-at". */
void ace_debug_marks_attach(GtkSourceView *view);

/* Returns true if the line, counted from 1, has one now. */
bool ace_debug_marks_toggle(AceDocument *document, guint line);

/* Sets one, with a @condition that may be NULL; and gives that back. */
void ace_debug_marks_set(AceDocument *document, guint line, const char *condition);
const char *ace_debug_marks_get_condition(AceDocument *document, guint line);

/* Adds an AceLocation to @lines for each breakpoint. */
void ace_debug_marks_list(AceDocument *document, GArray *lines);

/* Greys those that cannot be reached, and badges those with a condition. Unless it is to start
 * @afresh, none may have been taken away, moved or given a condition since the last time. */
void ace_debug_marks_show_dead(AceDocument *document, const GArray *breakpoints, bool afresh);

/* NULL takes the highlight away. */
void ace_debug_marks_show_next(AceDocument *document, const AceLocation *where);

/* @costs is an array of AceLineCost, for any files, or NULL. @tstates is the whole. */
void ace_debug_marks_show_heat(GtkSourceView *view, const GArray *costs, guint64 tstates);
