"""The first launch, the start page and New Project."""

import re

from support import tap
from support.desktop import Atspi, showing, wait_for
from support.folder import TESTS, WELCOME
from support.window_case import WithWindow

TUTORIAL = "Start the Tutorial"


class StartPage(WithWindow):
    def test_the_first_launch(self):
        window = self.launch()
        wait_for("the focus", lambda: window.has_focus(TUTORIAL))
        self.assertNotIn("Recent", window.names())
        greeting = wait_for("the greeting", lambda: len(ink := window.ace_ink()) > 5000 and ink)

        window.key("F6")
        window.type("42 emit\n")
        added = wait_for("the answer", lambda: {
            y // 8 for _, y in window.ace_ink() - greeting if y < 184})
        self.assertEqual(added, {21})

        window.key("F5")
        self.expect_screen(WELCOME.read_text())
        self.assertEqual(window.text(), WELCOME.read_text())

    def test_each_example_has_a_picture_and_opens(self):
        window = self.launch()
        cards = window.find("Machine Code", "push button").get_parent()
        examples = list(WELCOME.parent.iterdir())
        self.assertEqual(cards.get_child_count(), len(examples))

        def count_lit_pictures():
            insides = [window.grab(card).new_subpixbuf(10, 10, 100, 80).scale_simple(100, 80, 0)
                       for card in showing(cards)]
            return len({each.get_pixels() for each in insides if max(each.get_pixels()) > 127})

        wait_for("a picture for each", count_lit_pictures, len(examples))
        window.click("Welcome", "push button")
        wait_for("the example", window.text, WELCOME.read_text())
        self.assertFalse([name for name in window.names() if "welcome2" in name])
        window.key("alt+Home")
        window.click("Machine Code", "push button")
        wait_for("the example", window.text, (WELCOME.parent / "flash.fs").read_text())

    def test_a_new_project_and_coming_back_to_it(self):
        self.write("my-game/notes.txt", "mine")
        window = self.launch()
        window.click("New Project…", "push button")
        window.focus("New Project")
        window.find("Its files will be in ~/my-game-2")
        for name, cause in [("my-game", "the folder is not empty"), ("a/b", "cannot have “/”")]:
            window.key("ctrl+a")
            window.type(name + "\n")
            window.wait_for_text(cause)
            self.assertFalse(window.find("Create").get_state_set().contains(
                Atspi.StateType.SENSITIVE))
        window.key("ctrl+a")
        window.type(" <b>_game \n")
        main = TESTS.parent / "data/templates/arcade/main.fs"
        wait_for("the game", window.text, main.read_text())
        self.assertEqual((self.folder / "<b>_game/main.fs").read_text(), main.read_text())
        self.assertEqual([path.name for path in (self.folder / "my-game").iterdir()], ["notes.txt"])

        window.refocus()
        self.command("ship.fs")
        wait_for("the ship", lambda: re.match(r"\\ The player's ship", window.text()))
        window.click("Start Page")
        recent = window.find("<b>_game", "push button").get_parent()
        self.assertEqual([each.get_name() for each in showing(recent)
                          if each.get_role_name() == "push button"], ["<b>_game"])
        window.click("<b>_game", "push button")
        wait_for("the game", window.text, main.read_text())
        window.key("ctrl+q")
        self.assertEqual(window.process.wait(), 0)

        window = self.launch()
        self.assertEqual(window.text(), main.read_text())
        self.assertNotIn(TUTORIAL, window.names())

    def test_a_file_that_is_named_opens_in_code(self):
        window = self.launch(self.write("a.fs", "1 ."))
        self.assertEqual(window.text(), "1 .")
        self.assertNotIn(TUTORIAL, window.names())


if __name__ == "__main__":
    tap.main()
