"""Everything fits a screen of 1024x600."""

from support import tap
from support.desktop import Atspi, showing, wait_for
from support.window_case import WithWindow

WIDTH, HEIGHT = 1024, 600
CONTROLS = {"frame", "dialog", "file chooser", "push button", "toggle button", "drawing area",
            "combo box", "check box"}


class SmallScreen(WithWindow):
    def expect_fit(self, root):
        def outside():
            boxes = [(widget.get_name(), widget.get_extents(Atspi.CoordType.SCREEN))
                     for widget in [root, *showing(root)] if widget.get_role_name() in CONTROLS]
            return [(name, box.x, box.y, box.width, box.height) for name, box in boxes
                    if min(box.x, box.y) < 0 or box.x + box.width > WIDTH
                    or box.y + box.height > HEIGHT]

        wait_for("everything to fit", outside, [])

    def test_every_panel(self):
        self.cli("build", "-", "-o", "a.tap", input=": A-WORD-WITH-A-VERY-LONG-NAME ;")
        window = self.start(self.write("a.fs", ""), "a.tap")
        window.find("Open as Source")
        for key, control in [("d", "Words"), ("m", "Regions"), ("g", "New watch"), ("c", "Pixels"),
                             ("t", "Eject"), ("k", "SPACE"), ("b", "Remove"), ("f", "Measure")]:
            window.key(f"alt+{key}")
            window.find(control)
            self.expect_fit(window.find("a.fs", "frame"))

    def test_the_prompt_is_in_view_beneath_a_notice(self):
        window = self.start_with("SWOP")
        window.key("F5")
        window.wait_for_text("Unknown word")
        window.key("F8")

        def overlap():
            prompt, bar = (window.find(name).get_extents(Atspi.CoordType.SCREEN)
                           for name in ("Prompt", "Large Panels"))
            return prompt.height < 20 or prompt.y + prompt.height > bar.y

        wait_for("the prompt", overlap, False)

    def test_dialogs(self):
        window = self.start_with(": A ;")
        for key, title in [("ctrl+comma", "Preferences"), ("ctrl+e", "Export Tape"),
                           ("ctrl+o", "Open"), ("ctrl+question", "Shortcuts")]:
            window.key(key)
            self.expect_fit(window.find_window(title))
            window.close_dialog(title)

    def test_memory_image(self):
        window = self.start_with("")
        window.menu("Open Memory Image…")
        self.expect_fit(window.find_window("Open Memory Image"))
        window.click("Browse the Maps Alone")
        self.expect_fit(window.find("Memory Image", "frame"))


if __name__ == "__main__":
    tap.main()
