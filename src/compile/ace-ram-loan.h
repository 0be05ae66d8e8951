/* A program that is to be shrunk, or to lose most of its layer, may be too large for its Ace until
 * then. So when memory runs out, the Ace borrows more, and the feeder goes on from its checkpoint.
 * It is given back after the rebuild, which has made sure that the program fits without it. */
#pragma once

#include "compile/ace-session.h"
#include "source/ace-source.h"

bool ace_ram_loan_is_open(const AceSession *session, const AceSource *source);
bool ace_ram_loan_is_owed(const AceSession *session);

/* For these two, the Ace is at its prompt. The second does nothing if it has not borrowed. */
void ace_ram_loan_take(AceSession *session);
void ace_ram_loan_repay(AceSession *session);
