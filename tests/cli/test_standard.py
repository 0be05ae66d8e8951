"""The Core words of the standard dialect, and how it lives beside Ace Forth."""

import os
import pathlib
import random
import shutil
import subprocess
from collections.abc import Iterator

from support import tap
from support.folder import InFolder

DIRECTIVE = "\\ @dialect standard\n"

# What gforth prints too.
PROGRAMS = [
    ("1 1 = . 1 2 = . 0 0= . 1 2 3 0 pick . 2 roll . . .", "-1 0 -1 3 1 3 2 "),
    ('variable x x @ . 5 x ! 2 x +! x @ . ." top" .( (too) 10 emit', "0 7 top(too\n"),
    (": t 9 0 do i 3 = if leave then i . loop ; t", "0 1 2 "),
    (": t 0 9 do i . -3 +loop 9 0 do i . 3 +loop 4 4 ?do 1 . loop ; t", "9 6 3 0 0 3 6 "),
    (": t 32769 32766 do i u. loop ; t", "32766 32767 32768 "),
    (": t 3 0 do 3 0 do i j + 3 = if i j unloop unloop exit then loop loop ; t . .", "1 2 "),
    (": t begin dup while dup 5 < while 1+ repeat 1 else 2 then . . ; 0 t 3 t", "2 0 1 5 "),
    (": row cells create allot does> swap cells + ; 3 row r 7 2 r ! 2 r @ .", "7 "),
    (": k here drop create , does> @ . does> drop 0 . ; 4 k four four", "4 "),
    (': k create , does> @ ; s" 6 k six six ." evaluate', "6 "),
    (": hi 1 . ; : hi hi 2 . ; hi : dup dup dup ; 3 dup . . . : = = 1+ ; 1 1 = .",
     "1 2 3 3 3 0 "),
    (": f dup 1 > if dup 1- recurse * then ; 5 ' f execute .", "120 "),
    (": unless postpone 0= postpone if ; immediate : t unless 1 . then ; 0 t 5 t", "1 "),
    (": s state @ 0<> . ; immediate s : t s [ s ] ;", "0 -1 0 "),
    ("100. . . -3. . . : t 1.5 ; t . . $ff . 'a' . hex 1e . decimal",
     "0 100 -1 -3 0 15 255 97 1E "),
    (': t s" " . drop ." " s" a ( \\ ;" type [char] ) emit ; t char \\ emit', "0 a ( \\ ;)\\"),
    (": two parse-name parse-name type type ; two ( \\ 1 .", "\\(1 "),
    (": skip source >in ! drop ; 1 . skip : ] 2 .\n3 .", "1 3 "),
    (": kind bl word find nip . ; kind dup kind ( kind no-such", "-1 1 0 "),
    (": definer create , does> @ ; : k create , does> @ 1+ ; 1 definer a 1 k b a . b .", "1 2 "),
    (": c@ 7 ; base @ . here 100 allot -100 allot here - .", "10 0 "),
    ('#! /bin/gforth ]\ns" : bl 7 ;" evaluate bl . : t bl . ; t', "7 7 "),
    (": s: create [char] ; parse dup c, here swap dup allot move does> count type ;\n"
     ": two s: s: ; two a x; b y; s: c ; a b c", "xy"),
    ("( a comment ( with\n\nlines ) base @ . 16 base ! ff . decimal", "10 FF "),
    (': t s" floored" environment? . . s" none" environment? . ; t', "-1 -1 0 "),
    (": \\ 10 parse type ; immediate \\ a b\n: ( [char] ) parse type ; immediate : t ( c) 1 . ; t",
     "a bc1 "),
    ("base ? 1 base +! 10 . decimal base dup @ swap ! forth 1 .", "10 10 1 "),
    (": t 0 <# #s #> ; 12 t 3 . char x drop type 1234. <# # # char . hold #s #> type", "3 1212.34"),
    (": al allot ; here 300 al -300 al 10000 allot -10000 allot here - .", "0 "),
    ("create t 3 , 4 , does> swap cells + ? ; : u 1 t ; 0 t u  5 6 >r . r@ . r> .", "3 4 5 6 6 "),
    (": t here 900 erase 7 here 500 + c! here 500 + c@ . here 20 + c@ . ; 1 t .\n"
     "pad 3000 erase 8 pad 2999 + c! pad 2999 + c@ .", "7 0 1 8 "),
    (": z create here over blank allot ; 1 40 z q . q 39 + c@ . here q - .\n"
     ": s1 [char] ; word c@ 1+ allot ; create a s1 more than twelve letters; here a - .\n"
     ": s2 here place here c@ 1+ allot ; create b a count s2 b count type\n"
     ": w bl word drop here count type ; w !", "1 32 40 25 more than twelve letters!"),
]

MISTAKES = [
    (": t 1 0 / ;\nt", "3:1: error: “t” failed: division by zero"),
    (': t abort" no way" ;\n0 t 1 t', "3:7: error: “t” failed: no way"),
    ('s" 1 zork" evaluate', "2:12: error: unknown word “zork”"),
    (": t t ;", "2:5: error: unknown word “t”"),
    (": t 3 0 do ;", "the do on line 2 is still open"),
    (": t leave ;", "2:5: error: “leave” failed: the control structures do not balance"),
    ("27 emit", "2:4: error: “emit” failed: the Ace’s screen has no escape sequences"),
    ("4294967296.", "4294967296. does not fit a double number"),
    ("include none.fs", "2:9: error: cannot read"),
    ("\\ @dialect fig", "there is no dialect “fig”"),
]


def divisions() -> tuple[str, str]:
    """Seeded numbers, and what Python's floored division makes of them."""
    draw = random.Random(1)
    text = printed = ""
    for _ in range(40):
        a = draw.choice([-32768, 32767, 0, draw.randrange(-32768, 32768)])
        b = draw.choice([2, -2, 7, -32768, draw.randrange(2, 32768), -draw.randrange(2, 300)])
        c = draw.randrange(1 - abs(b), abs(b))
        text += f"{a} {b} /mod . . {a} {c} {b} */mod . . {a} 2/ .\n"
        printed += f"{a // b} {a % b} {a * c // b} {a * c % b} {a >> 1} "
    return text, printed


class Standard(InFolder):
    def printed(self, text: str, *options: str) -> str:
        return str(self.cli("run", self.write("a.fs", text), *options).stdout)

    def roms(self) -> Iterator[list[str]]:
        yield []
        yield ["--rom", self.original_rom()]

    def try_programs(self, *rom: str) -> None:
        for text, printed in PROGRAMS + [divisions()]:
            with self.subTest(text[:40]):
                self.assertEqual(self.printed(DIRECTIVE + text, *rom), printed)

    def test_built_in_rom(self) -> None:
        self.try_programs()

    def test_original_rom(self) -> None:
        self.try_programs("--rom", self.original_rom())

    def test_gforth_prints_the_same(self) -> None:
        gforth = shutil.which("gforth") or self.skipTest("gforth is not installed")
        for text, printed in PROGRAMS:
            path = self.write("a.fs", f"{text}\nbye\n")
            done = subprocess.run([gforth, path], capture_output=True, text=True, check=True)
            self.assertEqual(done.stdout, printed)

    def test_mistakes_are_named(self) -> None:
        for text, message in MISTAKES:
            with self.subTest(text):
                done = self.cli("run", self.write("a.fs", DIRECTIVE + text), status=1)
                self.assertIn(message, done.stderr)

    def test_dialects_share_a_project(self) -> None:
        self.write("ace.fs", "\\ @include <common>\n: ACE 1 1 = . TRUE . MINE ;\n3 VARIABLE V\n")
        text = (": mine 1 1 = . ;\n\\ @include ace.fs\nace true . v @ .\n"
                "\\ @code five\n ld de,5\n rst 10h\n jp (iy)\n\\ @end\nfive .\n"
                "\\ @dialect ace\n1 1 = .\n")
        self.assertEqual(self.printed(DIRECTIVE + text), "1 1 -1 -1 3 5 1 ")

    def test_include_and_require(self) -> None:
        self.write("b.fs", "1 1 = .\n")
        text = 'require b.fs 2 . require ./b.fs s" b.fs" required s" b.fs" included include b.fs'
        self.assertEqual(self.printed(DIRECTIVE + text), "-1 2 -1 -1 ")

    def test_the_pad_outlasts_a_rebuild(self) -> None:
        text = ': go pad count type ; s" kept" pad place\n\\ @run go\n'
        self.assertEqual(self.printed(DIRECTIVE + text, "--native"), "kept")
        text = ': go s" ab" pad place pad count type ;\n\\ @run go\n'
        self.assertEqual(self.printed(DIRECTIVE + text, "--ram", "3"), "ab")

    def test_what_may_come_before_the_directive(self) -> None:
        text = f"#! /usr/bin/env gforth\n16 BASE C!\n{DIRECTIVE}depth . 0F 1+ 3 .r"
        self.assertEqual(self.printed(text), "0  10")

    def test_control_codes_act_as_on_a_terminal(self) -> None:
        text = DIRECTIVE + 'page s\\" ab\\tc\\a\\tde\\bf\\fg" type'
        for rom in self.roms():
            rows = self.printed(text, "--screen", *rom).split("\n")
            self.assertEqual([row.rstrip() for row in rows[:2]], ["ab      c       df", "g"])

    def test_option_and_lines(self) -> None:
        self.write("b.fs", "variable v 0 0= v !\n")
        self.assertEqual(self.printed("\\ @include b.fs\n", "--dialect", "standard", "--eval",
                                      "v @ . 1 1 = ."), "-1 -1 ")
        self.assertEqual(self.printed(DIRECTIVE, "--eval", "1 1 = ."), "-1 ")
        self.assertIn("no dialect", self.cli("run", "a.fs", "--dialect", "x", status=2).stderr)

    def test_lines_beside_a_running_program(self) -> None:
        text = "variable v : go begin v @ until v @ . ;\n\\ @run go\n"
        for line in "1 1 = v !", 's" 0 0=" evaluate v !':
            self.assertEqual(self.printed(DIRECTIVE + text, "--console", f"5:{line}"), "-1 ")

    def test_compiling_is_not_timed(self) -> None:
        text = "".join(f'variable v{n} : s{n} s" text" 9 0 ?do leave loop ;\n' for n in range(30))
        for rom in self.roms():
            self.assertEqual(self.printed(DIRECTIVE + text, "--max-seconds", "1", *rom), "")

    def test_keyboard(self) -> None:
        keys = self.write("a.keys", "20 h\n25 -\n30 i\n35 -\n40 ENTER\n45 -\n70 a\n75 -\n")
        text = "create b 9 allot : go b 9 accept b swap key . type ;\n\\ @run go\n"
        for rom in self.roms():
            self.assertRegex(self.printed(DIRECTIVE + text, "--keys", keys, *rom), "^hi 97 hi")

    def test_core_tests_of_forth_2012(self) -> None:
        folder = os.environ.get("ACEWRIGHT_FORTH_TESTS") or self.skipTest("no Forth 2012 tests")
        tests = "".join(pathlib.Path(folder, name).read_text()
                        for name in ("tester.fr", "core.fr", "coreplustest.fth"))
        # The test of ACCEPT runs last, where the script of keys starts.
        text = (tests.replace("T{ ACCEPT-TEST -> }T", "") +
                "\nT{ ACCEPT-TEST -> }T .( errors: ) #ERRORS @ .\n")
        keys = self.write("a.keys", "50 h\n55 -\n60 ENTER\n65 -\n")
        for rom in self.roms():
            printed = self.printed(text, "--dialect", "standard", "--keys", keys, *rom)
            self.assertRegex(printed, r'(?s)RECEIVED: "h".*errors: .*\b0 ( OK|\s)*$')


if __name__ == "__main__":
    tap.main()
