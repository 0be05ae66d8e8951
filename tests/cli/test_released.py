"""What users stored with each released build, which released/ keeps by its commit."""

from support import tap
from support.folder import TESTS, InFolder

FIRST = TESTS / "released" / "dff8c8b"
SECOND = TESTS / "released" / "033194e"


class FirstRelease(InFolder):
    def test_a_snapshot_in_mid_run_goes_on(self):
        done = self.cli("run", FIRST / "in-mid-run.ace")
        self.assertEqual((done.stdout, done.stderr), ("sum 663 ", ""))

    def test_it_keeps_its_words_under_the_original_rom(self):
        done = self.cli("run", FIRST / "in-mid-run.ace", "--rom", self.original_rom(),
                        "--eval", "9 SQUARES @ .")
        self.assertEqual(done.stdout, "81 ")
        self.assertIn("another ROM", done.stderr)

    def test_a_tape_and_a_snapshot_at_the_prompt_open(self):
        for name in ("program.tap", "at-the-prompt.ace"):
            done = self.cli("run", FIRST / name, "--eval", "GO")
            self.assertEqual((done.stdout, done.stderr), ("running sum 663 ", ""))

    def test_the_source_builds_the_same_tape(self):
        self.cli("build", FIRST / "program.fs", "-o", "new.tap")
        self.assertEqual((self.folder / "new.tap").read_bytes(),
                         (FIRST / "program.tap").read_bytes())


class SecondRelease(InFolder):
    def test_a_snapshot_in_mid_run_goes_on(self):
        done = self.cli("run", SECOND / "in-mid-run.ace")
        self.assertEqual((done.stdout, done.stderr), ("sum 9331 ", ""))

    def check_tapes(self, *rom):
        for name in ("program.tap", "native.tap"):
            done = self.cli("run", SECOND / name, *rom, "--ram", 19, "--eval", "GO")
            self.assertEqual((done.stdout, done.stderr), ("running sum 9331 ", ""))

    def test_both_tapes_open(self):
        self.check_tapes()

    def test_both_tapes_open_under_the_original_rom(self):
        self.check_tapes("--rom", self.original_rom())

    def test_the_source_builds_the_same_tape(self):
        self.cli("build", SECOND / "program.fs", "-o", "new.tap")
        self.assertEqual((self.folder / "new.tap").read_bytes(),
                         (SECOND / "program.tap").read_bytes())


if __name__ == "__main__":
    tap.main()
