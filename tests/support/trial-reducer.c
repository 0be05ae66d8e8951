/* Makes a failing trial small, by leaving out lines and runs of words while it still fails. */
#include "support/trial.h"

#define LONGEST_RUN 24
#define MOST_SECONDS 90

typedef struct {
    Trial *trial;
    AceSession *session;
    const AceRom *rom;
    gint64 deadline;
    const Verdict *verdict;
    guint changes;
} Reducer;

static bool
still_fails(Reducer *reducer)
{
    if (g_get_monotonic_time() > reducer->deadline)
        return false;

    Verdict now = trial_run_apart(reducer->trial, reducer->session);
    bool fails = now.kind == reducer->verdict->kind &&
                 (now.kind == VERDICT_DIFFERENT || g_str_equal(now.text, reducer->verdict->text)) &&
                 trial_is_fair(reducer->trial, reducer->rom, &now);

    reducer->changes += fails;
    return fails;
}

static void
try_without_lines(Reducer *reducer, GPtrArray **lines, guint first, guint count)
{
    GPtrArray *all = *lines;

    *lines = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < all->len; i++)
        if (i < first || i >= first + count)
            g_ptr_array_add(*lines, g_strdup(all->pdata[i]));
    if (still_fails(reducer)) {
        g_ptr_array_unref(all);
    } else {
        g_ptr_array_unref(*lines);
        *lines = all;
    }
}

/* From the end, since a line needs those before it. */
static void
drop_lines(Reducer *reducer, GPtrArray **lines)
{
    for (guint count = (*lines)->len; count > 0; count /= 2)
        for (int first = (int) ((*lines)->len - count); first >= 0; first -= (int) count)
            try_without_lines(reducer, lines, first, count);
}

/* Puts @text, which may be NULL, in place of a run of words. */
static bool
try_words(Reducer *reducer, char **line, guint first, guint count, const char *text)
{
    g_auto(GStrv) words = g_strsplit(*line, " ", -1);
    g_autoptr(GString) shorter = g_string_new(NULL);
    char *before = *line;

    if (first + count > g_strv_length(words))
        return false;
    for (guint i = 0; words[i]; i++) {
        const char *word = i < first || i >= first + count ? words[i] : i == first ? text : NULL;

        if (word && *word)
            g_string_append_printf(shorter, "%s%s", shorter->len ? " " : "", word);
    }
    if (shorter->len == 0 || shorter->len >= strlen(before))
        return false;
    *line = shorter->str;

    bool fails = still_fails(reducer);
    *line = fails ? g_strdup(shorter->str) : before;
    if (fails)
        g_free(before);
    return fails;
}

static int
nesting_of(const char *word)
{
    static const char *const openers[] = {":", "DEFINER", "COMPILER", "IF", "DO",  "BEGIN",
                                          "[", ">R",      "CASE",     "OF", "FOR", NULL};
    static const char *const closers[] = {";", "THEN", "LOOP",  "+LOOP",   "UNTIL", "REPEAT",
                                          "]", "R>",   "ENDOF", "ENDCASE", "NEXT",  NULL};

    return g_strv_contains(openers, word) - g_strv_contains(closers, word);
}

/* How many words from @first make up at least @least words and whole structures; or 0. */
static guint
whole_run(const char *line, guint first, guint least)
{
    g_auto(GStrv) words = g_strsplit(line, " ", -1);
    guint length = g_strv_length(words);
    int depth = 0;

    for (guint i = first; i < length && depth >= 0; i++) {
        depth += nesting_of(words[i]);
        if (depth == 0 && i + 1 - first >= least)
            return i + 1 - first;
    }
    return 0;
}

/* Leaves what is inside a structure, without its two ends. */
static void
try_unwrapping(Reducer *reducer, char **line, guint first)
{
    guint count = whole_run(*line, first, 1);
    g_auto(GStrv) words = g_strsplit(*line, " ", -1);

    if (count < 3)
        return;

    char *closer = g_steal_pointer(&words[first + count - 1]);
    g_autofree char *inside = g_strjoinv(" ", words + first + 1);
    words[first + count - 1] = closer;
    if (!try_words(reducer, line, first, count, inside) && first >= 2)
        try_words(reducer, line, first - 2, count + 2, inside);
}

static guint
count_words(const char *line)
{
    guint count = 1;

    for (; *line; line++)
        count += *line == ' ';
    return count;
}

static void
shorten(Reducer *reducer, char **line, guint least)
{
    for (guint first = count_words(*line); first--;) {
        guint count = whole_run(*line, first, least);

        if (least > 6 && first % (least / 4))
            continue;
        if (count && !try_words(reducer, line, first, count, NULL) && least <= 3 &&
            !try_words(reducer, line, first, count, "1") && least == 1) {
            try_words(reducer, line, first, count, "+");
            try_unwrapping(reducer, line, first);
        }
    }
}

static void
try_clearing(Reducer *reducer, bool *option)
{
    if (*option) {
        *option = false;
        *option = !still_fails(reducer);
    }
}

void
trial_reduce(Trial *trial, AceSession *session, const AceRom *rom, const Verdict *verdict)
{
    static const guint runs[] = {LONGEST_RUN, 12, 6, 4, 3, 2, 1};
    Reducer reducer = {trial,   session,
                       rom,     g_get_monotonic_time() + MOST_SECONDS * G_TIME_SPAN_SECOND,
                       verdict, 1};

    while (reducer.changes > 0) {
        reducer.changes = 0;
        drop_lines(&reducer, &trial->calls);
        drop_lines(&reducer, &trial->source);
        try_clearing(&reducer, &trial->shrink);
        try_clearing(&reducer, &trial->all_native);
        drop_lines(&reducer, &trial->native);
        for (guint run = 0; run < G_N_ELEMENTS(runs); run++) {
            guint changes = reducer.changes;

            for (guint i = trial->source->len; i--;)
                if (strchr(trial->source->pdata[i], ';'))
                    shorten(&reducer, (char **) &trial->source->pdata[i], runs[run]);
            if (reducer.changes > changes)
                drop_lines(&reducer, &trial->source);
        }
        for (guint i = 0; i < trial->calls->len; i++)
            shorten(&reducer, (char **) &trial->calls->pdata[i], 1);
    }
}
