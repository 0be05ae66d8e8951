/* Finds the edit distance between pairs of words of 24 letters, in a table of two dimensions. */
#include <stdint.h>

#define LONG 24

static uint8_t cost[LONG + 1][LONG + 1], first[LONG], second[LONG];
static uint16_t seed;

static void invent(uint8_t *word)
{
    for (uint8_t i = 0; i < LONG; i++) {
        seed = seed * 77 + 11;
        word[i] = (seed >> 8 & 7) + 'A';
    }
}

static uint8_t distance(void)
{
    for (uint8_t i = 0; i <= LONG; i++)
        cost[i][0] = cost[0][i] = i;
    for (uint8_t row = 0; row < LONG; row++) {
        const uint8_t *above = cost[row];
        uint8_t *here = cost[row + 1];

        for (uint8_t column = 0; column < LONG; column++) {
            uint8_t best = above[column] + (first[row] != second[column]);

            if (above[column + 1] < best)
                best = above[column + 1] + 1;
            if (here[column] < best)
                best = here[column] + 1;
            here[column + 1] = best;
        }
    }
    return cost[LONG][LONG];
}

int bench(void)
{
    uint16_t sum = 0;

    seed = 5;
    for (uint8_t i = 0; i < 6; i++) {
        invent(first);
        invent(second);
        sum = sum * 31 + distance();
    }
    return sum;
}
