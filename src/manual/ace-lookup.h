/* From any address of ace-page.h, but for one on the web, to its page. */
#pragma once

#include "manual/ace-page.h"
#include "source/ace-source.h"

/* An address that leads nowhere gives a page that says so. @source is the user's project, and may
 * be NULL; @cursor is where the user is in it. */
AcePage *ace_lookup_page(const char *address, const AceSource *source, AceLocation cursor);

/* Whether that page depends on the project. */
bool ace_lookup_needs_source(const char *address);

/* The address of the word or directive at @cursor, or NULL if that has no help. */
char *ace_lookup_address_at(const AceSource *source, AceLocation cursor);
