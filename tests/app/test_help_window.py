"""The Help workspace, in the real window."""

import subprocess

from support import tap
from support.desktop import Atspi, point_at, showing, wait_for, xdotool
from support.folder import TESTS
from support.window_case import WithWindow

SEARCH = "Search the manual and the words"


class Help(WithWindow):
    def expect_page(self, title):
        return self.window.find(title, "document frame")

    def top_of(self, heading):
        """To GTK 3, a viewport that is scrolled far is not showing, so this starts inside it."""
        viewport = self.expect_page("Sources").get_child_at_index(0)
        return next((widget.get_extents(Atspi.CoordType.SCREEN).y for widget in showing(viewport)
                     if widget.get_name() == heading), None)

    def expect_editor(self):
        wait_for("the editor", lambda: self.window.has_focus("Source"))

    def go_to_address(self, address):
        subprocess.run(["gdbus", "call", "--session", "--dest", "org.acewright.Acewright",
                        "--object-path", "/org/acewright/Acewright/window/1", "--method",
                        "org.gtk.Actions.Activate", "help", f"[<'{address}'>]", "{}"],
                       check=True, stdout=subprocess.DEVNULL)

    def test_every_page_can_be_shown(self):
        self.start_with(": MINE ;")
        for page in sorted((TESTS.parent / "docs").glob("*.md")):
            title = page.read_text(encoding="utf-8").partition("\n")[0][2:].replace("`", "")
            self.go_to_address("" if page.stem == "README" else page.stem)
            self.expect_page("All words" if page.stem == "words" else title)

        self.go_to_address("word:nothing")
        self.expect_page("No such word")
        self.go_to_address("search:mine")
        link = Atspi.Text.get_character_extents(self.window.find("MINE", "label"), 1,
                                                Atspi.CoordType.SCREEN)
        wait_for("the pointer", lambda: point_at(link.x + 2, link.y + link.height // 2))
        xdotool("click", 1)
        self.expect_page("MINE")

    def test_words(self):
        source = "\\ Throws a <b>die</b> & %s.\n: DIE 6 RANDOM ;\n"
        window = self.start_with(source)
        self.go_to(2, 3)
        window.key("F1")
        self.expect_page("DIE")
        window.find("Throws a <b>die</b> & %s.")
        window.key("F1")
        self.expect_editor()

        self.go_to(2, 10)
        window.key("F1")
        self.expect_page("RANDOM")
        window.press("In the Dictionary")
        window.wait_for_text("“RANDOM” is not in the Ace now")
        window.press("Include <random>")
        wait_for("the button to go", lambda: "Include <random>" not in window.names())
        window.key("Escape")
        self.expect_editor()
        self.assertEqual(window.text().replace("\\ @include <random>\n", "", 1), source)
        self.assertLess(window.text().index("@include"), window.text().index(": DIE"))

    def test_search_and_examples(self):
        window = self.start_with("")
        window.key("F1")
        self.expect_page("The Acewright manual")
        window.type("negate")
        self.expect_page("Results for “negate”")
        window.key("Return")
        self.expect_page("NEGATE")
        window.key("alt+Left", "ctrl+f")
        wait_for("the search box", lambda: window.has_focus(SEARCH))
        self.assertEqual(window.text(SEARCH), "negate")
        window.key("Escape")
        self.expect_page("The Acewright manual")

        self.command("dup")
        self.expect_page("DUP")
        window.key("Tab", "Tab", "Tab")
        wait_for("the button", lambda: window.has_focus("Run Example"))
        window.key("space")
        self.expect_printed("4 4")
        wait_for("the keyboard to come back", lambda: window.has_focus("Run Example"))
        window.key("Tab", "Return")
        self.expect_editor()
        self.assertEqual(window.text(), "4 DUP . .\n")

    def test_keeps_its_place(self):
        window = self.start_with("")
        self.go_to_address("sources#directives")
        top = self.expect_page("Sources").get_extents(Atspi.CoordType.SCREEN).y
        section = "Directives"
        wait_for("the section", lambda: self.top_of(section), top)
        window.key("Up", "Up")
        place = wait_for("two lines' scroll", lambda: self.top_of(section), top + 96)
        window.key("Escape")
        self.expect_editor()
        window.key("F1")
        wait_for("the same place", lambda: self.top_of(section), place)

        window.menu()
        window.click("Help", "push button")
        self.expect_page("The Acewright manual")
        window.key("Tab", "Return")
        wait_for("the first link's page", lambda: "The Acewright manual" not in window.names())
        window.key("alt+Left", "alt+Left")
        self.expect_page("Sources")
        wait_for("the same place", lambda: self.top_of(section), place)

        self.go_to_address("nothing")
        window.find("The manual has no page called “nothing”.")


if __name__ == "__main__":
    tap.main()
