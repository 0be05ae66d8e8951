#include "dictionary/ace-entry-points.h"

const AceEntryPoint *
ace_entry_points(void)
{
    static const AceEntryPoint points[] = {
        {"COLD_START", 0x0000},
        {"PRINT", 0x0008},
        {"PUSH_DE", 0x0010},
        {"POP_DE", 0x0018},
        {"RAISE", 0x0020},
        {"INTERRUPT", 0x0038},
        {"QUIT", 0x009B},
        {"JOIN_INTERRUPT", 0x0140},
        {"READ_KEY", 0x0336},
        {"SCREEN_PRINT", 0x03FF},
        {"SCROLL", 0x0421},
        {"NEXT_FAST", 0x04B9},
        {"NEXT_SLOW", 0x04C8},
        {"CHECK_BREAK", 0x04E4},
        {"RESULT_ZERO", 0x068A},
        {"UPPER_CASE", 0x0807},
        {"POP_BC", 0x084E},
        {"PICK_ENTRY", 0x094D},
        {"PRINT_COUNTED", 0x0979},
        {"PRINT_TEXT", 0x097F},
        {"CLEAR_SCREEN", 0x0A24},
        {"CELL_ADDRESS", 0x0B28},
        {"WAIT", 0x0BC9},
        {"NAME_START", 0x15E8},
        {"PRINT_INLINE", 0x1808},
        {"PRINT_HL", 0x180E},
        {"SAVE_BLOCK", 0x1820},
        {"LOAD_BLOCK", 0x18A7},
        {"DO_COLON", 0x0EC3},
        {"DO_CREATE", 0x0FEC},
        {"DO_VARIABLE", 0x0FF0},
        {"DO_CONSTANT", 0x0FF5},
        {"DO_DEFINER", 0x1085},
        {"DO_COMPILER", 0x1108},
        {"DO_RUNS", 0x1142},
        {"DO_VOCABULARY", 0x11B5},
        {NULL, 0},
    };

    return points;
}
