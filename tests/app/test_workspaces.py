"""The workspaces, the drawer, and the room that each part gets."""

import os

from support import tap
from support.desktop import Atspi, showing, wait_for, xdotool
from support.folder import WELCOME
from support.window_case import WithWindow

SIZE = os.environ.get("ACEWRIGHT_TEST_SCREEN", "1366x768")
# The scale of the Ace, and the least columns and lines of the editor.
ROOM = {"1024x600": (1, 80, 24), "1366x768": (2, 80, 28), "1920x1080": (3, 90, 40)}
PAGE = ("\\ " + "x" * 150 + "\n") * 80


class InWindow(WithWindow):
    def box(self, name, role=None):
        return self.window.find(name, role).get_extents(Atspi.CoordType.SCREEN)

    def character(self, offset):
        return Atspi.Text.get_character_extents(self.window.find("Source"), offset,
                                                Atspi.CoordType.SCREEN)

    def scale(self):
        screen = self.box("Ace screen")
        return min(screen.width // 256, screen.height // 192)


class Room(InWindow):
    def test_the_editor_and_the_ace(self):
        scale, columns, lines = ROOM[SIZE]
        self.start_with(PAGE).find("Outline")
        wait_for("the Ace’s size", self.scale, scale)
        view, first = self.box("Source"), self.character(0)
        self.assertLessEqual(self.character(columns).x, view.x + view.width)
        self.assertGreaterEqual(view.height // first.height, lines)

    def test_each_workspace_keeps_the_ace_and_whole_columns(self):
        window = self.start(WELCOME.parent / "grotto" / "grotto.fs")
        window.menu("Debug", "Run with the Profiler")
        for key, part in [("alt+d", "Words"), ("alt+m", "Regions"), ("alt+v", "System variables"),
                          ("alt+f", "Time by word"), ("ctrl+3", "Canvas"), ("ctrl+1", "Source")]:
            with self.subTest(key):
                window.key(key)
                table = window.find(part)
                wait_for("the Ace", lambda: self.scale() >= ROOM[SIZE][0])
                if table.get_role_name().endswith("table"):
                    wait_for("whole columns", lambda: self.cut_columns(table), [])

    def cut_columns(self, table):
        room = table.get_parent().get_extents(Atspi.CoordType.SCREEN)
        headings = map(table.get_column_header, range(table.get_n_columns()))
        return [heading.get_name() for heading in headings
                if (box := heading.get_extents(Atspi.CoordType.SCREEN)).x + box.width
                > room.x + room.width]

    def test_a_run_has_at_least_a_double_screen(self):
        window = self.start_with("42 EMIT")
        window.key("F5")
        wait_for("a large Ace", self.scale, max(2, ROOM[SIZE][0]))
        window.find("Finished")
        window.type(" ")
        wait_for("the usual Ace", self.scale, ROOM[SIZE][0])


class Workspaces(InWindow):
    def test_the_tools_open_from_another_workspace(self):
        window = self.start_with("")
        window.click("Console")
        window.find("Prompt")
        window.key("ctrl+F9")
        wait_for("the drawer to shut", lambda: "Prompt" in window.names(), False)
        for _ in "shut", "open":
            window.key("ctrl+2")
            wait_for("another workspace", lambda: "Source" in window.names(), False)
            window.key("ctrl+F9")
            window.find("Source")
            window.find("Prompt")

    def test_a_smaller_window_has_a_smaller_ace(self):
        window = self.start_with("")
        wait_for("the Ace’s size", self.scale, 2)
        xdotool("windowsize", "--sync", window.id, 1100, 640)
        wait_for("a smaller Ace", self.scale, 1)

    def test_a_notice_and_the_drawer_leave_the_text_where_it_is(self):
        window = self.start_with(": A SWOP ;")
        before = self.character(0)
        window.key("F5")
        window.wait_for_text("Unknown word")
        window.find("Problems")
        self.assertEqual((self.character(0).x, self.character(0).y), (before.x, before.y))
        self.assertTrue(window.has_focus("Source"))
        self.replace("SWOP", "SWAP")
        wait_for("the drawer to shut", lambda: "Problems" in window.names(), False)

    def test_a_tool_opens_and_shuts_by_its_button(self):
        window = self.start_with("")
        self.assertNotIn("Prompt", window.names())
        window.click("Console")
        wait_for("the prompt", lambda: window.has_focus("Prompt"))
        window.click("Console")
        wait_for("the editor", lambda: window.has_focus("Source"))
        self.assertNotIn("Prompt", window.names())

    def test_the_debugger_comes_with_a_pause_and_goes_with_a_run(self):
        window = self.start_with(": A 1 DROP ;\nA")
        window.key("ctrl+b", "F5")
        window.find("Data stack")
        window.key("ctrl+b", "F5")
        window.find("Outline")

    def test_a_run_stays_in_its_workspace_and_an_editing_command_leaves_it(self):
        window = self.start_with(": A ;")
        window.key("ctrl+2", "F5")
        window.find("Finished")
        window.find("Memory: 1 word of yours, in 10 bytes")
        self.assertNotIn("Source", window.names())
        self.go_to(1)

    def test_the_map_is_to_scale(self):
        window = self.start_with("CREATE SMALL 88 ALLOT  CREATE LARGE 288 ALLOT")
        window.key("ctrl+2", "F5")
        window.find("Memory: 2 words of yours, in 400 bytes")
        box = self.box("Map of your words")
        for share, name in [(0.23, "SMALL"), (0.27, "LARGE")]:
            xdotool("mousemove", box.x + int(share * box.width), box.y + box.height - 8, "click", 1)
            wait_for(name, lambda: f"CREATE {name}" in window.text("The word’s source"))

    def test_art_lists_the_project_and_gives_code_its_tab_back(self):
        window = self.start(WELCOME.parent / "grotto" / "grotto.fs")
        window.key("ctrl+3")
        window.click("SHIP", "list item")
        window.find("art.fs", "frame")
        window.find("TITLE", "list item").get_component_iface().grab_focus()
        window.key("Return")
        window.find("title.fs", "frame")
        self.assertGreater(sum(widget.get_role_name() == "list item"
                               for widget in showing(window.root)), 5)
        window.key("ctrl+1")
        window.find("grotto.fs", "frame")
        wait_for("the editor", lambda: window.has_focus("Source"))

    def test_a_width_that_an_earlier_release_stored(self):
        for stored, screen in [(745, 528), (600, 749)]:
            with self.subTest(stored):
                self.set_settings("window-width=1350", "window-height=690",
                                  f"editor-width={stored}", "screen-height=400")
                window = self.start_with("")
                wait_for("the Ace’s column", lambda: self.box("Ace screen").width, screen)
                window.close()


if __name__ == "__main__":
    tap.main()
