"""`run --keys` and `--record`, and the game Grotto, which a script plays."""

from support import tap
from support.folder import TESTS, WELCOME, InFolder
from support.pictures import read_gif, read_screenshot

GROTTO = WELCOME.parent / "grotto"

# Prints the frame and the key at each change, for so many frames.
WATCH = """\\ @include <frames>
0 VARIABLE LAST
: WATCH FRAME CLOCK SWAP 0 DO
    INKEY DUP LAST @ - IF CLOCK 3 PICK - . DUP . THEN LAST ! FRAME
  LOOP DROP ;
\\ @run 40 WATCH
"""


class Console(InFolder):
    GAME = """3 VARIABLE LIVES  0 VARIABLE TURNS  CREATE FOE 7 C, 8 C,
: GAME 42 BEGIN TURNS @ FOE C@ DROP 1+ TURNS ! LIVES @ 9 = UNTIL . ;
\\ @run GAME
"""

    def test_a_source_its_native_form_and_its_tape(self):
        self.cli("build", self.write("a.fs", self.GAME), "--autorun", "GAME", "-o", "a.tap")
        for program in (["a.fs"], ["a.fs", "--native"], ["a.tap"]):
            done = self.cli("run", *program, "--console", "20:FOE C@ . 1 2",
                            "--console", "30:9 LIVES !")
            self.assertEqual(done.stdout, "7 42 ")
            self.assertEqual(done.stderr.splitlines(), [
                "--console:1:1: note: → 1 2", "--console:1:1: note: Nothing was changed.",
                "--console:2:1: note: Kept: LIVES = 9."])

    def test_a_native_loop_sees_a_store(self):
        loop = "0 VARIABLE DONE 0 VARIABLE N : GO BEGIN N @ 1+ N ! {} DONE @ UNTIL DONE @ . ;\n"
        self.write("busy.fs", loop.format("") + "GO")
        self.cli("build", self.write("keys.fs", loop.format("INKEY DROP")), "--native",
                 "--autorun", "GO", "-o", "keys.tap")
        for program in (["busy.fs", "--native"], ["keys.tap"]):
            done = self.cli("run", *program, "--console", "20:7 DONE !", "--max-seconds", "9")
            self.assertEqual(done.stdout, "7 ")

    def test_a_program_that_waits_for_a_line(self):
        done = self.cli("run", "-", "--console", "20:V @ .", input="5 VARIABLE V\nQUERY", status=3)
        self.assertEqual(done.stdout, "5 ")

    def test_lines_that_fail_or_come_too_late(self):
        done = self.cli("run", self.write("a.fs", self.GAME), "--console", "5:9 LIVES ! SWOP",
                        "--console", "9:LIVES @ . 9 LIVES !", "--console", "99:1", status=1)
        self.assertEqual(done.stdout, "3 42 ")
        self.assertIn("--console:1:1: error: unknown word “SWOP”", done.stderr)
        self.assertIn("--console:3:1: error: the run ended before", done.stderr)

    def test_bad_arguments(self):
        for lines in (["9 LIVES !"], ["x:1"], ["-1:1"], ["9:1", "8:1"]):
            options = [f"--console={line}" for line in lines]
            done = self.cli("run", "-", *options, input="", status=2)
            self.assertIn(f"not “{lines[-1]}”", done.stderr)


class Keys(InFolder):
    def play(self, source, script, *options, status=0):
        return self.cli("run", self.write("a.fs", source), "--keys", self.write("a.keys", script),
                        *options, status=status)

    def test_frames_and_chords(self):
        printed = self.play(WATCH, "\ufeff# A note\r\n10 q\r\n\r\n20  shift + 5 # left\r\n"
                                   "25 -\r\n30 SYMBOL+K\r\n33 Q").stdout.split()
        first = int(printed[0])
        self.assertIn(first, (9, 10))
        self.assertEqual([(int(frame) - first, int(key))
                          for frame, key in zip(printed[::2], printed[1::2])],
                         [(0, 113), (10, 1), (15, 0), (20, 43), (23, 113)])

    def test_they_count_from_the_first_eval(self):
        slow = ": SLOWLY 30000 0 DO LOOP ; SLOWLY\n" + WATCH
        self.assertRegex(self.play(slow, "10 q", "--eval", "30 WATCH").stdout, "^(9|10) 113 $")

    def test_a_held_key_is_not_typed_between_lines(self):
        evals = [part for n in range(60) for part in ("--eval", f"{n * 37} W")]
        self.assertEqual(self.play(": W 0 DO LOOP ;", "0 q", *evals, "--eval", "1 .").stdout, "1 ")

    def test_a_line_can_be_typed(self):
        source = ": ASK QUERY LINE DUP * . ;\n\\ @run ASK\n"
        self.assertIn("7 49 ", self.play(source, "5 7\n10 -\n15 ENTER\n20 -").stdout)
        self.assertIn("waits for a line", self.play(source, "5 7\n10 -", status=3).stderr)

    def test_the_joystick(self):
        source = "\\ @include <frames>\n: GO 1 IN . 9 WAIT 1 IN . ;\nGO\n"
        self.assertEqual(self.play(source, "5 UP+FIRE").stdout, "0 33 ")

    def test_a_tape_and_a_snapshot(self):
        self.write("a.fs", ": GO BEGIN INKEY ?DUP UNTIL . ;")
        self.write("a.keys", "50 a")
        for name in ("a.tap", "a.ace"):
            self.cli("build", "a.fs", "--autorun", "GO", "-o", name)
            self.assertIn("97 ", self.cli("run", name, "--keys", "a.keys").stdout)

    def test_a_wrong_line_is_named(self):
        for line, place, message in [
            ("q 10", "2:1", "“q” is not the number of a frame"), ("-3 q", "2:1", "“-3”"),
            ("99999999999 q", "2:1", "not the number"), ("20 CTRL+q", "2:4", "“CTRL” is not a key"),
            ("20 q+", "2:6", "a key is missing"), ("20", "2:3", "a key is missing"),
            ("20 q -", "2:6", "“-” is not a key"), ("20 é", "2:4", "“é”"),
            ("5 q", "2:1", "frame 5 comes after frame 10"), ("20 \x1b[2J", "2:4", "not a key"),
        ]:
            with self.subTest(line):
                done = self.play("1 .", f"10 a\n{line}\n", status=1)
                self.assertEqual(done.stdout, "")
                self.assertRegex(done.stderr, f"a.keys:{place}: error: .*{message}")
                self.assertNotIn("\x1b", done.stderr)
        self.cli("run", "a.fs", "--keys", "none", status=2)


class Recording(InFolder):
    def record(self, source, *options, status=0):
        self.cli("run", self.write("a.fs", source), "--record", "a.gif", "--screenshot", "a.png",
                 *options, status=status)
        frames = read_gif(self.folder / "a.gif")
        self.assertEqual(frames[-1][1], read_screenshot(self.folder / "a.png"))
        self.assertGreaterEqual(min(delay for delay, _ in frames), 2)
        return frames

    def test_each_picture_has_its_time(self):
        frames = self.record("\\ @include <frames>\n: GO 1 . 50 WAIT 2 . 25 WAIT ;\n\\ @run GO")
        for (delay, _), wanted in zip(frames, (100, 50)):
            self.assertAlmostEqual(delay, wanted, delta=3)

    def test_a_picture_that_never_rests_keeps_time(self):
        frames = self.record(": GO 0 BEGIN 0 0 AT DUP . 1+ 0 UNTIL ;\n\\ @run GO",
                             "--max-seconds", 2, status=3)
        self.assertAlmostEqual(sum(delay for delay, _ in frames), 200, delta=3)
        self.assertGreater(len(frames), 90)

    def test_nothing_to_run(self):
        self.assertEqual(len(self.record("")), 1)

    def test_no_input_is_overwritten(self):
        self.write("a.fs", "1 .")
        self.write("a.keys", "1 q")
        for name in ("a.fs", "a.keys", "none/a.gif"):
            self.cli("run", "a.fs", "--keys", "a.keys", "--record", name, status=2)
        self.assertEqual((self.folder / "a.keys").read_text(), "1 q")


class Grotto(InFolder):
    def play(self, program, *options):
        """It must win two caves, and no turn may take more than its two frames."""
        done = self.cli("run", program, "--ram", 19, "--keys", GROTTO / "demo.keys", "--eval",
                        "GROTTO", "--eval", "CR BEST @ . LEVEL @ . LATE @ .", *options)
        self.assertEqual((done.stdout.splitlines()[-1], done.stderr), ("2604 2 0 ", ""))

    def test_the_script_plays_it(self):
        self.cli("check", GROTTO / "grotto.fs", "--strict")
        self.play(GROTTO / "grotto.fs")

    def test_its_tape_under_the_original_rom(self):
        rom = self.original_rom()
        self.cli("build", GROTTO / "grotto.fs", "-o", "grotto.tap")
        self.play("grotto.tap", "--rom", rom)


class Manual(InFolder):
    def test_the_small_game_is_played(self):
        """What the editors would write, and then the rules."""
        page = (TESTS.parent / "docs" / "game.md").read_text()
        tiles = "".join(f"{head}\n" + "| ..####..\n" * 8 for head in
                        ["SOLID TILE WALL #", "DEADLY TILE SPIKE ^", "8 TILE COIN o"])
        self.write("cave.fs", "\\ @include <levels>\n" + tiles + "SPOT ENTRANCE e\nMAP CAVE\n"
                   + f"#| e{'.' * 39}\n#| ..o..o{'.' * 33}^\n#| {'#' * 40}\nEND-MAP\n"
                   + "\\ @include <movers>\n2 2 1 MOVER RUNNER\n" + f"| {'#' * 16}\n" * 16
                   + "\\ @include <music>\n8 SONG THEME\nPATTERN A\n~| C4 . .\nLOOPING A\n"
                   + "END-SONG\n2 EFFECT CHIME\n~| C5\nEND-EFFECT\n"
                   + page.split("```forth\n")[1].split("```")[0])
        self.cli("check", "cave.fs", "--strict")
        done = self.cli("run", "cave.fs", "--keys", self.write("cave.keys", "0 p"), "--eval",
                        "GAME", "--eval", "COINS @ . LATE @ .")
        self.assertEqual(done.stdout, "2 0 ")


if __name__ == "__main__":
    tap.main()
