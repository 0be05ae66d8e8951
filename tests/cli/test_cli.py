"""acewright-cli, as a script sees it."""

import os
import resource
import signal
import zlib

from support import tap
from support.folder import BUILD, TESTS, WELCOME, InFolder

SQUARE = ": SQUARE DUP * ;\n"
SQUARE_TAPE = bytes.fromhex(  # the case "save" in conformance/tape.cases
    "1A0000737175617265202020201300513C5B3C4C3C4C3C4F3C643C33"
    "14005351554152C50D00493C06C30E6B086D0DB60483")


class Inputs(InFolder):
    def try_all(self, *options):
        rows = (TESTS / "inputs" / "expected.tsv").read_text(encoding="utf-8").splitlines()[1:]
        self.assertEqual(len(rows), len(list((TESTS / "inputs").glob("*.fs"))))
        for name, status, result in (row.split("\t") for row in rows):
            with self.subTest(name):
                done = self.cli("run", name, "--max-seconds", 5, *options, status=int(status),
                                cwd=TESTS / "inputs")
                if status == "0":
                    self.assertEqual(done.stdout.strip(), result)
                elif status == "1":
                    self.assertRegex(done.stderr, f"^{name}:{result}: error: ")

    def test_builtin_rom(self):
        self.try_all()

    def test_original_rom(self):
        self.try_all("--rom", self.original_rom())


class Usage(InFolder):
    def test_help_and_version(self):
        for command in ("run", "build", "check", "words", "decompile", "map"):
            self.assertIn(f"  {command} ", self.cli("--help").stdout)
            self.assertIn("--keep-comments", self.cli(command, "--help").stdout)
        self.assertRegex(self.cli("--version").stdout, r"^acewright-cli \d+\.\d+\.\d+\n$")

    def test_misuse(self):
        self.write("a.fs", SQUARE)
        self.write("a.tap", SQUARE)
        for arguments, cause in [
            ("", "name a command"),
            ("frob", "“frob” is not a command"),
            ("run", "name a file"),
            ("run a.fs b.fs", "“b.fs” is a second"),
            ("run a.fs --frob", "--frob"),
            ("run a.fs --ram 20", "“20” is not a RAM size"),
            ("run a.fs --max-seconds soon", "“soon”"),
            ("run a.fs --max-seconds 0", "above 0"),
            ("run a.fs --screenshot a.fs", "is being read"),
            ("run missing.fs", "missing.fs: error: cannot read this file: No such file"),
            ("run .", "Is a directory"),
            ("build a.fs", "-o game.tap"),
            ("build a.fs -o a.doc", "“a.doc” picks its format"),
            ("build a.tap -o a.tap", "is being read"),
            ("build a.fs -o b.tap --name é", "cannot be a name on tape"),
            ("build a.fs -o nowhere/a.tap", "nowhere/a.tap: error: cannot write this file"),
        ]:
            with self.subTest(arguments):
                self.assertIn(cause, self.cli(*arguments.split(), status=2).stderr)

    def test_wrong_rom(self):
        self.write("a.fs", SQUARE)
        for size, cause in [(4096, "join the two halves"), (12288, "its size is 12288"),
                            (8192, "does not start Jupiter Ace Forth"),
                            (16384, "does not start Jupiter Ace Forth")]:
            self.write("wrong.rom", bytes(size))
            self.assertIn(cause, self.cli("run", "a.fs", "--rom", "wrong.rom", status=2).stderr)

    def test_rom_from_a_file(self):
        rom = BUILD / "roms" / "acewright.rom"
        self.assertEqual(rom.stat().st_size, 8192)
        self.assertEqual(self.cli("run", "-", "--rom", rom, input="6 7 * .").stdout, "42 ")

    def test_what_is_not_text(self):
        self.write("a.fs", b"1 2 \0\1\2 binary, with few zeros")
        self.assertIn("zero bytes", self.cli("check", "a.fs", status=1).stderr)
        self.assertIn("limit of 16 MB", self.cli("check", "/dev/zero", status=2).stderr)

    def test_no_escapes_reach_the_terminal(self):
        self.write("\x1b[2J.fs", "\\ @a\x1b[0m\n: T 27 EMIT 155 EMIT ; T\n[31m%s%n")
        done = self.cli("run", "\x1b[2J.fs", status=1)
        self.assertNotRegex(done.stdout + done.stderr, "[\x1b\x9b]")
        self.assertIn("[31m%s%n”", done.stderr)


class Run(InFolder):
    def test_eval_replaces_the_run_word(self):
        self.write("a.fs", "\\ @run 2 SQUARE .\n" + SQUARE)
        self.assertEqual(self.cli("run", "a.fs").stdout, "4 ")
        self.assertEqual(self.cli("run", "a.fs", "--eval", "-3 SQUARE", "--eval", ". CR").stdout,
                         "9 \n")
        done = self.cli("run", "a.fs", "--eval", "1", "--eval", "2 CUBE", status=1)
        self.assertTrue(done.stderr.startswith("--eval:2:3: error: unknown word “CUBE”"))

    def test_utf8_in_any_locale(self):
        done = self.cli("run", "-", "--eval", "ASCII £ DUP . EMIT", input="", env={"LC_ALL": "C"})
        self.assertEqual(done.stdout, "96 £")

    def test_ram(self):
        ramtop = "15384 @ U."
        self.assertEqual(self.cli("run", "-", input=ramtop).stdout, "0 ")
        self.assertEqual(self.cli("run", "-", input="\\ @ram 19\n" + ramtop).stdout, "32768 ")
        self.assertEqual(self.cli("run", "-", "--ram", 3, input="\\ @ram 19\n" + ramtop).stdout,
                         "16384 ")

    def test_screen_and_screenshot_of_a_program_that_goes_on(self):
        self.write("a.fs", ": T 2 3 AT 160 EMIT BEGIN 0 UNTIL ; T")
        done = self.cli("run", "a.fs", "--screen", "--screenshot", "a.png", "--max-seconds", 1,
                        status=3)
        self.assertEqual(done.stdout.split("\n"), ["", "", "   █"] + [""] * 22)
        self.assertIn("a.fs:1:37: error: “T” has not returned after 1 emulated", done.stderr)

        png = (self.folder / "a.png").read_bytes()
        self.assertEqual(png[16:24], bytes([0, 0, 1, 0, 0, 0, 0, 192]))
        data = png.index(b"IDAT")
        self.assertEqual(png[-16:-12], zlib.crc32(png[data:-16]).to_bytes(4))
        self.assertEqual(png[png.index(b"PLTE") + 4:][7 * 3:8 * 3], bytes([255, 255, 255]))
        rows = zlib.decompress(png[data + 4:-16])
        self.assertEqual({at: byte for at, byte in enumerate(rows) if byte},
                         {y * 129 + 1 + x: 0x77 for y in range(16, 24) for x in range(12, 16)})

    def test_waiting_for_input(self):
        self.assertIn("<stdin>:1:1: error: “QUERY” waits for a line",
                      self.cli("run", "-", input="QUERY", status=3).stderr)

    def test_full_standard_output(self):
        with open("/dev/full", "w") as full:
            self.assertIn("No space", self.cli("run", WELCOME, stdout=full, status=2).stderr)


class Check(InFolder):
    def test_silent_when_all_is_well(self):
        done = self.cli("check", "-", input="\\ @run 5 SPIN\n1 . : SPIN BEGIN 0 UNTIL ;")
        self.assertEqual(done.stdout + done.stderr, "")

    def test_run_word_must_exist(self):
        done = self.cli("check", "-", input="\\ @run 5 SQAURE\n" + SQUARE, status=1)
        self.assertIn("<stdin>:1:10: error: unknown word “SQAURE”", done.stderr)


class Build(InFolder):
    def name_on_tape(self, *arguments, **options):
        self.cli("build", *arguments, "-o", "out.tap", **options)
        return (self.folder / "out.tap").read_bytes()[3:13]

    def test_tape(self):
        self.write("square.fs", "\\ @run MISSING\n" + SQUARE)
        self.assertIn("type: load square\n", self.cli("build", "square.fs", "-o", "a.TAP").stdout)
        self.assertEqual((self.folder / "a.TAP").read_bytes(), SQUARE_TAPE)

    def test_flag_bytes(self):
        self.write("square.fs", SQUARE)
        self.cli("build", "square.fs", "-o", "a.tap", "--flag-bytes")
        self.assertEqual((self.folder / "a.tap").read_bytes(),
                         b"\x1b\0\0" + SQUARE_TAPE[2:28] + b"\x15\0\xff" + SQUARE_TAPE[30:])

    def test_names(self):
        self.write("My café game.fs", SQUARE)
        self.write("named.fs", "\\ @name Inside\n" + SQUARE)
        self.assertEqual(self.name_on_tape("My café game.fs"), b"My-caf--ga")
        self.assertEqual(self.name_on_tape("named.fs"), b"Inside    ")
        self.assertEqual(self.name_on_tape("named.fs", "--name", "y/n£"), b"y/n`      ")
        self.assertEqual(self.name_on_tape("-", input=SQUARE), b"out       ")

    def test_failure_leaves_the_old_file(self):
        old = self.write("a.tap", "precious")

        def no_room():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (10, 10))

        for source, status, cause, options in [
            (": A NOPE ;", 1, "unknown word", {}),
            ("1 2 + DROP", 1, "defines no words", {}),
            (": A BEGIN 0 UNTIL ; A", 3, "write “\\ @run A” instead", {}),
            (SQUARE, 2, "File too large", {"preexec_fn": no_room, "restore_signals": False}),
        ]:
            done = self.cli("build", "-", "-o", "a.tap", "--max-seconds", 1, input=source,
                            status=status, **options)
            self.assertIn(cause, done.stderr)
            self.assertEqual(old.read_text(), "precious")
            self.assertEqual(os.listdir(self.folder), ["a.tap"])

    def test_link_and_permissions_are_kept(self):
        target = self.write("real/a.tap", "old")
        target.chmod(0o640)
        (self.folder / "square.tap").symlink_to(target)
        self.cli("build", "-", "-o", "square.tap", input=SQUARE)
        self.assertEqual((target.read_bytes(), target.stat().st_mode & 0o777), (SQUARE_TAPE, 0o640))

    def test_a_hard_link_is_written_through(self):
        for old in ("short", "long" * 100):
            target = self.write(f"{len(old)}.tap", old)
            (self.folder / f"link{len(old)}.tap").hardlink_to(target)
            self.cli("build", "-", "-o", f"link{len(old)}.tap", "--name", "square", input=SQUARE)
            self.assertEqual((target.read_bytes(), target.stat().st_nlink), (SQUARE_TAPE, 2))
        self.assertEqual(list(self.folder.glob(".acewright*")), [])

    def test_links_to_a_file_that_is_not_there_yet(self):
        (self.folder / "real").mkdir()
        (self.folder / "real/next").symlink_to("a.tap")
        for name, target in [("a.tap", "real/next"), ("loop.tap", "loop.tap"), ("b.tap", "no/b")]:
            (self.folder / name).symlink_to(target)
            self.cli("build", "-", "-o", name, "--name", "square", input=SQUARE,
                     status=0 if name == "a.tap" else 2)
            self.assertTrue((self.folder / name).is_symlink())
        self.assertEqual((self.folder / "real/a.tap").read_bytes(), SQUARE_TAPE)


class Inspect(InFolder):
    def setUp(self):
        super().setUp()
        self.write("a.fs", "3 VARIABLE LIVES\n" + SQUARE)
        self.write("a.tap", SQUARE_TAPE)

    def test_words(self):
        self.assertEqual(self.cli("words", "a.fs").stdout,
                         "Name    Kind      Address  Size  Vocabulary  Value  Notes\n"
                         "LIVES   variable  3C51     14    FORTH       3      unused\n"
                         "SQUARE  colon     3C5F     19    FORTH              unused\n"
                         "\n33 bytes used, which fits a 3K Ace\n")
        self.assertRegex(self.cli("words", "a.tap", "--all").stdout, r"\nDUP +ROM +0865 +FORTH\n")

    def test_what_is_run_is_used(self):
        self.write("run.fs", ": SET ; : GO ; : IDLE ;\nSET\n\\ @run GO")
        self.cli("build", "run.fs", "-o", "run.tap", "--autorun", "go")
        for file, unused in [("run.fs", ["IDLE"]), ("run.tap", ["SET", "IDLE"])]:
            rows = self.cli("words", file).stdout.splitlines()
            self.assertEqual([row.split()[0] for row in rows if "unused" in row], unused)

    def test_what_machine_code_uses_is_used(self):
        def unused(*arguments):
            rows = self.cli("words", *arguments).stdout.splitlines()
            return [row.split()[0] for row in rows if "unused" in row]

        self.write("n.fs", "0 VARIABLE X 0 VARIABLE Y 0 VARIABLE SPARE 5 CONSTANT FIVE : JUMP ;\n"
                   "CREATE TABLE FIND JUMP ,\n"
                   "\\ @code POKE ( -- )\n ld ({Y}),hl\n jp (iy)\n\\ @end\n"
                   ": SET FIVE X ! ; : IDLE ; : GO SET POKE TABLE @ EXECUTE ;\n\\ @run GO")
        self.cli("build", "n.fs", "--native", "-o", "n.tap", "--autorun", "GO")
        self.assertEqual(unused("n.fs"), ["SPARE", "IDLE"])
        self.assertEqual(unused("n.fs", "--native"), ["SPARE", "IDLE"])
        self.assertEqual(unused("n.fs", "--native", "--shrink", "--keep", "IDLE"), ["IDLE"])
        self.assertEqual(unused("n.tap"), [])

    def test_profile_counts_only_the_run(self):
        self.write("p.fs", ": BUILD 3000 0 DO LOOP ;\nBUILD\n: GO 10 0 DO LOOP ;\n\\ @run GO")
        for options in [[], ["--native"], ["--eval", "GO"]]:
            table = self.cli("profile", "p.fs", *options).stdout
            self.assertRegex(table, r"\nGO +1 +\d+ +\d+ +100.0%\nBUILD +0 +0 +0 +0.0%\n")

    def test_overlapping_art_in_two_files(self):
        rows = "| #.......\n" * 8
        self.write("hero.fs", "1 1 1 2 SPRITE HERO\n" + rows * 2)
        self.write("g.fs", "\\ @include <art>\n\\ @include hero.fs\n2 1 1 1 SPRITE BRICK\n" + rows)
        self.assertIn("g.fs:3:1: warning: “BRICK” and “HERO” (hero.fs:1) both take character 2",
                      self.cli("check", "g.fs", "--strict", status=1).stderr)

    def test_profile(self):
        self.write("p.fs", ": HOT 99 0 DO LOOP ; : GO HOT HOT 7 . ; : EVER BEGIN HOT 0 UNTIL ;")
        table = self.cli("profile", "p.fs", "--eval", "GO").stdout
        rows = [row.split() for row in table.split("\n")]
        self.assertEqual([row[:2] for row in rows],
                         [["Word", "Calls"], ["HOT", "2"], ["GO", "1"], ["EVER", "0"], []])
        self.assertEqual(int(rows[2][3]), int(rows[1][2]) + int(rows[2][2]))
        endless = self.cli("profile", "p.fs", "--eval", "EVER", "--max-seconds", 2, status=3)
        self.assertRegex(endless.stdout, r"\nEVER +1 +\d+ +6[45]\d{5} ")
        self.assertRegex(self.cli("profile", "a.tap", "--eval", "2 SQUARE").stdout, r"\nSQUARE +1 ")

    def test_decompile(self):
        square = ": SQUARE ( n1 -- n2 ) DUP * ;\n"
        self.assertEqual(self.cli("decompile", "a.tap").stdout, "\\ @name square\n\n" + square)
        self.assertEqual(self.cli("decompile", "a.fs", "square").stdout, square)
        self.assertIn("no word “cube”", self.cli("decompile", "a.fs", "cube", status=1).stderr)
        self.assertIn("the ROM’s", self.cli("decompile", "a.fs", "dup", status=1).stderr)

    def test_map(self):
        text = self.cli("map", "a.tap", "--ram", 99).stdout
        for row in [r"3C51 +3C63 +19 +SQUARE", r"4000 +FFFF +49152 +Page 0 +Paged in",
                    r"3C37 +STKBOT +3C64 \(15460\) +The end", r" +bit 0 +1 +The Ace is waiting"]:
            self.assertRegex(text, row)

    def test_run_a_tape(self):
        self.assertEqual(self.cli("run", "a.tap", "--eval", "7 SQUARE .").stdout, "49 ")
        self.assertIn("try --eval SQUARE", self.cli("run", "a.tap").stderr)
        self.assertEqual(self.cli("check", "a.tap").stderr, "")

    def test_damaged_tapes(self):
        self.write("sum.tap", SQUARE_TAPE[:30] + b"\x1b\r" + SQUARE_TAPE[32:])
        done = self.cli("words", "sum.tap")
        self.assertIn("\n▀↵UARE ", done.stdout)
        self.assertIn("sum.tap: warning: block 2, the data of “square”, has a wrong checksum",
                      done.stderr)
        for size, cause in [(28, "has no data after it"), (40, "is cut short at 9 of its")]:
            self.write("cut.tap", SQUARE_TAPE[:size])
            self.assertIn(cause, self.cli("words", "cut.tap", status=1).stderr)


class Tapes(InFolder):
    PROGRAM = '\\ @bytes 40000 code.bin\n: GO ." go" 40000 C@ . . ;'

    def setUp(self):
        super().setUp()
        self.write("code.bin", bytes([7, 8]))
        self.write("game.fs", self.PROGRAM)

    def test_every_format_runs_by_itself_and_is_reproducible(self):
        for extension in ("tap", "tzx", "wav", "ace"):
            for name in ("a", "b"):
                self.cli("build", "game.fs", "-o", f"{name}.{extension}", "--name", "g",
                         "--autorun", "1 GO")
            built = (self.folder / f"a.{extension}").read_bytes()
            self.assertEqual(built, (self.folder / f"b.{extension}").read_bytes())
            self.write("nameless", built)
            self.assertEqual(self.cli("run", "nameless").stdout, "go7 1 ")
            self.assertEqual(self.cli("run", "nameless", "--eval", "2 GO").stdout, "go7 2 ")
            self.assertIn(": GO", self.cli("decompile", "nameless").stdout)

    def test_list_and_convert(self):
        self.cli("build", "game.fs", "-o", "0.tap")
        self.assertEqual([line.split() for line in
                          self.cli("tape", "list", "0.tap").stdout.splitlines()],
                         [["Name", "Kind", "Start", "Size", "Checksum"],
                          ["game", "dictionary", "3C51", "27", "good"],
                          ["code", "bytes", "9C40", "2", "good"]])
        chain = ["0.tap", "1.wav", "2.tzx", "3.tap", "4.tap"]
        for old, new in zip(chain, chain[1:]):
            self.cli("tape", "convert", old, new, *["--flag-bytes"] * (new == "3.tap"))
        self.assertEqual((self.folder / "3.tap").read_bytes()[0], 27)
        self.assertEqual((self.folder / "4.tap").read_bytes(), (self.folder / "0.tap").read_bytes())
        self.cli("tape", "convert", "0.tap", "game.ace")
        self.cli("tape", "convert", "game.ace", "5.tap")
        self.assertTrue((self.folder / "0.tap").read_bytes().startswith(
            (self.folder / "5.tap").read_bytes()))

    def test_bytes(self):
        self.cli("build", "game.fs", "-o", "a.tap", "--bytes", "0x9C41,1")
        self.assertEqual((self.folder / "a.tap").read_bytes()[-4:], bytes([2, 0, 8, 8]))
        self.cli("build", "-", "-o", "b.tap", "--bytes", "screen", input="3 3 AT 42 EMIT")
        self.assertEqual(self.cli("run", "b.tap", "--screen").stdout.splitlines()[3], "   *")

    def test_refusals(self):
        self.write("zx.tap", bytes([19, 0, 0]) + bytes(18))
        for arguments, status, cause in [
                ("tape list zx.tap", 1, "for the ZX Spectrum"), ("run zx.tap", 1, "ZX Spectrum"),
                ("tape list game.fs", 1, "not a .tap"), ("tape", 2, "“list” or “convert”"),
                ("tape convert zx.tap", 2, "file to write"),
                ("tape convert zx.tap a.mp3", 2, "must be .tap, .tzx"),
                ("tape convert zx.tap zx.tap", 2, "being read"),
                ("build game.fs -o a.tap --bytes 65535,2", 2, "not a range")]:
            self.assertIn(cause, self.cli(*arguments.split(), status=status).stderr)

    def test_a_damaged_file_among_good_ones(self):
        self.cli("build", "game.fs", "-o", "good.tap")
        self.write("bad.tap", SQUARE_TAPE[:-1] + b"?" + (self.folder / "good.tap").read_bytes())
        self.assertIn("error: block 2, ", self.cli("tape", "list", "bad.tap", status=1).stderr)
        self.cli("check", "bad.tap", status=1)
        self.assertEqual(self.cli("run", "bad.tap", "--eval", "3 GO").stdout, "go7 3 ")


if __name__ == "__main__":
    tap.main()
