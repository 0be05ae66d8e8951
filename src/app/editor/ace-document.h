/* A source being edited. It is saved in the encoding and line ends that it came in.
 *
 * Its "title" property is its name, without the folder. It emits "checked" when it is given a
 * check, and "unprotected" for ace-recovery.c. */
#pragma once

#include "ide/ace-open-files.h"

#include <gtksourceview/gtksource.h>

#define ACE_MARK_ERROR "error"
#define ACE_MARK_WARNING "warning"
#define ACE_MARK_NATIVE "native"
#define ACE_MARK_THREADED "threaded" /* though it was to be native */
#define ACE_MARK_DEAD "dead"         /* over a breakpoint that cannot be reached */

#define ACE_TYPE_DOCUMENT (ace_document_get_type())
G_DECLARE_FINAL_TYPE(AceDocument, ace_document, ACE, DOCUMENT, GtkSourceBuffer)

/* One that has no file yet. */
AceDocument *ace_document_new(const char *title, const char *text);

/* @bytes is what is in the file. */
AceDocument *ace_document_load(const char *path, GBytes *bytes, GError **error);
gboolean ace_document_save(AceDocument *self, const char *path, GError **error);

gboolean ace_document_reload(AceDocument *self, GError **error);

/* Stands for what its file held when it was read or written. It is NULL if it has no file. */
const char *ace_document_get_etag(AceDocument *self);
void ace_document_set_etag(AceDocument *self, const char *etag);

/* Whether its file holds something else by now. */
bool ace_document_is_outdated(AceDocument *self);

/* Whether it has changes, or its file has gone. */
bool ace_document_needs_saving(AceDocument *self);

/* The last check of it, or NULL. The second gives NULL as well if it has been edited since. */
void ace_document_set_check(AceDocument *self, AceCheck *check);
const AceCheck *ace_document_get_check(AceDocument *self);
const AceCheck *ace_document_get_fresh_check(AceDocument *self);

GtkTextIter ace_document_get_cursor(AceDocument *self);

/* The place of @iter, or of the cursor for NULL. */
AceLocation ace_document_locate(AceDocument *self, const GtkTextIter *iter);

/* NULL if it has never been saved. */
const char *ace_document_get_path(AceDocument *self);
const char *ace_document_get_title(AceDocument *self);

/* Its name in an AceLocation; and whether @file, from one, is this document by any name. */
const char *ace_document_get_file(AceDocument *self);
bool ace_document_is_file(AceDocument *self, const char *file);

char *ace_document_get_text(AceDocument *self);

/* For a question to src/ide/. It borrows the check, so it is not to be kept. */
AceOpenFile ace_document_snapshot(AceDocument *self);

/* Each is one step for Undo. The second makes those of the sorted @edits that are for @file. */
void ace_document_replace(AceDocument *self, AceLocation where, const char *text);
void ace_document_apply(AceDocument *self, const char *file, const GArray *edits);

/* One step too. Only what differs is changed, so the cursor, the marks and the view stay put. */
void ace_document_set_text(AceDocument *self, const char *text);

/* For showing it, so an empty range is given the character after it. */
void ace_document_get_range(AceDocument *self, AceLocation where, GtkTextIter *start,
                            GtkTextIter *end);

/* Underlines its place, and puts a mark in the gutter. */
void ace_document_mark(AceDocument *self, const AceDiagnostic *diagnostic);
void ace_document_clear_marks(AceDocument *self);

/* Takes away the tag and the gutter's marks that have this name. */
void ace_document_unmark(AceDocument *self, const char *name);
void ace_document_mark_line(AceDocument *self, guint line, const char *category,
                            const char *message);
const char *ace_document_mark_message(GtkSourceMark *mark);

/* The message for the underline at @iter, or NULL. */
const char *ace_document_message_at(AceDocument *self, const GtkTextIter *iter);
