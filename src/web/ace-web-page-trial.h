/* Plays a page's program before it is written, with the page's own player and keys at random, to
 * see what it needs. What the program does only later is not seen. */
#pragma once

#include "compile/ace-session.h"
#include "web/player/ace-web-program.h"

typedef struct {
    char *stray; /* a call of the ROM that only the original would answer, or NULL */
    bool fails;  /* with an error or a crash */
    bool has_unknown_word;
    bool reads_joystick, sets_colours;
} AceWebPageTrial;

GBytes *ace_web_page_pack(AceWebProgram *program);

/* @session is the one that the program's machine came from. */
void ace_web_page_try(AceWebProgram *program, const AceSession *session, AceWebPageTrial *trial);
