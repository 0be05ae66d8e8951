"""A program of several files in the window: running it, finding and renaming, and the layout."""

import re

from support import tap
from support.desktop import Atspi, wait_for, xdotool
from support.folder import TESTS
from support.window_case import SETTINGS, WithWindow

MAIN = "\\ @include lib/part.fs\n: GO TWO . ( TWO ) ;\nGO\n"
PART = ": ONE 1 ;\n: TWO ONE ONE + ;\n"


class InProject(WithWindow):
    def setUp(self):
        super().setUp()
        self.main, self.part = self.write("main.fs", MAIN), self.write("lib/part.fs", PART)

    def files(self):
        return [row[0] for row in self.window.rows("The project’s files")]


class Running(InProject):
    def test_the_main_source_is_found_from_a_part(self):
        window = self.start(self.part)
        wait_for("the files", self.files, ["main.fs", "lib/part.fs"])
        window.key("F5")
        self.expect_printed("2")
        self.go_to(1)
        window.key("ctrl+b", "F5")
        window.wait_for_text("Next: “1” in ONE")
        window.key("ctrl+b")
        self.command("alone")
        window.find("Finished")
        self.expect_screen("")

    def test_an_error_in_another_file(self):
        self.write("lib/part.fs", PART.replace("+", "PLUS"))
        window = self.start(self.main)
        wait_for("the problem", lambda: [row[0] for row in window.rows("Problems")], ["part.fs:2"])
        window.click_row("Problems", 0)
        window.find("part.fs", "frame")
        window.find("Line 2, column 15")
        wait_for("the mark", window.underlined, ["PLUS"])

    def test_the_side_bar(self):
        window = self.start(self.main)
        wait_for("the files", self.files, ["main.fs", "lib/part.fs"])
        window.click_row("The project’s files", 1, 0)
        wait_for("the outline", lambda: [row[0] for row in window.rows("Definitions")],
                 ["ONE", "TWO"])

    def test_what_was_open_comes_back_unless_it_has_gone(self):
        window = self.start(self.main, self.write("gone.fs", ""), self.part)
        self.go_to(2, 4)
        window.key("shift+F9", "F8", "ctrl+F9")
        wait_for("the side bar to go", lambda: "Outline" in window.names(), False)
        wait_for("the editor", lambda: window.has_focus("Source"))
        window.close()
        (self.folder / "gone.fs").unlink()

        window = self.start()
        window.find("part.fs", "frame")
        window.find("Line 2, column 4")
        window.find("main.fs", "page tab")
        self.assertFalse({"gone.fs", "Prompt", "Outline"} & set(window.names()))
        window.key("F8")
        wait_for("the console", lambda: window.has_focus("Prompt"))
        window.close()

        window = self.start(self.write("unrelated.fs", ""))
        window.find("unrelated.fs", "frame")
        self.assertNotIn("main.fs", window.names())

    def test_the_settings_of_an_earlier_release_open(self):
        released = TESTS / "released" / "033194e"
        self.write("program.fs", (released / "program.fs").read_text())
        self.write(SETTINGS, (released / "settings.keyfile").read_text().replace(
            "/tmp/released", str(self.folder)))
        window = self.start()
        window.find("program.fs", "frame")
        window.find("Line 6, column 3")
        self.assertNotIn("Outline", window.names())
        wait_for("the breakpoints",
                 lambda: sorted(row[1] for row in window.rows("Breakpoints and watchpoints")),
                 ["SUM", "program.fs:7"])


class Names(InProject):
    def test_definition_uses_and_back(self):
        window = self.start(self.main)
        self.go_to(2, 7)
        window.key("F12")
        window.find("part.fs", "frame")
        self.go_to(1, 3)
        window.key("ctrl+u")
        window.find("2 uses of ONE")
        self.expect_rows("Places found", [["lib/part.fs:2", ": TWO ONE ONE + ;"]] * 2)
        window.key("shift+F12")
        window.find("main.fs", "frame")
        window.find("Line 2, column 7")

    def test_the_context_menu_is_about_the_word_that_was_clicked(self):
        window = self.start(self.main)
        window.point_at_character(MAIN.index("TWO") + 1)
        xdotool("click", 3)
        window.press("Go to the Definition")
        window.find("part.fs", "frame")

    def rename(self, name):
        self.window.key("ctrl+r")
        wait_for("the popover", lambda: self.window.has_focus("New name"))
        self.window.type(name + "\n")

    def test_a_rename_is_one_step_to_undo(self):
        window = self.start(self.main)
        self.go_to(2, 7)
        self.rename("PAIR")
        window.find("Renamed TWO in 2 places")
        self.assertEqual(window.text(), MAIN.replace("GO TWO", "GO PAIR"))
        window.click("• part.fs", "page tab")
        wait_for("the other file", window.text, PART.replace("TWO", "PAIR"))
        window.click("Source")
        window.key("ctrl+z")
        wait_for("the undo", window.text, PART)
        window.find("main.fs", "page tab")
        window.key("ctrl+shift+z")
        window.find("• main.fs", "page tab")

    def test_a_rename_that_is_refused(self):
        window = self.start(self.part)
        self.go_to(1, 3)
        self.rename("+")
        window.wait_for_text("part.fs:2: ")
        window.key("Escape")
        wait_for("the editor", lambda: window.has_focus("Source"))
        self.assertEqual(window.text(), PART)

    def test_fixes(self):
        window = self.start_with(": A 1 2 SWOP ;\n: B 6 RANDOM ;\n:C 1 ;\n: D 1 IF ENDIF ;\n")
        for left, line, fix in [(4, 1, "SWAP"), (3, 3, "space"), (2, 4, "THEN"),
                                (1, 2, "<random>")]:
            window.find(f"{left} Problem" + "s" * (left > 1))
            self.go_to(line)
            window.find("Fix…")
            window.key("ctrl+period")
            window.click(wait_for("the fix", lambda: next(
                (name for name in reversed(window.names()) if fix in name), None)))
        window.find("No Problems")
        self.assertEqual(window.text(), "\\ @include <random>\n: A 1 2 SWAP ;\n: B 6 RANDOM ;\n"
                                        ": C 1 ;\n: D 1 IF THEN ;\n")


class Searching(InProject):
    def test_the_options(self):
        window = self.start_with("X x X-POS X+ 1X\n")
        window.key("ctrl+h")
        window.type("X")
        window.find("5 matches")
        for option, found in [("Match Case", "4 matches"), ("Whole Words", "1 match")]:
            window.click(option)
            window.find(found)
        window.click("Regular Expression")
        window.type("(")
        window.find("Not a pattern")
        window.type("\\S+)")
        window.find("2 matches")
        window.click("Replace with")
        window.type("Y\\1")
        window.click("Replace All")
        wait_for("the text", window.text, "X x Y-POS Y+ 1X\n")

    def test_all_the_files(self):
        window = self.start(self.main)
        window.key("ctrl+shift+f")
        window.type("two")
        self.expect_rows("Places found", [["main.fs:2", ": GO TWO . ( TWO ) ;"]] * 2
                         + [["lib/part.fs:2", ": TWO ONE ONE + ;"]])
        window.click("Replace in the project with")
        window.type("\\2")
        window.click("Replace All in the Project")
        window.find("Replaced 3 matches")
        self.assertEqual(window.text(), MAIN.replace("TWO", "\\2"))
        window.find("• part.fs", "page tab")


class Layout(InProject):
    def test_the_palette(self):
        window = self.start(self.main)
        window.key("ctrl+shift+p")
        window.type("every send")
        self.expect_rows("Choices", [["Send every change", "Shift+Ctrl+Return"]])
        window.key("Escape")
        self.command("two")
        window.find("part.fs", "frame")
        window.find("Line 2, column 3")
        self.command("swap")
        window.wait_for_text("SWAP")
        self.command("panel memory")
        window.find("Regions")
        self.command("main.fs")
        window.find("main.fs", "frame")
        self.command("run")
        self.expect_printed("2")

    def test_every_action_has_a_title_for_the_palette(self):
        """That is, each that takes no parameter, but for those of a dialog, a context menu, or an
        editor's own group, which are not the window's."""
        top = TESTS.parent
        code = "".join(text for path in top.glob("src/app/*/*.c")
                       if "add_action_entries(self->actions" not in (text := path.read_text()))
        actions = {name for name, rest in re.findall(r'\{\.name = "([a-z-]+)"([^}]*)', code)
                   if "parameter_type" not in rest}
        titled = set(re.findall(r"(?:win|app)\.([a-z-]+)", "".join(
            (top / name).read_text()
            for name in ("src/app/window/ace-shortcuts.c", "ui/window/menus.ui"))))
        self.assertEqual(actions - titled, set())

    def test_full_screen(self):
        window = self.start_with(": GO BEGIN INKEY ASCII q = UNTIL 0 0 ! 1 0 PICK ;\n\\ @run GO\n")

        def width():
            return window.find("Ace screen").get_extents(Atspi.CoordType.SCREEN).width

        before = width()
        window.key("alt+Return")
        wait_for("a wide screen", lambda: width() > 2 * before)
        self.assertNotIn("Source", window.names())
        window.key("alt+Return")
        wait_for("the screen as it was", width, before)
        window.key("F5", "alt+Return")
        wait_for("a wide screen", lambda: width() > 2 * before)
        window.key("q")
        window.find("Paused just before the program went wrong")
        wait_for("the screen as it was", width, before)


if __name__ == "__main__":
    tap.main()
