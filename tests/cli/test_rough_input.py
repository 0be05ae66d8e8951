"""The command line, given sources as people save them, files past its limits, and wild programs."""

import struct
import subprocess

from support import tap, wild
from support.folder import CLI, InFolder

SOURCE = """\\ @name price
\\ @RAM 19
\\ The café’s prices
\\ @include <common>
16 BASE C! FF CONSTANT MOST DECIMAL
CREATE RATE 1.5E3 , ,
: PRICE ( n -- ) ." £" MOST MIN .
  ." © 1982" ;
"""


class AsPeopleSaveThem(InFolder):
    def tape_of(self, source):
        self.cli("build", self.write("a.fs", source), "-o", "a.tap")
        return (self.folder / "a.tap").read_bytes()

    def test_the_tape_is_the_same(self):
        clean = self.tape_of(SOURCE)
        forms = {name: SOURCE.encode(name) for name in
                 ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")}
        forms.update({
            "CR LF": SOURCE.replace("\n", "\r\n"),
            "CR": SOURCE.replace("\n", "\r"),
            "CR LF in UTF-16": SOURCE.replace("\n", "\r\n").encode("utf-16-be"),
            "lower case": SOURCE.lower(),
            "form feeds": "\f" + SOURCE.replace("\n:", "\n\f\n\f:"),
            "no-break spaces": SOURCE.replace(" ", "\u00a0"),
            "tabs": SOURCE.replace(" ", "\t"),
            "Ctrl-Z": SOURCE.rstrip() + "\x1a",
        })
        for name, source in forms.items():
            with self.subTest(name):
                self.assertEqual(self.tape_of(source), clean)

    def test_or_the_cause_is_named(self):
        for source, cause in [
            (SOURCE.encode("utf-32-le"), "zero bytes"),
            (': A .” hello” ;', "U+201D"),
            (': A .” hello” ;'.encode("cp1252"), "U+201D"),
            ("1 2 − .", "U+2212"),
            ("1\u200b2", "U+200B"),
        ]:
            with self.subTest(cause):
                self.assertIn(cause, self.cli("check", self.write("a.fs", source), status=1).stderr)


class Limits(InFolder):
    def sparse(self, name, start, megabytes):
        with self.write(name, start).open("ab") as file:
            file.truncate((megabytes << 20) + 1)
        return name

    def test_size_of_a_file(self):
        wav = b"RIFF\0\0\0\0WAVEfmt "
        self.assertIn("limit of 16 MB",
                      self.cli("run", self.sparse("a", b"1", 16), status=2).stderr)
        self.assertIn("limit of 1024 MB",
                      self.cli("tape", "list", self.sparse("a.wav", wav, 1024), status=2).stderr)
        self.sparse("b.wav", wav, 16)
        for directive in ("include", "bytes 20000"):
            self.assertIn("limit of 16 MB",
                          self.cli("check", "-", input=f"\\ @{directive} b.wav", status=1).stderr)

    def test_depth_of_includes(self):
        for depth in range(18):
            self.write(f"{depth}.fs", f"\\ @include {depth + 1}.fs" if depth < 17 else "1 .")
        self.assertEqual(self.cli("run", "2.fs").stdout, "1 ")
        self.assertIn("16", self.cli("run", "0.fs", status=1).stderr.split("error:")[1])

    def test_blocks_of_a_tape(self):
        self.cli("build", "-", "-o", "a.tap", input=": A ;")
        self.write("long.tap", (self.folder / "a.tap").read_bytes() * 2049)
        self.assertIn("4096", self.cli("tape", "list", "long.tap", status=1).stderr)

    def test_a_snapshot_that_unpacks_without_end(self):
        self.cli("build", "-", "-o", "a.ace", input=": A ;")
        self.write("big.ace", (self.folder / "a.ace").read_bytes()[:-2] + b"\xed\xff\x01" * 100000)
        self.assertIn("more than", self.cli("words", "big.ace", status=1).stderr)

    def test_a_tzx_that_loops(self):
        self.write("a.tzx", b"ZXTape!\x1a\x01\x14" + struct.pack("<BHBHHB", 0x24, 65535, 0x12, 1,
                                                                 65535, 0x25))
        self.assertIn("limit", self.cli("tape", "list", "a.tzx", status=1).stderr)


class Wild(InFolder):
    def try_all(self, *options):
        for name, program in wild.PROGRAMS.items():
            for command in ("run", "words", "profile"):
                with self.subTest(name, command=command):
                    done = subprocess.run([CLI, command, "-", "--max-seconds", "2", *options],
                                          input=program, capture_output=True, encoding="utf-8")
                    self.assertIn(done.returncode, (0, 1, 3), done.stderr)
                    self.assertEqual(done.returncode != 0, ": error: " in done.stderr, done.stderr)
                    self.assertNotRegex(done.stdout + done.stderr, "[\0-\t\v-\x1f\x7f-\x9f]")

    def test_builtin_rom(self):
        self.try_all()

    def test_original_rom(self):
        self.try_all("--rom", self.original_rom())

    def test_names_on_a_tape(self):
        self.cli("build", "-", "-o", "a.tap", input=": A ;")
        tape = (self.folder / "a.tap").read_bytes()
        for name in wild.NAMES:
            self.write("a.tap", wild.renamed(tape, name))
            for command in ("tape list a.tap", "tape convert a.tap b.tzx", "decompile a.tap",
                            "tape convert a.tap b.ace", "build a.tap -o b.tap", "run a.tap"):
                with self.subTest(command, name=name):
                    done = self.cli(*command.split())
                    self.assertNotRegex(done.stdout + done.stderr, "[\0-\t\v-\x1f\x7f-\x9f]")
            self.assertEqual(len(self.cli("tape", "list", "a.tap").stdout.splitlines()), 2)
        self.assertEqual(sorted(path.name for path in self.folder.iterdir()),
                         ["a.tap", "b.ace", "b.tap", "b.tzx"])


if __name__ == "__main__":
    tap.main()
