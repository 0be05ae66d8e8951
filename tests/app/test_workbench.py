"""A day's work on a game, from splitting its source to finding it again after a restart.

With ACEWRIGHT_SCREENSHOTS set to a folder, it leaves a picture of each stage there."""

import os
from pathlib import Path

from support import tap
from support.desktop import Atspi, present, wait_for
from support.folder import WELCOME
from support.window_case import WithWindow

APPLES = (WELCOME.parent / "apples.fs").read_text()
SIZE = os.environ.get("ACEWRIGHT_TEST_SCREEN", "1366x768")


class Workbench(WithWindow):
    def look_into_leaks(self):
        """Leaks are not checked here: under the exact unwinder, a window that plays a game is too
        slow to drive reliably. The suites live_window and projects check these features."""

    def picture(self, stage):
        if folder := os.environ.get("ACEWRIGHT_SCREENSHOTS"):
            self.window.ace_ink()
            self.window.screenshot(Path(folder) / f"{SIZE}-{self.theme}-{stage}.png")

    def move_out(self, first, after, name):
        """Cuts from one piece of text up to another, into a new file that is included there."""
        window, text = self.window, self.window.text()
        start, end = (text[:text.index(piece)].count("\n") for piece in (first, after))
        self.go_to(start + 1)
        window.key(*["shift+Down"] * (end - start), "ctrl+x")
        window.type(f"\\ @include {name}\n")
        window.key("ctrl+s")
        window.find("apples.fs", "frame")
        window.key("ctrl+n", "ctrl+v")
        wait_for("the text", window.text, text[text.index(first):text.index(after)])
        window.key("ctrl+s")
        window.choose_file("Save As", self.folder / name)
        window.find(name, "frame")
        self.show("apples.fs")

    def show(self, name):
        self.command(name)
        wait_for(name, lambda: present(
            self.window.root.get_child_at_index(0)).get_name().endswith(name))

    def split(self):
        self.move_out(": SHAPE ", "0 VARIABLE X", "art.fs")
        self.move_out("0 VARIABLE X", ": APPLES", "rules.fs")
        wait_for("the files", lambda: [row[0] for row in self.window.rows("The project’s files")],
                 ["apples.fs", "art.fs", "rules.fs", "<random>"])
        self.window.find("No Problems")

    def play_and_change(self):
        """The basket is not steered, so the first change is one that lets the game go on."""
        window = self.window
        self.show("rules.fs")
        self.replace("LOOP X @ = ;", "LOOP 0< 0= ;")
        window.key("F5")
        window.find("Running apples.fs…")
        self.picture("playing")
        window.key("alt+g")
        wait_for("a score", lambda: self.variable("SCORE") > 0)

        score = self.variable("SCORE")
        self.replace("600", "100")
        window.find("Send 1 Change")
        self.picture("edited")
        window.key("ctrl+Return")
        window.find("Sent PAUSE")
        self.assertGreaterEqual(self.variable("SCORE"), score)

        variables = window.find("Your variables")
        window.key("F11")
        window.wait_for_text("Paused")
        score = self.variable("SCORE", variables)
        self.picture("paused")
        self.assertIn("Data stack", window.names())
        window.key("F11")
        self.show("rules.fs")
        self.replace("1+", "2+")
        window.key("ctrl+shift+Return")
        window.find("Sent TURN")
        self.picture("sent")
        seen = [self.variable("SCORE")]
        self.assertGreaterEqual(seen[0], score)

        def has_scored_two():
            seen.append(self.variable("SCORE"))
            return seen[-1] > seen[0] + 1 and (seen[-1] - seen[-2]) == 2

        wait_for("the new rule", has_scored_two)
        window.key("shift+F5")
        window.find("Stopped")

    def rename(self):
        window = self.window
        self.go_to(2, 13)
        window.key("ctrl+r")
        wait_for("the old name", lambda: window.text("New name"), "SCORE")
        self.picture("rename")
        window.type("POINTS\n")
        window.find("Renamed SCORE in 6 places")
        window.key("ctrl+s")
        self.show("apples.fs")
        window.key("ctrl+s")
        window.find("apples.fs", "frame")
        self.assertIn("0 POINTS !", (self.folder / "apples.fs").read_text())
        self.assertIn('." Score " POINTS @ .', (self.folder / "rules.fs").read_text())
        self.cli("check", "apples.fs", "--strict")

    def breakpoints(self):
        return [row[:2] for row in self.window.rows("Breakpoints and watchpoints")]

    def quit_and_return(self):
        window = self.window
        self.go_to(12, 5)
        self.show("rules.fs")
        self.go_to(9, 3)
        window.key("ctrl+b", "alt+b")
        breakpoints = wait_for("the breakpoint", self.breakpoints)
        editor = window.find("Source").get_extents(Atspi.CoordType.WINDOW)
        window.key("ctrl+q")
        self.assertEqual(window.process.wait(), 0)

        window = self.start()
        window.find("rules.fs", "frame")
        window.find("Line 9, column 3")
        wait_for("the breakpoint", self.breakpoints, breakpoints)
        wait_for("the outline", lambda: [row[0] for row in window.rows("Definitions")][:2],
                 ["X", "POINTS"])
        again = window.find("Source").get_extents(Atspi.CoordType.WINDOW)
        self.assertEqual((again.x, again.y, again.width, again.height),
                         (editor.x, editor.y, editor.width, editor.height))
        self.assertEqual(window.find("rules.fs", "page tab").get_parent().get_child_count(), 3)
        window.key("F5")
        window.wait_for_text("Next: “INKEY” in STEER")
        self.picture("restored")
        self.show("apples.fs")
        window.find("Line 12, column 5")

    def work(self, theme, source, *settings):
        self.theme = theme
        self.set_settings(f"colour-scheme='{theme}'", *settings)
        self.start(self.write("apples.fs", source))
        self.split()
        self.play_and_change()
        self.rename()
        self.quit_and_return()

    def test_light(self):
        self.work("light", APPLES)

    def test_dark_and_with_no_room_for_a_second_copy_of_a_word(self):
        rom = os.environ.get("ACEWRIGHT_ORIGINAL_ROM", "")
        self.work("dark", APPLES.replace("\n\n", "\n\\ @ram 3\n", 1), f"rom-file='{rom}'")


if __name__ == "__main__":
    tap.main()
