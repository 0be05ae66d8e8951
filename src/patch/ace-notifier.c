#include "patch/ace-notifier.h"

#include "compile/ace-session.h"
#include "patch/ace-aside.h"
#include "patch/ace-moment.h"

#include <glib/gi18n.h>

/* The index of the segment that listens to the segment @index, or -1. */
static int
find_listener(const AceBuild *build, guint index)
{
    const AceWord *listener = ace_build_segment(build, index)->listener;
    int offset = 0;

    return listener ? ace_build_locate(build, listener->code_field, &offset) : -1;
}

/* A body that has left its word is placed afresh whenever another needs more room. */
static bool
may_change(const AceBuild *build, const bool *differs, const AcePlacement *placements, guint index,
           guint placed)
{
    if (!ace_build_segment(build, index)->listener || !placements[placed].place)
        return false;
    if (differs[index])
        return true;
    for (guint i = 0; ace_build_segment(build, index)->is_movable && i < build->segments->len;
         i++) {
        if (differs[i] && ace_build_segment(build, i)->is_movable)
            return ace_placement_is_displaced(&placements[placed]);
    }
    return false;
}

void
ace_notifier_need(const AceBuild *build, const bool *differs, const AcePlacement *placements,
                  AcePatchAction *wanted)
{
    for (guint i = 0; i < build->segments->len; i++) {
        int listener = may_change(build, differs, placements, i, i) ? find_listener(build, i) : -1;

        if (listener >= 0 && !placements[listener].place && wanted[listener] == ACE_PATCH_KEEP)
            wanted[listener] = ACE_PATCH_AS_BUILT;
    }
}

GArray *
ace_notifier_list_tables(const AceMatching *matching, const bool *differs,
                         const AcePlacement *former)
{
    GArray *tables = g_array_new(FALSE, FALSE, sizeof(AceBlock));

    for (guint i = 0; i < matching->after->segments->len; i++) {
        int earlier = matching->predecessors[i];
        guint lead = ace_build_segment(matching->after, i)->is_movable ? 0 : ACE_HANDLE_SIZE;

        if (earlier >= 0 && may_change(matching->after, differs, former, i, earlier))
            g_array_append_val(tables, ((AceBlock){former[earlier].place + lead,
                                                   MAX(former[earlier].room, lead) - lead}));
    }
    return tables;
}

bool
ace_notifier_may_change(const GArray *tables, const AceMachine *machine, bool is_hurried)
{
    if (tables->len == 0)
        return true;

    bool is_between_words = ace_moment_entering(machine) || ace_is_editing(machine);
    if (!is_between_words && !is_hurried)
        return false;
    for (guint i = 0; i < tables->len; i++) {
        AceBlock table = g_array_index(tables, AceBlock, i);

        if (ace_moment_works_on(machine, table.start, table.length, !is_between_words))
            return false;
    }
    return true;
}

AceDiagnostic *
ace_notifier_tell(AceMachine *machine, const AceMatching *matching, const bool *differs,
                  const AcePlacement *former, const AcePlacement *placements)
{
    const AceBuild *build = matching->after;

    for (guint i = 0; i < build->segments->len; i++) {
        const AceSegment *segment = ace_build_segment(build, i);
        int earlier = matching->predecessors[i];

        if (!segment->listener || earlier < 0 || !former[earlier].place ||
            (!differs[i] && former[earlier].place == placements[i].place))
            continue;

        g_autofree char *failure =
            ace_aside_call(machine, placements[find_listener(build, i)].place,
                           placements[i - segment->is_movable].place + 2);
        if (failure)
            return ace_diagnostic_new(ACE_SEVERITY_ERROR, segment->where,
                                      _("“%s” has failed on the new “%s”: %s"),
                                      segment->listener->label, segment->word->label, failure);
    }
    return NULL;
}
