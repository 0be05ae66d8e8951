/* Which words use, and hide, which. */
#pragma once

#include "dictionary/ace-dictionary.h"

/* As ace_dictionary_list(), with what each word uses or hides. */
AceDictionary *ace_dictionary_read(const AceMachine *machine);

/* Adds to what @user uses, and to the users of @used, which may be NULL. */
void ace_dictionary_note_use(AceDictionary *dictionary, const AceWord *user, const AceWord *used);

/* The user's word that has its code field or its data at @number, or NULL. */
const AceWord *ace_dictionary_word_meant_by(const AceDictionary *dictionary, guint16 number);

/* The word that most likely starts the program, or NULL. @tape_name may be NULL. */
const AceWord *ace_dictionary_guess_start(const AceDictionary *dictionary, const char *tape_name);
