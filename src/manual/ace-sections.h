/* Searching the manual. A section is a heading, with all that follows up to the next heading. */
#pragma once

#include "manual/ace-page.h"

typedef struct {
    char *address;
    char *title;   /* its page's, and then its own */
    char *heading; /* this and the next two are what is searched */
    char *about;   /* for a page's first section, what the contents say of the page */
    GString *body;
    GString *code; /* what it writes as code in its sentences, with a space on each side */
} AceSection;

/* Each gives an array of AceSection, the best first. The sections last as long as the program. */

/* Those that have every word of @query, in any case, at the start of a word of their own. */
GPtrArray *ace_sections_search(const char *query);

/* Those whose sentences or tables write @name as code. */
GPtrArray *ace_sections_find_mentions(const char *name);

/* Adds a line or two of @section to @text, with the words of @query in bold. */
void ace_section_quote(const AceSection *section, const char *query, AceStyledText *text);
