/* Failing with a message. */
#pragma once

#include <gio/gio.h>

/* Each sets @error to the G_IO_ERROR @code, from a format. They give FALSE and NULL, to return. */
#define ace_fail(error, code, ...) (g_set_error(error, G_IO_ERROR, code, __VA_ARGS__), FALSE)
#define ace_fail_null(error, code, ...) (g_set_error(error, G_IO_ERROR, code, __VA_ARGS__), NULL)
