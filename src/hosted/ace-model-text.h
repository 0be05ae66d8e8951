/* A model as the user reads and writes it. */
#pragma once

#include "base/ace-model.h"

#include <glib.h>

/* Such as “19K Ace”, for the user to read. */
char *ace_model_describe(AceModel model);

/* Each sets one field, from a text such as "19K", "minstrel4", "6.5" or "ntsc". */
gboolean ace_model_parse_ram(const char *text, AceModel *model, GError **error);
gboolean ace_model_parse_board(const char *text, AceModel *model, GError **error);
gboolean ace_model_parse_speed(const char *text, AceModel *model, GError **error);
gboolean ace_model_parse_television(const char *text, AceModel *model, GError **error);
