/* The Levels workspace. */
#pragma once

#include "app/assets/ace-asset-host.h"

extern const AceAssetKind ace_levels_workspace;
