"""<modern> and the prefixes of numbers, from a tape: threaded, shrunk and native."""

import random
import re
import shutil
import subprocess

from support import tap
from support.folder import InFolder

INCLUDE = "\\ @include <modern>\n"
FORMS = [[], ["--shrink"], ["--native"], ["--native", "--shrink"]]

# Standard Forth that is Ace Forth too, and what gforth prints for it.
PROGRAMS = [
    ("5 VALUE X 0 VALUE UNREAD 7 TO X\n"
     ": BUMP X 1+ TO X 1 TO UNREAD ; : GO X . BUMP BUMP X . ;", "7 9 "),
    ("DEFER OP : SQUARE DUP * ; :NONAME 1+ ; IS OP\n"
     ": GO 4 OP . ['] SQUARE IS OP 4 OP . ;", "5 16 "),
    (":NONAME DUP 1 > IF DUP 1- RECURSE * THEN ; CONSTANT FACT\n"
     "CREATE ACTS ' 1+ , ' NEGATE ,\n"
     ": GO 5 FACT EXECUTE . 2 0 DO 7 ACTS I CELLS + @ EXECUTE . LOOP ;", "120 8 -7 "),
    (': GO S" a ( b \\ IF ;" TYPE S" " . DROP S"  c " TYPE ;', "a ( b \\ IF ;0  c "),
    ("CHAR ( CONSTANT OPEN : GO OPEN EMIT [CHAR] \\ EMIT [CHAR] \" EMIT 'z' EMIT ;", '(\\"z'),
    (": ROWS 0 ?DO I 0 ?DO J . LOOP 2 0 DO 0 . LOOP LOOP ;\n"
     ": GO 0 ROWS 3 ROWS 4 4 ?DO 9 . 2 +LOOP 5 0 ?DO I . 2 +LOOP 3 >R R@ R> + . ;",
     "0 0 1 0 0 2 2 0 0 0 2 4 6 "),
    ("CREATE B 8 ALLOT : SHOW B 6 BOUNDS ?DO I C@ 46 MAX EMIT LOOP SPACE ;\n"
     ': GO S" abcdef" B SWAP MOVE B B 2 + 4 MOVE SHOW B 1+ B 5 MOVE SHOW B 0 ERASE\n'
     "B B 1+ 0 MOVE B 1+ 2 ERASE SHOW ;", "ababcd babcdd b..cdd "),
    ("CREATE D 2 CELLS ALLOT : GO 1 2 D 2! D @ . D CELL+ @ . D 2@ . . ;", "2 1 2 1 "),
    ("BEGIN-STRUCTURE SHIP FIELD: .X 3 +FIELD .NAME CFIELD: .HP END-STRUCTURE\n"
     "CREATE S SHIP ALLOT : GO 7 S .X ! 9 S .HP C! S .X @ . S .HP C@ . 0 .HP 0 .NAME - . ;",
     "7 9 3 "),
    (": GO -5 4 .R 123 1 .R 0 2 .R -32768 7 .R 40000 6 U.R ;", "  -5123 0 -32768 40000"),
    ("HEX : GO $FF . #10 . %101 . $-A . #-3 . ; DECIMAL", "255 10 5 -10 -3 "),
]


def arithmetic() -> tuple[str, str]:
    """A table of edges and seeded numbers, and what Python makes of them."""
    draw = random.Random(1)
    cells = [0, 1, -1, 32767, -32768] + [draw.randrange(-32768, 32768) for _ in range(12)]
    rows = [(a, draw.choice([a] + cells), draw.choice(cells), n) for n, a in enumerate(cells)]
    printed = ""
    for a, b, c, n in rows:
        results = [a >> 1, a << n, a % 65536 >> n, a >= b, a <= b,
                   (a - b) % 65536 < (c - b) % 65536]
        printed += "".join(f"{(result + 32768) % 65536 - 32768} " for result in results)
    return ("0 VALUE A 0 VALUE B 0 VALUE C 0 VALUE N CREATE T\n"
            + "".join(f"{cell} , " for row in rows for cell in row)
            + f"\n: GO T {8 * len(rows)} BOUNDS ?DO I 2@ TO A TO B I 4 + 2@ TO C TO N\n"
            "A 2/ . A N LSHIFT . A N RSHIFT . A B >= . A B <= . A B C WITHIN . 8 +LOOP ;", printed)


OWN = [
    arithmetic(),
    ("3 ENUM A ENUM B CONSTANT C 1 VALUE V 2 +TO V : GO A . B . C . -5 +TO V V . ;", "3 4 5 -2 "),
]


class Modern(InFolder):
    def try_tapes(self, forms: list[list[str]], *rom: str) -> None:
        for text, printed in PROGRAMS + OWN:
            self.write("a.fs", f"{INCLUDE}{text}\n\\ @run GO\n")
            for form in forms:
                with self.subTest((text[:40], form)):
                    built = self.cli("build", "a.fs", "-o", "a.tap", *form, *rom)
                    self.assertNotIn("left as it is", built.stderr)
                    if form == FORMS[-1]:
                        self.assertRegex(built.stdout, "Made [1-9].* native")
                        self.assertNotIn("stays threaded", built.stdout)
                    self.assertEqual(self.cli("run", "a.tap", "--eval", "GO", *rom).stdout, printed)

    def test_built_in_rom(self) -> None:
        self.try_tapes(FORMS)

    def test_original_rom(self) -> None:
        self.try_tapes([FORMS[0], FORMS[-1]], "--rom", self.original_rom())

    def test_gforth_prints_the_same(self) -> None:
        gforth = shutil.which("gforth") or self.skipTest("gforth is not installed")
        for text, printed in PROGRAMS:
            path = self.write("a.fs", f"{text}\nGO BYE\n")
            done = subprocess.run([gforth, path], capture_output=True, text=True, check=True)
            self.assertEqual(done.stdout, printed)

    def run_text(self, text: str, *options: str) -> str:
        return str(self.cli("run", self.write("a.fs", text), *options).stdout)

    def tape(self, text: str) -> bytes:
        self.cli("build", self.write("a.fs", text), "--shrink", "--keep", "GO", "-o", "a.tap")
        return (self.folder / "a.tap").read_bytes()

    def test_only_what_is_used_is_on_a_tape(self) -> None:
        loops = ": GO 3 0 DO 4 0 DO I . 2 +LOOP LOOP ;"
        self.assertEqual(self.tape(INCLUDE + loops), self.tape(loops))
        self.assertLess(len(self.tape(INCLUDE + "0 VALUE X : GO 3 0 ?DO I TO X LOOP X . ;")), 140)

    def test_a_native_value_can_be_changed(self) -> None:
        self.write("a.fs", INCLUDE + "5 VALUE X : GO 3 0 DO X I * . LOOP ;\n\\ @run GO\n")
        self.cli("build", "a.fs", "--native", "--keep", "TO", "-o", "a.tap")
        self.assertEqual(self.cli("run", "a.tap", "--eval", "9 TO X GO").stdout, "0 9 18 ")

    def test_strings_outside_definitions(self) -> None:
        self.assertEqual(self.run_text(INCLUDE + 'S" a" S" b" 12 . TYPE TYPE S" " . DROP'),
                         "12 ba0 ")

    def test_erase_is_for_sprites_in_either_order(self) -> None:
        ball = "1 1 1 1 SPRITE BALL\n" + "| ########\n" * 8
        use = "BALL INSTALL 5 5 0 BALL DRAW 5 5 BALL ERASE 5 5 CELL C@ . DEPTH ."
        for files in [("modern", "case", "sprites"), ("sprites", "common", "modern")]:
            head = "".join(f"\\ @include <{file}>\n" for file in files)
            done = self.cli("run", self.write("a.fs", f"{head}{ball}{use}\n: T PAD 4 ERASE ;"))
            self.assertEqual(done.stdout, "32 0 ")
            self.assertRegex(done.stderr, r"^\S*:14:11: warning: this ERASE is that of <sp.*\n$")
        standard = "\\ @dialect standard\n\\ @include <sprites>\n"
        self.assertEqual(self.run_text(f"{standard}{ball}5 5 BALL ERASE PAD 4 ERASE DEPTH ."), "0 ")

    def test_mistakes_are_named(self) -> None:
        for text, message in [
                ("1 CONSTANT C 2 TO C", "a word that VALUE has made"),
                ("1 VALUE V : A IS V ;", "a word that DEFER has made"),
                ("' NOWHERE", "ERROR 13"), ("DEFER D D", "ERROR 13"),
                ("RECURSE", "ERROR 4"), ("?DO", "ERROR 4"), (": A ?DO ;", "ERROR 5"),
                (f'S" {"x" * 81}"', "too long"), (f': A S" {"x" * 300}" ;', "too long")]:
            done = self.cli("run", self.write("a.fs", INCLUDE + text), status=1)
            self.assertIn(message, done.stderr)

    def test_the_first_error_offers_the_dialect(self) -> None:
        for text, offers in [
                ("variable x\nvariable y\n", 1), ('." hello" cr', 1),
                (": ARRAY CREATE CELLS ALLOT DOES> + ;", 1), (": A POSTPONE IF ;", 1),
                (': greet s" look in at it" type ;', 1), (": A 2DUP ;", 0),
                ("VARIABLE X : A CLS ;", 0), ("0 variable x : a 2dup x +! ;", 0),
                (": a dupp ;", 0), ("\\ @dialect ace\nvariable x", 0)]:
            done = self.cli("check", self.write("a.fs", text), status=1)
            self.assertEqual(done.stderr.count("@dialect standard"), offers, text)
        piped = self.cli("run", "-", input="variable x", status=1)
        self.assertIn("@dialect standard", piped.stderr)

    def test_numbers(self) -> None:
        text = (": $A 7 ; : MAYBE IF 32 WORD 1+ C@ EMIT THEN ;\n"
                "$A . -$10 . '(' . 2 BASE C! #5 . DECIMAL 1 MAYBE $1 $11 . 0 MAYBE 'x' EMIT\n")
        printed = "7 -16 40 101 $17 x"
        self.assertEqual(self.run_text(text, "--eval", "%11 ."), printed + "3 ")
        expanded = self.cli("expand", "a.fs").stdout
        self.assertEqual(re.findall(r"[$#%']\S*", expanded), ["$A", "$A", "$1"])
        self.assertEqual(self.run_text(expanded), printed)
        self.assertIn("does not fit a cell", self.cli("check", self.write("a.fs", "$10001")).stderr)
        for word in ["$", "$G", "%2", "#A", "-$-1", "'ab'"]:
            done = self.cli("run", self.write("a.fs", word), status=1)
            self.assertIn("unknown word", done.stderr)


if __name__ == "__main__":
    tap.main()
