/* Takes a knight round the board from four squares, always to the square with the fewest ways on. */
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

static const int8_t dx[] = {1, 2, 2, 1, -1, -2, -2, -1}, dy[] = {2, 1, -1, -2, -2, -1, 1, 2};
static uint8_t board[64];

static bool is_free(int8_t x, int8_t y)
{
    return x >= 0 && x < 8 && y >= 0 && y < 8 && !board[y * 8 + x];
}

static uint8_t ways(int8_t x, int8_t y)
{
    uint8_t count = 0;

    for (uint8_t i = 0; i < 8; i++)
        count += is_free(x + dx[i], y + dy[i]);
    return count;
}

static void tour(int8_t x, int8_t y)
{
    memset(board, 0, sizeof board);
    for (uint8_t step = 1;; step++) {
        uint8_t fewest = 9, best = 0;

        board[y * 8 + x] = step;
        for (uint8_t i = 0; i < 8; i++) {
            if (is_free(x + dx[i], y + dy[i])) {
                uint8_t count = ways(x + dx[i], y + dy[i]);

                if (count < fewest) {
                    fewest = count;
                    best = i;
                }
            }
        }
        if (fewest == 9)
            return;
        x += dx[best];
        y += dy[best];
    }
}

int bench(void)
{
    uint16_t sum = 0;

    for (uint8_t start = 0; start < 4; start++) {
        tour(start, start * 2);
        for (uint8_t i = 0; i < 64; i++)
            sum = sum * 3 + board[i];
    }
    return sum;
}
