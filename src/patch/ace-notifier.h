/* Tells a running program that some of its tables have been changed.
 *
 * A definer X asks for that by a word (X-CHANGED), its listener, which is given the table's address
 * and is run as an aside. It renews whatever the program has worked out from that table.
 *
 * If the first cell of such a table is 2, that is the offset to its body, which is movable: it may
 * change size and go anywhere, while the word and that cell stay. The program must keep no address
 * in a body but those that the listener renews. Its registers and stacks are waited for. */
#pragma once

#include "patch/ace-matching.h"
#include "patch/ace-patcher.h"

/* Marks in @wanted the listeners that will be run, if they are not there. @differs, @placements and
 * @wanted are for the segments of @build. */
void ace_notifier_need(const AceBuild *build, const bool *differs, const AcePlacement *placements,
                       AcePatchAction *wanted);

/* The AceBlock of each table with a listener that may be written over or moved. @former is for the
 * first build of @matching, and @differs for the second. */
GArray *ace_notifier_list_tables(const AceMatching *matching, const bool *differs,
                                 const AcePlacement *former);

/* Whether @tables may be changed now. Unless @is_hurried, that is only between two words. */
bool ace_notifier_may_change(const GArray *tables, const AceMachine *machine, bool is_hurried);

/* Runs the listener of each table that has changed or moved. On failure this gives the problem, and
 * @machine is spoilt. */
AceDiagnostic *ace_notifier_tell(AceMachine *machine, const AceMatching *matching,
                                 const bool *differs, const AcePlacement *former,
                                 const AcePlacement *placements);
