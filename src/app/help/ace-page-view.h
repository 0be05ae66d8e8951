/* Shows a page, and scrolls it.
 *
 * Signals:
 *   followed (const char *address)   a link has been chosen. The handler may show another page.
 */
#pragma once

#include "manual/ace-page.h"

#include <gtk/gtk.h>

#define ACE_TYPE_PAGE_VIEW (ace_page_view_get_type())
G_DECLARE_FINAL_TYPE(AcePageView, ace_page_view, ACE, PAGE_VIEW, GtkScrolledWindow)

/* It starts at @heading, which is a block of @page; or if that is NULL, @scroll pixels down. */
void ace_page_view_show(AcePageView *self, AcePage *page, const AcePageBlock *heading,
                        double scroll);

double ace_page_view_get_scroll(AcePageView *self);
