"""The debugger, in the real window."""

from support import tap
from support.desktop import Atspi, present, wait_for, xdotool
from support.window_case import WithWindow

SQUARES = """0 VARIABLE SUM
: SQ DUP * ;
: GO 3 1 DO
  -2 65 I SQ
  SUM ! DROP DROP
LOOP SUM @ . ;
\\ @run GO
"""


class Debugging(WithWindow):
    def expect_next(self, word, stack):
        self.window.wait_for_text(f"Next: “{word}”")
        wait_for("the stack", lambda: [row[0] for row in self.window.rows("Data stack")], stack)

    def highlighted(self):
        view, text = self.window.find("Source"), self.window.text()
        runs = (Atspi.Text.get_attribute_run(view, at, False)[0] for at in range(len(text)))
        return "".join(character for character, run in zip(text, runs)
                       if "bg-color" in run and "underline" not in run)

    def gutter(self, line):
        """The middle of the place for a line's marks."""
        view, text = self.window.find("Source"), self.window.text()
        offset = sum(len(each) + 1 for each in text.split("\n")[:line - 1])
        box = Atspi.Text.get_character_extents(view, offset, Atspi.CoordType.SCREEN)
        return box.x - 19, box.y + box.height // 2

    def has_red_mark(self, line):
        x, y = self.gutter(line)
        view = self.window.find("Source")
        box, picture = view.get_extents(Atspi.CoordType.SCREEN), self.window.grab(view)
        at = (y - box.y) * picture.get_rowstride() + (x - 4 - box.x) * picture.get_n_channels()
        red, green = picture.get_pixels()[at:at + 2]
        return red > 180 and green < 80

    def test_break_and_step_both_ways(self):
        window = self.start_with(SQUARES)
        xdotool("mousemove", *self.gutter(4), "click", 1)
        wait_for("the breakpoint", lambda: self.has_red_mark(4))
        window.key("F5")
        self.expect_next("-2", [])
        window.key("F3", "F3", "F3")
        self.expect_next("SQ", ["1", "65", "-2"])
        self.assertEqual(self.highlighted(), "SQ")
        self.assertEqual(window.rows("Data stack")[1:],
                         [["65", "65", "0041", "A"], ["-2", "65534", "FFFE", ""]])
        window.click("Step into")
        window.click("Step over")
        self.expect_next("*", ["1", "1", "65", "-2"])
        self.expect_rows("Backtrace", [["SQ", "2", ""], ["GO", "4", "I = 1 of 3"]])
        window.key("F11")
        self.expect_rows("Backtrace", [["GO", "4", "I = 2 of 3"]])
        window.key("F2", "F2")
        self.expect_next("DROP", ["-2"])
        window.key("shift+F11")
        self.expect_rows("Backtrace", [["GO", "4", "I = 1 of 3"]])
        window.key("ctrl+b", "F11")
        window.wait_for_text("Finished")
        self.expect_printed("4")
        self.assertEqual(self.highlighted(), "")

    def test_the_manuals_bug_hunt(self):
        window = self.start()
        window.menu("Examples", "A Bug to Find")
        wait_for("the example", lambda: "SCORES" in window.text())
        window.key("F5")
        self.expect_printed("The average is -5145")
        self.go_to(19)
        window.key("ctrl+b", "F5")
        self.expect_next("I", [])
        window.key("F4", "F4")
        self.expect_next("ADD", ["70"])
        window.key("F11")
        self.expect_next("I", [])
        window.key("F4", "F4")
        self.expect_next("ADD", ["21760"])
        window.key("F2", "F2")
        self.expect_next("@", [str(0x3C5F)])
        window.key("F2")
        self.expect_next("+", [str(0x3C5E), "1"])
        self.go_to(19)
        window.key("ctrl+b")
        self.go_to(11)
        window.type("2 * ")
        window.key("F5")
        self.expect_printed("The average is 75")

    def test_a_breakpoint_follows_its_text(self):
        window = self.start_with(SQUARES)
        self.go_to(5)
        window.key("ctrl+b", "Return", "Return")
        window.click("Breakpoints")
        self.expect_rows("Breakpoints and watchpoints", [["Line", "test.fs:7", "", ""]])
        window.key("F5")
        self.expect_next("SUM", ["1", "65", "-2"])
        window.click_row("Breakpoints and watchpoints", 0)
        window.click("Remove")
        self.expect_rows("Breakpoints and watchpoints", [])

    def test_a_problem_in_mid_line_is_marked_in_the_gutter(self):
        self.start_with("\n: A 1 NONESUCH ;\n")
        wait_for("the mark", lambda: self.has_red_mark(2))

    def test_watch_and_change_a_variable(self):
        window = self.start_with(SQUARES)
        window.click("Breakpoints")
        window.click("Word or address")
        window.type("sum")
        window.click("Break on Change")
        self.expect_rows("Breakpoints and watchpoints",
                         [["Change", "SUM", "", "not in the Ace now"]])
        window.key("F5")
        window.wait_for_text("SUM has changed from 0 to 1")
        window.key("F11")
        window.wait_for_text("SUM has changed from 1 to 4")
        window.click_row("Your variables", 0)
        for text, result in [("many", "“many” is not a number"), ("$10", None)]:
            window.key("Return", "ctrl+a")
            window.type(text + "\n")
            if result:
                window.wait_for_text(result)
        # rows() reads every cell as text, and this table has a column of check boxes.
        wait_for("the value", lambda: present(
            window.find("Your variables").get_accessible_at(0, 1)).get_name(), "16")
        window.key("F11")
        self.expect_printed("16")

    def test_an_error_pauses_at_its_word(self):
        window = self.start_with(": A 0 PICK ;\n: GO 11 A ;\n\\ @run GO\n")
        window.key("F5")
        window.wait_for_text("“PICK” failed in A")
        self.expect_next("PICK", ["0", "11"])
        self.assertEqual(self.highlighted(), "PICK")
        window.click("Debugger on")
        window.wait_for_text("“GO” failed")
        window.wait_for_text("The debugger is off")

    def test_a_tape_is_debugged_as_source(self):
        self.cli("build", self.write("p.fs", ": GO 5 0 PICK ;\n"), "-o", "p.tap")
        window = self.start("p.tap")
        window.click("Run GO")
        wait_for("the source", lambda: ": GO" in window.text() and self.highlighted(), "PICK")

    def is_in_view(self, text):
        view = self.window.find("Source")
        box = view.get_extents(Atspi.CoordType.SCREEN)
        place = Atspi.Text.get_character_extents(view, self.window.text().index(text),
                                                 Atspi.CoordType.SCREEN)
        return box.y <= place.y and place.y + place.height <= box.y + box.height

    def test_a_tape_beside_a_source_that_is_like_it(self):
        filler = "".join(f": W{n} {n} . ;\n" for n in range(80))
        self.cli("build", "-", "-o", "p.tap", input=filler + ": GO 5 0 PICK ;\n")
        window = self.start(self.write("other.fs", filler + ": GO 6 1 PICK ;\n"), "p.tap")
        window.click("Run GO")
        window.find("p.fs", "frame")
        wait_for("the word in view", lambda: self.is_in_view("5 0 PICK"))
        self.assertEqual(self.highlighted(), "PICK")

    def test_a_tape_beside_its_own_source(self):
        source = self.write("own.fs", "\n" * 80 + ': GO ." Hi" 0 PICK ;\n')
        self.cli("build", source, "-o", "p.tap")
        window = self.start(source, self.write("other.fs", ': GO ." Ho" 0 PICK ;'), "p.tap")
        window.click("Run GO")
        window.find("own.fs", "frame")
        wait_for("the word in view", lambda: self.is_in_view("PICK"))

    def expect_notes(self, *notes):
        wait_for("the notes", lambda: [
            row[3] for row in self.window.rows("Breakpoints and watchpoints")], list(notes))

    def test_breakpoints_that_cannot_be_reached(self):
        outside = "This line is outside any definition, so the Ace cannot pause there"
        window = self.start(self.write("other.fs", ": GO ; GO"), self.write("a.fs", ": GO ;\n1 ."))
        window.click("Breakpoints")
        window.click("Source")
        window.key("ctrl+b", "Up", "ctrl+b")
        self.expect_notes("", outside)
        wait_for("one live mark", lambda: [self.has_red_mark(1), self.has_red_mark(2)],
                 [True, False])
        xdotool("mousemove", *self.gutter(2))
        wait_for("the tooltip", lambda: window.description("Source"), outside)

        window.click("other.fs", "page tab")
        window.key("F5")
        window.find("Finished")
        self.expect_notes("This source is not part of the program in the Ace", outside)
        window.click("a.fs", "page tab")
        wait_for("a dead mark", lambda: "1 ." in window.text() and not self.has_red_mark(1))
        window.key("F5")
        self.expect_notes("", outside)
        self.go_to(1)
        window.key("End", "Left")
        window.type("CR ")
        self.expect_notes("This line is not in the Ace as it is written: send it, or run the "
                          "source again",
                          outside)

    def test_a_held_key_stays_out_of_the_source(self):
        source = ": GO BEGIN INKEY IF\n1 DROP\nTHEN 0 UNTIL ;\n\\ @run GO\n"
        window = self.start_with(source)
        window.key("Down", "ctrl+b", "F5")
        window.wait_for_text("Running")
        xdotool("keydown", "q")
        self.addCleanup(xdotool, "keyup", "q")
        window.wait_for_text("Next: “1”")
        window.click("Continue")
        window.wait_for_text("Next: “1”")
        self.assertTrue(window.has_focus("Ace screen"))
        window.click("Source")
        window.wait_for_repeat()
        xdotool("keyup", "q")
        window.key("ctrl+End", "q")
        wait_for("the source", window.text, source + "q")

    def test_what_a_pause_said_goes_with_it(self):
        window = self.start(self.write("b.fs", ": B ;"),
                            self.write("a.fs", ": GO 1 0 PICK ;\n\\ @run GO"))
        for way_out in ["shift+F5", "ctrl+shift+F5", "F11"]:
            window.key("F5")
            window.find("Paused just before the program went wrong")
            window.key(way_out)
            wait_for("the bar to go", lambda: [n for n in window.names() if "Paused" in n], [])
        wait_for("the failure", window.underlined, ["GO"])
        window.click("b.fs", "page tab")
        window.key("F5")
        window.find("10 bytes, fits a 3K Ace")
        window.click("a.fs", "page tab")
        window.find("a.fs", "frame")
        self.assertEqual(window.underlined(), [])

    def test_a_typed_program_is_seen_to_finish(self):
        window = self.start_with(": GO 1 DROP ;")
        window.key("ctrl+b", "F5")
        window.find("Finished")
        window.key("F6")
        window.type("go\n")
        window.find("Paused. Breakpoint")
        window.key("F11")
        window.find("Finished")

    def heat_contrast(self, line):
        """Between the darkest pixel and the lightest, in the profiler's gutter."""
        def luminance(pixel):
            return sum(weight * (part / 3294 if part < 11 else ((part + 14) / 269) ** 2.4)
                       for weight, part in zip((0.2126, 0.7152, 0.0722), pixel))

        x, y = self.gutter(line)
        view = self.window.find("Source")
        box, picture = view.get_extents(Atspi.CoordType.SCREEN), self.window.grab(view)
        pixels, size = picture.get_pixels(), picture.get_n_channels()
        shades = [luminance(pixels[at:at + 3]) for row in range(y - box.y - 6, y - box.y + 6)
                  for column in range(x - box.x - 30, x - box.x + 5)
                  for at in [row * picture.get_rowstride() + column * size]]
        return (max(shades) + 0.05) / (min(shades) + 0.05)

    def test_the_heat_can_be_read(self):
        for scheme in ("light", "dark"):
            self.set_settings(f"colour-scheme='{scheme}'")
            window = self.start_with(": HOT 999 0 DO LOOP ;\n: COOL 20 0 DO LOOP ;\n"
                                     ": GO HOT COOL ;\nGO")
            window.menu("Debug", "Run with the Profiler")
            wait_for("the profile", lambda: len(window.rows("Time by word")), 3)
            window.key("ctrl+1")
            wait_for("the gutter", lambda: self.gutter(1)[0] > 70)
            wait_for("the contrast", lambda: min(map(self.heat_contrast, (1, 2, 3))) >= 4.5)
            window.close()

    def test_machine_code(self):
        window = self.start_with("CREATE MC 223 C, 19 C, 215 C, 253 C, 233 C,\n"
                                 ": GO 5 MC\nCALL ; GO")
        self.go_to(3)
        window.key("ctrl+b", "F5")
        window.click("Z80")
        for _ in range(3):
            window.click("Next instruction")
        wait_for("the code", lambda: [row[0] + row[-2] for row in window.rows("Machine code")],
                 ["RST $18", "INC DE", "▶RST $10", "JP (IY)"])
        self.assertEqual(window.rows("Registers")[2][:2], ["DE", "0006"])

    def test_profile(self):
        window = self.start_with(SQUARES)
        window.menu("Debug", "Run with the Profiler")
        wait_for("the calls", lambda: [row[:2] for row in window.rows("Time by word")],
                 [["GO", "1"], ["SQ", "2"], ["SUM", "3"]])
        window.click("Calls")
        wait_for("the order", lambda: [row[0] for row in window.rows("Time by word")],
                 ["SUM", "SQ", "GO"])
        window.click("Clear")
        self.expect_rows("Time by word", [])


if __name__ == "__main__":
    tap.main()
