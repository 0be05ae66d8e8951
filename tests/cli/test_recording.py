"""`run --sound`, by the pitch and length of the notes in its file, and `--scale`."""

import re
import struct

from support import tap
from support.folder import InFolder
from support.hearing import length_of, notes_of
from support.pictures import read_gif, read_screenshot

BEEPS = "100 300 BEEP\n250 200 BEEP\n125 400 BEEP\n"
TUNE = [(1250, 0.3), (500, 0.2), (1000, 0.4)]
FILLER = "".join(f": W{number} 1 2 + 3 * DROP ;\n" for number in range(60))

# Two tones, for 25 frames and 10, at a board's two ports.
CHIP = """\\ @include <frames>
: W {} OUT {} OUT ;
: GO FRAME 62 7 W 200 0 W 15 8 W 25 WAIT 100 0 W 10 WAIT 0 8 W 5 WAIT ;
\\ @run GO
"""


class Sound(InFolder):
    def hear(self, program, *options, status=0):
        self.done = self.cli("run", program, "--sound", "a.wav", *options, status=status)
        self.seconds = length_of(self.folder / "a.wav")
        return notes_of(self.folder / "a.wav")

    def expect(self, notes, wanted, share=0.02):
        self.assertEqual(len(notes), len(wanted), notes)
        for note, (hertz, seconds) in zip(notes, wanted):
            self.assertAlmostEqual(note.hertz, hertz, delta=hertz * share)
            self.assertAlmostEqual(note.seconds, seconds, delta=0.015)

    def check_beeps(self, *options):
        lines = [f"--eval={line}" for line in BEEPS.splitlines()]
        self.write("word.fs", f"{FILLER}: GO {BEEPS} ;\n\\ @run GO")
        self.write("lines.fs", FILLER + BEEPS.replace("\n", "\n" + FILLER.replace("W", "V"), 1))
        self.cli("build", "word.fs", "--autorun", "GO", "-o", "a.tap")
        for program in (["word.fs"], ["word.fs", "--native"], ["word.fs", *lines], ["a.tap"],
                        ["lines.fs"], ["lines.fs", "--native"]):
            with self.subTest(program):
                notes = self.hear(*program, *options)
                self.expect(notes, TUNE)
                self.assertLess(notes[0].start, 0.2)
                self.assertLess(self.seconds, 1.6)

    def test_beeps(self):
        self.check_beeps()

    def test_beeps_under_the_original_rom(self):
        self.check_beeps("--rom", self.original_rom())

    def test_the_chip_of_each_board(self):
        for ports, frame, options in [
                ((253, 255), 0.02, []), ((221, 223), 0.02, []),
                ((216, 208), 0.02, ["--model=minstrel4", "--mhz=6.5"]),
                ((216, 208), 1 / 60, ["--model=minstrel4", "--tv=ntsc"])]:
            with self.subTest(ports=ports, options=options):
                self.expect(self.hear(self.write("a.fs", CHIP.format(*ports)), *options),
                            [(1625000 / 3200, 25 * frame), (1625000 / 1600, 10 * frame)], 0.001)

    def test_the_chip_under_the_original_rom(self):
        self.expect(self.hear(self.write("a.fs", CHIP.format(253, 255)), "--rom",
                              self.original_rom()), [(507.8, 0.5), (1015.6, 0.2)], 0.001)

    def test_a_rest_between_top_level_lines_is_kept(self):
        first, second = self.hear(self.write(
            "a.fs", "\\ @include <frames>\n100 100 BEEP\n75 WAIT\n200 100 BEEP\n1 ."))
        self.assertAlmostEqual(second.start - first.start, 1.65, delta=0.1)

    def test_it_is_in_step_with_the_gif(self):
        self.write("a.keys", "40 q\n45 -")
        for before in ("", "200 500 BEEP\n" + FILLER):
            self.write("a.fs", before + ": GO BEGIN INKEY UNTIL 1 . 100 300 BEEP ;\n\\ @run GO")
            notes = self.hear("a.fs", "--keys", "a.keys", "--record", "a.gif")
            frames = read_gif(self.folder / "a.gif")
            delays = [delay / 100 for delay, _ in frames]
            printed = [any(y < 8 for _, y in lit) for _, lit in frames].index(True)
            self.assertEqual(len(notes), 2 if before else 1)
            self.assertAlmostEqual(sum(delays), self.seconds, delta=0.025)
            self.assertAlmostEqual(notes[-1].start, sum(delays[:printed]), delta=0.04)

    def test_however_the_program_ends(self):
        for ending, status in [("SWOP", 1), ("DROP DROP DROP", 1), ("0 CALL", 1), ("QUERY", 3),
                               ("SPIN", 3)]:
            self.write("a.fs", f": SPIN BEGIN 0 UNTIL ;\n100 300 BEEP\n{ending}")
            self.expect(self.hear("a.fs", "--max-seconds", 1, status=status), TUNE[:1])

    def test_a_snapshot_that_is_running(self):
        """Its registers are made to point at a loop that moves the speaker every 3,250 T-states."""
        loop = "243 211 254 6 123 16 254 219 254 6 123 16 254 24 242"
        self.write("a.fs", "CREATE TONE " + "".join(f"{byte} C, " for byte in loop.split()))
        start = int(self.cli("run", "a.fs", "--eval", "TONE .").stdout)
        self.cli("build", "a.fs", "-o", "a.ace")
        memory = bytearray(re.sub(rb"\xed(?:\0|(.)(.))",
                                  lambda run: run[2] * run[1][0] if run[1] else b"",
                                  (self.folder / "a.ace").read_bytes(), flags=re.DOTALL))
        struct.pack_into("<H", memory, 0x11C, start)
        self.write("a.ace", memory.replace(b"\xed", b"\xed\x01\xed") + b"\xed\0")
        for options in ([], ["--record", "a.gif"]):
            self.expect(self.hear("a.ace", "--max-seconds", 0.5, *options, status=3), [(1000, 0.5)])

    def test_it_does_not_change_the_run(self):
        self.write("a.fs", "100 50 BEEP\n: GO 0 BEGIN 1+ DUP . 50 3 BEEP 0 UNTIL ;\nGO")
        plain = self.cli("run", "a.fs", "--max-seconds", 1, status=3)
        self.hear("a.fs", "--max-seconds", 1, status=3)
        self.assertEqual((self.done.stdout, self.done.stderr), (plain.stdout, plain.stderr))

    def test_the_limit(self):
        done = self.cli("run", "-", "--sound", "a.wav", "--max-seconds", 1801, status=3,
                        input="CREATE NAP 118 C, 24 C, 253 C,\nNAP CALL")
        self.assertIn("a.wav: warning: only the first 30 minutes", done.stderr)
        self.assertEqual(length_of(self.folder / "a.wav"), 1800)


class Scale(InFolder):
    def test_each_pixel_becomes_a_square(self):
        self.write("a.fs", ": GO 1 . 100 100 BEEP 22 30 AT 160 EMIT 100 100 BEEP ;\n\\ @run GO")
        self.cli("run", "a.fs", "--screenshot", "1.png", "--record", "1.gif")
        self.cli("run", "a.fs", "--screenshot", "3.png", "--record", "3.gif", "--scale", 3)

        def enlarged(lit):
            return {(3 * x + n % 3, 3 * y + n // 3) for x, y in lit for n in range(9)}

        self.assertEqual(struct.unpack_from(">II", (self.folder / "3.png").read_bytes(), 16),
                         (768, 576))
        self.assertEqual(read_screenshot(self.folder / "3.png", 3),
                         enlarged(read_screenshot(self.folder / "1.png")))
        small = read_gif(self.folder / "1.gif")
        self.assertGreater(len(small), 1)
        self.assertEqual(read_gif(self.folder / "3.gif", 3),
                         [(delay, enlarged(lit)) for delay, lit in small])

    def test_refusals(self):
        for scale in ("0", "9", "-1", "2.5", "two", ""):
            done = self.cli("run", "-", "--screenshot", "a.png", "--scale", scale, input="",
                            status=2)
            self.assertIn(f"from 1 to 8, not “{scale}”", done.stderr)
        done = self.cli("run", "-", "--scale", 2, input="", status=2)
        self.assertIn("--screenshot or --record", done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])


if __name__ == "__main__":
    tap.main()
