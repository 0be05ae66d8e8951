/* Works out sixty digits of e by a spigot. */
#include <stdint.h>

#define TERMS 52

static uint16_t left[TERMS];

static uint16_t digit(void)
{
    uint16_t carry = 0;

    for (int8_t i = TERMS - 1; i >= 0; i--) {
        uint16_t value = left[i] * 10 + carry;
        uint8_t divisor = i + 2;

        carry = value / divisor;
        left[i] = value - carry * divisor;
    }
    return carry;
}

int bench(void)
{
    uint16_t sum = 0;

    for (uint8_t i = 0; i < TERMS; i++)
        left[i] = 1;
    for (uint8_t i = 0; i < 60; i++)
        sum = sum * 7 + digit();
    return sum;
}
