/* Counts the places at which each of eight short patterns occurs in a text of 1500 letters. */
#include <stdbool.h>
#include <stdint.h>

#define SIZE 1500

static uint8_t text[SIZE];

static void write_text(void)
{
    uint16_t seed = 83;

    for (uint8_t *p = text; p != text + SIZE; p++) {
        seed = seed * 5421 + 1;
        *p = 'a' + (seed >> 14);
    }
}

static bool same(const uint8_t *a, const uint8_t *b, uint8_t count)
{
    do {
        if (*a++ != *b++)
            return false;
    } while (--count);
    return true;
}

static uint16_t matches(const uint8_t *pattern, uint8_t length)
{
    const uint8_t *end = text + SIZE + 1 - length;
    uint16_t count = 0;

    for (const uint8_t *p = text; p != end; p++)
        if (same(pattern, p, length))
            count++;
    return count;
}

int bench(void)
{
    uint16_t sum = 0;

    write_text();
    for (uint8_t i = 0; i < 8; i++)
        sum = sum * 3 + matches(text + i * 100, i + 2);
    return sum;
}
