/* Each parser, with what is done to its result, as a function of any bytes. It aborts on a fault.
 * libFuzzer drives these in fuzzer.c, and test-hostile.c gives them seeded damage. */
#pragma once

#include "images/ace-export.h"

typedef struct {
    const char *name;
    void (*try)(GBytes *input);
    /* A sound input, made from a source and the Ace that has compiled it. */
    GBytes *(*seed)(const char *text, const AceSource *source, const AceMachine *machine);
} FuzzTarget;

/* The last has no name. */
extern const FuzzTarget fuzz_targets[];

/* Of GBytes, one for each of the examples. */
GPtrArray *fuzz_make_seeds(const FuzzTarget *target);
