#include "app/window/ace-appearance.h"

#include "app/widgets/ace-data.h"
#include "app/widgets/ace-object.h"

struct _AceAppearance {
    GObject parent;
    AceScreen *screen;
};

ACE_DEFINE_OBJECT(AceAppearance, ace_appearance)

static void
apply_screen_colours(AceAppearance *self, const char *key, GSettings *settings)
{
    static const guint32 pairs[][2] = {
        {0xFFFFFF, 0}, {0x50FA78, 0x001204}, {0xFFB428, 0x140A00}, {0, 0xFFFFFF}};
    const guint32 *pair = pairs[g_settings_get_enum(settings, "screen-colours")];

    ace_screen_set_colours(self->screen, pair[0], pair[1]);
}

AceAppearance *
ace_appearance_new(AceScreen *screen)
{
    AceAppearance *self = g_object_new(ACE_TYPE_APPEARANCE, NULL);

    self->screen = screen;
    ace_data_follow_setting("screen-colours", G_CALLBACK(apply_screen_colours), self);
    return self;
}
