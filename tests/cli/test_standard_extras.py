"""The standard dialect beyond Core: its other word sets, gforth's words, and what it refuses."""

import os
import random
import re
import shutil
import subprocess
from pathlib import Path

from support import tap
from support.folder import InFolder

DIALECT = "\\ @dialect standard\n"

# Each defines GO, and has what gforth prints for that.
WORDS = [
    ("5 value x  : bump x 1+ to x ;  defer op  :noname 2* ; is op\n"
     ": go bump x . 4 op . ['] negate is op 4 op . action-of op ['] negate = . ;", "6 8 -4 -1 "),
    (': day case 0 of s" Sun" endof 1 of s" Mon" endof s" ?" rot endcase type ;\n'
     ": go 3 0 do i day loop 0 ?dup-if . else 7 . endif ;", "SunMon?7 "),
    (": go 2 for i . next 0 5 +do i . loop 2 0 u+do i . loop 9 0 do i 2 = ?leave i . loop\n"
     "2 0 do 1 0 do 1 0 do k . loop loop loop ;", "2 1 0 0 1 0 1 0 1 "),
    (": go 5 3 2>r 2r@ + . 2r> - . 1 >r rdrop 1 2 3 under+ . . 1 2 3 -rot . . .\n"
     "1 1 <= . 1 2 >= . -1 1 u<= . 3 1 4 within . ;", "8 2 2 4 2 1 3 -1 0 0 -1 "),
    ('create b 20 allot  : go s" ab" b place s" cd  " b +place b count -trailing type\n'
     's" ab" s" abc" compare . s" b" s" abc" compare . s" x" s" x" str= .\n'
     's" a fox" s" fo" search . type s" a" s" ab" search . type\n'
     's"   a,b" bl skip [char] , scan type ;', "abcd-1 1 -1 -1 fox0 a,b"),
    (': go s\\" \\"a\\" ( \\\\ ;\\x41\\n" type .\\" \\q" c" hi" count type ;', '"a" ( \\ ;A\n"hi'),
    (": fac recursive dup 1 > if dup 1- fac * then ;  create hi ,\" hi\"\n"
     ": go 5 fac . 0 6 -do i . 2 -loop 5 0 -do i . 1 -loop 0x1F hex. hi count type ;",
     "120 6 4 2 $1F hi"),
    ("struct cell% field px cell% field py end-struct point%  point% %allot constant p\n"
     ': go 3 p py ! 4 p px ! p py ? s" ab" s" cde" s+ type ;', "3 abcde"),
    ("100000. 2constant big  2variable d\n"
     ": go big 3 7 m*/ 7 d.r big 1. d- d 2! d 2@ -5. dmax d. -5 4 .r big d2/ d. ;",
     "  4285799999   -550000 "),
    (": risky dup 0< if -24 throw then 2* ;  : boom 9 0 do i 5 = abort\" no\" loop ;\n"
     ": go 4 ['] risky catch . . 1 -4 ['] risky catch . drop . ['] boom catch . ;",
     "0 8 -24 1 -2 "),
    (": go 4 allocate throw 4 allocate throw swap dup 4 [char] x fill\n"
     "99 resize throw dup 4 type free . free . ;", "xxxx0 0 "),
]

# These do their work as they are read.
TEXTS = [
    ("0 [if]\n prose: it isn't .\" closed ( — 1 [if] [else] [then]\n[else] 1 . [then]", "1 "),
    ("[undefined] nip [if] : nip 0 ; [then] 1 2 nip .\n"
     "[undefined] x3 [if] : x3 3 * ; [then] [defined] none [if] 1e0 f. [else] 4 x3 . [then]",
     "2 12 "),
    ("0 constant no\nno [if]\n1 [if] 1 . [else] 2 . [then]\n[else]\n3 .\n[then]\n"
     ": t [ no 0= ] [if] 4 [else] 5 [then] . ; t  [ifdef] t 6 . [endif]", "3 4 6 "),
    ('s" 0 [if] 1 [else] 2 [then] ." evaluate', "2 "),
    (": a 1 . ; marker -w : a 2 . ; create big 500 allot 7 a -w a . [defined] big .", "2 1 7 0 "),
    ('s" abc" pad swap move\n12 . char x drop\npad 3 type 1 2 .s', "12 abc<2> 1 2 "),
    (": t 1 0 mod ; ' t catch . s\" zork\" ' evaluate catch . 2drop 7 2 / .", "-10 -13 3 "),
    (': t [ 2 3 + ]l . ; compile-only : u t ; latestxt execute create d 1 2 2, s" ab" s,\n'
     "d 2@ . . d 2 cells + count type d body> ' d = . parse-word x type", "5 2 1 ab-1 x"),
    ("warnings off : inner 1 cs-roll postpone then ; immediate\n"
     ": back 0 cs-pick postpone until ; immediate\n"
     ": t if if 1 . inner 2 . then ; 0 t 0 1 t 1 1 t\n"
     ": u 0 begin 1+ dup 2 mod back dup . dup 4 > until drop ; u", "2 1 2 1 3 5 "),
    (": main 1 . bye ;\nmain 2 .\n3 .", "1 "),
]


def doubles() -> tuple[str, str]:
    """Edges and seeded numbers, and what Python makes of them."""
    draw = random.Random(1)
    values = [0, -1, 32768, 65536, 2**31 - 1, -2**31]
    values += [draw.randrange(-2**31, 2**31) for _ in range(6)]
    text = (": t 2over 2over d< . 2over 2over du< . 2over 2over d= . 2over 2over dmin d.\n"
            "2drop d2/ d. ;\n")
    printed = ""
    for a in values:
        b, n = draw.choice(values), draw.randrange(-999, 999)
        text += f"{a}. {b}. t {a}. {n} 1000 m*/ d.\n"
        results = [-(a < b), -(a % 2**32 < b % 2**32), -(a == b), min(a, b), a >> 1, a * n // 1000]
        printed += "".join(f"{result} " for result in results)
    return text, printed


class StandardExtras(InFolder):
    def run_text(self, text: str, *options: str) -> str:
        return str(self.cli("run", self.write("a.fs", DIALECT + text), *options).stdout)

    def try_programs(self, *rom: str) -> None:
        text = "".join(f"{text}\ngo\n" for text, _ in WORDS)
        self.assertEqual(self.run_text(text, *rom), "".join(printed for _, printed in WORDS))
        for text, printed in TEXTS + [doubles()]:
            with self.subTest(text[:40]):
                self.assertEqual(self.run_text(text, *rom), printed)

    def test_built_in_rom(self) -> None:
        self.try_programs()

    def test_original_rom(self) -> None:
        self.try_programs("--rom", self.original_rom())

    def test_native_tapes(self) -> None:
        for text, printed in WORDS:
            with self.subTest(text[:40]):
                self.write("a.fs", f"{DIALECT}{text}\n\\ @run go\n")
                self.cli("build", "a.fs", "--native", "-o", "a.tap")
                self.assertEqual(self.cli("run", "a.tap", "--eval", "GO").stdout, printed)

    def test_gforth_prints_the_same(self) -> None:
        gforth = shutil.which("gforth") or self.skipTest("gforth is not installed")
        for text, printed in [(f"{text}\ngo", printed) for text, printed in WORDS] + TEXTS:
            path = self.write("a.fs", f"{text}\nbye\n")
            done = subprocess.run([gforth, path], capture_output=True, text=True, check=True)
            self.assertEqual(done.stdout, printed)

    def test_what_is_lacking_is_named(self) -> None:
        for text, message in [
                ("1e0", "“1e0”, of the Floating-Point"), (": a 1.5e0 ;", "Floating-Point"),
                ("1 2 3 4 f+", "“f+”, of the Floating-Point"), ("1 load", "“load”, of the Block"),
                (": a { b } ;", "Locals"), ("r/o", "File-Access"), ("also", "Search-Order"),
                ("1 constant c 2 to c", "not made by VALUE"), ("defer d d", "has no action"),
                ("1 0= [if] 2", "has no [THEN]"), ("-7 throw", "uncaught exception -7"),
                ("refill", "cannot read the next line")]:
            with self.subTest(text):
                done = self.cli("run", self.write("a.fs", DIALECT + text), status=1)
                self.assertIn(message, done.stderr)
        self.assertEqual(self.run_text(": f+ + ; : list . ; 1 2 f+ list hex 1e0 decimal ."),
                         "3 480 ")

    def test_the_public_suite(self) -> None:
        folder = os.environ.get("ACEWRIGHT_FORTH_TESTS") or self.skipTest(
            "ACEWRIGHT_FORTH_TESTS is not set")
        names = ["tester.fr", "core.fr", "utilities.fth", "errorreport.fth", "coreexttest.fth",
                 "doubletest.fth", "memorytest.fth", "stringtest.fth"]
        text = "\n".join((Path(folder) / name).read_text() for name in names)
        text = text[:text.index("TESTING UNESCAPE")] + "STRING-ERRORS SET-ERROR-COUNT"
        text = re.sub(r".*-> }T\n", lambda line: "" if "ACCEPT-TEST" in line[0] else line[0], text)
        for rom in [[], ["--rom", self.original_rom()]]:
            printed = self.run_text(text + "\n.( errors: ) TOTAL-ERRORS @ .", *rom,
                                    "--max-seconds", "9000")
            self.assertTrue(printed.endswith("errors: 0 "), printed)


if __name__ == "__main__":
    tap.main()
