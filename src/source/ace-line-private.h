/* A line of source as wide characters. It always ends with "\n". */
#pragma once

#include <glib.h>

/* The next @c, or the end of the line. */
static inline const gunichar *
seek(const gunichar *at, gunichar c)
{
    while (*at != c && *at != '\n')
        at++;
    return at;
}
