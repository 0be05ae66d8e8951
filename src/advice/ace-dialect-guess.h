/* Tells a file of standard Forth that lacks its directive from one of Ace Forth with a mistake.
 *
 * It goes by the text alone. One word or habit that only the Ace has settles it for Ace Forth.
 * Otherwise it takes two signs of the standard, or one for which the library has no help. */
#pragma once

#include "source/ace-source.h"

/* If the file of the error @problem looks standard, adds the offer of the directive to it. */
void ace_dialect_offer(const AceSource *source, AceDiagnostic *problem);
