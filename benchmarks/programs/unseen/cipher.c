/* Enciphers 600 characters with a key word, six times over, and counts the letters. */
#include <stdint.h>
#include <string.h>

#define LENGTH 600

static const uint8_t secret[] = {9, 20, 15, 8, 19, 4, 17};
static uint8_t message[LENGTH], place;
static uint16_t counts[26];

static uint8_t rotate(uint8_t c, uint8_t first)
{
    c += secret[place] - first;
    if (++place == 7)
        place = 0;
    if (c > 25)
        c -= 26;
    counts[c]++;
    return c + first;
}

static void pass(void)
{
    for (uint8_t *p = message, c; (c = *p); p++) {
        if (c >= 'A' && c <= 'Z')
            *p = rotate(c, 'A');
        else if (c >= 'a' && c <= 'z')
            *p = rotate(c, 'a');
    }
}

int bench(void)
{
    uint16_t sum = 0;
    uint8_t c = 0;

    place = 0;
    memset(counts, 0, sizeof counts);
    for (uint16_t i = 0; i < LENGTH - 1; i++) {
        c += 37;
        if (c > 94)
            c -= 95;
        message[i] = c + 32;
    }
    message[LENGTH - 1] = 0;
    for (uint8_t i = 0; i < 6; i++)
        pass();
    for (uint8_t i = 0; i < 26; i++)
        sum = sum * 5 + counts[i];
    return sum;
}
