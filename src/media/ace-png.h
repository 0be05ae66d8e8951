/* The Ace's picture as a PNG file. */
#pragma once

#include "machine/ace-video.h"

GBytes *ace_png_write(const AcePicture *picture);
