#include "app/music/ace-music-workspace.h"

#include "app/widgets/ace-blank-slate.h"

#include <glib/gi18n.h>

static GtkWidget *
build(AceAssetHost *host)
{
    return ace_blank_slate_new("ace-music-symbolic", _("Music"), "");
}

const AceAssetKind ace_music_workspace = {.name = "music", .build = build};
