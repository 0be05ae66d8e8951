"""The commands `stack` and `check --strict`."""

from support import tap
from support.folder import InFolder

PROGRAM = """\
0 VARIABLE SCORE
: ADD ( n -- ) SCORE @ + SCORE ! ;
: HIT ( flag -- )
  IF 10 THEN ADD ;
: RUN EXECUTE ;
: PLAY BEGIN 1 HIT 0 UNTIL ;
"""
EFFECTS = """\
SCORE ( 0 -- 1 )
ADD ( 1 -- 0 )
HIT ( ? ) it varies: it takes 2, and leaves 0 | 1
RUN ( ? ) it uses EXECUTE, whose effect is not known
PLAY ( 1 -- ) never returns
"""
WARNING = ("warning: in “HIT”, the branches leave different depths: 2 if this test is true, and 1 "
           "if it is false\n")


class Stack(InFolder):
    def setUp(self):
        super().setUp()
        self.write("a.fs", PROGRAM)
        self.assertEqual(self.cli("build", "a.fs", "-o", "a.tap").stderr, "")

    def test_a_source_and_its_tape(self):
        for file in ("a.fs", "a.tap"):
            done = self.cli("stack", file)
            self.assertEqual((done.stdout, done.stderr), (EFFECTS, ""))

    def test_under_the_original_rom(self):
        self.assertEqual(self.cli("stack", "a.tap", "--rom", self.original_rom()).stdout, EFFECTS)

    def test_one_word(self):
        self.assertEqual(self.cli("stack", "a.fs", "add").stdout, "ADD ( 1 -- 0 )\n")
        self.assertEqual(self.cli("stack", "a.fs", "D+").stdout, "D+ ( 4 -- 2 )\n")
        self.assertIn("no word “NOPE”", self.cli("stack", "a.fs", "NOPE", status=1).stderr)

    def test_standard_words_have_the_names_that_the_user_writes(self):
        self.write("s.fs", "\\ @dialect standard\n3 VALUE N\n: A N CELLS 6 = . ;\n")
        self.assertEqual(self.cli("stack", "s.fs", "nip").stdout, "NIP ( 2 -- 1 )\n")
        self.assertEqual(self.cli("stack", "s.fs").stdout, "N ( 0 -- 1 )\nA ( 0 -- 0 )\n")
        self.assertNotIn("2DUP", self.cli("profile", "s.fs", "--eval", "A").stdout)
        self.cli("build", "s.fs", "-o", "s.tap")
        self.assertRegex(self.cli("words", "s.tap").stdout, r"\n= .*\nCELLS .*\nVALUE .*\nN .* 3")
        self.assertEqual(self.cli("stack", "s.tap", "cells").stdout, "CELLS ( 1 -- 1 )\n")
        self.write("d.fs", self.cli("decompile", "s.tap").stdout)
        self.cli("build", "d.fs", "-o", "d.tap")
        self.assertEqual((self.folder / "d.tap").read_bytes(), (self.folder / "s.tap").read_bytes())
        own = self.cli("words", "-", input=": ~= - ABS 3 < ; : ~MINE ;").stdout
        self.assertRegex(own, r"\n~= .*\n~MINE ")

    def test_a_source_that_does_not_compile(self):
        self.assertIn("1:5: error", self.cli("stack", "-", input=": A X ;", status=1).stderr)

    def test_machine_code_is_read_only_where_there_is_no_source(self):
        self.write("m.fs", "DEFINER CODE DOES> CALL ;\nCODE M 215 C, 253 C, 233 C,\n: A M ;\n"
                           "CODE N ( -- n ) 215 C, 253 C, 233 C,")
        self.cli("build", "m.fs", "-o", "m.tap")
        self.assertEqual(self.cli("stack", "m.fs").stdout.splitlines()[2:],
                         ["A ( ? ) it uses M, whose effect is not known",
                          "N ( 0 -- 1 ) by its comment, as it runs machine code"])
        self.assertEqual(self.cli("stack", "m.tap", "A").stdout,
                         "A ( 0 -- 1 ) if the machine code of M does as it reads\n")

    def test_a_warning_fails_only_a_strict_check(self):
        for file, place in (("a.fs", "a.fs:4:3: "), ("a.tap", "a.tap: ")):
            self.assertEqual(self.cli("check", file).stderr, place + WARNING)
            self.assertEqual(self.cli("check", file, "--strict", status=1).stderr, place + WARNING)
        self.assertEqual(self.cli("check", "-", "--strict", input=": A DUP ;").stderr, "")
        self.cli("check", "-", "--strict", input="( open", status=1)

    def test_a_warning_in_an_included_file(self):
        done = self.cli("check", "-", input="\\ @include a.fs\n: B ( -- ) 0 HIT ;")
        self.assertEqual(done.stderr, "a.fs:4:3: " + WARNING)

    def test_a_decompiled_source_has_no_new_warning(self):
        source = self.cli("decompile", "a.tap").stdout
        self.assertIn(": ADD ( n -- )", source)
        self.assertEqual(self.cli("check", "-", input=source).stderr.count("warning"), 1)


if __name__ == "__main__":
    tap.main()
