"""Tests of users' words, in the window."""

from support import tap
from support.desktop import Atspi, point_at, wait_for, xdotool
from support.window_case import WithWindow

SOURCE = """\
: DOUBLE ( n -- n )
  DUP * ;
\\ @test doubling
T{ 2 DOUBLE -> 4 }T
T{ 4 DOUBLE -> 8 }T
\\ @end
"""
TO_THE_GUTTER = 18  # pixels from the text to its marks
FAILURE = "test “doubling”: found 16, wanted 8"


class Testing(WithWindow):
    def character(self, offset):
        return Atspi.Text.get_character_extents(self.window.find("Source"), offset,
                                                Atspi.CoordType.SCREEN)

    def test_a_failure_comes_and_goes_as_you_type(self):
        window = self.start_with(SOURCE)
        window.find("1 test fails")
        wait_for("the problem", lambda: [row[-1] for row in window.rows("Problems")], [FAILURE])
        wait_for("the underline", lambda: "".join(window.underlined()), "T{ 4 DOUBLE -> 8 }T")
        window.key("ctrl+t")
        window.find("Line 5, column 1")
        self.replace("*", "+")
        window.find("1 test passes")
        self.assertEqual(window.underlined(), [])
        window.key("ctrl+shift+t")
        window.type("5 ")
        window.find("1 of 2 tests fails")
        self.assertEqual(window.text(), SOURCE.replace("*", "+")
                         + "\n\\ @test DOUBLE\nT{ 5 DOUBLE -> }T\n\\ @end\n")
        window.key("ctrl+End")
        window.type("OOPS ")
        window.find("2 tests not run")

    def test_debugging_by_a_key_and_by_a_click(self):
        window = self.start_with(SOURCE)
        window.find("1 test fails")
        window.key("ctrl+F5")
        window.find("Paused")
        window.find("Line 2, column 3")
        window.key("F11")
        window.find("Failed")
        window.find("Line 5, column 1")

        end = self.character(SOURCE.index("8 }T") + 3)
        point_at(end.x + 60, end.y + end.height // 2)
        wait_for("the label", lambda: window.description("Source"), "found 16, wanted 8")
        point_at(self.character(0).x - TO_THE_GUTTER, end.y + end.height // 2)
        xdotool("click", 1)
        window.find("Paused")


if __name__ == "__main__":
    tap.main()
