"""Changing a program in the window while it runs."""

from support import tap
from support.desktop import Atspi, ink_of_file, wait_for
from support.window_case import WithWindow

GAME = """\
0 VARIABLE TURNS
3 CONSTANT SPEED
CREATE TABLE 4 ALLOT
: BONUS 100 ;
: RULE SPEED BONUS + ;
: GAME CLS BEGIN 1 TURNS ! 0 0 AT RULE . 0 UNTIL ;
\\ @run GAME
"""


class Live(WithWindow):
    def play(self, source=GAME):
        window = self.start_with(source)
        window.key("F5")
        self.expect_number("103")
        return window

    def expect_number(self, number):
        """As expect_printed(), but the game goes on, so there is no cursor."""
        self.cli("run", "-", "--screenshot", "wanted.png", input=f"{number} .")
        wanted = {(x, y) for x, y in ink_of_file(self.folder / "wanted.png") if y < 8}
        wait_for(number, lambda: len(self.window.ace_ink() ^ wanted), 0)

    def striped(self):
        """The lines that the gutter marks as changed."""
        view, text = self.window.find("Source"), self.window.text()
        box, picture = view.get_extents(Atspi.CoordType.SCREEN), self.window.grab(view)
        pixels, size, lines, offset = picture.get_pixels(), picture.get_n_channels(), [], 0
        for number, line in enumerate(text.splitlines(), 1):
            first = Atspi.Text.get_character_extents(view, offset, Atspi.CoordType.SCREEN)
            row = (first.y + first.height // 2 - box.y) * picture.get_rowstride()
            gutter = pixels[row:row + (first.x - box.x) * size]
            if any(gutter[at + 2] > 200 and gutter[at + 1] < 90
                   for at in range(0, len(gutter), size)):
                lines.append(number)
            offset += len(line) + 1
        return lines

    def test_one_change_and_then_the_rest(self):
        window = self.play()
        self.replace("3 CONSTANT", "4 CONSTANT")
        self.replace(": BONUS 100 ;", ": TWICE DUP + ; : BONUS 100 TWICE ;")
        window.find("Send 2 Changes")
        wait_for("the stripes", self.striped, [2, 4])
        self.go_to(2)
        window.key("ctrl+Return")
        self.expect_number("104")
        wait_for("the stripes", self.striped, [4])
        window.click("Send 1 Change")
        window.find("Sent TWICE, BONUS")
        self.expect_number("204")
        wait_for("the stripes", self.striped, [])

    def test_native_callers(self):
        window = self.play("\\ @native\n" + GAME)
        self.replace("100", "500")
        window.key("ctrl+Return")
        self.expect_number("503")
        window.wait_for_text("Threaded until the next Run: GAME")

    def test_a_word_that_never_returns(self):
        window = self.play()
        self.replace("RULE .", "RULE 1+ .")
        window.key("ctrl+Return")
        window.wait_for_text("GAME is running, and goes on as it was")
        window.key("shift+F5")
        wait_for("the notice to go", lambda: "Run Again" in window.names(), False)

    def test_a_mistake_changes_nothing(self):
        window = self.play()
        self.replace("100", "200 SWOP")
        window.key("ctrl+Return")
        window.wait_for_text("Unknown word “SWOP”")
        window.find("Nothing was sent")
        self.expect_number("103")

    def test_what_cannot_be_done_offers_run(self):
        window = self.play()
        self.replace("100", "200")
        self.replace("4 ALLOT", "9 ALLOT")
        window.key("ctrl+shift+Return")
        window.wait_for_text("“TABLE” has changed size, from 4 bytes to 9")
        self.expect_number("103")
        window.press("Run Again")
        self.expect_number("203")

    def test_while_paused_and_back_through_the_change(self):
        window = self.play()
        self.go_to(5)
        window.key("ctrl+b")
        window.wait_for_text("Next: “SPEED” in RULE")
        self.replace("100", "7 100 +")
        window.key("ctrl+Return")
        window.find("Sent BONUS")
        window.key("F3", "F3")
        window.wait_for_text("Next: “7” in BONUS")
        window.find("Line 4, column 9")
        wait_for("no stripe", self.striped, [])
        window.key("shift+F11")
        window.wait_for_text("Next: “SPEED” in RULE")
        window.key("shift+F11")
        wait_for("the stripe of the past", self.striped, [4])

    def test_values_in_tips(self):
        window = self.play()
        window.key("F11")
        window.wait_for_text("Next: ")
        for name, tip in [("TURNS !", "TURNS = 1  ($0001)"), ("SPEED B", "SPEED = 3  ($0003)")]:
            window.point_at_character(GAME.index(name) + 1)
            wait_for("the tip", lambda: window.description("Source"), tip)

    def test_saving_under_another_name(self):
        window = self.play()
        window.key("F6", "ctrl+shift+s")
        window.choose_file("Save As", self.folder / "other.fs")
        self.replace("100", "200")
        window.key("ctrl+Return")
        self.expect_number("203")

    def test_a_tape_is_changed_through_its_decompiled_source(self):
        self.cli("build", self.write("game.fs", GAME), "-o", "game.tap")
        window = self.start(self.write("other.fs", ""), "game.tap")
        window.press("Open as Source")
        window.wait_for_text("Decompiled")
        window.key("F8")
        window.type("GAME\n")
        self.expect_number("103")
        self.replace("100", "1000")
        window.key("ctrl+Return")
        self.expect_number("1003")

    def test_the_tape_is_a_clean_build(self):
        window = self.play()
        self.replace("100", "1 100 +")
        window.key("ctrl+Return", "ctrl+s")
        self.expect_number("104")
        window.key("ctrl+e")
        window.choose_file("Export Tape", self.folder / "test.tap")
        window.find("Exported test.tap")
        self.cli("build", "test.fs", "-o", "clean.tap")
        self.assertEqual((self.folder / "test.tap").read_bytes(),
                         (self.folder / "clean.tap").read_bytes())


if __name__ == "__main__":
    tap.main()
