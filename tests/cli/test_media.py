"""Tapes, recordings and snapshots as other people make them, and ours as others read them."""

import struct

from support import tap, tzx
from support.folder import InFolder

PRINTS_X = bytes([0x3E, 0x58, 0xCF, 0xFD, 0xE9])


class WithTapes(InFolder):
    def build(self, source, name, *options, extension="tap"):
        self.cli("build", "-", "--name", name, "-o", f"made.{extension}", *options, input=source)
        return (self.folder / f"made.{extension}").read_bytes()

    def listed(self, file, *options, status=0):
        """The names on the tape, and what was said about it."""
        self.write("tape", file)
        done = self.cli("tape", "list", "tape", *options, status=status, timeout=60)
        return " ".join(line.split()[0] for line in done.stdout.splitlines()[1:]), done.stderr


class SeveralPrograms(WithTapes):
    def setUp(self):
        super().setUp()
        self.write("code.bin", PRINTS_X)
        self.first = self.build(": ONE 1 . ;", "first")
        self.second = self.build("\\ @bytes 49152 code.bin\n: TWO 2 . 49152 CALL ;", "second")
        self.write("both.tap", self.first + self.second)

    def test_every_command_names_what_is_left_out(self):
        for command in ["run", "check", "words", "decompile", "map", "profile", "build -o a.tap"]:
            self.assertIn("warning: this leaves out “second” (file 2, dictionary), “code” (file 3, "
                          "bytes): choose with --file",
                          self.cli(*command.split(), "both.tap").stderr)
        self.assertIn("“second”", self.cli("tape", "convert", "both.tap", "a.ace").stderr)

    def test_choosing(self):
        for choice in ("second", 2):
            done = self.cli("run", "both.tap", "--file", choice, "--eval", "TWO")
            self.assertEqual(done.stdout, "2 X")
            self.assertRegex(done.stderr, r"leaves out “first” \(file 1, dictionary\)\n$")
            self.cli("tape", "convert", "both.tap", "one.tap", "--file", choice)
            self.assertEqual((self.folder / "one.tap").read_bytes(), self.second)
        self.assertEqual(self.listed(self.first + self.second, "--file", "code")[0], "code")
        alone = self.cli("run", "both.tap", "--file", 3, "--eval", "49152 CALL")
        self.assertEqual(alone.stdout, "X")
        for choice in ("Second", 0, 4, ""):
            self.assertIn("it has “first” (file 1",
                          self.cli("words", "both.tap", "--file", choice, status=1).stderr)
        self.assertIn("not a tape", self.cli("run", "-", "--file", 1, input="", status=2).stderr)

    def test_a_name_comes_before_a_number(self):
        file = self.build(": A ;", "2") + self.first
        self.assertEqual([self.listed(file, "--file", n)[0] for n in ("2", "02")], ["2", "first"])

    def test_bytes_files_are_not_words(self):
        self.write("a.tap", self.second)
        for command in ["decompile", "words", "build -o b.tap"]:
            self.assertIn("leaves out “code” (file 2, bytes)",
                          self.cli(*command.split(), "a.tap").stderr)
        self.assertEqual(self.cli("run", "a.tap", "--eval", "TWO").stderr, "")

    def test_each_has_its_own_autorun(self):
        tapes = [self.build(": GO 1 . ;", "a", "--autorun", "GO"),
                 self.build("\\ @bytes 49152 code.bin", "code", "--autorun", "49152 CALL"),
                 self.first, self.build(": GO 4 . ;", "d", "--autorun", "GO")]
        self.write("all.tap", b"".join(tapes))
        self.assertEqual([self.cli("run", "all.tap", "--file", n).stdout
                          for n in ("a", "code", "first", "d", 6)], ["1 ", "X", "", "4 ", "4 "])
        self.assertIn("“d” (file 6, bytes)", self.cli("run", "all.tap").stderr)
        self.assertEqual(self.cli("decompile", "all.tap", "--file", "d").stdout,
                         "\\ @name d\n\\ @run GO\n\n: GO ( -- ) 4 . ;\n")
        self.write("all.tap", b"".join(tapes[1:]))
        self.assertEqual(self.cli("run", "all.tap").stdout, "X")

    def test_one_file_over_another(self):
        self.write("a.tap", b"".join(self.build("", name, "--bytes", "screen") for name in "ab"))
        self.assertIn("“a” (file 1, bytes) is overwritten by “b”", self.cli("run", "a.tap").stderr)


class MachineCodeAlone(WithTapes):
    def try_all(self, *rom):
        self.write("code.bin", PRINTS_X)
        self.write("only.fs", "\\ @bytes 49152 code.bin\n")
        for name in ("a.tap", "a.tzx", "a.wav", "a.ace"):
            self.cli("build", "only.fs", "-o", name, "--autorun", "49152 CALL", *rom)
            done = self.cli("run", name, *rom)
            self.assertEqual((done.stdout, done.stderr), ("X", ""))
        self.assertIn("type: 0 0 bload only\n", self.cli("build", "only.fs", "-o", "b.tap").stdout)
        self.assertEqual(self.cli("run", "b.tap", "--eval", "49152 CALL", *rom).stdout, "X")
        self.assertEqual(self.listed((self.folder / "b.tap").read_bytes())[0], "only")

    def test_builtin_rom(self):
        self.try_all()
        self.assertIn("nothing to put", self.cli("build", "-", "-o", "c.tap", input="",
                                                 status=1).stderr)

    def test_original_rom(self):
        self.try_all("--rom", self.original_rom())


class Empty(WithTapes):
    def test_an_empty_tape_is_an_error(self):
        for name, contents in [("a.tap", b""), ("a.TZX", b"\n"), ("a.wav", bytes(512)),
                               ("a.ace", b"")]:
            self.write(name, contents)
            for command in ["run", "words", "check", "map", "tape list", "build -o b.tap"]:
                self.assertEqual(self.cli(*command.split(), name, status=1).stderr,
                                 f"{name}: error: the file is empty\n")
        self.assertIn("is empty", self.cli("tape", "list", "-", input="", status=1).stderr)
        self.assertIn("recording is empty",
                      self.listed(self.build(": A ;", "a", extension="wav")[:44], status=1)[1])

    def test_an_empty_source_is_not(self):
        self.assertEqual(self.cli("run", self.write("a.fs", "")).stderr, "")


class Tzx(WithTapes):
    def setUp(self):
        super().setUp()
        self.data = {name: list(tzx.split(self.build(": A ;", name, "--flag-bytes")))
                     for name in "ab"}
        self.a, self.b = (b"".join(map(tzx.standard, self.data[name])) for name in "ab")

    def play(self, *blocks, status=0):
        return self.listed(tzx.HEADER + b"".join(blocks), status=status)

    def test_order(self):
        a, b, jump = self.a, self.b, tzx.jump  # a file is two blocks
        for blocks, names, remark in [
            ([tzx.loop(2), a, tzx.LOOP_END, b], "a a b", ""),
            ([tzx.loop(2), a, tzx.loop(2), b, tzx.LOOP_END, tzx.LOOP_END], "a b b a b b", ""),
            ([tzx.loop(9), a, jump(2), tzx.LOOP_END, b], "a b", ""),
            ([jump(3), a, b], "b", "jumps pass over a (dictionary)"),
            ([jump(4), a, jump(4), b, jump(-5)], "b a", ""),
            ([tzx.calls(4), a, jump(4), b, tzx.RETURN], "b a", ""),
            ([tzx.calls(5, 2, 5), jump(7), a, tzx.RETURN, b, tzx.RETURN], "b a b", ""),
            ([tzx.loop(2), tzx.calls(3), tzx.LOOP_END, jump(4), a, tzx.RETURN], "a a", ""),
            ([tzx.LOOP_END, tzx.RETURN, tzx.calls(), a], "a", ""),
            ([tzx.menu(1, 4), a, jump(3), b], "a b", "has a menu"),
            ([tzx.menu(1, 4), a, jump(-3), b, jump(-6)], "a b", "has a menu"),
            ([a, tzx.STOP, tzx.long_block(0x2A, b""), tzx.HEADER, b, bytes(9)], "a b", ""),
            ([a, tzx.long_block(0x4B, b"other"), b], "a b", "kind 4B is left out"),
        ]:
            found, said = self.play(*blocks)
            self.assertEqual(found, names)
            self.assertRegex(said, "^tape: warning: .*\n$" if remark else "^$")
            self.assertIn(remark, said)

    def test_faults(self):
        a, jump = self.a, tzx.jump
        for blocks, names, cause in [
            ([a, jump(0)], "", "loops for ever"),
            ([a, jump(-2)], "", "loops for ever"),
            ([tzx.loop(3), a, tzx.LOOP_END, jump(-4)], "", "loops for ever"),
            ([tzx.loop(3), a, jump(-3)], "", "loops for ever"),
            ([a, tzx.calls(0)], "", "loops for ever"),
            ([tzx.menu(1), a, jump(0)], "", "loops for ever"),
            ([tzx.loop(65535)] * 3 + [tzx.LOOP_END] * 3, "", "longer than the limit"),
            ([tzx.loop(2)] * 9, "", "more than 8 deep"),
            ([jump(3), a], "", "pass over every file"),
            ([jump(-9), a], "a", "leads to a block that is not there"),
            ([tzx.calls(9), a], "a", "leads to a block that is not there"),
            ([a, b"\x30\xffcut", self.b], "a", "ends in the middle"),
            ([a, tzx.long_block(0x18, bytes(12))], "a", "block 3, of kind 18, is damaged"),
        ]:
            found, said = self.play(*blocks, status=1)
            self.assertEqual(found, names)
            self.assertIn(cause, said)

    def test_blocks_18_and_19(self):
        for write in (tzx.generalised, lambda data: tzx.compressed(data, False),
                      lambda data: tzx.compressed(data, True)):
            self.assertEqual(self.play(*map(write, self.data["a"] + self.data["b"])), ("a b", ""))

    def test_standard_blocks(self):
        built = self.build(": A ;", "a", "--standard-blocks", extension="tzx")
        self.assertEqual(built, tzx.HEADER + self.a.replace(b"\x10\xe8\x03", b"\x10\x64\x00", 1))
        self.write("turbo.tzx", built + struct.pack("<BHH", 0x12, 900, 500))
        self.assertIn("custom loader’s signal", self.cli(
            "tape", "convert", "turbo.tzx", "out.tzx", "--standard-blocks").stderr)
        self.assertEqual((self.folder / "out.tzx").read_bytes(), built)


class Recordings(WithTapes):
    def test_wrong_lengths(self):
        self.write("two.tap", self.build(": A ;", "a") + self.build(": B ;", "b"))
        self.cli("tape", "convert", "two.tap", "two.wav")
        whole = (self.folder / "two.wav").read_bytes()
        form, samples = whole[12:36], whole[44:]
        note = b"LIST\x05\x00\x00\x00INFO.\x00"
        for outer, inner in [(len(whole) - 8, 0), (0, 0), (36, 0), (2**32 - 1, 2**32 - 1),
                             (2**31 + 35, 2**31 - 1), (len(samples) // 2 + 36, len(samples) // 2)]:
            file = struct.pack("<4sI4s", b"RIFF", outer, b"WAVE") + form + note
            self.assertEqual(self.listed(file + struct.pack("<4sI", b"data", inner) + samples),
                             ("a b", ""))
        wide = b"RF64\xff\xff\xff\xffWAVEds64" + struct.pack("<I", 28) + bytes(28) + form
        self.assertEqual(self.listed(wide + b"data\xff\xff\xff\xff" + samples)[0], "a b")
        swapped = bytearray(samples)
        swapped[::2], swapped[1::2] = samples[1::2], samples[::2]
        big = b"RIFX\0\0\0\0WAVEfmt " + struct.pack(">IHHIIHH", 16, 1, 1, 44100, 88200, 2, 16)
        self.assertEqual(self.listed(big + b"data\0\0\0\0" + swapped)[0], "a b")
        self.assertEqual(self.listed(whole + note)[0], "a b")
        self.assertEqual(self.listed(whole + whole)[0], "a b a b")


class SnapshotsForMame(WithTapes):
    def advice(self, source, *options):
        return self.cli("build", "-", "-o", "a.ace", *options, input=source).stderr

    def try_all(self, *rom):
        for ram in (35, 51):
            self.assertIn("use “--ram 19”", self.advice(": A ;", "--ram", ram, *rom))
        for ram in (3, 19):
            self.assertEqual(self.advice(": A ;", "--ram", ram, *rom), "")
        self.write("zeros.bin", bytes(4))
        for source in ("CREATE A 17500 ALLOT", "1 40000 C!", "\\ @bytes 40000 zeros.bin"):
            self.assertIn("make a .tap", self.advice(source, *rom))

    def test_builtin_rom(self):
        self.try_all()

    def test_original_rom(self):
        self.try_all("--rom", self.original_rom())


if __name__ == "__main__":
    tap.main()
