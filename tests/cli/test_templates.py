"""`new`, and the projects that it makes."""

import os
import re
import resource
import signal

from support import tap
from support.folder import TESTS, InFolder

TEMPLATES = TESTS.parent / "data" / "templates"


def contents(folder):
    return {str(path.relative_to(folder)): path.is_file() and path.read_bytes()
            for path in folder.rglob("*")}


class New(InFolder):
    def refuse(self, *arguments, **options):
        before = contents(self.folder)
        done = self.cli("new", *arguments, status=2, **options)
        self.assertEqual((contents(self.folder), done.stdout), (before, ""))
        return done.stderr

    def test_each_template_is_written_whole_and_is_sound(self):
        listed = self.cli("new", "--help").stdout
        for template in TEMPLATES.iterdir():
            with self.subTest(template.name):
                self.assertIn(f"\n  {template.name} ", listed)
                main = f"{template.name}/main.fs"
                self.assertIn(main, self.cli("new", template.name, template.name).stdout)
                self.assertEqual(contents(self.folder / template.name), contents(template))
                self.assertEqual(self.cli("check", main, "--strict", "--ram", 19).stderr, "")
                self.cli("format", "--check", *(self.folder / template.name).glob("*.fs"))
        self.assertEqual(self.cli("run", "empty/main.fs").stdout, "Ready when you are.\n")

    def test_folders_as_people_name_them(self):
        (self.folder / "deep/down").mkdir(parents=True)
        (self.folder / "bare").mkdir()
        (self.folder / "link").symlink_to("deep/down")
        for name, made in [("a/b/c", "a/b/c"), ("slash/", "slash"), ("my é game", "my é game"),
                           ("bare", "bare"), ("link", "deep/down"), ("link/../up", "deep/up"),
                           ("none/../beside", "beside"), ("-dash", "-dash"),
                           (f"{self.folder}//whole", "whole")]:
            with self.subTest(name):
                self.cli("new", "empty", "--", name)
                self.assertEqual(os.listdir(self.folder / made), ["main.fs"])
        self.assertFalse(list(self.folder.rglob(".*")))

    def test_the_working_folder_stays_the_same_folder(self):
        before = self.folder.stat().st_ino
        self.cli("new", "empty", ".")
        self.assertEqual(self.folder.stat().st_ino, before)
        self.assertEqual(os.listdir(self.folder), ["main.fs"])

    def test_a_missing_template_lists_the_others(self):
        self.assertIn("no template “racer”. The templates are: arcade, platformer, empty",
                      self.refuse("racer", "a"))
        self.assertNotIn("\x1b", self.refuse("\x1b[2J", "a"))
        self.assertIn("no template", self.refuse("../examples", "a"))
        for arguments in [(), ("arcade",), ("arcade", ""), ("arcade", "a", "b")]:
            self.assertIn("name a template and a folder", self.refuse(*arguments))

    def test_nothing_is_overwritten(self):
        self.write("full/main.fs", "mine")
        self.write("hidden/.keep", "")
        (self.folder / "dangling").symlink_to("nowhere")
        for name, cause in [("full", "is not empty"), ("hidden", "is not empty"),
                            ("none/../full", "is not empty"), ("dangling", "a file with that name"),
                            ("full/main.fs", "a file with that name"),
                            ("full/main.fs/a", "Not a directory"), ("a/" + "b" * 300, "too long")]:
            with self.subTest(name):
                self.assertRegex(self.refuse("arcade", name), f"cannot make a project.*{cause}")

    def test_a_failure_leaves_nothing_behind(self):
        def allow_all_but_the_largest_file():
            most = max(path.stat().st_size for path in (TEMPLATES / "arcade").iterdir()) - 1
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (most, most))

        (self.folder / "bare").mkdir()
        for name in ("a/b", "bare"):
            self.assertIn("too large",
                          self.refuse("arcade", name, preexec_fn=allow_all_but_the_largest_file))


class Arcade(InFolder):
    def setUp(self):
        super().setUp()
        self.cli("new", "arcade", ".")

    def play(self, program, *options):
        """The script must shoot all 18 aliens and keep its ships, and no turn may be late."""
        done = self.cli("run", program, "--ram", 19, "--keys", "demo.keys", "--eval", "GAME",
                        "--eval", "CR BEST @ . WAVE @ . LIVES @ . LATE @ .", *options)
        self.assertEqual((done.stdout.splitlines()[-1], done.stderr), ("360 1 4 0 ", ""))

    def play_both_ways(self, *rom):
        self.assertIn("9 tests pass", self.cli("test", "main.fs", "--ram", 19, *rom).stdout)
        self.play("main.fs", *rom)
        self.assertEqual(self.cli("build", "main.fs", "-o", "siege.tap").stderr, "")
        self.play("siege.tap", *rom)
        self.cli("build", "main.fs", "--native", "--shrink", "--keep", "BEST", "--keep", "WAVE",
                 "--keep", "LIVES", "--keep", "LATE", "-o", "native.tap")
        self.play("native.tap", *rom)

    def test_under_the_built_in_rom(self):
        self.play_both_ways()

    def test_under_the_original_rom(self):
        self.play_both_ways("--rom", self.original_rom())

    def test_it_is_lost_by_standing_still(self):
        self.write("still.keys", "")
        done = self.cli("run", "main.fs", "--keys", "still.keys", "--eval", "FAST ONE-GAME",
                        "--eval", "CR LIVES @ . SCORE @ . WAVE @ .")
        self.assertRegex(done.stdout, "GAME  OVER.*\n0 0 0 $")


class Platformer(InFolder):
    def setUp(self):
        super().setUp()
        self.cli("new", "platformer", ".")

    def play(self, program, *options):
        """The script must win with every gem and every life, and no turn may be late."""
        castle = re.search("MAP CASTLE(.*?)END", (self.folder / "map.fs").read_text(), re.S)[1]
        done = self.cli("run", program, "--ram", 19, "--keys", "demo.keys", "--eval", "GAME",
                        "--eval", "CR GEMS @ . LIVES @ . LATE @ .", *options)
        self.assertIn("IT SHINES!", done.stdout)
        self.assertEqual((done.stdout.splitlines()[-1], done.stderr),
                         (f"{castle.count('*')} 3 0 ", ""))

    def play_each_way(self, *rom):
        self.assertIn("3 tests pass", self.cli("test", "main.fs", *rom).stdout)
        self.play("main.fs", *rom)
        self.cli("build", "main.fs", "-o", "beacon.tap")
        self.assertLess((self.folder / "beacon.tap").stat().st_size, 12500)
        self.play("beacon.tap", *rom)
        self.play("beacon.tap", "--sound", "board.wav", *rom)

    def test_under_the_built_in_rom(self):
        self.play_each_way()

    def test_under_the_original_rom(self):
        self.play_each_way("--rom", self.original_rom())

    def test_it_is_lost_by_walking_on(self):
        self.write("walk.keys", "0 p+SPACE")
        done = self.cli("run", "main.fs", "--keys", "walk.keys", "--eval", "FAST ACTORS ONE-GAME",
                        "--eval", "CR LIVES @ . WON? . LATE @ .")
        self.assertRegex(done.stdout, "GAME OVER\n0 0 0 $")


class Tutorial(InFolder):
    def test_its_code(self):
        page = (TESTS.parent / "docs" / "tutorial.md").read_text()
        stars, calm, lives, test, reward = re.findall(r"^```forth.*\n([^`]*)```", page, re.M)
        self.assertEqual(self.cli("run", "-", input=stars).stdout, "*****")
        self.assertIn("did you mean EMIT?", self.cli(
            "check", "-", input=stars.replace("EMIT", "EMTI"), status=1).stderr)

        self.cli("new", "arcade", ".")
        main = (self.folder / "main.fs").read_text()
        self.assertIn(calm, main)
        self.assertEqual(self.cli("run", "main.fs", "--eval", lives.strip() + " LIVES @ .").stdout,
                         "9 ")
        main = main.replace(calm, calm.replace("12", "99")) + test
        self.write("main.fs", main)
        self.assertRegex(self.cli("test", "main.fs", status=1).stderr, "nine-at-most.*10.*9")
        self.write("main.fs", main.replace(reward.replace("9 MIN ", ""), reward))
        self.assertIn("10 tests pass", self.cli("test", "main.fs").stdout)

        self.cli("build", "main.fs", "--autorun", "GAME", "-o", "siege.tap")
        self.assertIn("SPACE TO START", self.cli("run", "siege.tap", "--ram", 19, "--screen",
                                                 "--max-seconds", 2, status=3).stdout)


if __name__ == "__main__":
    tap.main()
