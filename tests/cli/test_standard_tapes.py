"""Tapes of standard programs: what they hold, and that generated ones print what a model does,
threaded and native. ACEWRIGHT_SEEDS asks for more of those."""

import os
import random

from support import tap
from support.folder import InFolder

DIRECTIVE = "\\ @dialect standard\n"
SQUARES = ': SPARE 7 . ;\n: GO 4 0 DO I I 2DUP * NIP NIP . LOOP S" done" TYPE ;\n'
EDGES = [0, 1, -1, 5, 255, 256, 32767, -32768, 32760, -32760, 1000, -300]


def cell(number):
    return (number + 32768) % 65536 - 32768


def indexes(start, limit, step):
    """Those of a standard loop, or None if there are many."""
    seen = []
    while len(seen) < 40:
        seen.append(start)
        if not 0 <= (start - limit) % 65536 + step < 65536:
            return seen
        start = cell(start + step)
    return None


def make_value(chance, depth):
    """Forth that works on I, and the same in Python."""
    if depth == 0:
        number = chance.choice([None, None, chance.choice(EDGES), chance.randint(-9, 9)])
        return ("I", lambda i: i) if number is None else (str(number), lambda i: number)
    (left, a), (right, b) = make_value(chance, depth - 1), make_value(chance, depth - 1)
    by = chance.choice([1, 2, 3, 8, 100, -2, -7])
    shift = chance.randint(0, 15)
    word, work = chance.choice([
        ("<", lambda x, y: -(x < y)), (">", lambda x, y: -(x > y)), ("=", lambda x, y: -(x == y)),
        ("<>", lambda x, y: -(x != y)), ("U<", lambda x, y: -(x % 65536 < y % 65536)),
        ("AND", lambda x, y: x & y), ("OR", lambda x, y: x | y), ("XOR", lambda x, y: x ^ y),
        ("0< SWAP 0> AND", lambda x, y: -(y < 0 < x)), ("< INVERT", lambda x, y: -(x >= y)),
        ("0= SWAP 0< OR IF 3 ELSE 4 THEN", lambda x, y: 3 if y == 0 or x < 0 else 4),
        ("0<> SWAP 0< XOR", lambda x, y: -((y != 0) != (x < 0))),
        ("+", lambda x, y: x + y), ("-", lambda x, y: x - y),
        (f"+ {by} /", lambda x, y: cell(x + y) // by),
        (f"- {by} MOD", lambda x, y: cell(x - y) % by),
        (f"{by} */", lambda x, y: x * y // by if abs(x * y // by) < 32767 else None),
        ("+ 2/", lambda x, y: cell(x + y) >> 1), (f"+ {shift} LSHIFT", lambda x, y: x + y << shift),
        (f"+ {shift} RSHIFT", lambda x, y: (x + y) % 65536 >> shift)])
    return f"{left} {right} {word}", lambda i: cell(work(a(i), b(i)))


def make_loop(chance):
    """The body of a word that gives a sum, and that sum. The optimiser may or may not know each
    of its numbers."""
    def spell(number):
        return chance.choice([str(number), str(number), f"{number} HIDE",
                              f"{number} HIDE {max(number - 3, -32768)} MAX {number} MIN"])

    while True:
        start, step = chance.choice(EDGES), chance.choice([1, 1, 1, -1, -1, 2, -3, 7, 9000, -9000])
        limit = cell(start + step * chance.randint(0, 9) + chance.randint(-1, 1))
        opener = chance.choice(["DO", "?DO"])
        seen = [] if opener == "?DO" and start == limit else indexes(start, limit, step)
        text, value = make_value(chance, chance.randint(0, 2))
        last = chance.choice([None, None, *(seen or [])[1:2]])
        total = 0
        try:
            for i in seen if last is None else seen[:2]:
                total = cell(total * 3 + value(i))
        except TypeError:  # too long a loop, or an overflow
            continue
        leave = "" if last is None else f"I {last} = IF LEAVE THEN"
        closer = "LOOP" if step == 1 and chance.random() < .8 else f"{spell(step)} +LOOP"
        return f"0 {spell(limit)} {spell(start)} {opener}\n3 * {text} +\n{leave} {closer}", total


class Tapes(InFolder):
    def roms(self):
        original = os.environ.get("ACEWRIGHT_ORIGINAL_ROM")
        return [[]] + ([["--rom", original]] if original else [])

    def build(self, text, *options):
        self.write("a.fs", text)
        done = self.cli("build", "a.fs", "-o", "a.tap", *options)
        self.assertNotIn("warning", done.stderr)
        return (self.folder / "a.tap").stat().st_size

    def load(self, line, *options):
        return self.cli("run", "a.tap", "--eval", line, *options).stdout

    def test_a_tape_holds_the_users_words_and_what_they_need(self):
        self.assertLess(self.build(DIRECTIVE + SQUARES), 500)
        for rom in self.roms():
            self.assertEqual(self.load("GO SPARE", *rom), "0 1 4 9 done7 ")
        self.build(DIRECTIVE + SQUARES + "\\ @shrink\n\\ @keep GO\n")
        self.assertNotIn("SPARE", self.cli("words", "a.tap").stdout)

    def test_so_does_one_with_modern(self):
        self.assertLess(self.build("\\ @include <modern>\n: GO 3 1 5 WITHIN . ;\n"), 700)
        self.assertEqual(self.load("GO"), "1 ")

    def test_words_that_cannot_move_do_not_keep_the_layer(self):
        text = DIRECTIVE + ": ONE 1 . ;\nCREATE TABLE ' ONE ,\n: GO TABLE @ EXECUTE ;\n"
        self.assertLess(self.build(text), 4000)
        self.assertEqual(self.load("GO"), "1 ")

    def test_a_word_that_is_looked_up_as_it_runs_is_there(self):
        text = DIRECTIVE + ': GO S" 3 4 TUCK 2OVER" DROP 8 EVALUATE . . . ;\n'
        for options in [[], ["--shrink", "--keep", "GO"], ["--native"]]:
            self.write("a.fs", text)
            self.cli("build", "a.fs", "-o", "a.tap", *options)
            self.assertEqual(self.load("GO"), "4 3 4 ")

    def test_a_small_program_fits_a_small_ace(self):
        for ram in [3, 19]:
            self.build(f"{DIRECTIVE}\\ @ram {ram}\n{SQUARES}GO\n")
            for rom in self.roms():
                self.assertEqual(self.load("GO", "--ram", ram, *rom), "0 1 4 9 done")
            self.assertEqual(self.cli("run", "a.fs", "--eval", "1 2 TUCK . . . 15384 @ U.").stdout,
                             f"0 1 4 9 done2 1 2 {16384 if ram == 3 else 32768} ")

    def test_a_large_one_is_refused(self):
        self.write("a.fs", DIRECTIVE + "\\ @ram 3\nCREATE BIG 2000 ALLOT\n")
        self.assertIn("too large for a 3K Ace",
                      self.cli("build", "a.fs", "-o", "a.tap", status=1).stderr)

    def test_generated_programs_print_what_the_model_does(self):
        for seed in range(int(os.environ.get("ACEWRIGHT_SEEDS", 2))):
            chance = random.Random(seed)
            loops = [make_loop(chance) for _ in range(25)]
            text = (DIRECTIVE + "VARIABLE ZERO\n: HIDE ZERO @ + ;\n"
                    + "".join(f": W{n} {body} ;\n" for n, (body, _) in enumerate(loops))
                    + ": GO\n" + "".join(f"W{n} .\n" for n in range(len(loops))) + ";\n")
            for options in [[], ["--native"]]:
                self.build(text, *options)
                for rom in self.roms():
                    with self.subTest(seed=seed, options=options + rom):
                        self.assertEqual(self.load("GO", *rom).split(),
                                         [str(total) for _, total in loops], text)


if __name__ == "__main__":
    tap.main()
