/* Words whose branches and loops leave any number of cells, all of them plain numbers. */
#include "support/trial-writer.h"

#define MOST_NESTING 3
#define MOST_NEED 60
#define TURNS 3

typedef struct {
    const char *text;
    guint reach; /* how much deeper the stack may have to be, for it */
} Piece;

typedef struct {
    const char *opening, *closing;
    guint reach, turns;
    bool uses_returns;
} Pair;

static const Piece pieces[] = {
    {"DUP", 1},  {"DROP", 1},   {"DROP", 1},    {"SWAP", 2},   {"OVER", 2},    {"ROT", 3},
    {"?DUP", 1}, {"4 PICK", 4}, {"5 ROLL", 5},  {"$f", 2},     {"$f", 2},      {"$c", 2},
    {"$u", 1},   {"$n", 0},     {"0", 0},       {"$v @", 0},   {"$v +!", 1},   {"2DUP", 2},
    {"U*", 2},   {"D+", 4},     {"$d /MOD", 1}, {"UFLOAT", 1}, {"$y EMIT", 0}, {"3 AND 1+ ROLL", 5},
};

static const Pair pairs[] = {
    {"IF", "THEN", 1, 1, false},
    {"1 AND IF", "THEN", 1, 1, false},
    {"DUP $n $c IF", "THEN", 1, 1, false},
    {"3 AND ?DUP IF", "THEN", 1, 1, false},
    {"?DUP 0= IF", "THEN", 1, 1, false},
    {"3 0 DO", "LOOP", 0, TURNS, true},
    {"3 AND 0 DO I", "LOOP", 1, TURNS, true},
    {"0 SWAP 3 AND DO", "I 2 = IF LEAVE THEN -1 +LOOP", 1, TURNS, true},
    {"3 BEGIN >R", "R> 1- ?DUP 0= UNTIL", 0, TURNS, true},
    {"3 AND BEGIN ?DUP WHILE >R", "R> 1- REPEAT", 1, TURNS, true},
    {">R", "R>", 1, 1, true},
};

guint
writer_uneven_body(Writer *writer, const char *callee, guint callee_need)
{
    const Pair *open[MOST_NESTING];
    bool may_fork[MOST_NESTING];
    guint nesting = 0;
    guint on_returns = 0;
    guint need = 0;

    writer->turns = 1;
    for (int steps = 3 + (int) writer_below(writer, 14); steps > 0 || nesting > 0; steps--) {
        bool ending = steps <= 0 || need > MOST_NEED;

        if (nesting > 0 && (ending || writer_chance(writer, 25))) {
            const Pair *pair = open[nesting - 1];

            if (!on_returns && writer_chance(writer, 20))
                writer_say(writer, "EXIT", NULL);
            if (may_fork[nesting - 1] && writer_chance(writer, 50)) {
                may_fork[nesting - 1] = false;
                writer_say(writer, "ELSE", NULL);
                continue;
            }
            writer_say(writer, pair->closing, NULL);
            writer->turns /= pair->turns;
            on_returns -= pair->uses_returns;
            nesting--;
        } else if (ending) {
            break;
        } else if (nesting < MOST_NESTING && writer_chance(writer, 25)) {
            const Pair *pair = &pairs[writer_below(writer, G_N_ELEMENTS(pairs))];

            writer_say(writer, pair->opening, NULL);
            need += pair->reach * writer->turns;
            writer->turns *= pair->turns;
            on_returns += pair->uses_returns;
            may_fork[nesting] = !pair->uses_returns;
            open[nesting++] = pair;
        } else if (callee && callee_need * writer->turns < MOST_NEED && writer_chance(writer, 15)) {
            writer_say(writer, callee, NULL);
            need += callee_need * writer->turns;
        } else {
            const Piece *piece = &pieces[writer_below(writer, G_N_ELEMENTS(pieces))];

            writer_say(writer, piece->text, NULL);
            need += piece->reach * writer->turns;
        }
    }
    return need;
}
