/* Finds every way to put eight queens on a board, by backtracking. */
#include <stdint.h>
#include <string.h>

#define SIDE 8

static uint8_t files[SIDE], rising[15], falling[15];
static uint16_t sum;

static void mark(uint8_t flag, uint8_t row, uint8_t file)
{
    files[file] = flag;
    rising[row + file] = flag;
    falling[row - file + 7] = flag;
}

static void place(uint8_t row)
{
    for (uint8_t file = 0; file < SIDE; file++) {
        if (files[file] || rising[row + file] || falling[row - file + 7])
            continue;
        if (row == 7) {
            sum = sum * 3 + file;
        } else {
            mark(1, row, file);
            place(row + 1);
            mark(0, row, file);
        }
    }
}

int bench(void)
{
    memset(files, 0, SIDE);
    memset(rising, 0, 15);
    memset(falling, 0, 15);
    sum = 0;
    place(0);
    return sum;
}
