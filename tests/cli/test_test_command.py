"""The command `test`, and that the other commands leave tests out."""

import re

from support import tap
from support.folder import TESTS, InFolder

PROGRAM = """\
\\ @include part.fs
\\ @run GO
\\ @test Doubling
T{ 4 DOUBLE -> 8 }T
\\ @end
: SPARE 7 ;
: GO 21 DOUBLE . ;
\\ @test spare words
\\ @include helpers.fs
T{ SPARE -> SEVEN }T
\\ @end
"""
PART = ": DOUBLE DUP + ;\n\\ @test wrong\n  T{ 4 DOUBLE -> 9 }T\n\\ @end\n"
FAILURE = "part.fs:3:3: error: test “wrong”: found 8, wanted 9\n"


def without_tests(text):
    return re.sub(r"(?ms)^\\ @test.*?^\\ @end\n", "", text)


class Testing(InFolder):
    def setUp(self):
        super().setUp()
        self.write("main.fs", PROGRAM)
        self.write("part.fs", PART)
        self.write("helpers.fs", ": SEVEN 3 DOUBLE 1+ ;\n")

    def expect_one_failure(self, *options):
        done = self.cli("test", "main.fs", *options, status=1)
        self.assertEqual((done.stdout, done.stderr), ("1 of 3 tests fails\n", FAILURE))

    def test_a_failure(self):
        self.expect_one_failure()

    def test_the_original_rom(self):
        self.expect_one_failure("--rom", self.original_rom())

    def test_optimised(self):
        self.expect_one_failure("--native", "--shrink")
        source = (": SUM 0 3000 0 DO I + LOOP ;\n\\ @test it takes few of the Ace's frames\n"
                  "T{ 15403 @ SUM DROP 15403 @ SWAP - 5 < -> 1 }T\n\\ @end\n")
        self.cli("test", "-", input=source, status=1)
        self.cli("test", "-", "--native", input=source)

    def test_as_windows_saves_it(self):
        self.write("part.fs", PART.replace("\n", "\r\n").replace("@end", "@END").rstrip()
                   .encode("utf-16"))
        self.expect_one_failure()

    def test_a_name(self):
        self.assertEqual(self.cli("test", "main.fs", "doubling").stdout, "1 test passes\n")
        self.assertEqual(self.cli("test", "main.fs", "spare words").stdout, "1 test passes\n")
        self.assertIn("no test called “x”: it has “wrong”, “Doubling”, “spare words”",
                      self.cli("test", "main.fs", "x", status=1).stderr)

    def test_nothing_to_run(self):
        self.assertIn("it has no tests", self.cli("test", "-", input=": A ;", status=1).stderr)
        done = self.cli("test", "-", input="OOPS\n" + PART, status=1)
        self.assertEqual(done.stdout, "")
        self.assertIn("<stdin>:1:1: error: unknown word “OOPS”", done.stderr)

    def test_a_name_is_only_text(self):
        done = self.cli("test", "-", input=PART.replace("wrong", "%s\x1b[2J"), status=1)
        self.assertIn("“%s", done.stderr)
        self.assertNotIn("\x1b", done.stderr)

    def test_too_many(self):
        self.assertIn("more than 1000 tests",
                      self.cli("test", "-", input="\\ @test a\n\\ @end\n" * 1001, status=1).stderr)

    def test_other_commands_leave_them_out(self):
        self.assertEqual(self.cli("run", "main.fs").stdout, "42 ")
        self.assertEqual(self.cli("check", "main.fs", "--strict").stderr, "")
        self.write("bare/main.fs", without_tests(PROGRAM))
        self.write("bare/part.fs", without_tests(PART))
        for options in [], ["--native", "--shrink"]:
            self.cli("build", "main.fs", "-o", "with.tap", *options)
            self.cli("build", "bare/main.fs", "-o", "bare.tap", *options)
            self.assertEqual((self.folder / "with.tap").read_bytes(),
                             (self.folder / "bare.tap").read_bytes())

    def test_renaming_reaches_a_file_that_only_a_test_includes(self):
        self.cli("rename", "main.fs", "DOUBLE", "TWICE")
        self.assertEqual((self.folder / "helpers.fs").read_text(), ": SEVEN 3 TWICE 1+ ;\n")
        self.expect_one_failure()

    def test_the_example_and_the_manual(self):
        self.assertEqual(self.cli("test", TESTS.parent / "data/examples/testing.fs").stdout,
                         "3 tests pass\n")
        blocks = re.findall(r"(?ms)^```forth[^\n]*\n(.*?)^```",
                            (TESTS.parent / "docs/testing.md").read_text())
        self.assertEqual([self.cli("test", "-", input=block).stdout for block in blocks],
                         ["1 test passes\n"] * 2)


if __name__ == "__main__":
    tap.main()
