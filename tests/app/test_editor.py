"""The editor's help, in the real window."""

import os
import resource
import subprocess
import sys

from support import tap
from support.desktop import ink_of_file, wait_for, xdotool
from support.folder import TESTS
from support.window_case import WithWindow

RECENT = ".local/share/recently-used.xbel"
SOURCE = ": DOUBLE ( n -- 2n ) DUP + ;\n: SHOW\n  IF DOUBLE . THEN ;\n"

# Something for a file to be dragged from. Its title says when a drop would be taken.
DRAG_SOURCE = """
import sys, gi
gi.require_version("Gtk", "3.0")
from gi.repository import Gdk, GLib, Gtk
window = Gtk.Window(title="Dragged", default_width=40, default_height=40)
window.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
window.drag_source_add_text_targets()
window.drag_source_add_uri_targets()
window.connect("drag-data-get", lambda w, c, data, i, t: data.set_uris(sys.argv[1:]))
window.connect("drag-begin", lambda w, context: GLib.timeout_add(
    10, lambda: w.set_title("Wanted") if context.get_selected_action() else True))
window.move(900, 200)
window.show_all()
Gtk.main()
"""


class LiveCheck(WithWindow):
    def test_run_names_a_fill_over_the_stack(self):
        window = self.start_with("\\ @include <common>\n\\ @run HERE 40 0 FILL\n")
        window.find("No Problems")
        window.key("F5")
        window.wait_for_text("wrote over the data stack")

    def test_a_typed_in_listing_is_mended(self):
        window = self.start_with(": A l00 . ;\n: B .” £5” ;\n: C CREATE , DOES> @ ;\n")
        for line, title in enumerate(["Write “100”", "Write “.\" £5\"”", "Write “DEFINER C”"]):
            window.find(f"{3 - line} Problem" + "s" * (line < 2))
            window.key("ctrl+Home", *["Down"] * line)
            window.find("Fix…")
            window.key("ctrl+period")
            window.click(title)
        window.find("No Problems")
        self.assertEqual(window.text(), ': A 100 . ;\n: B ." £5" ;\nDEFINER C , DOES> @ ;\n')

    def test_problems_come_and_go(self):
        window = self.start_with(": SPIN BEGIN 0 UNTIL ;\n: A SWOP LATER ;\n: LATER A ;\n")
        wait_for("the underlines", window.underlined, ["SWOP", "LATER"])
        self.assertEqual(window.rows("Problems"), [
            ["test.fs:2", "unknown word “SWOP”: did you mean SWAP?"],
            ["test.fs:2", "unknown word “LATER”: it is defined later, on line 3"]])
        window.click_row("Problems", 1)
        window.find("Line 2, column 10")

        window.key(*["Delete"] * 5, *["BackSpace"] * 3)
        window.type("AP")
        window.find("No Problems")
        self.assertEqual(window.underlined(), [])

        window.key("ctrl+End")
        window.type("SPIN")
        window.find("1 Problem")
        self.assertIn("write “\\ @run SPIN” instead", window.rows("Problems")[0][1])

    def test_run_after_an_edit_runs_the_edit(self):
        window = self.start_with(": A 1 ;\n: B 2 ;\nA B + . X")
        window.find("1 Problem")
        window.key("ctrl+End", "BackSpace", "Up", "End", "Left", "Left", "0", "F5")
        self.expect_printed("21")

    def test_includes_come_from_their_tabs(self):
        part = self.write("part.fs", ": A 1 ;")
        window = self.start(self.write("main.fs", "\\ @include part.fs\nB ."), part)
        window.type(": B 7 ; ")
        window.click("main.fs", "page tab")
        window.find("main.fs", "frame")
        window.key("F5")
        self.expect_printed("7")


class Language(WithWindow):
    def start_checked(self):
        window = self.start_with(SOURCE)
        wait_for("the outline", lambda: window.rows("Definitions"),
                 [["DOUBLE", "( n -- 2n )"], ["SHOW", ""]])
        window.click_row("Definitions", 1, 0)
        window.find("Line 2, column 3")
        return window

    def test_definition_and_back(self):
        window = self.start_checked()
        window.key("Down", "End", *["Left"] * 11, "F12")
        window.find("Line 1, column 3")
        window.key("shift+F12")
        window.find("Line 3, column 10")

    def test_the_library(self):
        window = self.start_with("RANDOM")
        window.find("1 Problem")
        window.menu("Include from the Library", "Random Numbers")
        wait_for("the directive", window.text, "\\ @include <random>\nRANDOM")
        window.click("Source")
        window.key("F12")
        window.find("<random>", "frame")
        self.assertIn(": RANDOM", window.text())

    def test_the_library_cannot_be_changed(self):
        window = self.start_with("\\ @include <random>\nRANDOM")
        window.key("Down", "F12")
        window.find("<random>", "frame")
        before = window.text()
        window.key("Return", "ctrl+slash", "ctrl+Home")
        window.find("Line 1, column 1")
        self.assertEqual(window.text(), before)

    def test_an_include_goes_between_definitions(self):
        window = self.start_with(SOURCE)
        window.key("Down", "Down")
        window.menu("Include from the Library", "Random Numbers")
        wait_for("the directive", window.text,
                 SOURCE.replace(": SHOW", "\\ @include <random>\n: SHOW"))

    def test_a_screen_reader_has_the_tooltip(self):
        window = self.start_checked()
        window.point_at_character(22)
        wait_for("the description", lambda: window.description("Source")[:18],
                 "DUP  ( a -- a a )\n")

    def test_matching(self):
        window = self.start_checked()
        wait_for("the definition's ends", lambda: window.underlined("single"), [":", ";"])
        window.key("Down")
        wait_for("the structure", lambda: window.underlined("single"), ["IF", "THEN"])

    def test_completion(self):
        window = self.start_checked()
        window.key("ctrl+End")
        window.type("dou")
        wait_for("the proposals", window.root.get_child_count, 2)
        window.key("Down", "Return")
        wait_for("the whole name", window.text, SOURCE + "double")

    def test_hover_and_reference(self):
        window = self.start_checked()

        def tooltips():
            return subprocess.run(["xdotool", "search", "--onlyvisible", "--class", "acewright"],
                                  stdout=subprocess.PIPE).stdout.count(b"\n") - 1

        for offset, count in [(22, 1), (12, 0), (3, 1)]:  # DUP, a comment, DOUBLE
            window.point_at_character(offset)

            # GTK drops a tooltip that is asked for just as its memory of the last one runs out.
            wait_for("the tooltip", tooltips, count, lambda: window.point_at_character(offset))
        window.key("Down", "F1")
        window.wait_for_text("Runs what follows, up to ELSE or THEN")

    def test_indentation_and_comments(self):
        window = self.start_with("")
        window.type(": A\nIF\n1\nELSE\n2\nTHEN\n;\nA")
        tidy = ": A\n  IF\n    1\n  ELSE\n    2\n  THEN\n;\nA"
        wait_for("the indentation", window.text, tidy)
        window.key("ctrl+Home", "shift+Down", "shift+Down", "ctrl+slash")
        wait_for("the comments", window.text, "\\ : A\n  \\ IF" + tidy[8:])
        window.key("ctrl+slash")
        wait_for("no comments", window.text, tidy)


class Editing(WithWindow):
    def test_find_replace_and_go_to_line(self):
        window = self.start_with(SOURCE)
        window.key("ctrl+h")
        window.type("double\n")
        window.find("2 matches")
        window.find("Line 3, column 6")
        window.click("Replace with")
        window.type("2*")
        window.click("Replace All")
        wait_for("the new name", window.text, SOURCE.replace("DOUBLE", "2*"))
        window.key("Escape", "ctrl+l")
        window.type("2\n")
        window.find("Line 2, column 1")
        self.assertTrue(window.has_focus("Source"))

    def test_palette(self):
        window = self.start_with("")
        window.click("Palette")
        window.click("▛")
        window.click("£")
        wait_for("the characters", window.text, "▛£")

    def test_a_change_on_disk(self):
        window = self.start_with("old")
        window.type("my ")
        window.find("• test.fs", "page tab")
        self.write("test.fs", "new")
        window.find("test.fs has changed on disk")
        self.assertEqual(window.text(), "my old")
        window.click("Reload")
        wait_for("the new text", window.text, "new")

    def test_closing_a_bar_gives_the_focus_back(self):
        window = self.start_with("OOPS")
        window.key("F5")
        window.click(window.wait_for_text("Unknown word"))
        window.click("Dismiss")
        window.type("1")
        wait_for("the source", window.text, "1OOPS")

    def test_recent_files(self):
        window = self.start(self.write("my_game.fs", "1"))
        window.key("ctrl+w")
        window.find("untitled.fs", "frame")
        window.menu("Open Recent", "my_game.fs")
        window.find("my_game.fs", "frame")
        window.close()
        window = self.start()
        window.menu("Open Recent", "my_game.fs")
        window.find("my_game.fs", "frame")

    def test_a_recent_file_is_stored_as_it_opens(self):
        window = self.start(self.write("my_game.fs", "1"))
        window.key("ctrl+shift+s")
        window.choose_file("Save As", self.folder / "other.fs")
        window.find("other.fs", "frame")
        window.kill()
        self.assertIn("acewright %u", next(
            entry for entry in (self.folder / RECENT).read_text().split("<bookmark ")
            if "other.fs" in entry))

    def test_drop(self):
        window = self.start()
        source = subprocess.Popen([sys.executable, "-c", DRAG_SOURCE,
                                   self.write("dropped.fs", "1").as_uri()])
        self.addCleanup(source.wait)
        self.addCleanup(source.kill)
        dragged = xdotool("search", "--sync", "--onlyvisible", "--name", "Dragged")
        xdotool("mousemove", 920, 220, "mousedown", 1)
        self.addCleanup(xdotool, "mouseup", 1)
        wait_for("the window to want it", lambda: xdotool(
            "mousemove", 310, 250, "mousemove", 300, 250, "getwindowname", dragged), "Wanted")
        xdotool("mouseup", 1)
        wait_for("the dropped file", lambda: "dropped.fs" in window.names())


class Console(WithWindow):
    def expect_transcript(self, ending):
        wait_for("the transcript", lambda: self.window.text("Transcript")[-len(ending):], ending)

    def test_prompt_history_and_stack(self):
        window = self.start_with("")
        window.key("F8")
        window.type(": N 30 0 DO I . CR LOOP ; N 1 -2\n")
        self.expect_transcript("".join(f"{n} \n" for n in range(30)) + "stack: 1 -2\n")
        window.type("swop\n")
        self.expect_transcript("swop\nunknown word “swop”: did you mean SWAP?\nstack: 1 -2\n")
        window.key("Up", "Up", "Down")
        wait_for("the history", lambda: window.text("Prompt"), "swop")

    def test_it_shows_only_what_its_own_lines_print(self):
        window = self.start_with(": GO 5 . BEGIN 0 UNTIL ;\n\\ @run GO\n")
        self.cli("run", "test.fs", "--max-seconds", 1, "--screenshot", "score.png", status=3)
        score = ink_of_file(self.folder / "score.png")
        window.key("F5")
        wait_for("the score", window.ace_ink, score)
        window.key("shift+F5", "F8")
        window.type(": WAIT 6 . BEGIN 0 UNTIL ; WAIT\n")
        self.expect_transcript("WAIT\n6 ")
        window.key("F5")
        wait_for("the score", window.ace_ink, score)
        window.key("shift+F5", "F8")
        window.type("7 .\n")
        wait_for("the transcript", lambda: window.text("Transcript"),
                 ": WAIT 6 . BEGIN 0 UNTIL ; WAIT\n6 \n7 .\n7 \nstack empty\n")

    def test_sending_to_an_ace_that_has_not_run_the_source(self):
        window = self.start_with(": A\n  1 ;\n: B A . ;")
        window.key("ctrl+Return")
        self.expect_transcript("1 ;\nstack empty\n")
        window.key("ctrl+End", "ctrl+Return")
        self.expect_transcript(": B A . ;\nstack empty\n")
        window.key("Up", "End", "Left", "Left", "7", "ctrl+Return")
        self.expect_transcript("17 ; REDEFINE A\nstack empty\n")
        window.key("F8")
        window.type("B\n")
        self.expect_transcript("B\n17 \nstack empty\n")

    def test_sending_a_definition_changes_its_callers(self):
        window = self.start_with(": A\n  1 ;\n: B A . ;")
        window.key("F5")
        window.find("Finished")
        window.key("Down", "End", "Left", "Left", "7", "ctrl+Return")
        window.find("Sent A")
        window.key("F8")
        window.type("B\n")
        self.expect_transcript("B\n17 \nstack empty\n")


class NothingLost(WithWindow):
    def copies(self):
        return [path.read_text() for path in self.folder.glob(".local/state/*/*/*.recovery")]

    def test_recovery_after_a_kill(self):
        window = self.start_with("saved")
        window.type("1 ")
        window.key("ctrl+n")
        window.type("never saved")
        wait_for("both copies", lambda: sorted(text.split("Text=")[1] for text in self.copies()),
                 ["1 saved\n", "never saved\n"])
        window.kill()

        window = self.start()
        window.find("Recovered 2 unsaved sources")
        for title, text in [("• untitled.fs", "never saved"), ("• test.fs", "1 saved")]:
            window.click(title, "page tab")
            window.find(title, "frame")
            self.assertEqual(window.text(), text)
        window.key("ctrl+s", "ctrl+q")
        window.click("Close without Saving")
        self.assertEqual(window.process.wait(), 0)
        self.assertEqual(((self.folder / "test.fs").read_text(), self.copies()), ("1 saved", []))

    def test_being_terminated_keeps_the_last_key(self):
        window = self.start_with("saved")
        window.type("1")
        wait_for("the source", window.text, "1saved")
        window.close()
        self.assertEqual([text.split("Text=")[1] for text in self.copies()], ["1saved\n"])

    def test_being_terminated_in_a_question(self):
        window = self.start_with("saved")
        window.type("1")
        window.key("ctrl+q")
        window.find("Close without Saving")
        window.close()
        self.assertEqual([text.split("Text=")[1] for text in self.copies()], ["1saved\n"])
        self.assertEqual((self.folder / "test.fs").read_text(), "saved")

    def change_on_disk(self, name, text):
        """Within the same tick of the clock, as far as the file's times can say."""
        before = (self.folder / name).stat()
        os.utime(self.write(name, text), ns=(before.st_atime_ns, before.st_mtime_ns))

    def answer(self, button):
        self.window.wait_for_text("Save over it?")
        self.window.click(button)
        self.window.refocus()

    def test_saving_over_another_program(self):
        window, source = self.start_with("1"), self.folder / "test.fs"
        window.type("3 ")
        window.find("• test.fs", "page tab")
        self.change_on_disk("test.fs", "2")
        window.find("test.fs has changed on disk")
        window.key("F5")
        window.find("Finished")
        window.key("ctrl+s")
        self.answer("Cancel")
        window.key("ctrl+w")
        window.wait_for_text("before closing?")
        window.click_in_dialog("Save")
        self.answer("Cancel")
        self.assertEqual((window.text(), source.read_text()), ("3 1", "2"))
        window.key("ctrl+s")
        self.answer("Save Anyway")
        wait_for("the save", source.read_text, "3 1")

        source.touch()
        window.type("4 ")
        window.key("ctrl+s")
        wait_for("a save with no question", source.read_text, "3 4 1")

    def test_a_change_on_disk_after_a_kill(self):
        window = self.start_with("1")
        window.type("2 ")
        wait_for("the copy", lambda: "Text=2 1" in "".join(self.copies()))
        window.kill()
        self.change_on_disk("test.fs", "3")
        self.start().key("ctrl+s")
        self.answer("Save As…")
        self.window.choose_file("Save As", self.folder / "mine.fs")
        self.window.find("mine.fs", "frame")
        self.assertEqual([(self.folder / name).read_text() for name in ("test.fs", "mine.fs")],
                         ["3", "2 1"])

    def test_reload_is_for_the_tab_that_it_names(self):
        window = self.start(self.write("b.fs", "b"), self.write("a.fs", "a"))
        window.type("1")
        window.find("• a.fs", "page tab")
        self.change_on_disk("a.fs", "A")
        window.find("a.fs has changed on disk")
        window.click("b.fs", "page tab")
        window.click("Source")
        window.type("2")
        window.click("Reload")
        wait_for("the new text", window.text, "A")
        window.click("• b.fs", "page tab")
        wait_for("the other tab", window.text, "b2")

    def test_closing_the_last_copy_of_a_deleted_file(self):
        window = self.start_with("1")
        (self.folder / "test.fs").unlink()
        window.key("ctrl+w")
        window.click_in_dialog("Save")
        window.find("untitled.fs", "frame")
        self.assertEqual((self.folder / "test.fs").read_text(), "1")

    def test_a_hard_link(self):
        window, other = self.start_with("\\ padding\n" * 2000), self.folder / "other.fs"
        other.hardlink_to(self.folder / "test.fs")
        window.type("1 ")
        window.key("ctrl+s")
        wait_for("the save", other.read_text, "1 " + "\\ padding\n" * 2000)
        resource.prlimit(window.process.pid, resource.RLIMIT_FSIZE, (10000, 10000))
        window.type("2 ")
        window.key("ctrl+s")
        window.find("File too large")
        self.assertEqual(other.read_text(), "1 " + "\\ padding\n" * 2000)

    def test_a_copy_of_version_1(self):
        self.write(".local/state/acewright/recovery/a.recovery",
                   "[Recovery]\nVersion=1\nTitle=old.fs\nURI=\nText=\\s: A ;\\n£\n")
        window = self.start()
        window.find("• old.fs", "frame")
        self.assertEqual(window.text(), " : A ;\n£")

    def test_a_copy_from_the_first_release(self):
        self.write(".local/state/acewright/recovery/a.recovery",
                   (TESTS / "released/dff8c8b/unsaved.recovery").read_bytes())
        window = self.start()
        window.find("• untitled.fs", "frame")
        self.assertEqual(window.text().rstrip(), ': PRICE ." £5" ;\nPRICE')

    def test_a_full_disk(self):
        source = self.write("big.fs", "\\ padding\n" * 20000)
        window = self.start(source)
        resource.prlimit(window.process.pid, resource.RLIMIT_FSIZE, (100000, 100000))
        window.type("1 ")
        window.wait_for_text("Cannot keep a recovery copy")
        window.key("ctrl+s")
        window.wait_for_text("Cannot save")
        window.find("File too large")
        window.find("• big.fs", "frame")
        self.assertEqual(source.read_text(), "\\ padding\n" * 20000)

    def test_a_read_only_file(self):
        window = self.start_with("old")
        (self.folder / "test.fs").chmod(0o444)
        window.type("1 ")
        window.key("ctrl+s")
        window.find("It is read-only")
        self.assertEqual((window.text(), (self.folder / "test.fs").read_text()), ("1 old", "old"))


if __name__ == "__main__":
    tap.main()
