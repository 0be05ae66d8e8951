/* Searching the files of a source for text. */
#pragma once

#include "source/ace-edits.h"
#include "source/ace-source.h"

typedef struct {
    const char *text;
    bool match_case;
    bool whole_word; /* as Forth has them, with space on both sides */
    bool is_regex;
} AceSearch;

/* The regular expression for it, but for its case. */
char *ace_search_pattern(const AceSearch *search);

/* @replacement as a regular expression needs it. */
char *ace_search_quote_replacement(const AceSearch *search, const char *replacement);

/* An AceEdit for each match, file by file and in order, that puts @replacement there. A match lies
 * within one line. The library is not searched. Fails if the pattern or the replacement is wrong.
 */
GArray *ace_search_files(const AceSearch *search, const AceSource *source, const char *replacement,
                         GError **error);
