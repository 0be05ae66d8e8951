/* A small picture beside each sprite and scene in a source. A click on it opens the Art workspace.
 */
#pragma once

#include "app/editor/ace-tabs.h"

void ace_art_previews_add(AceTabs *tabs);
