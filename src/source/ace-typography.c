#include "source/ace-typography.h"

#include "source/ace-line-private.h"

#include <stdbool.h>

static const char *
find_plain(gunichar c)
{
    static const char *const forms[][2] = {
        {"“”„‟″", "\""}, {"‘’‚‛′´", "'"}, {"‐‑‒–—−", "-"}, {"…", "..."}};

    for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
        if (c && g_utf8_strchr(forms[i][0], -1, c))
            return forms[i][1];
    }
    return NULL;
}

static bool
is_quote(gunichar c)
{
    return c == '"' || g_strcmp0(find_plain(c), "\"") == 0;
}

/* The mark that ends the string which starts at @start, or NULL. It is the first plain one before
 * the next string, or else the first curly one that is not of a pair inside the text. */
static const gunichar *
find_closer(const gunichar *start)
{
    const gunichar *curly = NULL;
    bool in_pair = false;

    for (const gunichar *at = start; *at != '\n'; at++) {
        if (!is_quote(*at))
            continue;
        if (curly && at[-1] == '.' && at[-2] == ' ')
            break;
        if (*at == '"')
            return at;
        if (!in_pair && at[-1] == ' ' && g_unichar_isalnum(at[1]))
            in_pair = true;
        else if (in_pair)
            in_pair = false;
        else if (!curly)
            curly = at;
    }
    return curly;
}

/* The end of the word, comment or string that starts at @start. */
static const gunichar *
find_end(const gunichar *start, const gunichar **closer)
{
    bool is_string = start[0] == '.' && is_quote(start[1]);

    *closer = is_string ? find_closer(start + 2) : NULL;
    if (*closer)
        return *closer + 1;
    return seek(start, start[0] == '(' && start[1] == ' ' ? ')' : ' ');
}

AceTypographyMend
ace_typography_mend(const gunichar *line, const gunichar *at)
{
    AceTypographyMend mend = {.from = line, .to = line};
    const gunichar *closer = NULL;

    if (!find_plain(*at))
        return mend;
    while (mend.to <= at) {
        for (mend.from = mend.to; *mend.from == ' ';)
            mend.from++;
        if (*mend.from == '\n')
            return (AceTypographyMend){0};
        mend.to = find_end(mend.from, &closer);
    }

    GString *text = g_string_new(NULL);
    for (const gunichar *each = mend.from; each < mend.to; each++) {
        bool is_inner = closer && each > mend.from + 1 && each < closer && is_quote(*each);
        const char *plain = is_inner ? "'" : find_plain(*each);

        if (plain)
            g_string_append(text, plain);
        else
            g_string_append_unichar(text, *each);
        if (each == at)
            mend.plain = plain;
    }
    mend.text = g_string_free(text, FALSE);
    return mend;
}
