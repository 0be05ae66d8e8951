"""@native, @shrink and @keep, and their options, from the command line."""

import re

from support import tap
from support.folder import InFolder

SUMS = """\
0 VARIABLE SUM
: SPARE 1 2 + . ;
: ADD ( n -- ) SUM @ + SUM ! ;
: WORK 0 SUM ! 200 0 DO I I * ADD LOOP ;
: GO WORK SUM @ . ;
"""
ANSWER = "25260 "
LEAPING = ": LEAP R> DROP ;\n: EARLY 1 . LEAP 2 . ;\n"


class Optimising(InFolder):
    def kinds(self, *arguments):
        rows = self.cli("words", *arguments).stdout.split("\n\n")[0].splitlines()[1:]
        return {row.split()[0]: row.split()[1] for row in rows}

    def time(self, *arguments):
        rows = self.cli("profile", *arguments).stdout.splitlines()[1:]
        return {row.split()[0]: [int(field) for field in row.split()[1:4]] for row in rows}

    def whole_time(self, *arguments):
        return sum(own for _, own, _ in self.time(*arguments).values())


class Names(Optimising):
    def test_each_unknown_name_is_an_error_at_its_column(self):
        self.write("a.fs", "\\ @native go  NOPE \\ remark\n: GO ;\n\\ @keep GO GONE\n")
        self.assertEqual(re.findall(r"a.fs:(\d+:\d+): error: unknown word “(\w+)”",
                                    self.cli("check", "a.fs", status=1).stderr),
                         [("1:15", "NOPE"), ("3:12", "GONE")])
        for command in (["run"], ["words"], ["build", "-o", "a.tap"]):
            self.assertIn("a.fs:1:15: error", self.cli(*command, "a.fs", status=1).stderr)
        self.assertFalse((self.folder / "a.tap").exists())

    def test_keep_alone_changes_nothing_but_is_looked_up(self):
        self.assertIn("1:9: error", self.cli("run", "-", input="\\ @keep X\n", status=1).stderr)
        self.assertIn("needs something", self.cli("run", "-", input="\\ @keep", status=1).stderr)
        self.assertEqual(self.cli("decompile", "-", input=SUMS + "\\ @keep GO\n").stdout,
                         self.cli("decompile", "-", input=SUMS).stdout)

    def test_a_word_that_failed_is_one_error(self):
        errors = self.cli("check", "-", input="\\ @native A\n: A IF ;\n", status=1).stderr
        self.assertEqual(len(errors.splitlines()), 1)


class Shrinking(Optimising):
    def test_the_roots(self):
        self.write("a.fs", SUMS)
        self.write("run.fs", "\\ @shrink\n\\ @run WORK\n" + SUMS)
        self.write("outer.fs", "\\ @include inner.fs\n" + SUMS + "\\ @keep SUM\n")
        self.write("inner.fs", "\\ @keep SPARE\n\\ @shrink\n")
        self.assertEqual(list(self.kinds("run.fs")), ["SUM", "ADD", "WORK"])
        self.assertEqual(list(self.kinds("outer.fs")), ["SUM", "SPARE"])
        self.assertEqual(list(self.kinds("a.fs", "--shrink", "--keep", "add")), ["SUM", "ADD"])
        self.assertEqual(self.cli("run", "run.fs", "--eval", "SPARE").stdout, "3 ")
        self.assertEqual(self.cli("stack", "run.fs").stdout,
                         "SUM ( 0 -- 1 )\nADD ( 1 -- 0 )\nWORK ( 0 -- 0 )\n")

    def test_with_no_root_nothing_is_lost(self):
        self.write("a.fs", SUMS)
        self.assertIn("nothing is left out", self.cli("words", "a.fs", "--shrink").stderr)
        self.assertEqual(self.kinds("a.fs", "--shrink"), self.kinds("a.fs"))

    def test_the_report_gives_the_bytes_saved(self):
        self.write("a.fs", "\\ @include <common>\n: GO 1 2 2DUP + . . . ;\n")
        self.cli("build", "a.fs", "-o", "whole.tap", "--autorun", "GO")
        report = self.cli("build", "a.fs", "-o", "small.tap", "--autorun", "GO", "--shrink").stdout
        whole, small = ((self.folder / name).stat().st_size for name in ("whole.tap", "small.tap"))
        self.assertIn(f": {whole - small} bytes saved.", report)
        self.assertEqual(list(self.kinds("small.tap")), ["2DUP", "GO"])
        self.assertEqual(self.cli("run", "small.tap").stdout, "3 2 1 ")

    def test_a_file_that_is_left_for_bload_may_point_into_the_words(self):
        self.write("a.fs", ": PADDING ;\nCREATE DATA 42 C,\n: GO 65300 CALL ;\n")
        address = int(self.cli("run", "a.fs", "--eval", "DATA .").stdout)
        self.write("peek.asm", f"  org 65300\n  ld a,({address})\n  jp (iy)\n")
        self.cli("build", "a.fs", "-o", "a.tap")
        self.cli("assemble", "peek.asm", "-o", "peek.tap")
        self.write("both.tap", b"".join((self.folder / name).read_bytes()
                                        for name in ("a.tap", "peek.tap")))
        self.assertEqual(list(self.kinds("both.tap", "--shrink", "--keep", "GO"))[-2:],
                         ["DATA", "GO"])

    def test_last_lines_keep_their_words(self):
        done = self.cli("run", "-", "--shrink", input=SUMS + "GO\nSUM @ . VLIST\n")
        self.assertTrue(done.stdout.startswith(ANSWER * 2))
        self.assertIn("WORK", done.stdout)
        self.assertNotIn("SPARE", done.stdout)


class Native(Optimising):
    def setUp(self):
        super().setUp()
        self.write("a.fs", SUMS + "\\ @run GO\n")

    def test_named_words_and_the_whole_program(self):
        self.write("named.fs", "\\ @native WORK\n\\ @include a.fs\n")
        self.write("all.fs", "\\ @include a.fs\n\\ @native\n")
        kinds = self.kinds("named.fs")
        self.assertEqual((kinds["WORK"], kinds["GO"], kinds["SPARE"]), ("native", "colon", "colon"))
        self.assertEqual(self.kinds("all.fs"), self.kinds("a.fs", "--native"))
        self.assertEqual(self.kinds("all.fs")["GO"], "native")
        for name in ("named.fs", "all.fs"):
            self.assertEqual(self.cli("run", name, "--eval", "GO").stdout, ANSWER)
            self.assertEqual(self.cli("check", name, "--strict").stderr, "")

    def test_tapes_and_snapshots(self):
        for name in ("a.tap", "a.ace"):
            self.cli("build", "a.fs", "-o", name)
            self.cli("build", name, "--native", "-o", "fast.tap")
            self.cli("tape", "convert", name, "converted.tap", "--native")
            self.assertEqual(self.kinds("fast.tap"), self.kinds("a.fs", "--native"))
            self.assertEqual(self.kinds("converted.tap"), self.kinds("fast.tap"))
            self.assertEqual(self.cli("run", name, "--native", "--eval", "GO").stdout, ANSWER)

    def test_what_routines_print_is_seen_from_any_file(self):
        self.write("p.fs", ': P CLS 40 0 DO I 99 * . ." of" I 3 AND SPACES I 65 + EMIT CR LOOP ;')
        printed = self.cli("run", "p.fs", "--eval", "P").stdout
        self.assertIn("\n3861 of   h\n", printed)
        for name in ("p.tap", "p.ace"):
            self.cli("build", "p.fs", "--native", "-o", name, "--listing", "p.asm")
            self.assertIn("call print_number", (self.folder / "p.asm").read_text())
            self.assertEqual(self.cli("run", name, "--eval", "P").stdout, printed)
        self.assertEqual(self.cli("run", "p.fs", "--native", "--eval", "P").stdout, printed)

    def build_with_bytes(self):
        self.write("table.bin", bytes([7, 8, 9]))
        self.write("b.fs", "\\ @bytes 50000 table.bin\n: IDLE ;\n: G 50003 50000 DO I C@ . LOOP ;")
        self.cli("build", "b.fs", "-o", "b.tap", "--autorun", "G")
        self.cli("build", "b.tap", "-o", "fast.tap", "--native", "--shrink")

    def test_a_tape_keeps_its_other_files(self):
        self.build_with_bytes()
        self.cli("build", "b.tap", "-o", "renamed.tap", "--native", "--name", "c")
        for name in ("fast.tap", "renamed.tap"):
            self.assertEqual(self.cli("run", name).stdout, "7 8 9 ")
        self.assertEqual(self.kinds("fast.tap"), {"G": "native"})

    def test_the_tape_under_the_original_rom(self):
        self.build_with_bytes()
        self.assertEqual(self.cli("run", "fast.tap", "--rom", self.original_rom()).stdout, "7 8 9 ")

    def test_last_lines_run_natively(self):
        self.write("last.fs", SUMS + "WORK\nWORK SUM @ .\n")
        self.assertEqual(self.cli("run", "last.fs", "--native").stdout, ANSWER)
        self.assertLess(self.whole_time("last.fs", "--native") * 4, self.whole_time("last.fs"))

    def test_a_last_line_that_extends_the_dictionary_runs_first(self):
        source = ": SQUARES 4 0 DO I I * , LOOP ;\nCREATE TABLE\nSQUARES\n"
        done = self.cli("run", "-", "--native", input=source + "TABLE 6 + @ .\n")
        self.assertEqual((done.stdout, done.stderr), ("9 ", ""))
        self.assertIn("3:1: note: “SQUARES” runs threaded",
                      self.cli("run", "-", "--native", input=source).stderr)

    def test_the_report(self):
        self.write("b.fs", SUMS + LEAPING)
        built = self.cli("build", "b.fs", "--native", "-o", "b.tap", "--listing", "b.asm")
        code, threads = map(int, re.search(r"(\d+) bytes of native code replace (\d+)",
                                           built.stdout).groups())
        sizes = re.findall(r"^; \S+: (\d+) bytes, in place of (\d+)$",
                           (self.folder / "b.asm").read_text(), re.M)
        self.assertEqual([sum(int(size[i]) for size in sizes) for i in (0, 1)], [code, threads])
        self.assertRegex(built.stdout, r"\nLEAP stays threaded: \w+")
        self.assertEqual(built.stderr, "")

        ran = self.cli("run", "b.fs", "--native", "--eval", "EARLY")
        self.assertEqual(ran.stdout, "1 ")
        self.assertIn("b.fs:6:3: note: LEAP stays threaded: ", ran.stderr)
        self.assertIn("note", self.cli("check", "b.fs", "--native", "--strict").stderr)

    def test_a_tool_is_set_aside_unless_it_is_named(self):
        self.cli("build", "-", "-o", "old.tap", input=": R REDEFINE ;\n" + SUMS)
        done = self.cli("build", "old.tap", "--native", "-o", "new.tap")
        self.assertIn("warning: do not type R: it is set aside", done.stderr)
        self.assertIn("note: it is assumed that the program starts from “GO”", done.stderr)
        self.assertIn("R stays threaded: it must not be typed", done.stdout)
        self.assertIn("native", self.kinds("new.tap").values())
        self.assertEqual(self.cli("run", "new.tap", "--eval", "GO").stdout, ANSWER)
        done = self.cli("build", "old.tap", "--native", "--keep", "R", "-o", "new.tap")
        self.assertIn("“R” blocks 4 other words. The program may run it", done.stdout)
        self.assertNotIn("native", self.kinds("new.tap").values())
        done = self.cli("run", "old.tap", "--native", "--eval", ": SPARE 7 . ; R SPARE SPARE")
        self.assertIn("note: “R” blocks 4 other words", done.stderr)
        self.assertEqual(done.stdout, "7 ")

    def test_the_arcade_template_is_all_native(self):
        self.cli("new", "arcade", "game")
        report = self.cli("build", "game/main.fs", "--native", "-o", "a.tap").stdout
        self.assertNotIn("stays threaded", report)
        self.assertGreater(int(re.search(r"Made (\d+) words", report)[1]), 30)

    def test_the_listing_replaces_nothing_that_matters(self):
        for listing in ("a.fs", "a.tap"):
            self.cli("build", "a.fs", "--native", "-o", "a.tap", "--listing", listing, status=2)

    def test_expand_stack_and_decompile(self):
        self.assertEqual(self.cli("expand", "a.fs", "--native").stdout,
                         self.cli("expand", "a.fs").stdout)
        self.assertEqual(self.cli("stack", "a.fs", "--native").stdout,
                         self.cli("stack", "a.fs").stdout)
        source = self.cli("decompile", "a.fs", "--native").stdout
        self.assertEqual(self.cli("run", "-", "--eval", "GO", input=source).stdout, ANSWER)

    def test_the_profile_gives_native_words_their_time(self):
        self.write("fib.fs", "\\ @native FIB SPIN\n"
                             ": FIB DUP 1 > IF DUP 1- FIB SWAP 2- FIB + THEN ;\n"
                             ": SPIN 1 300 1 DO I * I + LOOP ;\n"
                             ": BOTH 3 0 DO I 8 + FIB I * SPIN + DROP LOOP ;\n")
        time = self.time("fib.fs", "--native", "--eval", "BOTH")
        self.assertEqual([time[name][0] for name in ("BOTH", "SPIN", "FIB")],
                         [1, 3, 67 + 109 + 177])
        self.assertEqual(time["BOTH"][2], sum(own for _, own, _ in time.values()))
        self.assertGreater(min(time["FIB"][1], time["SPIN"][1]), 2 * time["BOTH"][1])


class Borrowing(InFolder):
    """Each of these programs is too large for a 3K Ace until it is shrunk."""
    END = "\\ @ram 3\n\\ @shrink\n\\ @run GO\n: GO 6 7 * . ;\n\\ @test t\nT{ 1 -> 1 }T\n\\ @end\n"
    BULK = ["CREATE JUNK 2000 ALLOT\n", "".join(f": W{n} {n} DUP + . ;\n" for n in range(90)),
            "\\ @code BIG ( -- )\n ds 1500\n jp (iy)\n\\ @end\n", "\\ @include <sprites>\n"]

    def try_each(self, *rom):
        for bulk in self.BULK:
            self.write("a.fs", bulk + self.END)
            self.assertEqual(self.cli("run", "a.fs", *rom).stdout, "42 ")
            self.assertEqual(self.cli("run", "a.fs", "--native", "--eval", "GO 15384 @ .",
                                      *rom).stdout, "42 16384 ")
            for command in ("check", "test", "verify"):
                self.cli(command, "a.fs", *rom)
            self.cli("build", "a.fs", "-o", "a.tap", *rom)
            self.assertEqual(self.cli("run", "a.tap", "--ram", 3, "--eval", "GO", *rom).stdout,
                             "42 ")

    def test_under_the_built_in_rom(self):
        self.try_each()

    def test_under_the_original_rom(self):
        self.try_each("--rom", self.original_rom())

    def test_what_still_does_not_fit_is_refused(self):
        self.write("a.fs", self.BULK[0] + "\\ @keep JUNK\n" + self.END)
        for command in (["run"], ["check"], ["build", "-o", "a.tap"]):
            self.assertRegex(self.cli(*command, "a.fs", status=1).stderr,
                             "even when it is shrunk, the program is 1... bytes too large for a 3K")

    def test_nothing_is_lent_to_a_program_that_reads_ramtop_or_is_not_shrunk(self):
        for text in (self.BULK[0] + "15384 @ CONSTANT TOP\n" + self.END,
                     self.BULK[0] + self.END.replace("@shrink", "")):
            self.assertIn("ERROR 1", self.cli("run", self.write("a.fs", text), status=1).stderr)


if __name__ == "__main__":
    tap.main()
