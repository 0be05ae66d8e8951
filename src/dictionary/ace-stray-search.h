/* Looks through a program that is not running for a call that ace-strays.h would warn of. It
 * follows each code word, and each CALL of a number or of a word's body. What it finds may never
 * run. */
#pragma once

#include "dictionary/ace-dictionary.h"

/* The first word that has such a call, or NULL. It sets the @address that is called. */
const AceWord *ace_stray_search(const AceDictionary *dictionary, guint16 *address);
