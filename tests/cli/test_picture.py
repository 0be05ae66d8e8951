"""The command `picture`."""

import math
import random
import struct
import zlib

from support import tap
from support.folder import InFolder
from support.pictures import chunk, gif_of, jpeg_of, png, png_of, read_screenshot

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

    def test_a_smooth_shape_on_a_clear_ground(self):
        def opacity(x, y):
            return round(255 * min(max(14.5 - math.hypot(x - 20, y - 20), 0), 1))

        grid = [(x, y) for x in range(40) for y in range(40)]
        for ink in [(0, 0, 0), (0, 0, 128), (255, 0, 0), (255, 255, 255)]:
            with self.subTest(ink):
                shown, _ = self.convert(png(40, 40, lambda x, y: (*ink, opacity(x, y))))
                self.assertLessEqual({at for at in grid if opacity(*at) == 255}, shown)
                self.assertLessEqual(shown, {at for at in grid if opacity(*at)})

    def test_a_dark_drawing_on_a_clear_ground(self):
        def draw(x, y):
            return (0, 0, 0, 0) if x >= 16 else WHITE if (x, y) == (4, 4) else BLACK

        self.assertEqual(self.convert(png(32, 8, draw))[0],
                         {(x, y) for x in range(16) for y in range(8)} - {(4, 4)})

    def test_a_dark_picture_with_a_clear_corner(self):
        colours = {(0, 0): (0, 0, 0, 0), (4, 4): WHITE}
        self.assertEqual(self.convert(png(16, 16, lambda *at: colours.get(at, BLACK)))[0], {(4, 4)})

    def test_bytes_after_the_end(self):
        thumbnail = b"\xff\xe1\x00\x08\xff\xd8\xff\xda\xff\xd9"
        white = {(x, y) for x in range(8) for y in range(8)}
        for image, lit in [(jpeg_of(), white), (jpeg_of(thumbnail), white), (gif_of(1), {(0, 0)}),
                           (png(1, 1, lambda x, y: WHITE), {(0, 0)}),
                           (b"P5 2 1 255 \xff\x00", {(0, 0)})]:
            for more in [bytes(9), b"\xff\xda IEND", image[:-3], random.Random(1).randbytes(9999)]:
                with self.subTest((image[:4], more[:4])):
                    self.assertEqual(self.convert(image + more)[0], lit)
            done = self.cli("picture", self.write("cut", image[:-2]), status=1)
            self.assertIn("damaged", done.stderr)

    def test_the_orientation_of_a_png(self):
        image = png(3, 2, lambda *at: WHITE if at in [(0, 0), (1, 0)] else BLACK)
        turned = [{(0, 0), (1, 0)}, {(2, 0), (1, 0)}, {(2, 1), (1, 1)}, {(0, 1), (1, 1)},
                  {(0, 0), (0, 1)}, {(1, 0), (1, 1)}, {(1, 2), (1, 1)}, {(0, 2), (0, 1)}]
        for number, lit in [*enumerate(turned, 1), (9, turned[0])]:
            for start, order, at in [(b"MM", ">", 33), (b"Exif\0\0II", "<", len(image) - 12)]:
                with self.subTest((number, order)):
                    exif = start + struct.pack(order + "HIH" + "HHIHH" * 2 + "I", 42, 8, 2,
                                               0x100, 3, 1, 3, 0, 0x112, 3, 1, number, 0, 0)
                    shown, _ = self.convert(image[:at] + chunk(b"eXIf", exif) + image[at:])
                    self.assertEqual(shown, lit)

    def test_only_the_first_frame_of_a_gif_is_read(self):
        damaged_frame = b"," + struct.pack("<4H2B", 0, 0, 1, 1, 0, 99)
        self.assertEqual(self.convert(gif_of(80000)[:-1] + damaged_frame)[0], {(0, 0)})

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


class Sheet(InFolder):
    """Three cells of 12 by 8 across and two down, of which the second and the last are blank."""

    GRID = ["--sprites", "12x8", "--margin", "3x1", "--gap", "2"]
    SHAPES = {cell: {(x, y) for x in range(12) for y in range(8) if (x + y * y) % (cell + 4) == 0}
              for cell in (0, 2, 3, 4)}

    def sheet(self, ground, inks, width=46):
        def colour(x, y):
            (column, x), (row, y) = divmod(x - 3, 14), divmod(y - 1, 10)
            if min(column, row) < 0 or x >= 12 or y >= 8:
                return inks[0]
            shape = self.SHAPES.get(row * 3 + column, ())
            return inks[x % len(inks)] if (x, y) in shape else ground

        return self.write("a.png", png(width, 20, colour))

    def expect_shown(self, text, *words):
        draws = " ".join(f"{name} INSTALL 0 {row} {frame} {name} DRAW\n"
                         for row, (name, frame) in enumerate(words))
        self.write("a.fs", f"{text}\\ @include <sprites>\n: GO CLS {draws} BEGIN 0 UNTIL ;\n")
        self.cli("check", "a.fs", "--strict")
        self.cli("run", "a.fs", "--eval", "GO", "--max-seconds", 0.3, "--screenshot", "out.png",
                 status=3)
        self.assertEqual({at for at in read_screenshot(self.folder / "out.png") if at[1] < 184},
                         {(x, y + 8 * row) for row, shape in enumerate(self.SHAPES.values())
                          for x, y in shape})

    def test_sprites_and_frames(self):
        done = self.cli("picture", self.sheet(BLACK, [WHITE]), *self.GRID)
        self.expect_shown(done.stdout, *[(f"FIGURE-{n}", 0) for n in (1, 2, 3, 4)])
        self.assertIn("padded", done.stderr)
        self.assertNotIn("strip", done.stderr)
        done = self.cli("picture", "a.png", *self.GRID, "--frames", "--name", "HERO")
        self.assertIn("AUTO 2 1 4 SPRITE HERO\n", done.stdout)
        self.expect_shown(done.stdout, *[("HERO", n) for n in range(4)])
        movers = self.cli("picture", "a.png", *self.GRID, "--frames", "--movers").stdout
        self.assertEqual(movers, done.stdout.replace("<characters>", "<movers>").replace(
            "AUTO 2 1 4 SPRITE HERO", "2 1 4 MOVER FIGURE"))
        self.cli("check", "-", "--strict", input=movers)

    def test_any_background(self):
        plain = self.cli("picture", self.sheet(BLACK, [WHITE]), *self.GRID).stdout
        colours = [(255, 255, 0, 255), WHITE, (255, 0, 0, 255)]
        for ground, inks in [(WHITE, [BLACK]), ((0, 0, 0, 0), [BLACK]), ((0, 0, 0, 0), colours),
                             ((0, 0, 160, 255), colours)]:
            with self.subTest((ground, inks)):
                self.assertEqual(self.cli("picture", self.sheet(ground, inks), *self.GRID).stdout,
                                 plain)
        self.assertEqual(self.cli("picture", "a.png", *self.GRID, "--invert").stdout.count(
            "| ############....\n"), 16)
        self.assertIn("7 pixels wide at the right",
                      self.cli("picture", self.sheet(BLACK, [WHITE], 50), *self.GRID).stderr)

    def test_refusals(self):
        self.sheet(BLACK, [WHITE])
        self.write("blank.png", png(8, 8, lambda x, y: WHITE))
        for status, words, options in [
                (2, "need --sprites", "a.png --frames"), (2, "up to 128x192", "a.png --sprites 0"),
                (2, "up to 128x192", "a.png --sprites 8x"), (2, "up to", "a.png --sprites 129x8"),
                (2, "--gap take", "a.png --sprites 8 --gap=-1"),
                (1, "no room for a cell", "a.png --sprites 8 --margin 40"),
                (1, "and the Ace has 128", "a.png --sprites 1"),
                (1, "1 or 2 columns", "a.png --sprites 24x8 --movers"),
                (1, "limit for movers is 127", "a.png --sprites 1 --movers"),
                (1, "every cell is blank", "blank.png --sprites 8")]:
            with self.subTest(options):
                done = self.cli("picture", *options.split(), status=status)
                self.assertIn(words, done.stderr)
                self.assertEqual(done.stdout, "")


if __name__ == "__main__":
    tap.main()
