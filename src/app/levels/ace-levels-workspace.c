#include "app/levels/ace-levels-workspace.h"

#include "app/widgets/ace-blank-slate.h"

#include <glib/gi18n.h>

static GtkWidget *
build(AceAssetHost *host)
{
    return ace_blank_slate_new("ace-levels-symbolic", _("Levels"), "");
}

const AceAssetKind ace_levels_workspace = {.name = "levels", .build = build};
