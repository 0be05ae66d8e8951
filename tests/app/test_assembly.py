"""Assembly in the window."""

from support import tap
from support.desktop import wait_for
from support.window_case import WithWindow

SOURCE = """\
\\ @code TWICE ( n -- n )
  rst 18h
  ex de,hl
  add hl,hl
  ex de,hl
  rst 10h
  jp (iy)
\\ @end
: GO 21 TWICE . ;
\\ @run GO
"""


class Assembly(WithWindow):
    def test_an_error_as_you_type_and_the_cost_of_a_selection(self):
        window = self.start_with(SOURCE)
        window.find("No Problems")
        window.key("ctrl+Home", "Down", "End")
        window.type("\nld a,zz")
        wait_for("the mark", window.underlined, ["zz"])
        self.assertIn("  rst 18h\n  ld a,zz\n", window.text())
        window.key("BackSpace", "BackSpace")
        window.type("1")
        window.find("No Problems")
        window.key("ctrl+Home", "Down", "shift+Down", "shift+Down")
        window.find("Selected: 3 B  18 T")

    def test_stepping_from_a_breakpoint(self):
        window = self.start_with(SOURCE)
        window.key("ctrl+Home", "Down", "Down", "Down", "ctrl+b", "F5")
        window.find("Line 4, column 3")
        wait_for("the frames", lambda: [row[0] for row in window.rows("Backtrace")],
                 ["TWICE", "GO"])
        window.key("F4")
        window.find("Line 5, column 3")
        window.key("shift+F4")
        window.find("Line 9, column 15")
        window.key("F2")
        window.find("Line 7, column 3")
        window.key("F11")
        self.expect_printed("42")

    def test_a_file_of_assembly(self):
        window = self.start(self.write("a.asm", "  org 49152\n  ld a,1\n  jp nowhere\n"))
        wait_for("the mark", window.underlined, ["nowhere"])

    def test_a_disagreement_is_marked_until_a_syntax_is_named(self):
        source = SOURCE.replace("  add hl,hl", "  ld hl,-1+2")
        window = self.start_with(source)
        wait_for("the mark", lambda: "".join(window.underlined()), "-1+2")
        window.key("ctrl+End")
        window.type("\\ @syntax pas")
        wait_for("the proposals", window.root.get_child_count, 2)
        window.key("Down", "Return")
        wait_for("the whole name", window.text, source + "\\ @syntax pasmo")
        window.find("No Problems")
        window.key("F5")
        self.expect_printed("-3")

    def test_plain_forth(self):
        window = self.start_with(SOURCE)
        window.menu("Open as Plain Forth")
        wait_for("the new tab", lambda: window.text().startswith("CREATE TWICE HERE HERE 2- !"))


if __name__ == "__main__":
    tap.main()
