#include "names/ace-rename.h"

#include "base/ace-charset.h"
#include "dictionary/ace-layer.h"
#include "dictionary/ace-thread.h"
#include "names/ace-evaluated.h"
#include "patch/ace-matching.h"
#include "source/ace-project.h"
#include "source/ace-source-read.h"

#include <glib/gi18n.h>

#define LONGEST_NAME 63

typedef struct {
    const AceRom *rom;
    GCancellable *cancellable;
    const char *names[2]; /* the old and the new, in the Ace's characters */
    const char *label;    /* the new, in UTF-8 */
    AceLocation where;    /* of the definition */
} Renaming;

G_GNUC_PRINTF(2, 3)
static AceDiagnostic *
refuse(AceLocation where, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    AceDiagnostic *problem = ace_diagnostic_newv(ACE_SEVERITY_ERROR, where, format, arguments);
    va_end(arguments);
    return problem;
}

/* The text */

static bool
is_name(const char *name)
{
    for (const char *at = name; *at; at = g_utf8_next_char(at)) {
        int character = ace_charset_from_unicode(g_utf8_get_char(at));

        if (character <= ' ' || character >= ACE_INVERSE)
            return false;
    }
    return *name && g_utf8_strlen(name, -1) <= LONGEST_NAME && !g_str_equal(name, "(") &&
           !g_str_equal(name, "\\");
}

/* A short name could be a register or a condition, and one that ends in H a number. */
static bool
needs_braces(const char *name)
{
    return !g_regex_match_simple("^[A-Z_][A-Z0-9_]{3,}$", name, G_REGEX_CASELESS, 0) ||
           g_regex_match_simple("^([A-F0-9]+H|HIGH)$", name, G_REGEX_CASELESS, 0);
}

static AceDiagnostic *
list_edits(const GArray *occurrences, int meaning, const char *new_name, GArray *edits)
{
    g_autofree char *braced = g_strconcat("{", new_name, "}", NULL);

    for (guint i = 0; i < occurrences->len; i++) {
        const AceOccurrence *occurrence = &g_array_index(occurrences, AceOccurrence, i);

        if (occurrence->meaning != meaning)
            continue;
        if (occurrence->where.file[0] == '<')
            return refuse(occurrence->where,
                          _("it is in the library’s file %s, which cannot be changed"),
                          occurrence->where.file);
        ace_edits_add(edits, occurrence->where,
                      occurrence->is_bare && needs_braces(new_name) ? braced : new_name);
    }
    ace_edits_sort(edits);
    return NULL;
}

static AceSource *
read_edited(const AceSource *source, const GArray *edits)
{
    g_autoptr(GHashTable) texts = g_hash_table_new_full(NULL, NULL, NULL, g_free);
    g_autoptr(GPtrArray) files = ace_project_list_files(source);

    g_ptr_array_extend_and_steal(files, ace_edits_list_files(edits));
    for (guint i = 0; i < files->len; i++) {
        g_autofree char *text = ace_project_get_text(source, files->pdata[i]);

        if (text)
            g_hash_table_insert(texts, files->pdata[i],
                                ace_edits_apply(edits, files->pdata[i], text));
    }
    return ace_source_read_again(source, texts);
}

/* The meanings */

static int
earlier_first(gconstpointer first, gconstpointer second)
{
    const AceOccurrence *one = first;
    const AceOccurrence *other = second;

    if (one->phrase != other->phrase)
        return one->phrase < other->phrase ? -1 : 1;
    if (one->where.file != other->where.file)
        return strcmp(one->where.file, other->where.file);
    return one->where.line != other->where.line
               ? (int) one->where.line - (int) other->where.line
               : (int) one->where.column - (int) other->where.column;
}

static GArray *
find_both(const Renaming *self, const AceSource *source)
{
    GArray *all = ace_names_find(self->rom, source, self->names[0], self->cancellable, NULL);

    if (g_ascii_strcasecmp(self->names[0], self->names[1]) != 0) {
        g_autoptr(GArray) more =
            ace_names_find(self->rom, source, self->names[1], self->cancellable, NULL);

        g_array_append_vals(all, more->data, more->len);
    }
    g_array_sort(all, earlier_first);
    return all;
}

static AceDiagnostic *
compare_meanings(const Renaming *self, const AceSource *source, const AceSource *renamed,
                 int meaning)
{
    g_autoptr(GArray) before = find_both(self, source);
    g_autoptr(GArray) after = find_both(self, renamed);

    for (guint i = 0; i < before->len; i++) {
        const AceOccurrence *was = &g_array_index(before, AceOccurrence, i);
        const AceOccurrence *is = i < after->len ? &g_array_index(after, AceOccurrence, i) : NULL;

        if (is && is->phrase == was->phrase && is->meaning == was->meaning)
            continue;
        if (was->meaning == meaning)
            return refuse(was->where, _("“%s” would mean something else here"), self->label);
        return refuse(
            was->where,
            was->meaning == ACE_MEANS_NO_WORD
                ? _("“%s” is no word here, and would become the one that is renamed")
                : _("“%s” is another word here, and the one that is renamed would hide it"),
            self->label);
    }
    return NULL;
}

/* The words */

/* What follows DOES> or RUNS> holds the way back to the start of the word's name. */
static bool
measures_name(const AceBuild *build, const AceSegment *segment, guint address)
{
    g_autoptr(GArray) cells =
        segment->has_header ? ace_thread_read(build->dictionary, segment->word) : NULL;

    for (guint i = 0; cells && i < cells->len; i++) {
        const AceCell *cell = &g_array_index(cells, AceCell, i);

        if ((cell->value == ACE_CELL_DOES || cell->value == ACE_CELL_RUNS) &&
            address >= cell->operand && address < cell->end)
            return true;
    }
    return false;
}

static bool
is_same_word(const AceMatching *matching, guint index)
{
    const AceSegment *before = ace_build_segment(matching->before, index);
    const AceSegment *after = ace_build_segment(matching->after, index);

    if (before->is_elastic || before->kind == ACE_SEGMENT_VOCABULARY)
        return true;
    for (guint i = 0; before->size == after->size && i < after->size; i++) {
        bool opaque = matching->before->roles[before->start + i] == ACE_BYTE_OPAQUE ||
                      matching->after->roles[after->start + i] == ACE_BYTE_OPAQUE;

        if (!opaque && !ace_matching_is_same_at(matching, index, i) &&
            !measures_name(matching->before, before, before->start + i))
            return false;
    }
    return before->size == after->size;
}

static bool
is_number_at(const AceBuild *build, const AceSegment *segment, guint address)
{
    const AceWord *word = segment->word;

    if (word && (word->kind == ACE_KIND_CONSTANT || word->kind == ACE_KIND_VARIABLE))
        return address == word->parameters;
    return ace_machine_peek16(&build->dictionary->machine, address - 2) == ACE_CELL_NUMBER;
}

/* A name of another length moves all that comes after it, from under any address that is written as
 * a number. */
static AceDiagnostic *
find_fixed_address(const AceBuild *build, const AceBuild *renamed, guint index)
{
    const AceSegment *segment = ace_build_segment(build, index);

    for (guint at = segment->start + 2 * segment->has_header;
         at + 2 <= segment->start + segment->size; at++) {
        guint16 number = ace_machine_peek16(&build->dictionary->machine, at);
        int offset = 0;
        int found = build->roles[at] == ACE_BYTE_PLAIN && build->roles[at + 1] == ACE_BYTE_PLAIN
                        ? ace_build_locate(build, number, &offset)
                        : -1;
        const AceSegment *target = found >= 0 ? ace_build_segment(build, found) : NULL;

        if (target && target->start != ace_build_segment(renamed, found)->start &&
            ace_pointers_pin(build->pointers, target->word) &&
            (is_number_at(build, segment, at) || offset == 0 || offset == 2))
            return refuse(segment->where,
                          _("the number %u here may be an address in “%s”, which a name of another "
                            "length would move"),
                          number, target->word->label);
    }
    return NULL;
}

/* The name lies between the data of the words before it and that of the words from it on. Any word
 * may be typed, so those that the source's own lines never reach count too. */
static AceDiagnostic *
find_crossing(const AceBuild *build, const AceBuild *renamed)
{
    g_autoptr(AcePointers) typed = ace_pointers_new(build->dictionary, &(AceSurroundings){0});

    for (guint i = 0; i < build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(build, i);
        const AceWord *word = segment->word;

        if (word && strlen(word->name) != strlen(ace_build_segment(renamed, i)->word->name) &&
            (ace_pointers_cross(build->pointers, word) || ace_pointers_cross(typed, word)))
            return refuse(
                segment->where,
                _("the program steps over the name “%s” from one word’s data to another’s, "
                  "so the new name must be as long as the old"),
                word->label);
    }
    return NULL;
}

static AceDiagnostic *
compare_words(const Renaming *self, const AceBuild *before, const AceBuild *after)
{
    guint count = before->segments->len;
    g_autofree int *indices = g_new(int, count + 1);
    AceMatching matching = {before, after, indices, indices};
    AceDiagnostic *problem = NULL;

    if (count != after->segments->len)
        return refuse(self->where, _("with the name “%s”, it would make other words"), self->label);
    for (guint i = 0; i < count; i++)
        indices[i] = (int) i;
    for (guint i = 0; i < count && !problem; i++) {
        if (ace_layer_has(ace_build_segment(before, i)->word))
            continue; /* its buffers hold the names that were read last */
        problem = is_same_word(&matching, i)
                      ? find_fixed_address(before, after, i)
                      : refuse(ace_build_segment(before, i)->where,
                               _("with the name “%s”, this would compile to something else"),
                               self->label);
    }
    return problem ? problem : find_crossing(before, after);
}

static AceDiagnostic *
prove(const Renaming *self, const AceSource *source, const AceSource *renamed, int meaning)
{
    g_autoptr(AceDiagnostic) failure = NULL;
    g_autoptr(AceBuild) before =
        ace_build_new(self->rom, source, NULL, self->cancellable, &failure);

    if (failure && failure->where.line > 0)
        return refuse(failure->where, _("mend this first: %s"), failure->message);
    if (!before && strlen(self->names[0]) != strlen(self->names[1]))
        return refuse(self->where, "%s",
                      _("this program compiles only at its own address, so the new name must be as "
                        "long as the old"));

    AceDiagnostic *problem = compare_meanings(self, source, renamed, meaning);
    if (problem || !before)
        return problem;

    g_autoptr(AceBuild) after =
        ace_build_new(self->rom, renamed, before, self->cancellable, &failure);
    if (!after)
        return refuse(failure && failure->where.line > 0 ? failure->where : self->where,
                      _("with the name “%s”, it would not compile: %s"), self->label,
                      failure ? failure->message : "");
    return compare_words(self, before, after);
}

GArray *
ace_rename(const AceRom *rom, const AceSource *source, const char *name, int meaning,
           const char *new_name, GCancellable *cancellable, AceDiagnostic **problem)
{
    g_autofree char *label = ace_charset_to_label(name);
    g_autofree char *spelt = ace_source_spell(new_name);
    Renaming self = {rom, cancellable, {name, spelt}, new_name, {.file = source->file}};

    if (meaning < 0) {
        g_autofree char *upper = g_ascii_strup(name, -1);
        g_autofree char *marked = g_strconcat(ACE_STANDARD_MARK, upper, NULL);
        const AceDefinition *standard = ace_source_find_definition(source, marked, 0);

        *problem = refuse(self.where,
                          standard && ace_dialect_is_layer(standard->where.file)
                              ? _("“%s” is a word of standard Forth")
                          : meaning == ACE_MEANS_ROM_WORD ? _("“%s” is a word of the ROM’s")
                                                          : _("this source does not define “%s”"),
                          label);
        return NULL;
    }

    g_autoptr(GArray) occurrences = ace_names_find(rom, source, name, cancellable, NULL);
    for (guint i = occurrences->len; i-- > 0;) {
        const AceOccurrence *each = &g_array_index(occurrences, AceOccurrence, i);

        if (each->defines && each->meaning == meaning)
            self.where = each->where;
    }
    if (!is_name(new_name)) {
        *problem = refuse(self.where, _("no word can be called “%s”"), new_name);
        return NULL;
    }

    g_autoptr(GArray) edits = ace_edits_new();
    if ((*problem = list_edits(occurrences, meaning, new_name, edits)))
        return NULL;

    for (guint i = 0; i < G_N_ELEMENTS(self.names); i++) {
        const AcePhrase *text = ace_evaluated_find(source, self.names[i]);

        if (text) {
            *problem = refuse(text->where,
                              _("“%s” is in this text, which EVALUATE or FIND may read: use "
                                "Replace in the project instead"),
                              i == 0 ? label : new_name);
            return NULL;
        }
    }

    g_autoptr(AceSource) renamed = read_edited(source, edits);
    *problem = prove(&self, source, renamed, meaning);
    return *problem ? NULL : g_steal_pointer(&edits);
}
