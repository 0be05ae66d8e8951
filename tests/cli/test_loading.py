"""Exported tapes through the ROM's own LOAD, and what a build says that it assumes."""

from support import tap
from support.folder import TESTS, InFolder

FAULTS = TESTS / "inputs" / "faults"
GROTTO = TESTS.parent / "data" / "examples" / "grotto"
DATA_AFTER_A_THREAD = ": A 1 ; 23456 , 60698 , 1206 , : B 2 ;\n"
PEEK = "FIND A 10 + @ U."
TABLES = """\
: SPARE 1 2 + . ;
CREATE FREE 1 C, 2 C, 3 C,
: APART ;
CREATE BOUND 4 C, 5 C, 6 C, 7 C,
: BETWEEN ;
2 VARIABLE N
: GO
  N @ 3 AND BOUND + C@ .
  N @ FREE + C@ . ;
"""


class Loading(InFolder):
    def check_optimised_tapes(self, *rom):
        for name in ("load-corrupts.fs", "load-hangs.fs"):
            wanted = self.cli("run", FAULTS / name, *rom, "--eval", "GO").stdout
            for options in (["--native"], ["--shrink"], ["--native", "--shrink"]):
                built = self.cli("build", FAULTS / name, *options, "--keep", "GO", "--ram", 19,
                                 "--name", "p", "-o", "p.tap")
                self.assertNotIn("LOAD", built.stderr)
                first = self.cli("words", "p.tap").stdout.splitlines()[1].split()[0]
                # VERIFY compares the words in memory with those on the tape.
                ran = self.cli("run", "p.tap", *rom, "--ram", 19, "--eval", f"FORGET {first}",
                               "--eval", "LOAD p", "--eval", "VERIFY p", "--eval", "GO")
                self.assertTrue(ran.stdout.endswith(wanted), (name, options, ran.stdout))

    def test_optimised_tapes_load(self):
        self.check_optimised_tapes()

    def test_optimised_tapes_load_under_the_original_rom(self):
        self.check_optimised_tapes("--rom", self.original_rom())

    def test_grotto_plays_from_its_tape_under_the_original_rom(self):
        rom = ["--rom", self.original_rom(), "--ram", 19]
        self.cli("build", GROTTO / "grotto.fs", "--ram", 19, "-o", "grotto.tap")
        first = self.cli("words", "grotto.tap").stdout.splitlines()[1].split()[0]
        loaded = self.cli("run", "grotto.tap", *rom, "--eval", f"FORGET {first}",
                          "--eval", "LOAD grotto", "--eval", "VERIFY grotto", "--eval", "GROTTO",
                          "--max-seconds", 4, "--screen", status=3)
        self.assertIn("X TO LEAVE", loaded.stdout)

    def test_data_after_a_thread_is_warned_of(self):
        self.write("a.fs", DATA_AFTER_A_THREAD)
        warning = "warning: the original ROM’s LOAD damages this program on a 19K Ace"
        self.assertIn("a.fs:1:3: " + warning, self.cli("build", "a.fs", "-o", "a.tap").stderr)
        self.assertEqual(self.cli("build", "a.fs", "--ram", 35, "-o", "a.tap").stderr, "")
        ran = self.cli("run", "a.tap", "--ram", 19, "--eval", PEEK)
        self.assertEqual(ran.stdout, "60698 ")
        self.assertIn("a.tap: " + warning, ran.stderr)

    def test_run_does_what_the_original_load_does(self):
        self.cli("build", "-", "-o", "a.tap", input=DATA_AFTER_A_THREAD)
        rom = ["--rom", self.original_rom()]
        ran = self.cli("run", "a.tap", *rom, "--ram", 19, "--eval", PEEK)
        self.assertEqual(ran.stdout, "17690 ")
        self.assertIn("LOAD has changed some of its bytes", ran.stderr)
        self.assertEqual(self.cli("run", "a.tap", *rom, "--eval", PEEK).stdout, "60698 ")

    def test_a_load_that_never_ends_is_reported(self):
        self.cli("build", "-", "-o", "a.tap",
                 input=": A 1 . ; 128 C, 65535 , 0 , 1 C, 4076 , : B ;")
        ran = self.cli("run", "a.tap", "--rom", self.original_rom(), "--eval", "A")
        self.assertEqual(ran.stdout, "1 ")
        self.assertIn("LOAD does not finish", ran.stderr)


class Assumptions(InFolder):
    def test_an_index_with_no_bound_is_noted_at_its_line(self):
        self.write("a.fs", TABLES)
        ran = self.cli("run", "a.fs", "--shrink", "--eval", "GO")
        self.assertEqual((ran.stdout, ran.stderr), ("6 3 ", (
            "a.fs:9:14: note: it is assumed that an index into “FREE” stays in it, "
            "or in the data next to it\n")))
        self.cli("check", "a.fs", "--shrink", "--keep", "GO", "--strict")

    def test_native_code_alone_moves_no_word(self):
        def addresses(*options):
            rows = self.cli("words", "a.fs", *options).stdout.split("\n\n")[0].splitlines()[1:]
            return {row.split()[0]: row.split()[2] for row in rows if row.split()[0] != "_"}

        self.write("a.fs", ": SCALE */ ;\n" + TABLES)
        self.assertEqual(addresses("--native"), addresses())
        self.assertEqual(self.cli("run", "a.fs", "--native", "--eval", "GO").stderr, "")
        self.assertIn("a.fs:10:14: note: it is assumed that no index runs out of its table",
                      self.cli("build", "a.fs", "--native", "-o", "a.tap").stderr)

    def test_nothing_is_said_of_the_library(self):
        source = "\\ @shrink\n\\ @include <sound>\n: GO BOOM ;\n\\ @run GO\n"
        self.assertEqual(self.cli("check", "-", "--strict", input=source).stderr, "")

    def test_loops_that_are_nested_too_deep_give_that_reason(self):
        for depth, note in [(16, ""), (100, "it has more than 16 loops inside one another")]:
            source = "0 VARIABLE X : GO " + "1 0 DO\n" * depth + "X @ 1+ X ! " + "LOOP\n" * depth
            ran = self.cli("run", "-", "--native", "--eval", "GO X @ .", input=source + ";")
            self.assertEqual(ran.stdout, "1 ")
            self.assertEqual(ran.stderr.partition("stays threaded: ")[2].partition(",")[0], note)


if __name__ == "__main__":
    tap.main()
