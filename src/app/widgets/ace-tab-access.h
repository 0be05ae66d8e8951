/* libhandy tells a screen reader nothing of its tabs. This gives an HdyTabBar the role of a list of
 * tabs, and each tab its title and whether it is in front, as a GtkNotebook's have. */
#pragma once

#include <handy.h>

/* Before the first bar is made. */
void ace_tab_access_init(void);

/* Once @bar has its view. */
void ace_tab_access_follow(HdyTabBar *bar);
