/* How a program uses its art: which pieces can have the same characters, and do no harm. */
#pragma once

#include "art/ace-art.h"
#include "source/ace-source.h"

typedef struct AceArtUsage AceArtUsage;

/* @arts is from ace_art_find_in_source(), and must outlive the result. */
AceArtUsage *ace_art_usage_new(const AceSource *source, const GPtrArray *arts);
void ace_art_usage_free(AceArtUsage *usage);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(AceArtUsage, ace_art_usage_free)

/* Whether the pieces at those indices may have the same characters. */
bool ace_art_usage_may_share(AceArtUsage *usage, guint one, guint other);
