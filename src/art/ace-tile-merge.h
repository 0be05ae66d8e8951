/* Fits a picture to the Ace's characters, by letting tiles that look alike stand for each other. */
#pragma once

#include "art/ace-bitmap.h"

/* Afterwards @bitmap, which is of whole cells, has at most @most tiles beside their inverses. */
void ace_tile_merge(AceBitmap *bitmap, guint most);
