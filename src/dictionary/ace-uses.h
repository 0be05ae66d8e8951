/* Which words use, and hide, which. */
#pragma once

#include "dictionary/ace-dictionary.h"

/* As ace_dictionary_list(), with what each word uses or hides. */
AceDictionary *ace_dictionary_read(const AceMachine *machine);
