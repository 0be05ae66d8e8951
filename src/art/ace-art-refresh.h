/* A program copies its art to the characters and the screen once. This changes those copies. */
#pragma once

#include "art/ace-art.h"
#include "machine/ace-machine.h"

typedef void (*AcePokeFunc)(gpointer data, guint16 address, guint8 value);

/* If @machine shows what @was gave it, has @poke put @is there instead. Whatever the program has
 * drawn over it since is left. */
void ace_art_refresh(const AceArt *was, const AceArt *is, const AceMachine *machine,
                     AcePokeFunc poke, gpointer data);
