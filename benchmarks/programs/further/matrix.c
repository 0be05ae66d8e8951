/* Multiplies two 14x14 matrices of small signed cells. */
#include <stdint.h>

#define SIDE 14

static int16_t left[SIDE][SIDE], right[SIDE][SIDE], product[SIDE][SIDE];

static void setup(void)
{
    for (uint8_t row = 0; row < SIDE; row++) {
        for (uint8_t column = 0; column < SIDE; column++) {
            left[row][column] = (row * 7 + column * 3) & 63;
            right[row][column] = (row ^ column) * 5 - 20;
        }
    }
}

static int16_t dot(uint8_t row, uint8_t column)
{
    int16_t sum = 0;

    for (uint8_t i = 0; i < SIDE; i++)
        sum += left[row][i] * right[i][column];
    return sum;
}

int bench(void)
{
    uint16_t sum = 0;

    setup();
    for (uint8_t row = 0; row < SIDE; row++)
        for (uint8_t column = 0; column < SIDE; column++)
            product[row][column] = dot(row, column);
    for (uint8_t row = 0; row < SIDE; row++)
        for (uint8_t column = 0; column < SIDE; column++)
            sum = sum * 3 + product[row][column];
    return sum;
}
