/* Offers the source's own words and the ROM's, with their stack effects. */
#pragma once

#include <gtksourceview/gtksource.h>

#define ACE_TYPE_COMPLETION (ace_completion_get_type())
G_DECLARE_FINAL_TYPE(AceCompletion, ace_completion, ACE, COMPLETION, GObject)
