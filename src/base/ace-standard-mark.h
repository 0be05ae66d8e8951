/* How the words of standard Forth are named on the Ace. docs/standard.md says why. */
#pragma once

/* What starts the name of each word of the layer that gives the Ace standard Forth. */
#define ACE_STANDARD_MARK "~"

/* @name as its user writes it. */
static inline const char *
ace_dialect_unmarked(const char *name)
{
    return name + (name[0] == ACE_STANDARD_MARK[0] && name[1] > ' ');
}
