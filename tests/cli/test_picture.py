"""The command `picture`."""

import random
import struct
import zlib

from support import tap
from support.folder import InFolder
from support.pictures import png, png_of, read_screenshot

BLACK, WHITE = (0, 0, 0, 255), (255, 255, 255, 255)


class Picture(InFolder):
    def convert(self, image, *options):
        """Gives what the Ace shows, and the notes."""
        done = self.cli("picture", self.write("image.png", image), *options)
        self.write("a.fs", done.stdout + ": STAY PICTURE BEGIN 0 UNTIL ;\n" * (not options))
        self.cli("check", "a.fs", "--strict")
        self.cli("run", "a.fs", "--eval", options[-1] if options else "STAY", "--max-seconds", 0.5,
                 "--screenshot", "out.png", status=0 if options else 3)
        return read_screenshot(self.folder / "out.png"), done.stderr

    def expect_exact(self, width, height, lit, dark=BLACK, light=WHITE):
        shown, notes = self.convert(png(width, height, lambda *at: light if at in lit else dark))
        self.assertEqual((len(shown ^ lit), notes), (0, ""))

    def test_any_size_and_any_two_colours(self):
        lit = {(x, y) for x in range(21) for y in range(13) if (x * y + x) % 5 == 0}
        for dark, light in [(BLACK, WHITE), ((0, 0, 40, 255), (0, 60, 0, 255)),
                            ((9, 9, 9, 0), WHITE), ((200, 200, 200, 255), WHITE)]:
            with self.subTest((dark, light)):
                self.expect_exact(21, 13, lit, dark, light)

    def test_one_colour(self):
        self.expect_exact(9, 9, set())
        self.expect_exact(9, 9, {(x, y) for x in range(9) for y in range(9)})

    def test_256_tiles_fill_the_screen(self):
        tiles = [random.Random(n).getrandbits(64) for n in range(128)]
        tiles += [~tile for tile in tiles]
        self.expect_exact(256, 192, {(x, y) for x in range(256) for y in range(192) if tiles[
            (y // 8 * 32 + x // 8) % 256] >> (y % 8 * 8 + x % 8) & 1})

    def test_a_name_and_the_way_back_to_the_prompt(self):
        shown, _ = self.convert(png(256, 192, lambda x, y: WHITE if x == y else BLACK),
                                "--name", "LOGO")
        self.assertEqual({at for at in shown if at[1] < 184}, {(n, n) for n in range(184)})

    def test_shades_are_scaled_and_dithered(self):
        shown, notes = self.convert(png(512, 128, lambda x, y: (x // 2,) * 3 + (255,)))
        self.assertIn("scaled from 512 by 128 pixels to 256 by 64", notes)
        self.assertIn("dithered", notes)
        self.assertEqual(max(y for _, y in shown), 63)
        for left in range(0, 256, 64):
            share = sum(left <= x < left + 64 for x, _ in shown) / 64 / 64
            self.assertAlmostEqual(share, (left + 32) / 256, delta=0.03)

    def test_what_merging_loses_is_counted(self):
        noise = random.Random(1)
        lit = {(x, y) for x in range(256) for y in range(64) if noise.random() < 0.3}
        shown, notes = self.convert(png(256, 64, lambda *at: WHITE if at in lit else BLACK))
        self.assertIn(f"of its 256 tiles were merged with others, which changed "
                      f"{len(shown ^ lit)} of 16384 pixels", notes)

    def test_other_formats(self):
        for image in [b"P1 2 1 0 1\n", b"P5 2 1 255 \xff\x00",
                      b"BM" + struct.pack("<I4xIIiiHH24x", 62, 54, 40, 2, 1, 1, 24)
                      + b"\xff" * 3 + bytes(5)]:
            with self.subTest(image[:2]):
                self.assertEqual(self.convert(image)[0], {(0, 0)})

    def test_refusals(self):
        good = png(64, 64, lambda x, y: (x * y % 256, x, y, 255))
        gif = b"GIF89a" + struct.pack("<HH3B", 60000, 60000, 0x80, 0, 0) + bytes(6)
        for image, message in [
            (png_of(60000, 60000, zlib.compress(bytes(1000))), "60000 by 60000"),
            (png_of(8000, 8000, zlib.compress(bytes(1000))), "too large"),
            (gif, "too large"), (b"P4 99999 99999\n\0\0", "too large"),
            (good[:len(good) // 2], "damaged"), (good[:-12], "damaged"),
            (good[:60] + bytes(20) + good[80:], "damaged"), (b"P5 9 9 255 abc", "damaged"),
            (b"", "not a PNG"), (b"<svg/>", "not a PNG"), (b": A ;", "not a PNG"),
        ]:
            with self.subTest(image[:24]):
                done = self.cli("picture", self.write("bad.png", image), status=1)
                self.assertEqual(done.stdout, "")
                self.assertRegex(done.stderr, f"^[^\n]*bad.png: error: [^\n]*{message}[^\n]*\n$")

    def test_wrong_usage(self):
        self.write("a.png", png(1, 1, lambda x, y: WHITE))
        for arguments in [[], ["none.png"], ["a.png", "a.png"], ["a.png", "--name", "A B"],
                          ["a.png", "--name", "12"], ["a.png", "--name", "|"],
                          ["a.png", "--name", "A\n: B"]]:
            with self.subTest(arguments):
                self.assertEqual(self.cli("picture", *arguments, status=2).stdout, "")


if __name__ == "__main__":
    tap.main()
