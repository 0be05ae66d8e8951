"""Format Document, zoom and wrapping, and tabs that follow their files."""

from support import tap
from support.desktop import Atspi, wait_for, xdotool
from support.window_case import SETTINGS, WithWindow

FILLER = "".join(f"\\ line {number}\n" for number in range(80))
BREAKPOINTS = "Breakpoints and watchpoints"


class Text(WithWindow):
    def box_of(self, offset):
        return Atspi.Text.get_character_extents(self.window.find("Source"), offset,
                                                Atspi.CoordType.SCREEN)

    def top_of(self, part):
        return self.box_of(self.window.text().index(part)).y

    def expect_breakpoint(self, place):
        self.command("Breakpoints")
        wait_for("the breakpoint", lambda: [row[1] for row in self.window.rows(BREAKPOINTS)],
                 [place])

    def test_format_document(self):
        rough = FILLER + ": A \nIF\n\t1 2\nTHEN ;\n" + FILLER + " A"
        window = self.start_with(rough)
        self.go_to(83, 4)
        window.key("ctrl+b", "ctrl+shift+i")
        window.find("Formatted")
        self.assertEqual(window.text(), FILLER + ": A\n  IF\n    1 2\n  THEN ;\n" + FILLER + "A")
        window.find("Line 83, column 7")
        window.key("ctrl+z")
        wait_for("one step back", window.text, rough)
        window.find("test.fs", "frame")
        window.find("Line 83, column 4")

        top = self.top_of("1 2")
        window.key("ctrl+shift+i", "ctrl+shift+i")
        window.find("Already formatted")
        self.assertEqual(self.top_of("1 2"), top)
        window.type("THEN ")
        window.key("ctrl+shift+i")
        window.wait_for_text("but for line 81: the structures")
        self.expect_breakpoint("test.fs:83")

    def test_zoom_and_wrapping(self):
        window = self.start_with("\\ " + "long " * 60 + "end")
        height = self.box_of(0).height
        window.key("ctrl+plus", "ctrl+equal", "ctrl+KP_Add", "ctrl+minus")
        wait_for("larger text", lambda: self.box_of(0).height > height)
        window.point_at_character(3)
        xdotool("keydown", "ctrl", "click", "--repeat", 3, 4, "click", 5, "keyup", "ctrl")
        self.assertEqual(self.top_of("end"), self.top_of("long"))
        self.command("Wrap long lines")
        wait_for("wrapping", lambda: self.top_of("end") > self.top_of("long"))
        wait_for("the setting", lambda: "font-zoom=4\n" in (self.folder / SETTINGS).read_text())
        window.close()

        window = self.start(self.folder / "test.fs")
        wait_for("wrapping", lambda: self.top_of("end") > self.top_of("long"))
        self.assertGreater(self.box_of(0).height, height)
        window.key("ctrl+0")
        wait_for("the first size", lambda: self.box_of(0).height, height)

    def test_a_tab_follows_its_file(self):
        text = ": A\n1 2\n;\n" + FILLER
        window, path = self.start_with(text), self.folder / "test.fs"
        self.go_to(2, 3)
        window.key("ctrl+b")
        self.write("new", "\\ more\n" + text).replace(path)
        self.cli("format", path)
        wait_for("the new text", window.text, "\\ more\n: A\n  1 2\n;\n" + FILLER)
        window.find("Line 3, column 5")
        window.find("test.fs", "frame")

        path.write_text("")
        window.find("test.fs is now empty on disk")
        path.unlink()
        window.find("test.fs has been deleted or moved")
        path.write_text("\n\n" + text)
        wait_for("the text again", window.text, "\n\n" + text)
        wait_for("no notice", lambda: "test.fs has been deleted or moved" not in window.names())

        window.type("x")
        window.find("• test.fs", "page tab")
        path.write_text("\n\n\n" + text)
        window.find("test.fs has changed on disk")
        self.assertIn("1 x2", window.text())
        window.key("ctrl+z")
        wait_for("the tab to catch up", window.text, "\n\n\n" + text)
        self.expect_breakpoint("test.fs:5")

    def test_files_that_are_not_in_front(self):
        back = self.write("back.fs", "1")
        self.write("part.fs", ": B ;")
        window = self.start(back, self.write("main.fs", "\\ @include part.fs\nA"))
        wait_for("the problem", window.underlined, ["A"])
        self.write("back.fs", "1 2")
        self.write("part.fs", ": A ;")
        wait_for("no problem", window.underlined, [])
        window.click("back.fs", "page tab")
        wait_for("the new text", window.text, "1 2")


if __name__ == "__main__":
    tap.main()
