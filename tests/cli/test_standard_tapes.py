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
        (f"+ {by} /MOD 3 * +", lambda x, y: cell(x + y) // by * 3 + cell(x + y) % by),
        (f"+ {by} HIDE /MOD 3 * +", lambda x, y: cell(x + y) // by * 3 + cell(x + y) % by),
        ("2 OR /", lambda x, y: x // (y | 2)), ("2 OR MOD", lambda x, y: x % (y | 2)),
        (f"{by} HIDE */", lambda x, y: x * y // by if abs(x * y // by) < 32767 else None),
        ("31 AND LSHIFT", lambda x, y: x << (y & 31)),
        ("31 AND RSHIFT", lambda x, y: x % 65536 >> (y & 31)),
        (">=", lambda x, y: -(x >= y)), ("<= 1 AND", lambda x, y: int(x <= y)),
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


def make_idiom(chance):
    """Definitions that hold addresses, the body of a word that uses them, and the number that it
    gives. Each # is to be replaced, to make their names their own."""
    a, b = chance.randint(1, 99), chance.randint(1, 99)
    lookalike = chance.randint(15500, 21000)
    return chance.choice([
        (f"DEFER D# : A# {a} ; : B# {b} ; ' A# IS D#", "D# ['] B# IS D# D# -", a - b),
        (f"DEFER D# :NONAME {a} + ; IS D#", f"{b} D#", a + b),
        (f": A# {a} ; : B# {b} ; CREATE T# ' A# , ' B# ,",
         "0 2 0 DO 100 * T# I CELLS + @ EXECUTE + LOOP", a * 100 + b),
        (f": A# {a} ; CREATE T# 4 CELLS ALLOT ' A# T# CELL+ ! ' 2* T# !",
         "2 0 DO T# 1 I - CELLS + @ EXECUTE LOOP", 2 * a),
        (": WITH# EXECUTE ;", f"{a} {b} ['] < WITH# {a} ['] 2* WITH# +", 2 * a - (a < b)),
        (f": A# {a} ; ' A# CONSTANT X# ' A# VALUE V#", "X# EXECUTE V# ['] A# = -", a + 1),
        (f"VARIABLE H# 0 H# ! CREATE L# HERE H# @ , {a} , H# ! HERE H# @ , {b} , H# !",
         "0 H# @ BEGIN DUP WHILE DUP CELL+ @ ROT 2* + SWAP @ REPEAT DROP", 2 * b + a),
        (f"HERE {a} , {b} , CONSTANT C#", "C# 2@ -", b - a),
        (f"CREATE T# {a} C, {b} C, T# 97 - CONSTANT C#", "98 HIDE C# + C@", b),
        (f"CREATE T# {a} , {b} , HERE CONSTANT E#", "0 E# T# DO I @ + 2 +LOOP", a + b),
        (f"{a} VALUE V#", f"['] V# >BODY @ {b} +", a + b),
        (f": M# CREATE , ; : K# M# DOES> @ {b} + ; {a} K# C#", "C#", a + b),
        (": R# DUP 0< ABORT\" no\" CREATE CELLS ALLOT DOES> SWAP CELLS + ; 9 R# C#",
         f"9 0 DO I {a} * I C# ! LOOP 7 C# @", 7 * a),
        (f": M# CREATE 0 DO I {a} * , LOOP ; 5 M# T#", "T# 3 CELLS + @", 3 * a),
        (f"CREATE T# {lookalike} , {lookalike + 1} ,", f"T# CELL+ @ {lookalike} - T# @ +",
         lookalike + 1),
        (f"{a} BUFFER: B#", f"B# {a} {b} FILL B# {a - 1} + C@", b)])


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

    def test_an_address_leaves_no_gap(self):
        text = ": ONE 1 . ;\nCREATE TABLE ' ONE ,\nDEFER TWO\n:NONAME 2 . ; IS TWO\n"
        for first in [DIRECTIVE, "\\ @include <modern>\n"]:
            size = self.build(f"{first}{text}: GO TABLE @ EXECUTE TWO ;\n")
            self.assertLess(size, 300 if first == DIRECTIVE else 800)
            for rom in self.roms():
                self.assertEqual(self.load("GO", "--ram", 3, *rom), "1 2 ")

    def test_words_stay_put_if_an_address_is_disguised(self):
        self.build(DIRECTIVE + ": ONE 1 . ;\n' ONE CONSTANT XT  XT INVERT CONSTANT HIDDEN\n"
                   ": GO HIDDEN INVERT XT = . XT EXECUTE ;\n")
        self.assertEqual(self.load("GO"), "-1 1 ")

    def test_any_defining_word_lets_the_rest_be_native(self):
        self.write("a.fs", DIRECTIVE + ": MAKE CREATE , ;\n: TIMES MAKE DOES> @ * ;\n"
                   "3 TIMES THRICE\n: GO 4 1 DO I THRICE . LOOP ;\n")
        self.cli("build", "a.fs", "-o", "a.tap", "--native")
        self.assertRegex(self.cli("words", "a.tap").stdout, r"GO +native")
        for rom in self.roms():
            self.assertEqual(self.load("GO 7 TIMES WEEKS  2 WEEKS .", *rom), "3 6 9 14 ")

    def test_a_loop_over_cells_may_have_any_limit(self):
        self.build(DIRECTIVE + "CREATE T 5 , 6 , 7 , 8 , 0 ,\n"
                   ": SUM 0 SWAP 0 DO T I CELLS + @ DUP 0= IF DROP LEAVE THEN + LOOP . ;\n",
                   "--native")
        self.assertEqual(self.load("1 SUM 3 SUM 0 SUM -1 SUM 32768 SUM 32770 SUM"),
                         "5 18 26 26 26 26 ")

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
        self.assertIn("too large for a 3K Ace", self.cli("check", "a.fs", status=1).stderr)
        self.write("a.fs", DIRECTIVE + "\\ @ram 3\n\\ @native\nDEFER GO\n:NONAME 1 . ; IS GO\n")
        self.assertEqual(self.cli("check", "a.fs").stderr, "")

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

    def test_generated_programs_with_addresses_are_small_and_right(self):
        for seed in range(int(os.environ.get("ACEWRIGHT_SEEDS", 4))):
            chance = random.Random(seed)
            idioms = [make_idiom(chance) for _ in range(chance.randint(2, 7))]
            text = (DIRECTIVE + "VARIABLE ZERO\n: HIDE ZERO @ + ;\n"
                    + "".join(f"{words}\n: W# {body} ;\n".replace("#", str(n))
                              for n, (words, body, _) in enumerate(idioms))
                    + ": GO " + "".join(f"W{n} . " for n in range(len(idioms))) + ";\n")
            self.write("a.fs", text)
            for options in [[], ["--native"], ["--native", "--shrink", "--keep", "GO"]]:
                self.cli("build", "a.fs", "-o", "a.tap", *options, *self.roms()[-1 + seed % 2])
                for rom in self.roms():
                    with self.subTest(seed=seed, options=options + rom):
                        self.assertEqual(self.load("GO", *rom).split(),
                                         [str(number) for *_, number in idioms], text)
                        self.assertLess((self.folder / "a.tap").stat().st_size, 3000, text)


if __name__ == "__main__":
    tap.main()
