#include "patch/ace-matching.h"

#include "dictionary/ace-layer.h"

static void
pair(AceMatching *matching, int before, int after)
{
    matching->successors[before] = after;
    matching->predecessors[after] = before;
}

static void
pair_by_name(AceMatching *matching)
{
    g_autoptr(GHashTable) oldest = g_hash_table_new(g_str_hash, g_str_equal);
    g_autofree gpointer *newer = g_new0(gpointer, matching->before->segments->len + 1);

    for (guint i = matching->before->segments->len; i-- > 0;) {
        char *key = ace_build_segment(matching->before, i)->key;

        newer[i] = g_hash_table_lookup(oldest, key);
        g_hash_table_insert(oldest, key, GUINT_TO_POINTER(i + 1));
    }
    for (guint i = 0; i < matching->after->segments->len; i++) {
        char *key = ace_build_segment(matching->after, i)->key;
        int found = GPOINTER_TO_INT(g_hash_table_lookup(oldest, key)) - 1;

        if (found < 0)
            continue;
        pair(matching, found, (int) i);
        g_hash_table_insert(oldest, key, newer[found]);
    }
}

static bool
are_twins(const AceMatching *matching, int before, int after)
{
    if (before < 0 || after < 0 || before >= (int) matching->before->segments->len ||
        after >= (int) matching->after->segments->len || matching->successors[before] >= 0 ||
        matching->predecessors[after] >= 0)
        return false;

    const AceSegment *one = ace_build_segment(matching->before, before);
    const AceSegment *other = ace_build_segment(matching->after, after);
    return one->kind == other->kind && one->size == other->size &&
           one->has_header == other->has_header;
}

/* Detects renaming: where both versions of @user refer, at the same offset, to unpaired segments of
 * the same kind and size, those are paired. */
static void
pair_by_use(AceMatching *matching, guint user)
{
    const AceSegment *before = ace_build_segment(matching->before, matching->predecessors[user]);
    const AceSegment *after = ace_build_segment(matching->after, user);

    for (guint i = 0; i < MIN(before->size, after->size); i++) {
        int offset = 0;
        int gone = ace_build_follow(matching->before, before->start + i, &offset);
        int come = ace_build_follow(matching->after, after->start + i, &offset);

        if (!are_twins(matching, gone, come))
            continue;
        pair(matching, gone, come);
        if (are_twins(matching, gone + 1, come + 1) &&
            !ace_build_segment(matching->after, come + 1)->has_header)
            pair(matching, gone + 1, come + 1);
    }
}

static int *
new_indices(guint count)
{
    return memset(g_new(int, count + 1), 0xFF, (count + 1) * sizeof(int));
}

AceMatching *
ace_matching_new(const AceBuild *before, const AceBuild *after)
{
    AceMatching *matching = g_new(AceMatching, 1);

    *matching = (AceMatching){before, after, new_indices(before->segments->len),
                              new_indices(after->segments->len)};
    pair_by_name(matching);
    for (guint i = after->segments->len; i-- > 0;) {
        if (matching->predecessors[i] >= 0)
            pair_by_use(matching, i);
    }
    return matching;
}

void
ace_matching_free(AceMatching *matching)
{
    g_free(matching->successors);
    g_free(matching->predecessors);
    g_free(matching);
}

/* Opaque bytes differ with a word's address, so their source text is compared instead. */
bool
ace_matching_is_same_at(const AceMatching *matching, guint index, guint offset)
{
    const AceSegment *before = ace_build_segment(matching->before, matching->predecessors[index]);
    const AceSegment *after = ace_build_segment(matching->after, index);
    guint from = before->start + offset;
    guint to = after->start + offset;
    AceByteRole was = matching->before->roles[from];
    AceByteRole is = matching->after->roles[to];
    int offsets[2] = {0};

    if (was == ACE_BYTE_PLAIN && is == ACE_BYTE_PLAIN)
        return ace_machine_peek(&matching->before->dictionary->machine, from) ==
               ace_machine_peek(&matching->after->dictionary->machine, to);
    if (was == ACE_BYTE_OPAQUE || is == ACE_BYTE_OPAQUE ||
        (after->allots && offset >= 2 && after->kind == ACE_SEGMENT_DATA &&
         g_strcmp0(before->text, after->text) == 0))
        return g_strcmp0(before->text, after->text) == 0;
    if (was != is)
        return false;

    guint back = is == ACE_BYTE_ADDRESS_END;
    int target = ace_build_follow(matching->before, from - back, offsets);
    return target >= 0 &&
           matching->successors[target] ==
               ace_build_follow(matching->after, to - back, offsets + 1) &&
           offsets[0] == offsets[1];
}

bool
ace_matching_is_same(const AceMatching *matching, guint index)
{
    const AceSegment *before = ace_build_segment(matching->before, matching->predecessors[index]);
    const AceSegment *after = ace_build_segment(matching->after, index);

    if (before->kind != after->kind ||
        (after->word ? before->word->immediate != after->word->immediate
                     : before->start != after->start))
        return false;
    if (after->kind == ACE_SEGMENT_VOCABULARY)
        return true;

    /* The data of standard Forth's layer is only what the compiler has left there. */
    if (after->kind == ACE_SEGMENT_DATA && ace_layer_has(after->word) &&
        before->size == after->size)
        return true;
    if (before->is_elastic && after->is_elastic)
        return g_strcmp0(before->text, after->text) == 0;
    for (guint i = 0; before->size == after->size && i < after->size; i++) {
        if (!ace_matching_is_same_at(matching, index, i))
            return false;
    }
    return before->size == after->size;
}
