"""`build -o game.html`: what goes into a page, and what is refused."""

import base64
import random
import re
import zlib

from support import tap, tzx
from support.folder import BUILD, InFolder

GAME = ': HELPER ." Go" ;\n: GO HELPER ;\n'
STRAY = "CREATE ZAP 205 C, 3026 , 253 C, 233 C,\n"


class Page(InFolder):
    def build(self, program, *options, status=0):
        done = self.cli("build", program, "-o", "game.html", *options, status=status)
        self.assertEqual((self.folder / "game.html").exists(), status == 0)
        return done

    def build_text(self, text, *options, status=0):
        return self.build(self.write("game.fs", text), *options, status=status)

    def find(self, pattern):
        return re.search(pattern, (self.folder / "game.html").read_text())[1]

    def program(self):
        return zlib.decompress(base64.b64decode(self.find('id="program".*?>(.*?)<')))

    def offered(self):
        return (base64.b64decode(self.find('id="tape".*base64,(.*?)"')),
                re.findall("<kbd>(.*?)</kbd>", self.find('id="typing">(.*)')))

    def test_how_it_starts(self):
        for text, options, remark in [
                (GAME + "\\ @run 1 GO", [], "starts with “1 GO”."),
                (GAME + "\\ @run GO", ["--autorun", "HELPER"], "starts with “HELPER”."),
                (": GO BEGIN 0 UNTIL ;\nCLS GO", [], "starts with “CLS GO”."),
                (GAME + "DECIMAL", [], "starts with “GO”, which is a guess."),
                (": HALF 2 / ;\n: QUARTER HALF HALF + + + + + + + + ;", [], "at the Ace’s prompt"),
                ("2 3 + .", [], "at the Ace’s prompt")]:
            with self.subTest(text):
                self.assertIn(remark, self.build_text(text, *options).stdout)

    def test_the_tape_is_the_one_that_build_makes(self):
        for options, lines in [([], ["load game", "GO"]), (["--autorun", "GO"], ["0 0 bload game"]),
                               (["--native", "--name", "Mine"], ["load Mine", "GO"])]:
            self.build_text(GAME + "\\ @run GO", *options)
            self.cli("build", "game.fs", "-o", "game.tap", *options)
            wanted = (self.folder / "game.tap").read_bytes(), lines
            self.assertEqual(self.offered(), wanted)
            self.assertEqual(self.build("game.tap").stderr, "")
            self.assertEqual(self.offered(), wanted)

    def test_a_full_19k_of_noise_is_under_200_kb(self):
        self.write("noise.bin", random.Random(1).randbytes(16500))
        self.build_text("\\ @ram 19\n\\ @create NOISE noise.bin\n" + GAME + "\\ @run GO")
        self.assertLess((self.folder / "game.html").stat().st_size, 200_000)

    def test_the_users_rom_is_never_in_it(self):
        rom = self.original_rom()
        self.build_text(GAME + "\\ @run GO")
        wanted = self.program()
        self.assertIn((BUILD / "roms" / "acewright.rom").read_bytes(), wanted)
        self.assertIn("is not passed on", self.build("game.fs", "--rom", rom).stderr)
        self.assertEqual(self.program(), wanted)

    def test_nor_are_its_letters_from_a_snapshot(self):
        characters = []
        for options in [[], ["--rom", self.original_rom()]]:
            self.cli("build", self.write("a.fs", GAME), "-o", "a.ace", *options)
            self.build("a.ace", *options)
            before_rom = self.program().split((BUILD / "roms" / "acewright.rom").read_bytes())[0]
            characters.append(before_rom[-1024:])
        self.assertEqual(*characters)

    def test_a_program_that_needs_the_original_is_refused(self):
        for text in [STRAY + ": GO BEGIN INKEY UNTIL ZAP CALL ;\n\\ @run GO",
                     STRAY + "ZAP CALL\n" + GAME]:
            message = self.build_text(text, status=1).stderr
            self.assertIn("this needs the original", message)
            self.assertIn("0BD2", message)

    def test_a_call_that_the_trial_misses_is_a_warning(self):
        for text in [STRAY + ": LATE ZAP CALL ;\n", ": LATE 3026 CALL ;\n"]:
            self.assertIn("warning: “LATE” calls the ROM at 0BD2",
                          self.build_text(text + GAME + "\\ @run GO").stderr)
        self.assertEqual(self.build_text(": LATE 3017 CALL ;\n" + GAME + "\\ @run GO").stderr, "")

    def test_mistakes_write_nothing(self):
        self.assertIn("“GONE”, as that has an unknown word",
                      self.build_text(GAME + "\\ @run GONE", status=1).stderr)
        self.assertIn("game.fs:1:6: error", self.build_text(": GO NOPE ;", status=1).stderr)
        self.assertIn("not a web page", self.build("game.fs", "--bytes", "screen", status=2).stderr)
        self.assertIn(".html", self.cli("build", "game.fs", "-o", "game.exe", status=2).stderr)

    def test_a_custom_loader_is_refused(self):
        self.cli("build", self.write("a.fs", GAME), "-o", "a.tzx")
        tone = b"\x12" + (5000).to_bytes(2, "little") + (900).to_bytes(2, "little")
        self.write("b.tzx", (self.folder / "a.tzx").read_bytes() + tone + tzx.STOP)
        self.assertIn("custom loader", self.build("b.tzx", status=1).stderr)


if __name__ == "__main__":
    tap.main()
