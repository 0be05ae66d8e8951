/* Steps a calendar through twelve years a day at a time, and notes each Friday the 13th. */
#include <stdint.h>

static const uint8_t lengths[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
static uint8_t day, month, weekday;
static uint16_t year;

static uint8_t days(void)
{
    uint8_t count = lengths[month - 1];

    if (month == 2)
        count += ((year % 4 == 0) & (year % 100 > 0)) | (year % 400 == 0);
    return count;
}

static void tomorrow(void)
{
    weekday = (uint8_t) (weekday + 1) % 7;
    if (++day > days()) {
        day = 1;
        if (++month > 12) {
            month = 1;
            year++;
        }
    }
}

int bench(void)
{
    uint16_t sum = 0;

    day = month = 1;
    year = 1982;
    weekday = 5;
    do {
        if (day == 13 && weekday == 5)
            sum = sum * 13 + month + year;
        tomorrow();
    } while (year != 1994);
    return sum;
}
