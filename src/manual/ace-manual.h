/* The pages of docs/, which the build packs into the program. Each is read when it is first asked
 * for, and is kept. All of this is for the main thread. */
#pragma once

#include "manual/ace-page.h"

/* A page that docs/README.md lists. */
typedef struct {
    const char *group; /* the heading that it is under */
    const char *title;
    const char *topic;
    const char *address;
} AceContentsEntry;

/* Of AceContentsEntry, in order. */
const GArray *ace_manual_get_contents(void);

/* The page that has @address, which has no anchor; or NULL. */
AcePage *ace_manual_get_page(const char *address);
