/* All that freestanding code needs beyond the compiler's own headers. Where there is no C library,
 * whoever links it supplies these four functions. */
#pragma once

#include <stddef.h>

#if __STDC_HOSTED__
#include <assert.h>
#include <string.h>
#else
#define assert(condition) ((condition) ? (void) 0 : __builtin_trap())
int memcmp(const void *first, const void *second, size_t size);
void *memcpy(void *to, const void *from, size_t size);
void *memmove(void *to, const void *from, size_t size);
void *memset(void *to, int byte, size_t size);
#endif

#ifndef MIN /* GLib has the same */
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define CLAMP(x, low, high) ((x) > (high) ? (high) : (x) < (low) ? (low) : (x))
#endif
