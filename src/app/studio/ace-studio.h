/* The Art workspace, which draws the art of a project by rewriting its text. */
#pragma once

#include "app/assets/ace-asset-host.h"

extern const AceAssetKind ace_art_workspace;
