/* Moves twelve balls under gravity for 150 frames, in sixteenths of a cell, on a 32x24 buffer. */
#include <stdint.h>
#include <string.h>

#define BALLS 12
#define AREA 768

typedef struct {
    uint16_t place;
    int16_t speed;
} Axis;

typedef struct {
    Axis x, y;
} Ball;

static uint8_t screen[AREA];
static Ball balls[BALLS];

static uint8_t *spot(const Ball *ball)
{
    return screen + ball->y.place / 16 * 32 + ball->x.place / 16;
}

static void serve(void)
{
    Ball *ball = balls;

    memset(screen, 32, AREA);
    for (uint8_t i = 0; i < BALLS; i++, ball++) {
        ball->x.place = i * 40;
        ball->x.speed = i * 3 - 16;
        ball->y.place = i * 9;
        ball->y.speed = 0;
    }
}

static void move(uint16_t limit, Axis *axis)
{
    uint16_t place = axis->place + axis->speed;

    if (place < limit)
        axis->place = place;
    else
        axis->speed = -axis->speed;
}

static void fly(Ball *ball)
{
    *spot(ball) = 46;
    move(512, &ball->x);
    move(384, &ball->y);
    ball->y.speed++;
    *spot(ball) = 79;
}

int bench(void)
{
    uint16_t sum = 0;

    serve();
    for (uint8_t frame = 0; frame < 150; frame++)
        for (Ball *ball = balls; ball != balls + BALLS; ball++)
            fly(ball);
    for (const uint8_t *p = screen; p != screen + AREA; p++)
        sum = sum * 3 + *p;
    return sum;
}
