/* Traces each word that stays threaded to the word that is to blame, and says what to do about that
 * one. */
#pragma once

#include "native/ace-assumptions.h"
#include "native/ace-plan.h"

/* Adds an AceAssumptionNote for each word that blocks several, the worst first. @plan is NULL if
 * the program is left as it is. */
void ace_blockers_explain(const AceDictionary *dictionary, const AcePointers *pointers,
                          const AcePlan *plan, GArray *notes);
