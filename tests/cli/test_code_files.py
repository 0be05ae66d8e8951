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


if __name__ == "__main__":
    tap.main()
