/* A program as a web page holds it: an Ace that is about to run it, the lines that start it, and a
 * tape. A page has its own player, so this format may change in any release.
 *
 * Numbers have their low byte first. One function lists the fields for reading and for writing, so
 * the two cannot disagree. */
#pragma once

#include "machine/ace-machine.h"

#include <stddef.h>

#define ACE_WEB_BLOCK_HEAD 4 /* before a block's bytes: its flag, its checksum and their number */

typedef struct {
    const uint8_t *bytes;
    uint32_t size;
} AceWebBytes;

typedef struct {
    AceMachine machine; /* at its prompt, if there are lines */
    AceWebBytes lines;  /* in the Ace's characters, each with a zero after it */
    AceWebBytes tape;   /* its blocks */
    uint32_t tape_position;
} AceWebProgram;

/* Gives its size. With NULL for @bytes, it does nothing else. */
size_t ace_web_program_write(AceWebProgram *program, uint8_t *bytes);

/* The lines and the tape are left where they are, in @bytes. */
void ace_web_program_read(AceWebProgram *program, const uint8_t *bytes);
