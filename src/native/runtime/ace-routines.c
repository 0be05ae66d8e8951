#include "native/runtime/ace-routines.h"

/* Each of one to four holders, given to a macro. */
#define EACH_OF(each, a, b, c, d, count, ...) EACH_##count(each, a, b, c, d)
#define EACH(each, ...) EACH_OF(each, __VA_ARGS__, 4, 3, 2, 1, 0)
#define EACH_1(each, a, b, c, d) each(a)
#define EACH_2(each, a, b, c, d) each(a) each(b)
#define EACH_3(each, a, b, c, d) each(a) each(b) each(c)
#define EACH_4(each, a, b, c, d) each(a) each(b) each(c) each(d)

#define HOLDER(name) ACE_IN_##name,
#define HOLDER_BIT(name) | 1U << ACE_IN_##name
#define COUNT(...) (sizeof((AceHolder[]){EACH(HOLDER, __VA_ARGS__)}) / sizeof(AceHolder))

#define IN(...) .takes = COUNT(__VA_ARGS__), .inputs = {EACH(HOLDER, __VA_ARGS__)}
#define OUT(...) .gives = COUNT(__VA_ARGS__), .outputs = {EACH(HOLDER, __VA_ARGS__)}
#define KEEPS(...) .keeps = 0 EACH(HOLDER_BIT, __VA_ARGS__)

static const AceRoutineInfo routines[ACE_ROUTINES] = {
#define ROW(id, ...) [ACE_ROUTINE_##id] = {.label = __VA_ARGS__},
#include "native/runtime/ace-routines.def"
#undef ROW
};

const AceRoutineInfo *
ace_routine_info(AceRoutine routine)
{
    return &routines[routine];
}

AceRoutine
ace_routine_for_word(AceRomId id)
{
    AceRoutine routine = id == ACE_ROM_NONE ? ACE_ROUTINES : 0;

    while (routine < ACE_ROUTINES && routines[routine].word != id)
        routine++;
    return routine;
}

guint16
ace_routine_cell_address(guint16 row, guint16 column)
{
    guint8 from_mirror = row + ACE_BLOCK_SIZE / ACE_COLUMNS;

    return ACE_ADDRESS_VIDEO + from_mirror * ACE_COLUMNS + column % ACE_COLUMNS;
}
