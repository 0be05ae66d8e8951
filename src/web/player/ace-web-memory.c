/* What ace-freestanding.h asks for, where there is no C library. Each is one instruction of
 * WebAssembly. */
#include "base/ace-freestanding.h"

#if !__STDC_HOSTED__
void *
memcpy(void *to, const void *from, size_t size)
{
    return __builtin_memcpy(to, from, size);
}

void *
memmove(void *to, const void *from, size_t size)
{
    return __builtin_memmove(to, from, size);
}

void *
memset(void *to, int byte, size_t size)
{
    return __builtin_memset(to, byte, size);
}
#endif
