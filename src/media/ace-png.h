/* The Ace's picture, or its printer's paper, as a PNG file. */
#pragma once

#include "machine/ace-video.h"

#include <glib.h>

GBytes *ace_png_write(const AcePicture *picture);

/* Each of the Ace's pixels is a square with sides of @scale. */
GBytes *ace_png_write_scaled(const AcePicture *picture, guint scale);

/* @paper must have a row. */
GBytes *ace_png_write_paper(const AcePrintout *paper);
