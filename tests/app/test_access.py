"""Every control has a name for a screen reader, and the keyboard can reach it."""

from support import tap
from support.desktop import Atspi, showing, wait_for
from support.window_case import WithWindow

CONTROLS = {"push button", "toggle button", "check box", "radio button", "combo box", "text",
            "spin button", "slider", "table", "tree table", "drawing area", "canvas"}

# Each of these has a key of its own, or a list beside it that does the same.
BY_OTHER_MEANS = {"Minimize", "Maximize", "Close", "Side by Side", "Memory map",
                  "Map of your words"}


def has(widget, state):
    return widget.get_state_set().contains(state)


def name_of(widget):
    return widget.get_name() or next(
        (relation.get_target(0).get_name() for relation in widget.get_relation_set()
         if relation.get_relation_type() == Atspi.RelationType.LABELLED_BY), "")


class Access(WithWindow):
    maxDiff = None

    def check(self, root):
        controls = [widget for widget in showing(root) if widget.get_role_name() in CONTROLS]
        self.assertTrue(controls)
        self.assertEqual([(widget.get_role_name(), widget.get_parent().get_name())
                          for widget in controls if not name_of(widget)], [])

        # GTK does not say when a combo box has the focus, so each must have a mnemonic.
        for combo in [widget for widget in controls if widget.get_role_name() == "combo box"]:
            controls.remove(combo)
            self.assertRegex(combo.get_key_binding(0), "<Alt>", name_of(combo))

        wanted = [widget for widget in controls if has(widget, Atspi.StateType.SENSITIVE)
                  and name_of(widget) not in BY_OTHER_MEANS]

        def press_tab():
            self.reached += [widget for widget in wanted if has(widget, Atspi.StateType.FOCUSED)]
            self.window.key("ctrl+Tab" if has(self.editor, Atspi.StateType.FOCUSED) else "Tab")
            return [name_of(widget) for widget in wanted if widget not in self.reached]

        wait_for("Tab to reach every control", press_tab, [])

    def setUp(self):
        super().setUp()
        self.reached = []
        self.editor = self.start_with(": A 1 0 0 ! ; : B A OOPS ;").find("Source")

    def test_every_panel(self):
        window = self.window
        window.key("F5")
        window.wait_for_text("Unknown word")
        window.key("ctrl+h")
        self.check(window.root)
        for panel in ["Problem", "Console", "Search", "Breakpoints", "Debugger", "Keyboard",
                      "Dictionary", "Memory", "Variables", "Characters", "Tape", "Native",
                      "Profile"]:
            with self.subTest(panel):
                before = window.names()
                self.command(f"panel {panel}")
                wait_for("the palette to go", lambda: "Choices" not in window.names())
                wait_for("the panel", lambda: panel == "Problem" or window.names() != before)
                self.check(window.root)

    def test_art(self):
        self.command("new sprite")
        self.window.find("Canvas")
        self.check(self.window.root)

    def test_large_panels(self):
        def height():
            return self.window.find("Ace screen").get_extents(Atspi.CoordType.SCREEN).height

        before = height()
        self.assertIn("F9", self.window.description("Large Panels"))
        self.window.press("Large Panels")
        wait_for("a smaller screen", lambda: height() < before)

    def test_preferences(self):
        self.window.key("ctrl+comma")
        self.window.focus("Preferences")
        for page in ("The Ace", "Add-ons", "Appearance"):
            self.window.click(page, "radio button")
            self.reached.append(self.window.find(page, "radio button"))
            self.check(self.window.find("Preferences"))

    def test_memory_image(self):
        self.window.menu("Open Memory Image…")
        self.window.click("Browse the Maps Alone")
        self.window.focus("Memory Image")
        self.check(self.window.find("Memory Image", "frame"))


if __name__ == "__main__":
    tap.main()
