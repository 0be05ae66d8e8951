/* The data that an index may reach, and keeping it together.
 *
 * A row is a run of variables, tables and definers' children with nothing but constants between
 * them. Programs step from one of these to the next, so a row that is indexed without a known bound
 * is kept whole, and moves as one block. */
#pragma once

#include "native/link/ace-marks.h"

/* Fills in the rows of @marks. */
void ace_rows_find(AceMarks *marks);

/* Holds the row of @word, if it has one, and ties each word of it to the one before. */
void ace_rows_keep(AceMarks *marks, const AceWord *word);

/* Keeps the distance between two of the user's words. */
void ace_rows_keep_distance(AceMarks *marks, const AceWord *one, const AceWord *other);

/* Notes that an offset leads from one of the user's words into the other. */
void ace_rows_cross(AceMarks *marks, const AceWord *one, const AceWord *other);

/* Whether it holds data, even if only after a thread or a constant. */
bool ace_rows_has_data(const AceMarks *marks, const AceWord *word);

/* Pins every word that does. */
void ace_rows_pin_all(AceMarks *marks);

/* Pins the whole of each row that is kept, if any word of it is pinned. So is one that passes from
 * 7FFF to 8000, as a DO loop would stop at another place in it. */
void ace_rows_conclude(AceMarks *marks);

/* Whether it is the layer's own data or code, at which no index from elsewhere is aimed. */
bool ace_rows_is_private(const AceMarks *marks, const AceWord *word);
