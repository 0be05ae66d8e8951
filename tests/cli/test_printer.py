"""The ZX Printer with its library file, and the picture as the beam draws it."""

import struct
import zlib

from support import tap
from support.folder import InFolder
from support.pictures import read_gif, read_screenshot

LIBRARY = "\\ @include <printer>\n"
EVERY = ": EVERY 256 0 DO I 13 = I 0= OR IF 32 ELSE I THEN EMIT LOOP ;\n"

# Changes the top line of the space each time that the beam is half way down.
TEAR = """\\ @code TEAR
again:  halt
        ld a,255
        ld (2900h),a
        ld bc,1190
wait:   dec bc
        ld a,b
        or c
        jr nz,wait
        ld (2900h),a
        jr again
\\ @end
\\ @run TEAR
"""


class Printer(InFolder):
    def printed(self, source, *options):
        """The paper's length, and its dots."""
        self.cli("run", self.write("a.fs", LIBRARY + source), "--printer", "a.png",
                 "--screenshot", "screen.png", *options)
        data = (self.folder / "a.png").read_bytes()
        width, height, depth = struct.unpack_from(">IIB", data, 16)
        self.assertEqual((width, depth), (256, 1))
        rows = zlib.decompressobj().decompress(data[data.index(b"IDAT") + 4:])
        return height, {(x, y) for y in range(height) for x in range(width)
                        if not rows[y * 33 + 1 + x // 8] & 0x80 >> x % 8}

    def screen(self):
        return {at for at in read_screenshot(self.folder / "screen.png") if at[1] < 184}

    def expect_copy(self, *options):
        height, dots = self.printed(EVERY + "EVERY LCOPY", *options)
        self.assertEqual((height, len(dots ^ self.screen())), (184, 0))

    def test_a_copy_of_every_character(self):
        self.expect_copy()

    def test_under_the_original_rom(self):
        self.expect_copy("--rom", self.original_rom())
        self.expect_text("--rom", self.original_rom())

    def expect_text(self, *options):
        text = ': T ." One" CR CR 40 0 DO 42 EMIT LOOP ;\n'
        height, dots = self.printed(text + ": GO LPRINT T LPRINT-OFF T ; GO", *options)
        self.assertEqual((height, len(dots ^ self.screen())), (32, 0))

    def test_text_goes_there_in_place_of_the_screen(self):
        self.expect_text()
        self.expect_text("--native")

    def test_with_no_printer(self):
        done = self.cli("run", self.write("a.fs", LIBRARY + "LPRINT 1 . LPRINT-OFF LCOPY 2 ."),
                        "--screen")
        self.assertEqual(done.stdout.split()[0], "2")

    def test_nothing_printed(self):
        done = self.cli("run", self.write("a.fs", ""), "--printer", "a.png")
        self.assertIn("nothing was printed", done.stderr)
        self.assertFalse((self.folder / "a.png").exists())
        self.cli("run", "a.fs", "--printer", "a.fs", status=2)


class Beam(InFolder):
    def test_a_change_in_mid_frame_tears(self):
        self.cli("run", self.write("a.fs", TEAR), "--max-seconds", 1, "--screenshot", "a.png",
                 "--record", "a.gif", status=3)
        shown = read_screenshot(self.folder / "a.png")
        lines = sorted({y for x, y in shown if x == 255})
        self.assertEqual(lines, list(range(0, lines[-1] + 1, 8)))
        self.assertIn(lines[-1], range(80, 112))
        self.assertEqual(read_gif(self.folder / "a.gif")[-1][1], shown)


if __name__ == "__main__":
    tap.main()
