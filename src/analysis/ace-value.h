/* What is known of one cell on a stack. */
#pragma once

#include <glib.h>
#include <stdbool.h>

/* How many cells at the top of the data stack are followed. Those beneath are only counted. */
#define ACE_FOLLOWED_CELLS 16

typedef enum {
    ACE_VALUE_ANY,
    ACE_VALUE_NONZERO,
    ACE_VALUE_NUMBER,
    ACE_VALUE_RETURN, /* the cell that was @number down the return stack as the word began */
    ACE_VALUE_HERE,   /* what HERE gave, plus @number, which is signed and small */
} AceValueKind;

/* Why a value may be an address in the data stack, or of its pointer: see ace-aliases.h. */
typedef enum {
    ACE_TAINT_POINTER = 1, /* it comes from HERE or the system variables */
    ACE_TAINT_NUMBER = 2,  /* it comes from a number that happens to be such an address */
} AceTaintSource;

/* The last bit for an input stands for all deeper cells too, and for its callers' return stack. */
#define ACE_DEEP_INPUTS (1U << (ACE_FOLLOWED_CELLS - 1))

typedef struct {
    guint16 inputs;  /* a bit for each of the word's inputs that it is computed from */
    guint16 fetched; /* and for each that is the address of something that it is computed from */
    guint8 is;       /* AceTaintSource bits */
    guint8 holds;    /* those of what would be fetched from it */
} AceTaint;

typedef enum {
    ACE_TIE_COPY,
    ACE_TIE_AS_TRUE, /* it is 0 just when the other is */
    ACE_TIE_OPPOSITE,
} AceTieKind;

/* Values with one @tie come from one cell, so a test of any tells about all. Ties from 1 to
 * ACE_FOLLOWED_CELLS are the word's inputs, from the top down; 0 is none. */
typedef struct {
    guint16 number;
    guint16 offset; /* that has been added to a copy */
    guint8 kind;    /* an AceValueKind */
    guint8 tie;
    guint8 tie_kind; /* an AceTieKind */
    bool is_flag;    /* made by a comparison */
    bool carried;    /* made from what was on the stack as a loop went round */
    AceTaint taint;
} AceValue;

typedef enum {
    ACE_TRUTH_FALSE,
    ACE_TRUTH_TRUE,
    ACE_TRUTH_UNKNOWN,
} AceTruth;

AceValue ace_value_number(guint16 number);
AceValue ace_value_input(guint depth);

/* How far down the input is that @value is tied to, or -1. */
int ace_value_find_input(AceValue value);

/* The same, if @value is that very cell. */
int ace_value_find_copied(AceValue value);

AceValue ace_value_add(AceValue value, guint16 amount);

AceTruth ace_value_truth(AceValue value);

/* What 0= makes of it. */
AceValue ace_value_negate(AceValue value);

/* Takes it as known that @value is true, or 0. */
void ace_value_settle(AceValue *value, bool truth);

/* Adds @other to @taint. Returns true if that changed it. */
bool ace_taint_join(AceTaint *taint, AceTaint other);

/* The taint of what is fetched from @address. */
AceTaint ace_taint_fetch(AceValue address);

/* Leaves in each of @values what holds of the one in @others too. Returns true if any changed. */
bool ace_values_join(AceValue *values, const AceValue *others, guint count);
