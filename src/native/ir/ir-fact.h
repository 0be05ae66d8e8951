/* The lattice of the range analysis: a wrapped interval of 16-bit numbers, such as 65530 to 5, and
 * a mask of the bits that may be set. An address in the dictionary is an interval of offsets into
 * its word, since that word has yet to be placed. */
#pragma once

#include "dictionary/ace-dictionary.h"

/* No word is moved up by more than this. */
#define IR_HEADROOM 0x6000

typedef struct {
    const AceWord *base; /* or NULL. Offsets count from its parameter field. */
    gint32 low, high;    /* @low is a signed cell. With @high below it, there is no value at all. */
    guint16 bits;
} IrFact;

typedef struct {
    gint32 low, high;
} IrRange;

IrFact ir_fact_any(void);
IrFact ir_fact_none(void);

/* The ends may be any numbers: they are wrapped. */
IrFact ir_fact_between(gint64 low, gint64 high);
IrFact ir_fact_of_bits(guint16 bits);

bool ir_fact_is_none(IrFact fact);
bool ir_fact_equal(IrFact one, IrFact other);

IrRange ir_fact_signed(IrFact fact);
IrRange ir_fact_unsigned(IrFact fact);
bool ir_fact_within(IrFact fact, gint32 low, gint32 high);

/* Whether @size bytes from there are all in the parameter field of its base. */
bool ir_fact_is_inside(IrFact fact, guint size);

/* What holds of a value of which either holds, or both. */
IrFact ir_fact_either(IrFact one, IrFact other);
IrFact ir_fact_both(IrFact one, IrFact other);

IrFact ir_fact_add(IrFact one, IrFact other);
IrFact ir_fact_subtract(IrFact one, IrFact other);
IrFact ir_fact_multiply(IrFact one, IrFact other);

/* Whether two addresses in one word compare as their offsets do. */
bool ir_fact_keep_order(IrFact one, IrFact other, bool is_signed);

/* What is left of @fact without the one value of @other, and if it is below or above @other by at
 * least @gap. */
IrFact ir_fact_without(IrFact fact, IrFact other);
IrFact ir_fact_below(IrFact fact, IrFact other, int gap, bool is_signed);
IrFact ir_fact_above(IrFact fact, IrFact other, int gap, bool is_signed);

/* What is left of @fact for a counter that moves by @step from the one value of @start. */
IrFact ir_fact_in_step(IrFact fact, IrFact start, int step);

/* A fact that covers @later, and is one of the few that can follow @earlier. An end that has moved
 * goes as far as that of @likely, if that is far enough. */
IrFact ir_fact_widen(IrFact earlier, IrFact later, IrFact likely);
