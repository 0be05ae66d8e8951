/* Floods a walled 32x24 maze six times over, with a queue of the cells that are yet to spread. */
#include <stdint.h>

#define WIDE 32
#define AREA 768

static uint8_t maze[AREA], paint;
static uint8_t *queue[AREA], **tail;

static void build(void)
{
    uint16_t seed = 5;

    for (uint16_t i = 0; i < AREA; i++) {
        seed = seed * 5421 + 1;
        maze[i] = !(seed < 16000 || i < WIDE || i > 735 || !(i & 31));
    }
}

static void visit(uint8_t *p)
{
    if (*p == (uint8_t)(paint - 1)) {
        *p = paint;
        *tail++ = p;
    }
}

static void flood(uint8_t *start)
{
    tail = queue;
    visit(start);
    for (uint8_t **head = queue; head != tail; head++) {
        uint8_t *p = *head;
        visit(p - 1);
        visit(p + 1);
        visit(p - WIDE);
        visit(p + WIDE);
    }
}

int bench(void)
{
    uint16_t sum = 0;

    build();
    maze[400] = 1;
    for (paint = 2; paint < 8; paint++)
        flood(maze + 400);
    for (const uint8_t *p = maze; p != maze + AREA; p++)
        sum = sum * 3 + *p;
    return sum;
}
