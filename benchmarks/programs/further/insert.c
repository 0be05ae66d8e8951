/* Sorts 250 bytes by insertion. */
#include <stdint.h>

#define ITEMS 250

static uint8_t table[ITEMS];

static void jumble(void)
{
    uint16_t seed = 1983;

    for (uint8_t i = 0; i < ITEMS; i++) {
        seed = seed * 5421 + 1;
        table[i] = seed >> 7;
    }
}

static void insert(uint8_t place)
{
    uint8_t byte = table[place];

    for (; place && byte < table[place - 1]; place--)
        table[place] = table[place - 1];
    table[place] = byte;
}

int bench(void)
{
    uint16_t sum = 0;

    jumble();
    for (uint8_t i = 1; i < ITEMS; i++)
        insert(i);
    for (uint8_t i = 0; i < ITEMS; i++)
        sum = sum * 3 + table[i];
    return sum;
}
