"""`<levels>` against a plain model, from tapes. ACEWRIGHT_SEEDS asks for more maps."""

import os
import random

from support import tap
from support.folder import InFolder
from support.level_model import CODES, SPOTS, Level, make_rows, shape_of, source_of, tiles_source
from support.pictures import read_screenshot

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

    def test_the_screen_and_the_characters(self):
        rows = ["#o" + "." * 30 + "^", "X.b" + "=" * 30]
        level = Level(rows, 2)
        level.draw_view(1, 0)
        level.store(6, 2, 0)
        self.write("a.fs", tiles_source() + source_of(rows, room_rows=2)
                   + ": GO CLS CAVE 1 0 DRAW-VIEW T6 2 0 TILE! T6 0 0 TILE! ;")
        self.cli("build", "a.fs", "--shrink", "--keep", "GO", "-o", "a.tap")
        self.cli("run", "a.tap", "--eval", "GO", "--screenshot", "a.png")
        wanted = {(cell % 32 * 8 + x, 168 + cell // 32 * 8 + y)
                  for cell, code in enumerate(level.cells()) if code != 32
                  for y, byte in enumerate(shape_of(code)) for x in range(8) if byte << x & 128}
        self.assertEqual({(x, y) for x, y in read_screenshot(self.folder / "a.png")
                          if 8 <= y < 184}, wanted)

    def test_a_tile_that_is_collected_under_a_mover(self):
        text = (tiles_source() + source_of(["oo"], room_rows=23) + "\\ @include <movers>\n"
                + "4 STAGE ACTORS 8 8 BOX A 1 1 1 MOVER M\n" + "| #.......\n" * 8 + """
: GO ACTORS CAVE 0 DRAW-ROOM 4 0 0 M PUT-MOVER FRAME SHOW-MOVERS 9217 C@ T4 =
  8 A COLLECT FRAME SHOW-MOVERS 9216 C@ 9217 C@ . . . . ;""")
        self.assertEqual(self.load(text, mode=["--shrink"]).stdout.split(), ["4", "32", "1", "0"])

    def test_the_usual_room_for_changes(self):
        text = tiles_source() + source_of(["o" * 70] * 2) + """
: COINS 0 70 0 DO I 1 TILE@ T4 = + LOOP . ;
: GO CAVE 64 0 DO T1 I 1 TILE! 32 I 1 TILE! LOOP COINS CAVE COINS
  64 0 DO 32 I 1 TILE! LOOP 32 -1 0 TILE! COINS 32 64 1 TILE! ;"""
        for mode in MODES:
            done = self.load(text, mode=mode, status=1)
            self.assertEqual(done.stdout.split()[:3], ["6", "70", "6"])
            self.assertIn("ERROR 95", done.stderr)

    def test_a_map_that_was_chosen_while_compiling(self):
        text = tiles_source() + source_of(["#o^"]) + """CREATE DIARY 8 ALLOT
DIARY 8 CHANGES CAVE T3 1 0 TILE!
: GO T5 2 0 TILE! 3 0 DO I 0 TILE@ DUP . TILE-FLAGS . LOOP ;"""
        for mode in MODES:
            self.assertEqual(self.load(text, mode=mode).stdout.strip(), "1 1 3 4 5 131")

    def test_a_map_that_has_been_edited(self):
        small = ["^" * 40, "=" * 40]
        level = Level(small, 1)
        level.store(32, 9, 1)
        level.draw_view(8, 1)
        text = (tiles_source() + source_of(["#" * 99] * 9, room_rows=1)
                + source_of(small, "SMALL", 1) + PRELUDE + """
: GO SMALL (MAP) @ START 32 9 1 TILE! 50 7 DRAW-VIEW
  2+ (MAP) @ - (MAP) @ !  (MAP) @ (MAP-CHANGED) VIEW . . SUM ;""")
        done = self.cli("run", self.write("a.fs", text), "--eval", "GO")
        self.assertEqual(done.stdout.split(), ["1", "8", str(sum_of(level))])

    def test_bad_rows_typed_on_the_ace(self):
        self.cli("build", self.write("a.fs", tiles_source()), "-o", "a.tap")
        for lines in (["MAP M", "#| ##", "#| #"], ["MAP M", "#| #?"], ["MAP M", "#| " + "#" * 257],
                      ["MAP M", "#|"], ["#| #"], ["MAP M", "END-MAP"], ["MAP M", "24 ROOM-ROWS"],
                      ["MAP M", "0 ROOM-ROWS"], ["MAP M", *["#| #"] * 65]):
            with self.subTest(lines[:3]):
                done = self.cli("run", "a.tap", *(f"--eval={line}" for line in lines), status=1)
                self.assertRegex(done.stderr, rf"--eval:{len(lines)}:.*ERROR 94")

    def test_a_map_on_standard_input_is_checked_as_in_a_file(self):
        text = "\\ @include <levels>\nMAP CAVE\n#| .?.\nEND-MAP\n"
        saved = self.cli("check", self.write("a.fs", text).name, status=1).stderr
        self.assertEqual(self.cli("check", "-", input=text, status=1).stderr,
                         saved.replace("a.fs", "<stdin>"))

    def test_nothing_is_pinned(self):
        text = tiles_source() + source_of(["#b"]) + """8 8 BOX A
: GO CAVE 0 DRAW-ROOM 1 1 A MOVE-BOX 8 A COLLECT S98 SPOTS . . . ;"""
        sizes = set()
        for filler in ("", ": UNUSED 1 2 3 . . . ;\n"):
            self.load(filler + text, mode=["--shrink"])
            sizes.add((self.folder / "a.tap").stat().st_size)
        self.assertEqual(len(sizes), 1)


if __name__ == "__main__":
    tap.main()
