"""A test case with a folder of its own, and the command line to run in it."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

TESTS = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("ACEWRIGHT_BUILD", TESTS.parent / "build"))
CLI = BUILD / "src" / "cli" / "acewright-cli"
APP = BUILD / "src" / "app" / "acewright"
WELCOME = TESTS.parent / "data" / "examples" / "welcome.fs"


class InFolder(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def write(self, name, contents):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(contents.encode() if isinstance(contents, str) else contents)
        return path

    def cli(self, *arguments, status=0, **options):
        options = {"stdout": subprocess.PIPE, "cwd": self.folder, **options}
        done = subprocess.run([CLI, *map(str, arguments)], stderr=subprocess.PIPE,
                              encoding="utf-8", **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return done

    def original_rom(self):
        return os.environ.get("ACEWRIGHT_ORIGINAL_ROM") or self.skipTest(
            "ACEWRIGHT_ORIGINAL_ROM is not set")
