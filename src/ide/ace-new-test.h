/* The start of a test, for the user to fill in. */
#pragma once

#include "ide/ace-open-files.h"
#include "source/ace-edits.h"

/* Adds a test of the word that is defined at @position, or else most lately before it. It goes
 * after that word and after any tests that follow it. Sets @cursor to where the word's arguments
 * are to be typed. Free the edit's text. */
AceEdit ace_new_test(const AceOpenFile *open, AceLocation position, AceLocation *cursor);
