"""The command `format`."""

import os
import pty
import resource
import subprocess

from support import tap
from support.folder import CLI, TESTS, InFolder

ROUGH = "\\ £\n: A \nIF\n\t.\" £\"\n     THEN ;\n"
TIDY = "\\ £\n: A\n  IF\n    .\" £\"\n  THEN ;\n"


class Format(InFolder):
    def test_checking_and_rewriting(self):
        rough, tidy = self.write("rough.fs", ROUGH), self.write("tidy.fs", TIDY)
        rough.chmod(0o640)
        before = tidy.stat()
        self.assertEqual(self.cli("format", "rough.fs", "tidy.fs", "--check", status=1).stdout,
                         "rough.fs:2:1: 4 lines would change, starting here\n")
        self.assertEqual(rough.read_text(), ROUGH)
        self.assertEqual(self.cli("format", "rough.fs", "tidy.fs").stdout,
                         "rough.fs: 4 lines changed\n")
        self.assertEqual((rough.read_text(), rough.stat().st_mode & 0o777), (TIDY, 0o640))
        self.assertEqual((tidy.stat().st_ino, tidy.stat().st_ctime_ns),
                         (before.st_ino, before.st_ctime_ns))
        self.assertEqual(self.cli("format", "--check", "rough.fs", "tidy.fs").stdout, "")

    def test_encodings(self):
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "latin-1"):
            for newline in ("\r\n", "\r"):
                path = self.write("a.fs", ROUGH.replace("\n", newline).encode(encoding))
                self.cli("format", path)
                self.assertEqual(path.read_bytes(), TIDY.replace("\n", newline).encode(encoding))

    def test_standard_input(self):
        self.assertEqual(self.cli("format", "-", input=ROUGH).stdout, TIDY)
        self.assertEqual(self.cli("format", "-", input=TIDY).stdout, TIDY)
        self.assertIn("<stdin>:2:1:", self.cli("format", "-", "--check", input=ROUGH,
                                               status=1).stdout)
        near, far = pty.openpty()
        self.addCleanup(os.close, near)
        self.addCleanup(os.close, far)
        subprocess.run([CLI, "format", "-"], input=b" \\ \x1b[2J", stdout=far, check=True)
        self.assertEqual(os.read(near, 100).decode(), "\\ \ufffd[2J")

    def test_an_included_file_is_read_with_its_main_source(self):
        part = self.write("parts/part.fs", "  SAY ( a\"  \n  SAY b)  \n: A\nCASE\n1 ;\n")
        self.write("main.fs", ": SAY 34 WORD DROP ;\n0 VARIABLE CASE\n\\ @include parts/part.fs\n")
        self.cli("format", "part.fs", cwd=part.parent)
        self.assertEqual(part.read_text(), "SAY ( a\"\nSAY b)  \n: A\n  CASE\n  1 ;\n")

    def test_assembly_is_left(self):
        text = "  org 30000\nstart: xor a : inc a ; b\n  ret\n"
        self.write("main.fs", "\\ @assemble code.s\n")
        for name in ("alone.asm", "code.s"):
            path = self.write(name, text)
            self.assertEqual(self.cli("format", name).stderr,
                             f"{name}: note: this is assembly, so it is left as it is\n")
            self.assertEqual(path.read_text(), text)

    def test_a_doubt_has_its_place(self):
        self.write("a.fs", "\n: A\nIF\n;\n")
        self.assertIn("a.fs:2:1: note: the structures of this definition do not pair up",
                      self.cli("format", "--check", "a.fs").stderr)

    def test_failures_do_not_stop_the_rest(self):
        path = self.write("a.fs", ROUGH)
        self.cli("build", path, "-o", "a.tap")
        tape = (self.folder / "a.tap").read_bytes()
        self.assertIn("a.tap: error: it is a tape", self.cli("format", "a.tap", status=1).stderr)
        self.assertEqual((self.folder / "a.tap").read_bytes(), tape)
        self.assertIn("name a file", self.cli("format", status=2).stderr)
        done = self.cli("format", "a.fs", status=2,
                        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (8, 8)))
        self.assertIn("a.fs: error: cannot write this file", done.stderr)
        self.assertEqual(path.read_text(), ROUGH)
        self.assertIn("none.fs: error: cannot read",
                      self.cli("format", "none.fs", "a.fs", status=2).stderr)
        self.assertEqual(path.read_text(), TIDY)

    def test_a_dialect_says_what_is_a_string(self):
        rough = ': a if\ns" now then " type\nthen ;\n'
        self.assertEqual(self.cli("format", "-", "--dialect", "standard", input=rough).stdout,
                         ': a if\n    s" now then " type\n  then ;\n')
        self.assertEqual(self.cli("format", "-", input=rough).stdout, rough)

    def test_our_own_sources_are_formatted(self):
        sources = sorted((TESTS.parent / "data").rglob("*.fs"))
        self.assertGreater(len(sources), 30)
        done = self.cli("format", "--check", *sources)
        self.assertEqual(done.stdout + done.stderr, "")


if __name__ == "__main__":
    tap.main()
