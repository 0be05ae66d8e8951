#include "app/window/ace-application.h"

#include "base/ace-installation.h"

int
main(int argc, char **argv)
{
    ace_installation_set_locale();
    /* Nothing here draws with OpenGL, and GDK would load a whole driver to look for it. */
    g_setenv("GDK_GL", "disable", FALSE);
    g_set_application_name("Acewright");

    g_autoptr(AceApplication) application = ace_application_new();
    return g_application_run(G_APPLICATION(application), argc, argv);
}
