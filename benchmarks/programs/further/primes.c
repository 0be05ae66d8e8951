/* Finds the primes below 2500 by trial division, and adds up the decimal digits of each. */
#include <stdbool.h>
#include <stdint.h>

#define LIMIT 2500

static bool is_prime(uint16_t odd)
{
    for (uint16_t factor = 3; factor * factor <= odd; factor += 2)
        if (odd % factor == 0)
            return false;
    return true;
}

static uint8_t digits(uint16_t n)
{
    uint8_t sum = 0;

    do {
        sum += n % 10;
        n /= 10;
    } while (n);
    return sum;
}

int bench(void)
{
    uint16_t sum = 0;

    for (uint16_t n = 3; n < LIMIT; n += 2)
        if (is_prime(n))
            sum = sum * 3 + digits(n);
    return sum;
}
