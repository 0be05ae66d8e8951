"""The editor's help, in the real window."""

from support import tap
from support.desktop import wait_for
from support.window_case import WithWindow


class LiveCheck(WithWindow):
    def test_problems_come_and_go(self):
        window = self.start_with(": SPIN BEGIN 0 UNTIL ;\n: A SWOP LATER ;\n: LATER A ;\n")
        wait_for("the underlines", window.underlined, ["SWOP", "LATER"])
        self.assertEqual(window.rows("Problems"), [
            ["test.fs:2", "unknown word “SWOP”: did you mean SWAP?"],
            ["test.fs:2", "unknown word “LATER”: it is defined later, on line 3"]])
        window.click_row("Problems", 1)
        window.find("Line 2, column 10")

        window.key(*["Delete"] * 5, *["BackSpace"] * 3)
        window.type("AP")
        window.find("No Problems")
        self.assertEqual(window.underlined(), [])

        window.key("ctrl+End")
        window.type("SPIN")
        window.find("1 Problem")
        self.assertIn("write “\\ @run SPIN” instead", window.rows("Problems")[0][1])

    def test_run_after_an_edit_runs_the_edit(self):
        window = self.start_with(": A 1 ;\n: B 2 ;\nA B + . X")
        window.find("1 Problem")
        window.key("ctrl+End", "BackSpace", "Up", "End", "Left", "Left", "0", "F5")
        self.expect_printed("21")

    def test_includes_come_from_their_tabs(self):
        part = self.write("part.fs", ": A 1 ;")
        window = self.start(self.write("main.fs", "\\ @include part.fs\nB ."), part)
        window.type(": B 7 ; ")
        window.click("main.fs", "page tab")
        window.find("main.fs", "frame")
        window.key("F5")
        self.expect_printed("7")


if __name__ == "__main__":
    tap.main()
