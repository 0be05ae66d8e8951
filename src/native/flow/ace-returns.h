/* How a flow's own steps use the return stack. What it calls is taken to leave that alone. */
#pragma once

#include "analysis/ace-flow.h"

/* The cells there that @step looks at, and by how many it has changed the depth if it goes straight
 * on. A step that jumps leaves the depth as it was. */
guint ace_step_returns_needed(const AceStep *step);
int ace_step_returns_added(const AceStep *step);

/* Whether the step after it may follow it. */
bool ace_step_goes_on(const AceStep *step);

#define ACE_UNREACHED G_MININT

/* The depth before each step, or ACE_UNREACHED. It is NULL if two paths disagree. */
int *ace_flow_return_depths(const AceFlow *flow);

/* Whether it uses more of the return stack than its own part, or leaves that uneven. */
bool ace_flow_uses_callers_returns(const AceFlow *flow);

/* Whether a cell that is there at the head of a loop may be taken off inside that loop. */
bool ace_flow_alters_loops_returns(const AceFlow *flow);
