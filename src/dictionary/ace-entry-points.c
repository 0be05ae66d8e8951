#include "dictionary/ace-entry-points.h"

#include "dictionary/ace-contract.h"

const AceEntryPoint *
ace_entry_points(void)
{
    static const AceEntryPoint points[] = {
        {"COLD_START", ACE_ENTRY_COLD_START},
        {"PRINT", ACE_ENTRY_PRINT},
        {"PUSH_DE", ACE_ENTRY_PUSH_DE},
        {"POP_DE", ACE_ENTRY_POP_DE},
        {"RAISE", ACE_ENTRY_ERROR},
        {"INTERRUPT", ACE_ENTRY_INTERRUPT},
        {"QUIT", ACE_ENTRY_QUIT},
        {"JOIN_INTERRUPT", ACE_ENTRY_JOIN_INTERRUPT},
        {"READ_KEY", ACE_ENTRY_READ_KEY},
        {"SCREEN_PRINT", ACE_ENTRY_SCREEN_PRINT},
        {"SCROLL", ACE_ENTRY_SCROLL},
        {"NEXT_FAST", ACE_ENTRY_NEXT_FAST},
        {"NEXT_SLOW", ACE_ENTRY_NEXT_SLOW},
        {"CHECK_BREAK", ACE_ENTRY_CHECK_BREAK},
        {"RESULT_ZERO", ACE_ENTRY_RESULT_ZERO},
        {"UPPER_CASE", ACE_ENTRY_UPPER_CASE},
        {"POP_BC", ACE_ENTRY_POP_BC},
        {"PICK_ENTRY", ACE_ENTRY_PICK_ENTRY},
        {"PRINT_COUNTED", ACE_ENTRY_PRINT_COUNTED},
        {"PRINT_TEXT", ACE_ENTRY_PRINT_TEXT},
        {"CLEAR_SCREEN", ACE_ENTRY_CLEAR_SCREEN},
        {"CELL_ADDRESS", ACE_ENTRY_CELL_ADDRESS},
        {"WAIT", ACE_ENTRY_WAIT},
        {"NAME_START", ACE_ENTRY_NAME_START},
        {"PRINT_INLINE", ACE_ENTRY_PRINT_INLINE},
        {"PRINT_HL", ACE_ENTRY_PRINT_HL},
        {"SAVE_BLOCK", ACE_ENTRY_SAVE_BLOCK},
        {"LOAD_BLOCK", ACE_ENTRY_LOAD_BLOCK},
        {"DO_COLON", ACE_DO_COLON},
        {"DO_CREATE", ACE_DO_CREATE},
        {"DO_VARIABLE", ACE_DO_VARIABLE},
        {"DO_CONSTANT", ACE_DO_CONSTANT},
        {"DO_DEFINER", ACE_DO_DEFINER},
        {"DO_COMPILER", ACE_DO_COMPILER},
        {"DO_RUNS", ACE_DO_RUNS},
        {"DO_VOCABULARY", ACE_DO_VOCABULARY},
        {NULL, 0},
    };

    return points;
}
