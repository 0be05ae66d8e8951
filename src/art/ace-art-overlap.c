#include "art/ace-art-overlap.h"

#include "art/ace-art-text.h"
#include "art/ace-art-usage.h"

#include <glib/gi18n.h>

/* The first of the characters of @art that is in @set, or -1. */
static int
find_common(const AceArt *art, const AceCharacterSet *set)
{
    for (guint i = 0; i < art->count; i++) {
        guint code = (art->first + i) % ACE_CHARACTERS;

        if (set->has[code] && ace_art_installs(art, i))
            return (int) code;
    }
    return -1;
}

static void
add_characters(AceCharacterSet *set, const AceArt *art)
{
    for (guint i = 0; i < art->count; i++)
        set->has[(art->first + i) % ACE_CHARACTERS] |= ace_art_installs(art, i);
}

/* The characters that the piece at @index must keep off: all those of other art, unless it shares
 * with that already and may. An index past the last is for new art. */
static AceCharacterSet
find_taken(AceArtUsage *usage, const GPtrArray *arts, guint index, bool with_scenes)
{
    AceCharacterSet own = {0};
    AceCharacterSet taken = {0};

    if (index < arts->len)
        add_characters(&own, arts->pdata[index]);
    for (guint i = 0; i < arts->len; i++) {
        const AceArt *other = arts->pdata[i];

        if (i != index && (with_scenes || other->kind == ACE_ART_SPRITE) &&
            (find_common(other, &own) < 0 || !ace_art_usage_may_share(usage, index, i)))
            add_characters(&taken, other);
    }
    return taken;
}

/* The space, the digits and the capitals; and 0, which marks the Ace's input line. */
static AceCharacterSet
with_text(AceCharacterSet set)
{
    set.has[0] = true;
    memset(set.has + ' ', true, 'Z' + 1 - ' ');
    return set;
}

/* The mosaics' copies come first, then the small letters and signs. Gives -1 if there is no room.
 */
static int
find_free(AceCharacterSet taken, guint count)
{
    taken = with_text(taken);
    for (guint code = 0, run = 0; code < ACE_CHARACTERS; code++) {
        run = taken.has[code] ? 0 : run + 1;
        if (run == count)
            return (int) (code + 1 - count);
    }
    return -1;
}

/* Warnings */

static char *
advise(AceArtUsage *usage, const GPtrArray *arts, guint earlier, guint later)
{
    const AceArt *one = arts->pdata[earlier];
    const AceArt *other = arts->pdata[later];
    guint index = other->kind == ACE_ART_SPRITE ? later : earlier;
    const AceArt *sprite = arts->pdata[index];
    const AceArt *fixed = one->is_auto ? other : one;
    int first =
        sprite->is_auto ? -1 : find_free(find_taken(usage, arts, index, true), sprite->count);

    if (sprite->is_auto && !fixed->is_auto)
        return g_strdup_printf(
            _("put “%s” after the @include of <characters> and before the AUTO art"), fixed->name);
    if (!sprite->is_auto && one->is_auto)
        return g_strdup_printf(_("write AUTO in place of the first character of “%s”"),
                               sprite->name);
    return first < 0 ? g_strdup_printf(_("install “%s” each time that it is needed, after CLS"),
                                       sprite->name)
                     : g_strdup_printf(_("start “%s” at %d, which is free"), sprite->name, first);
}

static AceDiagnostic *
find_overlap(AceArtUsage *usage, const GPtrArray *arts, guint index)
{
    const AceArt *art = arts->pdata[index];
    AceCharacterSet own = {0};

    add_characters(&own, art);
    for (guint i = 0; i < index && !art->problem_line; i++) {
        const AceArt *other = arts->pdata[i];
        int code = other->problem_line ? -1 : find_common(other, &own);

        if (code < 0 || ace_art_usage_may_share(usage, i, index))
            continue;

        g_autofree char *advice = advise(usage, arts, i, index);
        g_autofree char *file = g_filename_display_basename(other->file);
        return ace_diagnostic_new(
            ACE_SEVERITY_WARNING, ace_location_new(art->file, art->first_line, 1, 1),
            _("“%s” and “%s” (%s:%u) both take character %d: %s, or end this line with “%s” if "
              "that is meant"),
            art->name, other->name, file, other->first_line, code, advice, "\\ " ACE_ART_SHARED);
    }
    return NULL;
}

void
ace_art_warn_of_overlaps(const AceSource *source, const GPtrArray *arts, GPtrArray *problems)
{
    g_autoptr(AceArtUsage) usage = arts->len > 1 ? ace_art_usage_new(source, arts) : NULL;

    for (guint i = 1; i < arts->len; i++) {
        AceDiagnostic *warning = find_overlap(usage, arts, i);

        if (warning)
            g_ptr_array_add(problems, warning);
    }
}

/* Laying out */

bool
ace_art_suits_auto(const AceSource *source)
{
    g_autoptr(GPtrArray) arts = ace_art_find_in_source(source);

    return g_hash_table_contains(source->texts, g_intern_static_string(ACE_CHARACTERS_LIBRARY)) ||
           (arts->len == 0 && !ace_source_find_definition(source, "AUTO", 0));
}

/* One that already stands for letters or digits, such as a font, may take more of them. */
static bool
must_move(const AceArt *sprite, const AceArt *was, AceCharacterSet taken)
{
    AceCharacterSet text = with_text((AceCharacterSet){0});

    if (find_common(was, &text) < 0)
        taken = with_text(taken);
    return sprite->count > was->count && find_common(sprite, &taken) >= 0;
}

gboolean
ace_art_lay_out_among(AceArt *art, const AceSource *source, const char *file, GError **error)
{
    g_autoptr(GPtrArray) arts = ace_art_find_in_source(source);
    g_autoptr(AceArtUsage) usage = ace_art_usage_new(source, arts);
    guint index = 0;

    while (index < arts->len && (((AceArt *) arts->pdata[index])->file != file ||
                                 ((AceArt *) arts->pdata[index])->first_line != art->first_line))
        index++;

    bool is_new = art->first_line == 0;
    bool is_sprite = art->kind == ACE_ART_SPRITE;
    AceCharacterSet taken = find_taken(usage, arts, index, is_sprite);

    if (!ace_art_lay_out_around(art, &taken, error))
        return FALSE;
    if (is_sprite && !art->is_auto &&
        (is_new || (index < arts->len && must_move(art, arts->pdata[index], taken)))) {
        int first = find_free(taken, art->count);

        if (first < 0 && is_new)
            first = find_free(find_taken(usage, arts, index, false), art->count);
        art->first = first < 0 ? art->first : (guint) first;
    }
    return TRUE;
}
