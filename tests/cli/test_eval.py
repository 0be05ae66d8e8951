"""--eval does the same after a tape or a snapshot as after its source."""

from support import tap
from support.folder import InFolder

SOURCE = """\
0 VARIABLE TALLY
: BUMP TALLY @ 1+ TALLY ! ;
: FOOT 22 0 AT ." END" ;
: CLEAN CLS ;
: BLANK 9952 9920 DO 32 I C! LOOP ;
"""
READERS = """\
: ECHO 32 WORD DUP 1+ SWAP C@ TYPE ;
: TWICE ECHO ECHO ;
: SAY ASCII ! WORD DUP 1+ SWAP C@ TYPE ;
: MAYBE IF ECHO THEN ;
DEFINER CELL 0 , DOES> ;
DEFINER PARROT DOES> DROP ECHO ;
PARROT POLLY
: SOON ;
: EARLY SOON ;
: LATE ECHO ;
: SOON LATE ; REDEFINE SOON
: NOW 1 . ; IMMEDIATE
: IF 2 . ;
"""
EIGHT = " BUMP" * 8 + " TALLY @ ."
LINES = [
    ("CLEAN " + EIGHT, "8 "),
    ("BLANK " + EIGHT, "8 "),
    ("FOOT " + EIGHT, "END8 "),
    ("BUMP " * 300 + "CLEAN FOOT" + EIGHT, "END308 "),
]
READING_LINES = [
    ("ECHO one CLEAN" + EIGHT, "one8 "),
    ("TWICE ( \\ FOOT" + EIGHT, "(\\END8 "),
    ("SAY a  b! CLEAN" + EIGHT, "a  b8 "),
    ("1 MAYBE so 5 .", "so5 "),
    ("CELL NEW CLEAN 5 NEW ! NEW @ ." + EIGHT, "5 8 "),
    ("POLLY hello CLEAN" + EIGHT, "hello8 "),
    (": MORE NOW ECHO ; MORE x IF CLEAN" + EIGHT, "1 x2 8 "),
]


class Eval(InFolder):
    def expect(self, source: str, lines: list[tuple[str, str]], *rom: str) -> None:
        self.write("a.fs", source)
        for name in ["a.tap", "a.ace"]:
            self.cli("build", "a.fs", "-o", name, *rom)
        for name in ["a.fs", "a.tap", "a.ace"]:
            self.expect_of(name, lines, *rom)
        self.expect_of("a.tap", [("EARLY bird CLEAN" + EIGHT, "bird8 ")], *rom)

    def expect_of(self, name: str, lines: list[tuple[str, str]], *options: str) -> None:
        for line, printed in lines:
            with self.subTest((name, line[:30])):
                self.assertEqual(self.cli("run", name, "--eval", line, *options).stdout, printed)

    def test_built_in_rom(self) -> None:
        self.expect(SOURCE + READERS, LINES + READING_LINES)

    def test_original_rom(self) -> None:
        self.expect(SOURCE + READERS, LINES + READING_LINES, "--rom", self.original_rom())

    def test_native_words(self) -> None:
        self.write("a.fs", SOURCE + READERS[:READERS.index(": SAY")])
        self.assertIn("words native", self.cli("build", "a.fs", "--native", "-o", "a.tap").stdout)
        self.expect_of("a.tap", LINES + [("TWICE a b 5 .", "ab5 ")])


if __name__ == "__main__":
    tap.main()
