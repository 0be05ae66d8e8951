#include "analysis/ace-value.h"

#include "dictionary/ace-contract.h"

/* However small the dictionary, HERE is further than this from the stack's pointer. */
#define MOST_BELOW_HERE (ACE_USER_WORDS - ACE_SYSVAR_SPARE - 2)

AceValue
ace_value_number(guint16 number)
{
    return (AceValue){.kind = ACE_VALUE_NUMBER, .number = number};
}

AceValue
ace_value_input(guint depth)
{
    return (AceValue){.tie = depth + 1, .taint.inputs = 1U << depth};
}

int
ace_value_find_input(AceValue value)
{
    return value.tie <= ACE_FOLLOWED_CELLS ? value.tie - 1 : -1;
}

int
ace_value_find_copied(AceValue value)
{
    return value.tie_kind == ACE_TIE_COPY && value.offset == 0 ? ace_value_find_input(value) : -1;
}

AceValue
ace_value_add(AceValue value, guint16 amount)
{
    AceValue sum = {.carried = value.carried, .taint = value.taint};
    gint16 from_here = (gint16) (value.number + amount);

    if (amount == 0)
        return value;
    if (value.kind == ACE_VALUE_NUMBER ||
        (value.kind == ACE_VALUE_HERE && from_here >= -MOST_BELOW_HERE &&
         from_here < ACE_STACK_GAP)) {
        sum.kind = value.kind;
        sum.number = value.number + amount;
    }
    if (value.tie && value.tie_kind == ACE_TIE_COPY) {
        sum.tie = value.tie;
        sum.offset = value.offset + amount;
    }
    return sum;
}

AceTruth
ace_value_truth(AceValue value)
{
    if (value.kind == ACE_VALUE_NUMBER)
        return value.number != 0 ? ACE_TRUTH_TRUE : ACE_TRUTH_FALSE;
    return value.kind == ACE_VALUE_NONZERO || value.kind == ACE_VALUE_HERE ? ACE_TRUTH_TRUE
                                                                           : ACE_TRUTH_UNKNOWN;
}

AceValue
ace_value_negate(AceValue value)
{
    AceTruth truth = ace_value_truth(value);
    AceValue negated = {
        .tie = value.offset ? 0 : value.tie, .is_flag = true, .carried = value.carried};

    if (negated.tie)
        negated.tie_kind = value.tie_kind == ACE_TIE_OPPOSITE ? ACE_TIE_AS_TRUE : ACE_TIE_OPPOSITE;
    if (truth != ACE_TRUTH_UNKNOWN) {
        negated.kind = ACE_VALUE_NUMBER;
        negated.number = truth == ACE_TRUTH_FALSE;
    }
    return negated;
}

void
ace_value_settle(AceValue *value, bool truth)
{
    if (value->kind == ACE_VALUE_ANY)
        value->kind = truth ? ACE_VALUE_NONZERO : ACE_VALUE_NUMBER;
}

bool
ace_taint_join(AceTaint *taint, AceTaint other)
{
    AceTaint old = *taint;

    *taint = (AceTaint){old.inputs | other.inputs, old.fetched | other.fetched, old.is | other.is,
                        old.holds | other.holds};
    return memcmp(taint, &old, sizeof old) != 0;
}

/* Near a tainted address there may be the stack, or a pointer to it. */
AceTaint
ace_taint_fetch(AceValue address)
{
    AceTaint taint = address.taint;
    int input = ace_value_find_copied(address);

    if (address.kind == ACE_VALUE_NUMBER)
        return (AceTaint){.is = taint.holds};
    if (input >= 0)
        return (AceTaint){.fetched = 1U << input};
    return (AceTaint){taint.inputs, taint.inputs | taint.fetched, taint.is | taint.holds, 0};
}

static bool
join(AceValue *value, AceValue other)
{
    AceValue old = *value;

    if (old.kind != other.kind || old.number != other.number) {
        bool nonzero =
            ace_value_truth(old) == ACE_TRUTH_TRUE && ace_value_truth(other) == ACE_TRUTH_TRUE;

        value->kind = nonzero ? ACE_VALUE_NONZERO : ACE_VALUE_ANY;
        value->number = 0;
    }
    if (old.tie != other.tie || old.tie_kind != other.tie_kind || old.offset != other.offset)
        value->offset = value->tie = value->tie_kind = 0;
    value->is_flag &= other.is_flag;
    value->carried |= other.carried;
    return ace_taint_join(&value->taint, other.taint) || value->kind != old.kind ||
           value->tie != old.tie || value->is_flag != old.is_flag || value->carried != old.carried;
}

bool
ace_values_join(AceValue *values, const AceValue *others, guint count)
{
    bool changed = false;

    for (guint i = 0; i < count; i++)
        changed |= join(&values[i], others[i]);
    return changed;
}
