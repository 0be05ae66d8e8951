#include "analysis/ace-stack-comment.h"

#define LONGEST_COMMENT 400
#define LONGEST_DASH 4 /* more than that is a rule */
#define MAX_FORMS 16
#define MOST_COUNTED 256

#define PROSE " the is are this it if with and never not when then will must be see that of for "
#define NOTHING " - nothing none void empty s: "
#define WIDE " d ud xd double udouble dbl float fp fpn real "
#define EITHER " f fl "
#define NARROW " n u c flag addr address char byte len length count "
#define TEXT " name word string text "

static bool
is_among(const char *word, const char *words)
{
    gsize length = strlen(word);

    for (const char *at = words; length > 0 && (at = strstr(at + 1, word));) {
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    }
    return false;
}

/* Items */

/* "+D1'" is a "d". */
static char *
stem_of(const char *name)
{
    char *stem = g_ascii_strdown(name + strspn(name, "+-"), -1);
    gsize length = strlen(stem);

    while (length > 0 && (g_ascii_isdigit(stem[length - 1]) || stem[length - 1] == '\''))
        stem[--length] = '\0';
    return stem;
}

static bool
is_open_ended(const char *name)
{
    const char *bracket = strchr(name, '<');

    return strstr(name, "..") || strstr(name, "…") || name[strspn(name, "?")] == '\0' ||
           g_str_has_suffix(name, "*x") || g_str_has_suffix(name, "*X") || name[0] == '[' ||
           (bracket && bracket > name && g_str_has_suffix(name, ">"));
}

/* Text that the word reads from its line, and not from the stack. */
static bool
is_quoted(const char *name)
{
    return strlen(name) > 2 && (name[0] == '"' || (name[0] == '<' && g_str_has_suffix(name, ">")));
}

/* As in "f1+f2" or "d.lo". */
static bool
has_wide_part(const char *name)
{
    g_auto(GStrv) parts = g_strsplit_set(name, "+-*/^|(.:_<>=", -1);

    for (char **part = parts; *part; part++) {
        g_autofree char *stem = stem_of(*part);

        if (is_among(stem, WIDE EITHER))
            return true;
    }
    return false;
}

/* @letters has the comment's other names of one letter, which may show a "d" to be one more. */
static AceStackItem
read_item(const char *name, const char *letters)
{
    g_autofree char *stem = stem_of(name);
    AceStackItem item = {g_strdup(name), 1, 1, false};

    if (g_ascii_strcasecmp(name, "d") == 0 && strpbrk(letters, "bcy"))
        item.most = strchr(letters, 'b') && strchr(letters, 'c') ? 1 : 2;
    else if (is_among(stem, WIDE))
        item.least = item.most = 2;
    else if (has_wide_part(name))
        item.most = 2;
    else if (is_among(stem, TEXT) || g_str_has_prefix(stem, "s:"))
        item = (AceStackItem){item.name, 0, 2, false};
    else
        item.vague = *stem && !is_among(stem, NARROW);
    return item;
}

static void
item_clear(gpointer item)
{
    g_free(((AceStackItem *) item)->name);
}

static GArray *
new_side(void)
{
    GArray *items = g_array_new(FALSE, FALSE, sizeof(AceStackItem));

    g_array_set_clear_func(items, item_clear);
    return items;
}

/* Sides */

typedef struct {
    char letters[27];
    bool prose, varies;
} Reading;

static void
note_letters(Reading *reading, char **words)
{
    for (char **word = words; *word; word++) {
        char letter = g_ascii_tolower(**word);

        if (g_ascii_islower(letter) && !(*word)[1] && !strchr(reading->letters, letter))
            reading->letters[strlen(reading->letters)] = letter;
    }
}

/* The 8 of "8 rows", or 0. */
static guint
read_count(char **words)
{
    guint64 count = 0;

    if (words[1] && strlen(words[1]) > 3 && strchr("sS", words[1][strlen(words[1]) - 1]))
        g_ascii_string_to_unsigned(words[0], 10, 2, MOST_COUNTED, &count, NULL);
    return (guint) count;
}

/* Its alternatives. Words after a ";", a ":" or a "\" are prose. */
static GPtrArray *
read_side(Reading *reading, char **words)
{
    GPtrArray *sides = g_ptr_array_new_with_free_func((GDestroyNotify) g_array_unref);

    g_ptr_array_add(sides, new_side());
    for (char **word = words; *word; word++) {
        bool last = g_str_has_suffix(*word, ";");
        g_autofree char *name = g_strndup(*word, strlen(*word) - last);
        g_autofree char *lower = g_ascii_strdown(name, -1);
        guint count = read_count(word);

        if (is_among(lower, " : \\ "))
            break;
        if (is_among(lower, " | / or ")) {
            g_ptr_array_add(sides, new_side());
        } else if (count > 0) {
            AceStackItem item = {g_strdup_printf("%u %s", count, *++word), count, count, false};

            g_array_append_val((GArray *) sides->pdata[sides->len - 1], item);
        } else if (*name && !is_among(lower, NOTHING) && !is_quoted(name)) {
            AceStackItem item = read_item(name, reading->letters);

            reading->prose |= is_among(lower, PROSE);
            reading->varies |= is_open_ended(name);
            g_array_append_val((GArray *) sides->pdata[sides->len - 1], item);
        }
        if (last)
            break;
    }
    return sides;
}

static bool
has_wide_item(const GArray *items)
{
    return ace_stack_items_count(items, true) > items->len;
}

static bool
has_item(const GArray *items, const char *name)
{
    for (guint i = 0; i < items->len; i++) {
        if (g_ascii_strcasecmp(g_array_index(items, AceStackItem, i).name, name) == 0)
            return true;
    }
    return false;
}

/* The "sum" of "( d1 d2 -- sum )" may be a double too. */
static void
widen_results(const AceStackForm *form)
{
    if (!has_wide_item(form->inputs) || has_wide_item(form->outputs))
        return;
    for (guint i = 0; i < form->outputs->len; i++) {
        AceStackItem *item = &g_array_index(form->outputs, AceStackItem, i);

        if (item->vague && !has_item(form->inputs, item->name))
            item->most = 2;
    }
}

/* Comments */

static void
form_clear(gpointer data)
{
    AceStackForm *form = data;

    g_array_unref(form->inputs);
    g_array_unref(form->outputs);
}

/* Cuts @line where it turns to the return stack, and says whether it does. */
static bool
cut_return_part(char *line)
{
    for (char *at = line; *at; at++) {
        if (g_ascii_strncasecmp(at, "r:", 2) == 0 && (at == line || !g_ascii_isalnum(at[-1]))) {
            *at = '\0';
            return true;
        }
    }
    return false;
}

static void
read_line(AceStackComment *comment, const char *line)
{
    const char *dash = strstr(line, "--");
    const char *after = dash ? dash + strspn(dash, "-") : NULL;

    if (!dash || after - dash > LONGEST_DASH || strstr(after, "--"))
        return;

    g_autofree char *before = g_strndup(line, dash - line);
    g_auto(GStrv) taken = g_strsplit_set(before, " \t,", -1);
    g_auto(GStrv) given = g_strsplit_set(after + (*after == '>'), " \t,", -1);
    Reading reading = {0};

    note_letters(&reading, taken);
    note_letters(&reading, given);

    g_autoptr(GPtrArray) inputs = read_side(&reading, taken);
    g_autoptr(GPtrArray) outputs = read_side(&reading, given);
    if (reading.prose && !reading.varies)
        return;
    comment->text = g_strdup_printf("( %s )", line);
    comment->varies = reading.varies || inputs->len * outputs->len > MAX_FORMS;
    for (guint i = 0; i < inputs->len * outputs->len && !comment->varies; i++) {
        AceStackForm form = {g_array_ref(inputs->pdata[i / outputs->len]),
                             g_array_ref(outputs->pdata[i % outputs->len])};

        widen_results(&form);
        g_array_append_val(comment->forms, form);
    }
}

AceStackComment *
ace_stack_comment_parse(const char *text)
{
    g_autoptr(AceStackComment) comment = g_atomic_rc_box_new0(AceStackComment);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);

    comment->forms = g_array_new(FALSE, FALSE, sizeof(AceStackForm));
    g_array_set_clear_func(comment->forms, form_clear);
    for (char **line = lines; *line; line++) {
        comment->mentions_return |= cut_return_part(*line);
        if (!comment->text && strlen(*line) <= LONGEST_COMMENT)
            read_line(comment, g_strstrip(*line));
    }
    return comment->text || comment->mentions_return ? g_steal_pointer(&comment) : NULL;
}

AceStackComment *
ace_stack_comment_ref(AceStackComment *comment)
{
    return g_atomic_rc_box_acquire(comment);
}

static void
comment_clear(gpointer data)
{
    AceStackComment *comment = data;

    g_array_unref(comment->forms);
    g_free(comment->text);
}

void
ace_stack_comment_unref(AceStackComment *comment)
{
    g_atomic_rc_box_release_full(comment, comment_clear);
}

/* Comparing */

guint
ace_stack_items_count(const GArray *items, bool widest)
{
    guint cells = 0;

    for (guint i = 0; i < items->len; i++) {
        const AceStackItem *item = &g_array_index(items, AceStackItem, i);
        cells += widest ? item->most : item->least;
    }
    return cells;
}

static int
count_vague(const GArray *items)
{
    int count = 0;

    for (guint i = 0; i < items->len; i++)
        count += g_array_index(items, AceStackItem, i).vague;
    return count;
}

static bool
form_allows(const AceStackForm *form, AceStackUse use)
{
    const GArray *outputs = form->outputs;
    int most_in = (int) ace_stack_items_count(form->inputs, true);
    int least_out = (int) ace_stack_items_count(outputs, false);
    int most_out = (int) ace_stack_items_count(outputs, true);

    if (use.uses_floats && !has_wide_item(form->inputs) && !has_wide_item(outputs)) {
        most_in += count_vague(form->inputs);
        most_out += count_vague(outputs);
    } else if (use.ends_in_flag && outputs->len > 0) {
        const AceStackItem *top = &g_array_index(outputs, AceStackItem, outputs->len - 1);
        most_out -= top->least == 1 && top->most == 2;
    }
    for (int in = MAX((int) ace_stack_items_count(form->inputs, false), use.takes); in <= most_in;
         in++) {
        int out = in + use.gives - use.takes;

        if (out >= least_out && out <= most_out)
            return true;
    }
    return false;
}

bool
ace_stack_comment_allows(const AceStackComment *comment, AceStackUse use)
{
    for (guint i = 0; i < comment->forms->len; i++) {
        if (form_allows(&g_array_index(comment->forms, AceStackForm, i), use))
            return true;
    }
    return comment->forms->len == 0;
}
