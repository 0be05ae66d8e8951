/* Markdown to a page, by cmark-gfm.
 *
 * A block of code that is fenced as "forth run" is a whole source, which Help offers to run.
 * GitHub reads only the first of those two words. HTML is shown as text, but for its comments. */
#pragma once

#include "manual/ace-page.h"

#define ACE_MANUAL_RESOURCES ACE_RESOURCES "/manual"

/* @file is its path from the top of the project, such as "/docs/tapes.md". */
AcePage *ace_markdown_read(const char *file, const char *text);

/* The address of the page that has that path, or NULL if such a file is no part of the manual. */
char *ace_markdown_address_of(const char *file);
