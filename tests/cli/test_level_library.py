"""`<levels>` against a plain model, from tapes. ACEWRIGHT_SEEDS asks for more maps."""

import os
import random

from support.folder import InFolder
from support.level_model import CODES, SPOTS, Level, make_rows, source_of, tiles_source

SIZES = [(256, 64, 22), (1, 1, 23), (70, 30, 7), (32, 22, None), (255, 3, 1), (33, 45, 23)]
MODES = [[], ["--shrink"], ["--shrink", "--native"], ["--native"]]

# The canvas starts as sevens, so that its sum shows a store outside the view.
PRELUDE = """
CREATE PAGE 768 ALLOT  CREATE DIARY 2000 ALLOT  8 8 BOX A  8 8 BOX B
: SUM 0 PAGE 768 + PAGE DO DUP DUP + + I C@ + LOOP . ;
: PUT >R I 5 + C! I 4 + C! R> BOX! ;
: START PAGE 768 + PAGE DO 7 I C! LOOP PAGE CANVAS ! DIARY 2000 CHANGES CAVE ;
"""


def sum_of(level):
    total = 0
    for code in [7] * 32 * (23 - level.room_rows) + level.cells() + [7] * 32:
        total = total * 3 + code
    return (total + 32768) % 65536 - 32768


def meet(one, other):
    return all(one[axis] < other[axis] + other[axis + 2] and other[axis] < one[axis] + one[axis + 2]
               for axis in (0, 1))


def text_of(numbers):
    return " ".join(map(str, numbers))


def play(chance, level):
    """Yields lines of Forth, each with the numbers that it should print."""
    def place():
        column, row = level.view
        return chance.choice([
            (column + chance.randint(-1, 32), row + chance.randint(-1, level.room_rows)),
            (chance.randint(-1, level.width), chance.randint(-1, level.height)),
            (chance.randint(0, 40), row), *list(level.changes)[-1:],
            chance.choice([(256, 0), (0, 256), (-256, 0), (level.width - 1, level.height - 1)])])

    def distance():
        return chance.choice([0, chance.randint(-9, 9), chance.randint(-9, 9),
                              chance.randint(-300, 300), chance.choice([-32768, 256, 32767])])

    yield "START MAP-SIZE . . 0 DRAW-ROOM SUM", [level.height, level.width, sum_of(level)]
    for turn in range(12):
        if turn % 3:
            view = chance.randint(-9, level.width), chance.randint(-9, level.height)
            level.draw_view(*view)
            line = f"{text_of(view)} DRAW-VIEW"
        else:
            room = chance.randint(0, level.across * level.height // level.room_rows)
            level.draw_room(room)
            line = f"{room} DRAW-ROOM"
        yield f"{line} VIEW SWAP . . SUM", [*level.view, sum_of(level)]
        for words, in_view in [(("SPOTS", "NTH-SPOT"), False), (("ROOM-SPOTS", "ROOM-SPOT"), True)]:
            letter = chance.choice(SPOTS)
            spots = level.spots(letter, in_view)
            n = chance.randint(0, len(spots))
            yield (f"S{ord(letter)} {words[0]} . {n} S{ord(letter)} {words[1]} SWAP . .",
                   [len(spots), *[*spots, (-8, -8)][n]])
        for _ in range(3):
            code, stored = chance.choice(list(CODES.values())), place()
            level.store(code, *stored)
            fetched = place()
            yield (f"{code} {text_of(stored)} TILE! {text_of(fetched)} TILE@ .",
                   [level.tile(*fetched)])
        box = [chance.randint(-4, level.width * 8), chance.randint(-4, level.height * 8),
               *(chance.choice([1, 6, 8, 8, 9, 16, 24]) for _ in range(2))]
        if turn == 5:
            box[2 + chance.randint(0, 1)] = 255
        yield f"{text_of(box)} A PUT", []
        for _ in range(5):
            dx, dy = distance(), distance()
            hits = level.move(box, dx, dy)
            yield (f"{dx} {dy} A MOVE-BOX . A BOX@ SWAP . . A BOX-FLAGS .",
                   [hits, *box[:2], level.flags(level.under(*box))])
        if level.tile((box[0] + box[2] // 2) // 8, (box[1] + box[3] // 2) // 8):
            yield "A ROOM-OF .", [level.room_of(*box)]
        yield "A ON-SCREEN SWAP . .", [box[0] - 8 * level.view[0],
                                       box[1] - 8 * (level.view[1] + level.room_rows - 23)]
        for _ in range(3):
            size = chance.randint(1, 20), chance.randint(1, 20)
            other = [*(box[axis] + chance.choice([-size[axis], 1 - size[axis], box[axis + 2] - 1,
                                                  box[axis + 2], 0, 0, 256]) for axis in (0, 1)),
                     *size]
            yield f"{text_of(other)} B PUT A B BOXES-MEET? .", [int(meet(box, other))]
        flags = chance.choice([8, 3, 255])
        yield f"{flags} A COLLECT . SUM", [level.collect(flags, box), sum_of(level)]
    level.changes.clear()
    level.draw_room(0)
    yield "CAVE 0 DRAW-ROOM SUM", [sum_of(level)]


class Levels(InFolder):
    def load(self, text, *options, mode=(), status=0):
        self.cli("build", self.write("a.fs", text), "--keep", "GO", *mode, *options, "-o", "a.tap")
        return self.cli("run", "a.tap", "--eval", "GO", *options, status=status)

    def check_model(self, first, *options):
        for seed in range(first, first + int(os.environ.get("ACEWRIGHT_SEEDS", len(SIZES)))):
            chance = random.Random(seed)
            columns, height, room_rows = SIZES[seed % len(SIZES)]
            rows = make_rows(chance, columns, height)
            steps = list(play(chance, Level(rows, room_rows or 22)))
            text = ("\\ @ram 51\n" + tiles_source() + source_of(["#o"], "OTHER")
                    + source_of(rows, room_rows=room_rows) + PRELUDE + ": GO OTHER\n"
                    + "".join(f"{line} CR\n" for line, _ in steps) + ";\n")
            mode = MODES[(seed + seed // 12) % len(MODES)]
            with self.subTest(seed=seed, mode=mode):
                printed = self.load(text, "--ram", "51", *options, mode=mode).stdout.split("\n")
                for number, (line, wanted) in enumerate(steps):
                    self.assertEqual(printed[number].strip(), text_of(wanted), line)

    def test_against_the_model(self):
        self.check_model(0)

    def test_against_the_model_under_the_original_rom(self):
        self.check_model(6, "--rom", self.original_rom())
