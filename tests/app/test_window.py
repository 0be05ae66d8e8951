"""The main job in the real window: open, run, fail, export and save."""

import subprocess
import time

from support import tap
from support.desktop import ink_of_file, wait_for, xdotool
from support.folder import BUILD, WELCOME
from support.window_case import WithWindow

SPIN = ": SPIN 42 EMIT BEGIN 0 UNTIL ;\n"


class MainJob(WithWindow):
    def test_first_start(self):
        window = self.start()
        self.assertEqual(window.text(), WELCOME.read_text())
        window.key("F5")
        window.wait_for_text("Finished")
        self.expect_screen(WELCOME.read_text())
        self.assertTrue(window.has_focus("Source"))

    def test_open_run_fail_and_export(self):
        source = self.write("hello.fs", '\\ @run HELLO\n: HELLO ." Hello" ;\n')
        window = self.start()
        window.click("Open")
        window.choose_file("Open", source)
        window.find("hello.fs", "frame")
        window.key("F5")
        self.expect_printed("Hello")

        window.wait_for_text("Finished")
        window.key("ctrl+End")
        window.type(": BYE 1 <b>&OOPS ;")
        window.key("F5")
        window.wait_for_text("hello.fs, line 3")
        window.wait_for_text("Unknown word “<b>&OOPS”")
        window.find("Line 3, column 9")
        self.assertEqual(window.underlined(), ["<b>&OOPS"])

        window.key(*["Delete"] * 8, "ctrl+s", "ctrl+e")
        window.choose_file("Export Tape", self.folder / "out")
        window.wait_for_text("type “load hello”, play the tape, and then type “HELLO”")
        self.assertEqual(window.underlined(), [])
        self.assertEqual(source.read_text(), '\\ @run HELLO\n: HELLO ." Hello" ;\n: BYE 1  ;')
        self.cli("build", source, "-o", "wanted.tap")
        self.assertEqual((self.folder / "out.tap").read_bytes(),
                         (self.folder / "wanted.tap").read_bytes())

    def test_export_of_a_faulty_source_asks_for_no_file(self):
        window = self.start_with(": A\n  IF ;")
        window.click("Export Tape")
        window.wait_for_text("the IF on line 2 is still open")
        self.assertEqual(window.root.get_child_count(), 1)

    def test_error_in_an_included_file(self):
        self.write("part.fs", "1 2 +\nDROP DROP")
        window = self.start_with("\\ @include part.fs")
        window.key("F5")
        window.wait_for_text("part.fs, line 2")
        window.find("part.fs", "frame")
        window.find("Line 2, column 6")

    def test_a_stray_call_is_still_shown_after_the_crash(self):
        ret = (BUILD / "roms" / "acewright.rom").read_bytes().index(0xC9, 0x1000)
        window = self.start_with(f"CREATE D 205 C, {ret} , 199 C,\n: GO D CALL ;\n\\ @run GO")
        window.key("F5")
        window.find("This program may need the original ROM")
        window.find("Paused just before the program went wrong")
        window.wait_for_text(f"calls the ROM at {ret:04X}")
        window.key("ctrl+shift+F5")
        wait_for("the bar to go", lambda: "Preferences" not in window.names())
        window.key("F6")
        window.type("3026 call\n")
        window.click("Preferences")
        window.find_window("Preferences")

    def test_installed(self):
        subprocess.run(["meson", "install", "-C", BUILD, "--no-rebuild", "--quiet", "--destdir",
                        self.folder], check=True)
        window = self.start(program=next(self.folder.rglob("bin/acewright")))
        window.key("F5")
        self.expect_screen(WELCOME.read_text())


class Controls(WithWindow):
    def wait_for_star(self):
        wait_for("the star", lambda: any(y < 8 for _, y in self.window.ace_ink()))

    def test_stop_in_fast_mode_with_interrupts_off(self):
        window = self.start_with("CREATE DI 243 C, 253 C, 233 C,\n" + SPIN + "FAST DI CALL SPIN")
        window.key("F5")
        self.wait_for_star()
        window.click("Stop")
        window.find("Stopped")
        self.expect_printed("*ERROR 3 ")

        window.click("Reset")
        self.expect_screen("")

    def test_escape_is_break(self):
        window = self.start_with(SPIN + "\\ @run SPIN")
        window.key("F5")
        self.wait_for_star()
        window.key("Escape")
        window.find("Stopped")
        self.expect_printed("*ERROR 3 ")
        self.assertEqual(window.underlined(), [])

    def test_turbo(self):
        """At its own speed the Ace's clock never gains on the host's. It need not gain quickly."""
        window = self.start_with(SPIN + "\\ @run SPIN")
        window.key("F5")
        self.wait_for_star()
        window.panel("Variables")

        def ace_seconds():
            value = wait_for("FRAMES", lambda: [row[2] for row in window.rows("System variables")
                                                if row[0] == "FRAMES" and row[2]])[0]
            return int(value.split()[0], 16) / 50

        host_start, ace_start = time.monotonic(), ace_seconds()
        window.key("F7")
        wait_for("the Ace to gain five seconds",
                 lambda: ace_seconds() - ace_start > time.monotonic() - host_start + 5)


class Keyboard(WithWindow):
    def start_typing(self, source=""):
        self.start_with(source).key("F5")
        self.window.find("Finished")
        self.window.click("Ace screen")
        return self.window

    def test_typing_and_editing(self):
        window = self.start_typing()
        window.type("ascii : .x")
        window.key("BackSpace", "Left", "Left", "Left", "Right")
        window.type("Zz{")
        window.key("Return")
        window.type("drop\n")
        self.expect_printed("ascii :Zz{ . 58  OK", "drop ERROR 2")
        window.wait_for_text("ERROR 2: stack underflow")

    def test_other_layouts(self):
        self.addCleanup(subprocess.run, ["setxkbmap", "us"], check=True)
        window = self.start_typing()
        subprocess.run(["setxkbmap", "fr"], check=True)
        window.type("12 3 * . ascii ")
        window.key("dead_circumflex", "space")
        window.type(" .\n")
        self.expect_printed("12 3 * . 36 ascii ^ . 94  OK")

    def test_held_keys(self):
        window = self.start_with(
            ": KEYS BEGIN 0 0 AT 64510 IN 1 AND . 57342 IN 1 AND . 65278 IN 1 AND .\n"
            "0 UNTIL ; KEYS")

        def expect_keys(row):
            self.cli("run", "-", "--screenshot", "keys.png", input=f': T ." {row}" ; T')
            wanted = {pixel for pixel in ink_of_file(self.folder / "keys.png") if pixel[1] < 8}
            wait_for(row, window.ace_ink, wanted)

        window.key("F5")
        expect_keys("1 1 1")
        xdotool("keydown", "q", "keydown", "p")
        expect_keys("0 0 1")
        xdotool("keyup", "q", "keyup", "p", "keydown", "Shift_L", "keydown", "q")
        expect_keys("0 1 0")
        xdotool("keyup", "Shift_L", "keyup", "q", "keydown", "p")
        expect_keys("1 0 1")
        window.key("F6")
        expect_keys("1 1 1")
        xdotool("keyup", "p")

    def test_paste(self):
        window = self.start_typing("DEFINER K , DOES> @ ;")
        window.key("F6", "ctrl+n")
        window.type("6 K SIX ( a word that K makes)\nSIX 7 * .")
        window.key("ctrl+a", "ctrl+c", "F6", "ctrl+v")
        self.expect_printed("42")


class Files(WithWindow):
    def test_encoding_and_line_ends_are_kept(self):
        source = self.write("notepad.fs", "\ufeff( £ )\r\n".encode("utf-16-le"))
        window = self.start(source)
        window.key("1", "Return")
        window.find("• notepad.fs", "frame")
        window.key("ctrl+s")
        window.find("notepad.fs", "frame")
        self.assertEqual(source.read_bytes(), "\ufeff1\r\n( £ )\r\n".encode("utf-16-le"))

    def test_closing_asks_about_unsaved_work(self):
        window = self.start_with("")
        window.type("1")
        window.key("ctrl+q")
        window.click("Cancel")
        window.refocus()
        self.assertEqual(window.text(), "1")
        window.key("ctrl+q")
        window.wait_for_text("Save the changes to “test.fs”")
        window.click("Close without Saving")
        self.assertEqual(window.process.wait(), 0)
        self.assertEqual((self.folder / "test.fs").read_text(), "")

    def test_closing_tabs(self):
        window = self.start(*(self.write(f"{name}.fs", name) for name in "abcd"))
        window.key("ctrl+w")
        window.find("c.fs", "frame")
        window.key("ctrl+w")
        window.find("b.fs", "frame")
        self.assertEqual(window.text(), "b")
        window.key("ctrl+q")
        self.assertEqual(window.process.wait(), 0)

    def test_a_failed_save_keeps_the_text(self):
        source = self.write("gone/a.fs", "")
        window = self.start(source)
        source.unlink()
        source.parent.rmdir()
        window.type("1")
        window.key("ctrl+s")
        window.wait_for_text("Cannot save")
        window.find("No such file or directory")
        window.find("• a.fs", "frame")

    def test_a_file_that_is_not_text(self):
        window = self.start(self.write("picture.png", b"\x89PNG\r\n\0 and more"))
        window.wait_for_text("It has zero bytes")
        window.find("untitled.fs", "frame")


if __name__ == "__main__":
    tap.main()
