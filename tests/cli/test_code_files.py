"""Machine code in a source, from the command line: files, tapes and `expand`."""

from support import tap
from support.folder import InFolder

MAIN = """\
5 VARIABLE SCORE
\\ @assemble lib/big.asm
\\ @create LEVELS levels.bin
: GO bump CALL SCORE @ . table C@ . WIDTH . LEVELS 2+ C@ . ;
\\ @run GO
"""
BIG = """\
        include "sizes.inc"
        org 0C000h
alias   equ SCORE
bump:   ld hl,alias
        inc (hl)
        jp (iy)
table:  db 42
dup:    ret
"""
SUM = """\
\\ @code {}
  ld de,-1+2
  rst 10h
  jp (iy)
\\ @end
"""


class Code(InFolder):
    def setUp(self):
        super().setUp()
        self.write("main.fs", MAIN)
        self.write("lib/big.asm", BIG)
        self.write("lib/sizes.inc", "WIDTH equ 32\n")
        self.write("levels.bin", bytes([1, 2, 3]))

    def test_forth_and_assembly_know_each_others_names(self):
        self.assertEqual(self.cli("run", "main.fs").stdout, "6 42 32 3 ")
        self.assertEqual(self.cli("run", "main.fs", "--eval", "1 DUP . . table U.").stdout,
                         "1 1 49158 ")
        self.assertEqual(self.cli("check", "main.fs", "--strict").stderr, "")

    def build(self):
        self.cli("build", "main.fs", "-o", "main.tap", "--autorun", "GO")
        return "main.tap"

    def test_the_tape(self):
        self.assertEqual(self.cli("run", self.build()).stdout, "6 42 32 3 ")
        self.assertRegex(self.cli("tape", "list", "main.tap").stdout, r"\nbig +bytes +C000 +8 ")

    def test_the_tape_under_the_original_rom(self):
        self.assertEqual(self.cli("run", self.build(), "--rom", self.original_rom()).stdout,
                         "6 42 32 3 ")

    def test_expand(self):
        plain = self.cli("expand", "main.fs").stdout
        self.assertNotIn("\\", plain)
        self.assertEqual(self.cli("run", "-", "--eval", "GO", input=plain).stdout, "6 42 32 3 ")
        self.assertEqual(self.cli("decompile", "-", input=plain).stdout,
                         self.cli("decompile", "main.fs").stdout)
        self.assertIn("1:5: error", self.cli("expand", "-", input=": A X ;", status=1).stderr)
        self.assertIn("decompile", self.cli("expand", self.build(), status=1).stderr)

    def test_an_error_is_placed_in_its_own_file(self):
        self.write("lib/big.asm", BIG.replace("inc (hl)", "inc (nope)"))
        said = self.cli("check", "main.fs", status=1).stderr
        self.assertRegex(said, r"^lib/big.asm:5:\d+: error: [^\n]*\n$")

    def test_what_cannot_be_placed(self):
        for text, part in ((" nop", "would lie from 0"), (" org SCORE\n nop", "depends on a name")):
            self.write("a.asm", text)
            self.assertIn(part, self.cli("run", "-", input="0 VARIABLE SCORE\n\\ @assemble a.asm",
                                         status=1).stderr)
        for line, part in (("@assemble none.asm", "cannot read"), ("@create A", "needs a name and"),
                           ("@create A none.bin", "cannot read")):
            self.assertIn(part, self.cli("check", "-", input="\\ " + line, status=1).stderr)


class Syntax(InFolder):
    def run_text(self, text, *options, status=0):
        self.write("main.fs", text)
        return self.cli("run", "main.fs", *options, status=status)

    def test_a_disagreement_is_a_warning_at_its_line(self):
        done = self.run_text(SUM.format("A") + "A .")
        self.assertEqual(done.stdout, "1 ")
        self.assertRegex(done.stderr, r"^main.fs:2:9: warning: this is 1 .* in pasmo[^\n]*\n$")

    def test_it_is_for_all_of_its_file_wherever_it_stands(self):
        block = SUM.format("A")
        named = "\\ @syntax pasmo \\ why\n"
        for text in (named + block, block + named, block.replace("  rst", named + "  rst")):
            done = self.run_text(text + "A .")
            self.assertEqual((done.stdout, done.stderr), ("-3 ", ""))

    def test_under_the_original_rom(self):
        done = self.run_text("\\ @syntax pasmo\n" + SUM.format("A") + "A .",
                             "--rom", self.original_rom())
        self.assertEqual(done.stdout, "-3 ")

    def test_an_included_source_has_its_own(self):
        self.write("other.fs", SUM.format("B"))
        self.write("third.fs", "\\ @syntax z80asm\n" + SUM.format("C"))
        done = self.run_text("\\ @syntax pasmo\n\\ @include other.fs\n\\ @include third.fs\n"
                             + SUM.format("A") + "A . B . C .")
        self.assertEqual(done.stdout, "-3 1 1 ")
        self.assertRegex(done.stderr, r"^other.fs:2:9: warning[^\n]*\n$")

    def test_an_assembled_file_has_it_unless_it_names_its_own(self):
        for first, wanted in (("", "-3 "), ("; @syntax sjasmplus\n", "1 ")):
            self.write("a.asm", first + " org 49152\n dw -1+2")
            done = self.run_text("\\ @syntax pasmo\n\\ @assemble a.asm\n49152 @ .")
            self.assertEqual((done.stdout, done.stderr), (wanted, ""))

    def test_mistakes(self):
        for text, part in (("masm", "1:11: error: the syntax must be"), ("", "needs something"),
                           ("pasmo\n\\ @syntax tasm", "2:11: error: this file’s syntax is pasmo")):
            self.assertIn(part, self.run_text("\\ @syntax " + text, status=1).stderr)


if __name__ == "__main__":
    tap.main()
