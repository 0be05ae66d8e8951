/* Keys for a program that has no script. They are the same every time. */
#pragma once

#include "dictionary/ace-dictionary.h"
#include "media/ace-key-script.h"

/* For playing. Most are keys that the threads of @dictionary name. Some key must not be @avoided.
 */
AceKeyScript *ace_random_keys_play(const AceDictionary *dictionary, guint frames, AceKeys avoided);

/* For a program that asks for a line: small numbers and single letters, each with ENTER. */
AceKeyScript *ace_random_keys_type(guint frames);
