"""Putting in a word of the library, from completion and from the palette."""

from support import tap
from support.desktop import wait_for
from support.window_case import WithWindow

SOURCE = "\\ Dice\n\n: DIE 6 "


class LibraryWords(WithWindow):
    def test_completion_adds_the_include_in_one_step(self):
        window = self.start_with(SOURCE)
        window.key("ctrl+End")
        window.type("randomi")
        wait_for("the proposals", window.root.get_child_count, 2)
        window.key("Down", "Return")
        wait_for("both", window.text, "\\ Dice\n\\ @include <random>\n\n: DIE 6 randomise")
        window.find("Line 4, column 18")
        window.key("ctrl+z")
        wait_for("neither", window.text, SOURCE + "randomi")

    def test_so_does_the_palette(self):
        window = self.start_with(SOURCE)
        window.key("ctrl+End")
        self.command("insert nip")
        wait_for("both", window.text, "\\ Dice\n\\ @include <common>\n\n: DIE 6 NIP")
        wait_for("the focus", lambda: window.has_focus("Source"))
        window.key("ctrl+z")
        wait_for("neither", window.text, SOURCE)


if __name__ == "__main__":
    tap.main()
