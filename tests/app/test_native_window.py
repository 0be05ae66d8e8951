"""Native and shrunk programs in the window."""

import re

from support import tap
from support.desktop import present, wait_for
from support.window_case import WithWindow

SUMS = """\
0 VARIABLE SUM
: SPARE 1 2 + . ;
: LEAP R> DROP ;
: WORK
  0 SUM ! 200 0 DO
    I I * SUM @ + SUM !
  LOOP ;
: GO WORK SUM @ . ;
\\ @run GO
"""
NATIVE = "\\ @native WORK LEAP\n" + SUMS
SHRUNK = "\\ @shrink\n" + SUMS
ENDLESS = "\\ @native\n0 VARIABLE N\n: GO BEGIN N @ 1+ N ! 0 UNTIL ;\n\\ @run GO\n"
FATES = "What became of each word"


class Running(WithWindow):
    def run_source(self, source):
        window = self.start_with(source)
        window.key("F5")
        self.expect_printed("25260")
        return window

    def test_names_as_you_type(self):
        window = self.start_with(": GOODNESS ;\n")
        wait_for("the check", lambda: window.rows("Definitions"))
        window.click("Source")
        window.key("ctrl+End")
        for start in ("\\ @nat", " NOPE GOOD"):
            wait_for("no proposals", window.root.get_child_count, 1)
            window.type(start)
            wait_for("the proposals", window.root.get_child_count, 2)
            window.key("Down", "Return")
        wait_for("the mark", window.underlined, ["NOPE"])
        self.assertTrue(window.text().endswith("\\ @native NOPE GOODNESS"))

    def test_the_assembly_and_the_reasons(self):
        window = self.run_source(NATIVE)
        window.key("alt+a")
        wait_for("the fates", lambda: [row[:2] for row in window.rows(FATES)],
                 [["LEAP", "threaded"], ["WORK", "native"]])
        self.cli("build", "test.fs", "-o", "a.tap", "--listing", "a.asm")
        wait_for("the assembly", lambda: len(text := window.text("Generated assembly")) > 50
                 and text in (self.folder / "a.asm").read_text())
        window.key("ctrl+1", "ctrl+Home", "Down", "Down", "Down")
        window.find("No Problems")
        window.key("ctrl+2")
        wait_for("the reason",
                 lambda: window.text("Generated assembly").startswith("LEAP stays threaded: "))
        window.key("alt+d")

        def words():
            return [row for row in window.rows("Words")[:5] if row[0] in ("GO", "WORK", "LEAP")]

        wait_for("the kinds", lambda: [row[:2] for row in words()],
                 [["GO", "colon"], ["WORK", "native"], ["LEAP", "colon"]])
        self.assertIn("( 0 -- 0 )", words()[1])

    def test_make_native_and_the_gain(self):
        window = self.start_with(SUMS)
        window.menu("Debug", "Run with the Profiler")
        window.find("Finished")
        window.press("Make Native")
        gain = re.match(r"WORK is ([\d.]+) times", window.wait_for_text("times as fast"))
        self.assertGreater(float(gain[1]), 3)
        self.assertIn(["WORK", gain[1] + "×"], [row[:2] for row in window.rows("Time by word")])
        window.key("ctrl+1")
        self.assertEqual(window.text(), SUMS.replace(": WORK", "\\ @native WORK\n: WORK"))
        window.key("ctrl+z")
        wait_for("the source", window.text, SUMS)

    def test_a_breakpoint_runs_it_threaded(self):
        window = self.start_with("\\ @shrink\n" + NATIVE)
        window.key("ctrl+Home", *["Down"] * 7, "ctrl+b", "F5")
        window.find("Line 8, column 5")
        window.find("Running threaded")
        window.key("F4")
        window.find("Line 8, column 7")
        window.key("ctrl+b", "F11")
        self.expect_printed("25260")
        window.key("F5", "alt+a")
        wait_for("the fates", lambda: ["WORK", "native"] in [r[:2] for r in window.rows(FATES)])
        self.assertNotIn("Running threaded", window.names())

    def test_a_pause_and_a_breakpoint_in_a_native_run(self):
        window = self.start_with(ENDLESS)
        window.key("F5", "alt+a")
        window.find(FATES)
        window.key("F11")
        window.find("Paused in native code")
        wait_for("the frame", lambda: [row[:2] for row in window.rows("Backtrace")], [["GO", "3"]])
        first = window.wait_for_text("Next: ")
        window.key("F3")
        wait_for("a step", lambda: window.wait_for_text("Next: ") != first)
        window.key("F2")
        window.find(first)
        window.key("ctrl+b")
        window.find("The program in the Ace is native")
        window.press("Run Threaded")
        window.find("Running threaded")
        window.wait_for_text("Next: “")
        self.assertNotIn("Paused in native code", window.names())

    def test_an_error_in_native_code(self):
        window = self.start_with("\\ @native BAD GO\n: BAD 9 0 DO I . LOOP 1. 0. F/ F. ;\n"
                                 ": GO BAD 1 . BAD 2 . BAD ;\n\\ @run GO\n")
        window.key("F5")
        window.wait_for_text("“F/” failed in BAD")
        window.key("F9")
        wait_for("the frames", lambda: [row[:2] for row in window.rows("Backtrace")],
                 [["BAD", "2"], ["GO", "3"]])
        window.press("Run Threaded")
        window.find("Line 2, column 29")

    def test_words_that_have_moved(self):
        window = self.run_source(SHRUNK.replace("0 VARIABLE", ": FIRST ;\n0 VARIABLE"))
        window.key("F2")
        window.find("Line 10, column 19")
        window.key("alt+g")
        wait_for("the variable", lambda: present(
            window.find("Your variables").get_accessible_at(0, 1)).get_name(), "25260")

    def test_forget_is_kept_from_native_code(self):
        window = self.start_with("\\ @native SCALE\n: SCALE */ ;\n0 VARIABLE LAST\n"
                                 ": GO 6 7 2 SCALE . ;\n\\ @run GO\n")
        window.key("F5")
        self.expect_printed("21")
        window.key("F8")
        window.type("FORGET LAST\n")
        wait_for("the refusal", lambda: "Not sent: FORGET" in window.text("Transcript"))

    def test_a_tool_and_a_blocker(self):
        window = self.start_with(
            "\\ @native\n: R REDEFINE ;\n: A 1 . ;\n: B 2 . ;\n"
            ": SET DUP [ FIND A 4 + ] LITERAL ! [ FIND B 4 + ] LITERAL ! ;\n"
            ": GO 7 SET A B ;\n\\ @run GO\n")
        window.key("F5")
        self.expect_printed("7 7")
        window.wait_for_text("not type R: it is set aside")
        window.key("F8")
        window.type("R A\n")
        wait_for("the refusal", lambda: "Not sent: “R” is set aside" in window.text("Transcript"))
        window.key("alt+a")
        wait_for("the fate", lambda: window.rows(FATES)[0][:2], ["R", "set aside"])
        window.wait_for_text("“SET” blocks 2 other words.")

    def test_redefine_is_kept_from_native_code(self):
        window = self.run_source(NATIVE)
        window.key("F8")
        window.type(": SPARE 4 . ; REDEFINE SPARE\n")
        window.find("A word of a native program cannot be replaced")
        window.type("GO\n")
        self.expect_printed("25260 25260")
        window.press("Run Threaded")
        self.expect_printed("25260")
        window.key("F8")
        window.type(": SPARE 4 . ; REDEFINE SPARE\n")
        wait_for("the word", lambda: window.text("Transcript").endswith("SPARE\nstack empty\n"))


class Exporting(WithWindow):
    def expect_same(self, name, *arguments):
        report = self.cli("build", *arguments, "-o", "wanted.tap").stdout.splitlines()
        self.window.find(f"Exported {name}")
        self.window.wait_for_text(report[1])
        self.assertEqual((self.folder / name).read_bytes(),
                         (self.folder / "wanted.tap").read_bytes())

    def test_the_directives_and_the_autorun_word(self):
        window = self.start_with(SHRUNK)
        window.key("ctrl+e")
        window.wait_for_text("Left out 2 words")
        window.find("What to run").set_text_contents("SPARE")
        window.press("Run on loading")
        window.wait_for_text("Left out 1 word")
        window.press("All native")
        window.choose_file("Export Tape", self.folder / "out.tap")
        self.expect_same("out.tap", "test.fs", "--native", "--autorun", "SPARE")

    def test_a_loaded_tape(self):
        self.cli("build", "-", "-o", "sums.tap", input=SUMS)
        window = self.start(self.write("a.fs", ""), "sums.tap")
        window.find("Run GO")
        window.key("alt+t")
        window.click("Save the Tape")
        window.press("Shrink")
        window.press("All native")
        window.wait_for_text("Left out")
        window.choose_file("Save the Tape", self.folder / "out.tap")
        self.expect_same("out.tap", "sums.tap", "--native", "--shrink", "--keep", "GO")


if __name__ == "__main__":
    tap.main()
