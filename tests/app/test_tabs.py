"""The editor's tabs, two files side by side, and the lists that follow them, in the real window."""

from support import tap
from support.desktop import Atspi, point_at, present, showing, wait_for, xdotool
from support.window_case import WithWindow


def box_of(widget):
    return widget.get_extents(Atspi.CoordType.SCREEN)


class Tabs(WithWindow):
    def start_with_files(self, *names):
        """Each prints its own name."""
        return self.start(*(self.write(f"{name}.fs", f': {name} ." {name}" ; {name}')
                            for name in names))

    def expect_tabs(self, *sides):
        """A side is its titles, with brackets round the one in front."""
        def title(tab):
            is_front = tab.get_state_set().contains(Atspi.StateType.SELECTED)
            return f"[{tab.get_name()}]" if is_front else tab.get_name()

        def look():
            bars = [widget for widget in showing(self.window.root)
                    if widget.get_name() in ("Open files", "Left side", "Right side")]
            return tuple(" ".join(title(present(bar.get_child_at_index(index)))
                                  for index in range(bar.get_child_count())) for bar in bars)

        wait_for("the tabs", look, sides)

    def expect_front(self, title):
        self.window.find(title, "frame")

    def selected(self, table):
        rows = self.window.rows(table)
        chosen = self.window.find(table).get_selected_rows()
        return [row[0] for index, row in enumerate(rows) if index in chosen]

    def drag(self, title, x, y):
        start = box_of(self.window.find(title, "page tab"))
        left, top = start.x + 30, start.y + 10
        wait_for("the pointer", lambda: point_at(left, top))
        xdotool("mousedown", 1)
        for step in (12, 60, 120):
            point_at(left + 12, top + step)
        self.window.find("Right side")
        for nudge in (8, 4, 0):
            point_at(x + nudge, y)
        xdotool("mouseup", 1)

    def test_keys_and_the_menu(self):
        window = self.start_with_files("a", "b", "<c&")
        window.key("ctrl+Next")
        self.expect_tabs("[a.fs] b.fs <c&.fs")
        window.key("ctrl+alt+Next", "ctrl+shift+Next", "alt+1", "alt+3", "ctrl+End")
        window.type(" 1")
        self.expect_tabs("a.fs <c&.fs [• b.fs]")
        self.assertEqual(window.text(), ': b ." b" ; b 1')

        window.key("ctrl+shift+Tab")
        wait_for("the tab", lambda: window.find("• b.fs", "page tab").get_state_set().contains(
            Atspi.StateType.FOCUSED))
        window.key("Left", "Menu")
        window.click("Close Other Tabs")
        window.click("Cancel")
        self.expect_tabs("<c&.fs [• b.fs]")
        window.refocus()
        window.find("Open files").select_child(0)
        self.expect_front("<c&.fs")

    def test_commands_follow_the_keyboard(self):
        window = self.start_with_files("a", "b", "c")
        window.click("a.fs", "page tab")
        window.click("c.fs", "page tab")
        window.key("ctrl+backslash")
        self.expect_tabs("[a.fs] b.fs", "[c.fs]")
        window.key("shift+F6")
        self.expect_front("a.fs")
        wait_for("the outline", lambda: self.selected("Definitions"), ["A"])
        window.key("F5")
        self.expect_printed("a")

        window.click("c.fs", "page tab")
        window.key("ctrl+h")
        window.type("c")
        window.find("3 matches")
        window.key("shift+Return")
        window.find("Line 1, column 13")
        side = box_of(window.find("Right side"))
        self.assertGreater(box_of(window.find("Find", "text")).x, side.x)
        xdotool("windowsize", "--sync", window.id, 1024, 600)
        wait_for("narrower sides", lambda: box_of(window.find("Right side")).width < side.width)
        self.assertAlmostEqual(box_of(window.find("Left side")).width,
                               box_of(window.find("Right side")).width, delta=40)
        window.key("Escape", "ctrl+w")
        self.expect_tabs("[a.fs] b.fs")

    def test_the_sides_are_remembered(self):
        window = self.start_with_files("a", "b", "c", "d")
        window.key("ctrl+m", "shift+F6", "ctrl+m", "ctrl+Next", "shift+F6", "ctrl+Next")
        self.expect_tabs("[a.fs] b.fs", "[d.fs] c.fs")
        window.key("ctrl+q")
        self.assertEqual(window.process.wait(), 0)

        (self.folder / "b.fs").unlink()
        window = self.start()
        self.expect_tabs("[a.fs]", "[d.fs] c.fs")
        self.expect_front("a.fs")
        window.key("ctrl+w")
        self.expect_tabs("[d.fs] c.fs")

    def test_a_list_from_before_the_split(self):
        files = ", ".join(f"(b'{self.write(name, '1')}', uint32 1, uint32 1, @au [])"
                          for name in ("a.fs", "b.fs", "c.fs"))
        self.set_settings(f"open-files=[{files}]", "front-file=1")
        self.start()
        self.expect_tabs("a.fs [b.fs] c.fs")

    def test_splitting_one_file(self):
        self.write("part.fs", ": ONE 1 ;\n: TWO 2 ;\n: SIX 6 ;")
        window = self.start_with("")
        window.key("ctrl+backslash")
        window.find("Only one file is open")
        self.assertIn("No words yet", window.description("Definitions"))
        window.type("\\ @include <case>\n\\ @include part.fs ")
        window.key("ctrl+backslash", "Down")
        self.expect_tabs("[• test.fs]", "[part.fs]")
        wait_for("the word", lambda: self.selected("Definitions"), ["TWO"])
        wait_for("the file", lambda: self.selected("The project’s files"), ["part.fs"])
        self.assertNotIn("Only one file is open", window.names())
        window.key("ctrl+backslash")
        self.expect_tabs("• test.fs [part.fs]")

    def test_dragging_and_closing(self):
        window = self.start_with_files("a", "b", "c")
        editor = box_of(window.find("Source"))
        self.drag("b.fs", editor.x + editor.width + 100, editor.y + 100)
        self.expect_tabs("a.fs [b.fs] c.fs")
        self.drag("a.fs", editor.x + editor.width - 100, editor.y + 100)
        self.expect_tabs("[b.fs] c.fs", "[a.fs]")
        window.type("1")
        self.expect_front("• a.fs")
        tab = box_of(window.find("b.fs", "page tab"))
        wait_for("its button", lambda: point_at(tab.x + tab.width - 15, tab.y + tab.height // 2))
        xdotool("click", 1)
        self.expect_tabs("[c.fs]", "[• a.fs]")


if __name__ == "__main__":
    tap.main()
