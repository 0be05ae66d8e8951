/* Marches twenty raiders to and fro, and tests four shots against each, for forty frames. */
#include <stdbool.h>
#include <stdint.h>

#define RAIDERS 20
#define SHOTS 4

typedef struct {
    uint8_t x, y, way, hits;
} Thing;

static Thing raiders[RAIDERS], shots[SHOTS];
static uint16_t score;

static void march(Thing *raider)
{
    raider->x += raider->way ? 1 : -1;
    if (raider->x < 2 || raider->x > 60) {
        raider->way = !raider->way;
        raider->y++;
    }
}

static bool near(uint8_t a, uint8_t b)
{
    int16_t gap = a - b;

    return (gap < 0 ? -gap : gap) < 3;
}

static void fly(Thing *shot)
{
    Thing *raider = raiders;

    if (!shot->y)
        shot->y = 40;
    shot->y--;
    for (uint8_t i = 0; i < RAIDERS; i++, raider++) {
        if (near(shot->x, raider->x) && near(shot->y, raider->y)) {
            raider->hits++;
            score += i + 10;
        }
    }
}

int bench(void)
{
    score = 0;
    for (uint8_t i = 0; i < RAIDERS; i++) {
        raiders[i].x = i % 5 * 11 + 6;
        raiders[i].y = i / 5 * 6 + 4;
        raiders[i].way = i & 1;
        raiders[i].hits = 0;
    }
    for (uint8_t i = 0; i < SHOTS; i++) {
        shots[i].x = i * 13 + 9;
        shots[i].y = i * 9;
    }
    for (uint8_t frame = 0; frame < 40; frame++) {
        for (uint8_t i = 0; i < RAIDERS; i++)
            march(raiders + i);
        for (uint8_t i = 0; i < SHOTS; i++)
            fly(shots + i);
    }

    uint16_t sum = score;
    for (uint8_t i = 0; i < RAIDERS; i++)
        sum = sum * 3 + raiders[i].hits;
    return sum;
}
