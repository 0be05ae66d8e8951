/* Counts escape times over a Julia set, in fixed point with 512 as one. */
#include <stdint.h>
#include <stdlib.h>

#define ONE 512

/* By magnitudes, as the signed long product of sdcc 4.2 tests the wrong bit for a sign. */
static int16_t times(int16_t a, int16_t b)
{
    uint16_t size = (uint32_t) (uint16_t) abs(a) * (uint16_t) abs(b) / ONE;

    return (a ^ b) < 0 ? -size : size;
}

static uint8_t escape(int16_t zr, int16_t zi)
{
    uint8_t n = 0;

    while ((n < 15) & !(times(zr, zr) + times(zi, zi) > 4 * ONE)) {
        int16_t next = times(zr, zr) - times(zi, zi) - 410;

        zi = times(zr, zi) * 2 + 80;
        zr = next;
        n++;
    }
    return n;
}

int bench(void)
{
    uint16_t sum = 0;

    for (uint8_t y = 0; y < 10; y++)
        for (uint8_t x = 0; x < 16; x++)
            sum = sum * 3 + escape(x * 96 - 768, y * 100 - 500);
    return sum;
}
