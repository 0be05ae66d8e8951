#include "source/ace-location.h"

AceLocation
ace_location_new(const char *file, guint line, guint column, guint length)
{
    return (AceLocation){file, line, column, line, column + length};
}

AceLocation
ace_location_slice(AceLocation where, guint offset, guint length)
{
    return ace_location_new(where.file, where.line, where.column + offset, length);
}

AceLocation
ace_location_join(AceLocation first, AceLocation last)
{
    return (AceLocation){first.file, first.line, first.column, last.end_line, last.end_column};
}

AceLocation
ace_location_end(AceLocation where)
{
    return ace_location_new(where.file, where.end_line, where.end_column, 0);
}

guint
ace_location_length(AceLocation where)
{
    g_assert(where.end_line == where.line);
    return where.end_column - where.column;
}

bool
ace_location_is_before(AceLocation one, AceLocation other)
{
    return one.file == other.file &&
           (one.line < other.line || (one.line == other.line && one.column < other.column));
}

bool
ace_location_touches(AceLocation where, AceLocation position)
{
    return where.file == position.file && !ace_location_is_before(position, where) &&
           !ace_location_is_before(ace_location_end(where), position);
}

/* Text */

static const char *
find_line(const char *text, guint number)
{
    for (; number > 1 && *text; text++)
        number -= *text == '\n';
    return text;
}

char *
ace_text_get_line(const char *text, guint number)
{
    const char *line = find_line(text, number);

    return g_strndup(line, strcspn(line, "\n"));
}

gsize
ace_text_find_offset(const char *text, AceLocation position)
{
    const char *at = find_line(text, position.line);

    for (guint column = 1; column < position.column && *at && *at != '\n'; column++)
        at = g_utf8_next_char(at);
    return at - text;
}
