"""The stack checker in the window."""

from support import tap
from support.desktop import wait_for
from support.window_case import WithWindow

SOURCE = ": MOVE ( x y -- x y ) SWAP 1+ SWAP ;\n: HIT\n  IF 10 THEN . ;\n: TWICE DUP + ;\n"


class StackHelp(WithWindow):
    def test_a_warning_comes_and_goes_as_you_type(self):
        window = self.start_with(SOURCE)
        wait_for("the mark", window.underlined, ["IF"])
        self.assertRegex(window.rows("Problems")[0][-1], "branches leave different depths")
        window.key("ctrl+Home", "Down", "Down", "End", *["Left"] * 8)
        window.type("ELSE 0 ")
        window.find("No Problems")
        self.assertEqual(window.underlined(), [])

    def test_a_warning_does_not_stop_a_run(self):
        window = self.start_with(SOURCE + "1 HIT")
        window.find("1 Problem")
        window.key("F5")
        self.expect_printed("10")

    def test_the_picture_follows_the_cursor_and_the_typing(self):
        window = self.start_with(SOURCE)
        window.key("ctrl+Home", "End")
        window.key(*["Left"] * 7)
        window.find("Stack ( y x+1 )")
        window.key("ctrl+End")
        wait_for("no picture", lambda: not any(n.startswith("Stack (") for n in window.names()))
        window.type(": NEW ( a b -- ) OVER >R ")
        window.find("Stack ( a b ) ( R: a )")

    def test_hover_and_completion(self):
        window = self.start_with(SOURCE)
        window.find("1 Problem")
        window.point_at_character(SOURCE.index("TWICE") + 1)
        wait_for("the tip", lambda: "In cells: ( 1 -- 1 )" in window.description("Source"))
        window.key("ctrl+End")
        window.type("TWI")
        wait_for("the proposals", window.root.get_child_count, 2)
        window.key("Down", "Return")
        wait_for("the whole name", window.text, SOURCE + "TWICE")

    def test_writing_a_comment_is_one_step(self):
        window = self.start_with(": A ( x -- ) DUP ;\n")
        window.find("1 Problem")
        window.key("ctrl+k")
        wait_for("the comment", window.text, ": A ( x -- x x ) DUP ;\n")
        window.find("No Problems")
        window.key("ctrl+k")
        window.find("The stack comment of A is right")
        window.key("ctrl+z")
        wait_for("the old one", window.text, ": A ( x -- ) DUP ;\n")
        window.key("ctrl+End")
        window.type(": B + ;")
        window.key("ctrl+k")
        wait_for("a new one", window.text, ": A ( x -- ) DUP ;\n: B ( n1 n2 -- n3 ) + ;")

    def test_the_dictionary_has_the_sources_comments(self):
        window = self.start_with(": RUN ( n xt -- ) EXECUTE ;\n: ANY EXECUTE ;")
        window.key("F5", "ctrl+2")
        wait_for("the effects", lambda: [(row[0], row[4]) for row in window.rows("Words")[1:3]],
                 [("ANY", "( ? )"), ("RUN", "( 2 -- 0 )")])
        window.click_row("Words", 1)
        window.find("( ? ) it uses EXECUTE, whose effect is not known")


if __name__ == "__main__":
    tap.main()
