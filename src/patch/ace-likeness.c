#include "patch/ace-likeness.h"

static void
pair(AceLikeness *likeness, int before, int after)
{
    likeness->successors[before] = after;
    likeness->predecessors[after] = before;
}

static void
pair_by_name(AceLikeness *likeness)
{
    g_autoptr(GHashTable) oldest = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree gpointer *newer = g_new0(gpointer, likeness->before->segments->len + 1);

    for (guint i = likeness->before->segments->len; i-- > 0;) {
        char *key = ace_build_segment(likeness->before, i)->key;

        newer[i] = g_hash_table_lookup(oldest, key);
        g_hash_table_insert(oldest, key, GUINT_TO_POINTER(i + 1));
    }
    for (guint i = 0; i < likeness->after->segments->len; i++) {
        char *key = ace_build_segment(likeness->after, i)->key;
        int found = GPOINTER_TO_INT(g_hash_table_lookup(oldest, key)) - 1;

        if (found < 0)
            continue;
        pair(likeness, found, (int) i);
        g_hash_table_insert(oldest, key, newer[found]);
    }
}

static bool
are_twins(const AceLikeness *likeness, int before, int after)
{
    if (before < 0 || after < 0 || before >= (int) likeness->before->segments->len ||
        after >= (int) likeness->after->segments->len || likeness->successors[before] >= 0 ||
        likeness->predecessors[after] >= 0)
        return false;

    const AceSegment *one = ace_build_segment(likeness->before, before);
    const AceSegment *other = ace_build_segment(likeness->after, after);
    return one->kind == other->kind && one->size == other->size &&
           one->has_header == other->has_header;
}

/* Looks through both versions of a user for the same place that names two strangers. */
static void
pair_by_use(AceLikeness *likeness, guint user)
{
    const AceSegment *before = ace_build_segment(likeness->before, likeness->predecessors[user]);
    const AceSegment *after = ace_build_segment(likeness->after, user);

    for (guint i = 0; i < MIN(before->size, after->size); i++) {
        int offset = 0;
        int gone = ace_build_follow(likeness->before, before->start + i, &offset);
        int come = ace_build_follow(likeness->after, after->start + i, &offset);

        if (!are_twins(likeness, gone, come))
            continue;
        pair(likeness, gone, come);
        if (are_twins(likeness, gone + 1, come + 1) &&
            !ace_build_segment(likeness->after, come + 1)->has_header)
            pair(likeness, gone + 1, come + 1);
    }
}

static int *
new_indices(guint count)
{
    return memset(g_new(int, count + 1), 0xFF, (count + 1) * sizeof(int));
}

AceLikeness *
ace_likeness_new(const AceBuild *before, const AceBuild *after)
{
    AceLikeness *likeness = g_new(AceLikeness, 1);

    *likeness = (AceLikeness){before, after, new_indices(before->segments->len),
                              new_indices(after->segments->len)};
    pair_by_name(likeness);
    for (guint i = after->segments->len; i-- > 0;) {
        if (likeness->predecessors[i] >= 0)
            pair_by_use(likeness, i);
    }
    return likeness;
}

void
ace_likeness_free(AceLikeness *likeness)
{
    g_free(likeness->successors);
    g_free(likeness->predecessors);
    g_free(likeness);
}

/* Of bytes that depend on where words lie, only the text can tell. */
bool
ace_likeness_is_same_at(const AceLikeness *likeness, guint index, guint offset)
{
    const AceSegment *before = ace_build_segment(likeness->before, likeness->predecessors[index]);
    const AceSegment *after = ace_build_segment(likeness->after, index);
    guint from = before->start + offset;
    guint to = after->start + offset;
    AceByteRole was = likeness->before->roles[from];
    AceByteRole is = likeness->after->roles[to];
    int offsets[2] = {0};

    if (was == ACE_BYTE_PLAIN && is == ACE_BYTE_PLAIN)
        return ace_machine_peek(&likeness->before->dictionary->machine, from) ==
               ace_machine_peek(&likeness->after->dictionary->machine, to);
    if (was == ACE_BYTE_OPAQUE || is == ACE_BYTE_OPAQUE ||
        (after->allots && offset >= 2 && after->kind == ACE_SEGMENT_DATA &&
         g_strcmp0(before->text, after->text) == 0))
        return g_strcmp0(before->text, after->text) == 0;
    if (was != is)
        return false;

    guint back = is == ACE_BYTE_ADDRESS_END;
    int target = ace_build_follow(likeness->before, from - back, offsets);
    return target >= 0 &&
           likeness->successors[target] ==
               ace_build_follow(likeness->after, to - back, offsets + 1) &&
           offsets[0] == offsets[1];
}

bool
ace_likeness_is_same(const AceLikeness *likeness, guint index)
{
    const AceSegment *before = ace_build_segment(likeness->before, likeness->predecessors[index]);
    const AceSegment *after = ace_build_segment(likeness->after, index);

    if (before->kind != after->kind ||
        (after->word ? before->word->immediate != after->word->immediate
                     : before->start != after->start))
        return false;
    if (after->kind == ACE_SEGMENT_VOCABULARY)
        return true;
    if (before->is_elastic && after->is_elastic)
        return g_strcmp0(before->text, after->text) == 0;
    for (guint i = 0; before->size == after->size && i < after->size; i++) {
        if (!ace_likeness_is_same_at(likeness, index, i))
            return false;
    }
    return before->size == after->size;
}
