/* The bar beneath the editor, for whatever the user must be told. All its text is plain. */
#pragma once

#include "app/widgets/ace-object.h"

#include <gtk/gtk.h>

#define ACE_TYPE_NOTICE (ace_notice_get_type())
G_DECLARE_FINAL_TYPE(AceNotice, ace_notice, ACE, NOTICE, GtkInfoBar)

/* It starts hidden, and has a button that closes it. */
AceNotice *ace_notice_new(void);

/* The first letter of @detail is made a capital. */
void ace_notice_show(AceNotice *self, GtkMessageType type, const char *detail,
                     const char *heading_format, ...) G_GNUC_PRINTF(4, 5);

/* Adds a button to what has just been shown. @target may be NULL. */
void ace_notice_offer(AceNotice *self, const char *label, const char *action, GVariant *target);

/* If it has taken the focus, that goes back. */
void ace_notice_hide(AceNotice *self);

/* Says what has just been shown is about, so that it can be hidden when that is over, unless it has
 * given way to something else. */
void ace_notice_set_topic(AceNotice *self, gconstpointer topic);
void ace_notice_withdraw(AceNotice *self, gconstpointer topic);
