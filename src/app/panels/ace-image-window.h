/* A window on another machine's memory map, with or without an image of its memory. */
#pragma once

#include <gtk/gtk.h>

#define ACE_TYPE_IMAGE_WINDOW (ace_image_window_get_type())
G_DECLARE_FINAL_TYPE(AceImageWindow, ace_image_window, ACE, IMAGE_WINDOW, GtkApplicationWindow)

/* Asks for an image, starting in @folder, and opens a window that goes when @parent does. */
void ace_image_window_open(GtkWindow *parent, const char *folder);
