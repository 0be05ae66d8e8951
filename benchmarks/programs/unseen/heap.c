/* Sorts 300 numbers by heapsort. */
#include <stdint.h>

#define N 300

static int16_t a[N];

static void exchange(uint16_t i, uint16_t j)
{
    int16_t held = a[i];

    a[i] = a[j];
    a[j] = held;
}

static void sift(uint16_t root, uint16_t last)
{
    for (uint16_t kid; (kid = root * 2 + 1) < last; root = kid) {
        if (kid + 1 < last && a[kid] < a[kid + 1])
            kid++;
        if (a[root] >= a[kid])
            return;
        exchange(root, kid);
    }
}

int bench(void)
{
    uint16_t seed = 1, sum = 0;

    for (uint16_t i = 0; i < N; i++) {
        seed = seed * 261 + 13849;
        a[i] = seed & 32767;
    }
    for (int16_t i = N / 2 - 1; i >= 0; i--)
        sift(i, N);
    for (uint16_t i = N - 1; i > 0; i--) {
        exchange(0, i);
        sift(0, i);
    }
    for (uint16_t i = 0; i < N; i++)
        sum = sum * 3 + a[i];
    return sum;
}
