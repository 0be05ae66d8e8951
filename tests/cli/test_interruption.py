"""`rename` changes all its files or none, whatever cuts it off."""

import hashlib
import os
import resource
import signal
import subprocess
from collections.abc import Callable

from support import tap
from support.folder import CLI, InFolder
from support.renaming import ID, JOURNAL, leave_rename

PARTS = 60


class Project(InFolder):
    def contents(self) -> dict[str, str]:
        return {str(path.relative_to(self.folder)): path.read_text()
                for path in self.folder.rglob("*") if path.is_file()}

    def make(self, parts: int) -> None:
        self.old = {f"sub/{n}.fs": f": W{n} SCORE @ ;\n" for n in range(parts)}
        self.old["main.fs"] = "0 VARIABLE SCORE\n" + "".join(
            f"\\ @include {name}\n" for name in self.old)
        self.new = {name: text.replace("SCORE", "POINTS") for name, text in self.old.items()}
        for name, text in self.old.items():
            self.write(name, text)


class Signals(Project):
    def cut_off(self, number: int, has_got_there: Callable[[], bool]) -> None:
        self.make(PARTS)
        with subprocess.Popen([CLI, "rename", "main.fs", "SCORE", "POINTS"], cwd=self.folder,
                              stdout=subprocess.DEVNULL) as process:
            while process.poll() is None and not has_got_there():
                pass
            process.send_signal(number)

    def has_begun_a_journal(self) -> bool:
        return any(self.folder.glob(JOURNAL + "*"))

    def has_a_journal(self) -> bool:
        return (self.folder / JOURNAL).exists()

    def has_changed_a_file(self) -> bool:
        return "POINTS" in (self.folder / "main.fs").read_text()

    def test_a_signal_waits_for_the_end(self) -> None:
        for number in [signal.SIGINT, signal.SIGTERM, signal.SIGHUP]:
            for moment in [self.has_a_journal, self.has_changed_a_file]:
                with self.subTest((number, moment.__name__)):
                    self.cut_off(number, moment)
                    self.assertEqual(self.contents(), self.new)

    def test_the_next_command_mends_a_kill(self) -> None:
        for moment in [self.has_begun_a_journal, self.has_a_journal, self.has_changed_a_file]:
            with self.subTest(moment.__name__):
                self.cut_off(signal.SIGKILL, moment)
                self.cli("check", "main.fs", "--strict")
                self.assertIn(self.contents(), [self.old, self.new])

    def test_no_room(self) -> None:
        self.make(3)
        self.old["sub/2.fs"] += "\\ " + "long " * 2000
        self.write("sub/2.fs", self.old["sub/2.fs"])
        done = self.cli("rename", "main.fs", "SCORE", "POINTS", status=2, preexec_fn=lambda:
                        resource.setrlimit(resource.RLIMIT_FSIZE, (4096, 4096)))
        self.assertIn("cannot write “sub/2.fs”: File too large", done.stderr)
        self.assertEqual(self.contents(), self.old)

    def test_links_are_kept(self) -> None:
        self.make(2)
        os.link(self.folder / "sub/0.fs", self.folder / "hard.fs")
        (self.folder / "sub/1.fs").rename(self.folder / "real.fs")
        (self.folder / "sub/1.fs").symlink_to("../real.fs")
        self.cli("rename", "main.fs", "SCORE", "POINTS")
        self.assertEqual(self.contents(), {**self.new, "hard.fs": self.new["sub/0.fs"],
                                           "real.fs": self.new["sub/1.fs"]})


class Recovery(Project):
    def leave(self, replaced: int) -> None:
        self.make(3)
        leave_rename(self.folder, self.old, self.new, replaced)

    def edit(self, side: dict[str, str], name: str) -> None:
        side[name] += "\\ edited since\n"
        self.write(name, side[name])

    def expect(self, message: str, contents: dict[str, str],
               command: tuple[str, ...] = ("check", "main.fs"), status: int = 0) -> None:
        self.assertIn(message, self.cli(*command, status=status).stderr)
        self.assertEqual(self.contents(), contents)

    def test_at_each_moment(self) -> None:
        for replaced in range(5):
            with self.subTest(replaced):
                self.leave(replaced)
                self.expect("been finished" if replaced else "been undone",
                            self.new if replaced else self.old)

    def test_a_journal_that_was_half_written(self) -> None:
        self.make(3)
        self.write(JOURNAL + ".new", f"Acewright rename 1\n{ID}\n0123")
        self.assertEqual(self.cli("check", "main.fs", "--strict").stderr, "")
        self.assertEqual(self.contents(), self.old)

    def test_from_a_file_in_a_folder_below(self) -> None:
        self.leave(2)
        self.expect("been finished", self.new, ("check", "sub/0.fs"), status=1)

    def test_an_edit_to_a_file_that_was_not_reached(self) -> None:
        self.leave(2)
        self.edit(self.old, "sub/2.fs")
        self.expect("been undone", self.old)

    def test_an_edit_to_a_file_that_was_renamed(self) -> None:
        self.leave(2)
        self.edit(self.new, "sub/0.fs")
        self.expect("been finished", self.new)

    def test_edits_to_both(self) -> None:
        self.leave(2)
        self.edit(self.new, "sub/0.fs")
        self.edit(self.old, "sub/2.fs")
        self.expect(f"change the name yourself: “{self.folder}/sub/2.fs”",
                    {**self.new, "sub/2.fs": self.old["sub/2.fs"]}, status=1)

    def test_a_file_that_was_deleted_stays_so(self) -> None:
        self.leave(1)
        (self.folder / "sub/2.fs").unlink()
        del self.old["sub/2.fs"]
        self.expect("been undone", self.old, status=1)

    def test_a_hard_link_that_was_half_written(self) -> None:
        self.leave(1)
        os.link(self.folder / "sub/1.fs", self.folder / "hard.fs")
        self.write("hard.fs", self.old["sub/1.fs"] + self.new["sub/1.fs"][-1])
        self.expect("been finished", {**self.new, "hard.fs": self.new["sub/1.fs"]})

    def test_a_damaged_copy_is_not_used(self) -> None:
        self.leave(1)
        self.write(f"sub/.acewright-{ID}-2.new", "damaged")
        self.expect("been undone", self.old)

    def test_a_damaged_journal_changes_nothing(self) -> None:
        self.leave(1)
        sound = (self.folder / JOURNAL).read_text()
        for text in ["rubbish", sound[:-3], sound.replace(ID, "../x"), sound + "%00\n",
                     sound + "a b c\n" * 9000]:
            with self.subTest(text[-20:]):
                self.write(JOURNAL, text)
                self.expect("is not a sound record", self.contents(), status=1)

    def test_a_journal_that_is_a_pipe(self) -> None:
        self.make(1)
        os.mkfifo(self.folder / JOURNAL)
        self.expect("is not a sound record", self.old)
        self.expect("File exists", self.old, ("rename", "main.fs", "SCORE", "POINTS"), status=2)

    def test_a_journal_cannot_reach_out_of_its_project(self) -> None:
        victim = self.write("victim", "mine")
        main = self.write("project/main.fs", "new")
        main.with_name("link").symlink_to(victim)
        mine, new = (hashlib.sha256(text).hexdigest() for text in (b"mine", b"new"))
        for path in ["../victim", victim, "link"]:
            with self.subTest(path):
                self.write(f"project/.acewright-{ID}-1.new", "new")
                self.write(f"project/{JOURNAL}", f"Acewright rename 1\n{ID}\n{mine} {new} main.fs\n"
                                                 f"{mine} {new} {path}\n")
                self.assertIn("a rename was cut off", self.cli("check", main, status=1).stderr)
                self.assertEqual(victim.read_text(), "mine")


if __name__ == "__main__":
    tap.main()
