"""The console beside a program, conditions and watches, in the real window."""

from support import tap
from support.desktop import wait_for
from support.window_case import WithWindow

GAME = """3 VARIABLE LIVES  CREATE FOE 7 C, 8 C, 9 C,
: TURN ( address -- ) C@ DROP ;
: GAME 3 0 DO
  FOE I + TURN
LOOP BEGIN LIVES @ 9 = UNTIL ." WON" ;
\\ @run GAME
"""
BREAKPOINTS = "Breakpoints and watchpoints"


class Console(WithWindow):
    def ask(self, line, answer):
        self.window.type(line + "\n")
        ending = f"{line}\n{answer}\n"
        wait_for("the transcript", lambda: self.window.text("Transcript")[-len(ending):], ending)

    def test_a_running_game_and_one_that_asks(self):
        window = self.start_with(GAME.replace('." WON"', 'QUERY NUMBER DROP LIVES @ + .'))
        window.key("F5")
        window.wait_for_text("Running")
        window.key("F8")
        window.find("Into the running program")
        self.ask("FOE C@ . FOE 2+", "7 \n→ 15467 (FOE+2)\nNothing was changed.")
        self.ask("9 LIVES ! SWOP", "unknown word “SWOP”: did you mean SWAP?\nNothing was kept.")
        self.ask("9 LIVES ! CLS 9 9216 C!", "Kept: LIVES = 9. Not kept: its change to the screen.")
        window.find("Answer the program")
        self.ask("20 LIVES !", "Kept: LIVES = 20.")
        window.click("Answer the program")
        window.type("22\n")
        wait_for("the sum", lambda: "42 " in window.text("Transcript"))

    def test_conditions_watches_and_the_past(self):
        window = self.start_with(GAME)
        self.go_to(4)
        window.key("ctrl+shift+b")
        window.find(BREAKPOINTS)
        window.type("I 2 =\n")
        self.expect_rows(BREAKPOINTS, [["Line", "test.fs:4", "I 2 =", ""]])
        window.key("F5")
        window.wait_for_text("“I 2 =” is true")
        window.key("F4", "F4", "F4")
        self.expect_rows("Data stack", [["15467", "3C6B", "FOE+2"]])
        self.command("add a watch")
        wait_for("the entry", lambda: window.has_focus("New watch"))
        window.type("DUP C@\nLIVES @\n")
        self.expect_rows("Watches", [["DUP C@", "9", "×"], ["LIVES @", "3", "×"]])
        window.click_row("Watches", 0, 2)
        self.expect_rows("Watches", [["LIVES @", "3", "×"]])

        window.key("F2", "F8")
        self.ask("I . 9 LIVES !", "2 \nNot kept: LIVES = 9, as this is the past.")
        window.click("Change the past")
        self.ask("9 LIVES !", "Kept: LIVES = 9.")
        self.expect_rows("Watches", [["LIVES @", "9", "×"]])
        window.key("F11")
        self.expect_printed("WON")

        window.close()
        window = self.start()
        window.key("F5")
        window.wait_for_text("“I 2 =” is true")
        self.expect_rows("Watches", [["LIVES @", "3", "×"]])

    def test_stored_breakpoints_with_and_without_a_condition(self):
        path = self.folder / "test.fs"
        self.set_settings(f"open-files=[(b'{path}', uint32 1, uint32 1, [uint32 5])]",
                          "named-breakpoints=[('TURN', false), ('LIVES', true)]",
                          "named-conditions=[('TURN', false, 'DUP C@ 8 ='), ('GONE', true, '1')]")
        window = self.start_with(GAME)
        window.key("F5")
        window.wait_for_text("Next: “LOOP”")
        window.key("F11")
        self.expect_rows("Data stack", [["15466", "3C6A", "FOE+1"]])
        window.click("Breakpoints")
        self.expect_rows(BREAKPOINTS, [["Line", "test.fs:5", "", ""],
                                       ["Call", "TURN", "DUP C@ 8 =", ""],
                                       ["Change", "LIVES", "", ""]])


if __name__ == "__main__":
    tap.main()
