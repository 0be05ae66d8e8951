/* Finds which words a program may reach by an address, and not through a thread: from a literal, a
 * constant, stored data, machine code or FIND.
 *
 * The method is a points-to analysis by inclusion constraints, as Andersen's. ace-constraints.c
 * turns each reachable thread into a graph, ace-points-to.c solves it, and ace-targets.c marks the
 * word behind each address that is used. A mark may make another word reachable, so this repeats
 * until nothing is new. The dictionary must be sound.
 *
 * A word that is neither pinned nor tied may move, and one that is not held may be left out,
 * without changing what the program does. That rests only on ace_pointers_assumptions(). */
#pragma once

#include "native/flow/ace-expansion.h"
#include "native/link/ace-surroundings.h"

typedef struct AcePointers AcePointers;

/* @dictionary is from ace_dictionary_read(), and must outlive the result. */
AcePointers *ace_pointers_new(const AceDictionary *dictionary, const AceSurroundings *surroundings);
void ace_pointers_free(AcePointers *pointers);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AcePointers, ace_pointers_free)

const AceLimits *ace_pointers_limits(const AcePointers *pointers);

/* The work that it took, where 1 is as much as it may take. */
double ace_pointers_effort(const AcePointers *pointers);

/* The flows that were analysed. */
const AceExpansion *ace_pointers_expansion(const AcePointers *pointers);

/* The program may come to it in some way. Nothing else is known of a word that it cannot. */
bool ace_pointers_reach(const AcePointers *pointers, const AceWord *word);

/* It is needed even if no thread names it. */
bool ace_pointers_hold(const AcePointers *pointers, const AceWord *word);

/* The word must stay at its address. So must any anchored thread: see ace-expansion.h. */
bool ace_pointers_pin(const AcePointers *pointers, const AceWord *word);

/* Its code field may be run by EXECUTE, or by machine code. */
bool ace_pointers_may_run(const AcePointers *pointers, const AceWord *word);

/* Its thread, or a constant's value, may be read or written as data, or its code field written. So
 * what it does is not known, and it is left as it is. */
bool ace_pointers_may_change(const AcePointers *pointers, const AceWord *word);

/* The oldest word that may read or write it so, or NULL. */
const AceWord *ace_pointers_changer(const AcePointers *pointers, const AceWord *word);

/* It may change, and not only in its parameters: its code field may be written. */
bool ace_pointers_may_rebind(const AcePointers *pointers, const AceWord *word);

/* Forth may store into it, or hand an address in it to machine code. */
bool ace_pointers_may_overwrite(const AcePointers *pointers, const AceWord *word);

/* It must keep its distance from the word before it. If one of the two is pinned, so is the other.
 */
bool ace_pointers_tie(const AcePointers *pointers, const AceWord *word);

/* The program has an offset from one word to another that counts the bytes of its header. */
bool ace_pointers_cross(const AcePointers *pointers, const AceWord *word);

/* Its thread may read or write the data stack by an address. */
bool ace_pointers_see_stack(const AcePointers *pointers, const AceWord *word);

/* Each AceAssumption that all of the above rests on, in the order in which they were met. */
const GArray *ace_pointers_assumptions(const AcePointers *pointers);

/* Some address may be in any data, so all of it is pinned. */
bool ace_pointers_pin_all_data(const AcePointers *pointers);

/* The number of its row, as in ace-rows.h, if each index is taken to stay in its own; or else 0. */
guint ace_pointers_row(const AcePointers *pointers, const AceWord *word);

/* The program may store to it by its own address. An index from another word may reach it too. */
bool ace_pointers_may_write(const AcePointers *pointers, const AceWord *word);

/* Machine code, or what is typed, may be given its address. */
bool ace_pointers_expose(const AcePointers *pointers, const AceWord *word);

/* The text that is yet to run names it. */
bool ace_pointers_name_later(const AcePointers *pointers, const AceWord *word);
