/* Moves a tower of ten discs, keeping the three pegs in memory. */
#include <stdint.h>

#define DISCS 10

static uint8_t pegs[3][16];
static uint16_t trail;

static void put(uint8_t disc, uint8_t peg)
{
    uint8_t *p = pegs[peg];

    p[++*p] = disc;
}

static uint8_t take(uint8_t peg)
{
    uint8_t *p = pegs[peg];

    return p[(*p)--];
}

static void tower(uint8_t from, uint8_t to, uint8_t n)
{
    if (n) {
        uint8_t spare = 3 - from - to;

        tower(from, spare, n - 1);

        uint8_t disc = take(from);
        trail = trail * 3 + to + disc;
        put(disc, to);
        tower(spare, to, n - 1);
    }
}

int bench(void)
{
    trail = 0;
    for (uint8_t i = 0; i < 3; i++)
        pegs[i][0] = 0;
    for (uint8_t i = DISCS; i > 0; i--)
        put(i, 0);
    tower(0, 2, DISCS);
    return trail;
}
