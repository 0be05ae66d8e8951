"""The export dialog's Verify button."""

from support import tap
from support.window_case import WithWindow

GAME = """\
\\ @native
: SPARE 1 2 3 ;
0 VARIABLE X
: TURN 200 0 DO X @ I + X ! LOOP X @ 9216 C! ;
: WHERE X . ;
: GO BEGIN TURN INKEY ASCII q = UNTIL ;
\\ @keep WHERE
\\ @run GO
"""


class Verifying(WithWindow):
    def verify(self, sizes):
        self.window.wait_for_text(sizes)
        self.window.click("Verify…")
        self.window.focus("Verify")

    def test_a_game_and_then_a_difference(self):
        window = self.start_with(GAME)
        window.key("ctrl+e")
        self.verify("native")
        window.wait_for_text("may be too fast to play")
        self.assertIn("test.fs, line 6", window.wait_for_text("START-PACE"))
        window.find("Time now goes to", "table")
        window.key("Escape")
        window.press("Shrink")
        self.verify("Left out")
        window.wait_for_text("too fast")
        window.key("alt+r")
        window.type("WHERE\n")
        window.find("The optimised program does something else.")
        window.wait_for_text("test.fs, line 5: “WHERE” differs")


if __name__ == "__main__":
    tap.main()
