/* Arithmetic on values that may be addresses, by interval analysis. The result has the bounds and
 * the stride of an index where those can be proved, and otherwise none. */
#pragma once

#include "native/link/ace-shape.h"

AceTerm ace_arithmetic_add(AcePointsTo *graph, AceTerm one, AceTerm other);

/* The distance between two words is kept as it is. */
AceTerm ace_arithmetic_subtract(AceMarks *marks, AcePointsTo *graph, AceTerm one, AceTerm other);
AceTerm ace_arithmetic_multiply(AcePointsTo *graph, AceTerm one, AceTerm other);
AceTerm ace_arithmetic_and(AcePointsTo *graph, AceTerm one, AceTerm other);

/* Either may be an address, to which the other is an index with no bounds. */
AceTerm ace_arithmetic_mix(AcePointsTo *graph, AceTerm one, AceTerm other);

/* @term with any multiple of @stride added. */
AceTerm ace_arithmetic_index(AcePointsTo *graph, AceTerm term, guint stride);

/* The counter of a DO loop. @step is 0 if it is not known. */
AceTerm ace_arithmetic_count(AceMarks *marks, AcePointsTo *graph, AceTerm limit, AceTerm start,
                             int step);
