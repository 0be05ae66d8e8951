/* bench-player PROGRAM FRAMES: the web page's player, built for this computer, with no JIT. It
 * prints the milliseconds that those frames take. bench_player.py does the same in a browser. */
#include "web/player/ace-web-player.h"

#include <glib.h>

int
main(int count, char **arguments)
{
    g_autofree AceWebPlayer *player = g_new(AceWebPlayer, 1);
    g_autofree char *program = NULL;

    g_assert_true(count == 3 && g_file_get_contents(arguments[1], &program, NULL, NULL));
    ace_web_player_init(player);
    ace_web_player_start(player, (const guint8 *) program);

    gint64 start = g_get_monotonic_time();
    for (guint64 left = g_ascii_strtoull(arguments[2], NULL, 10); left > 0; left--)
        ace_web_player_run_frame(player, 0);
    g_print("%f\n", (double) (g_get_monotonic_time() - start) / 1000);
    return 0;
}
