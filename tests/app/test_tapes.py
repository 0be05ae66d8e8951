"""Tapes, snapshots and the picture of the keyboard, in the real window."""

import os
import wave

from support import tap
from support.desktop import ink_of_file, wait_for
from support.window_case import WithWindow

GAME = '\\ @run GO\n: GO CLS ." Go" ;'


class Export(WithWindow):
    def test_formats_name_and_autorun(self):
        window = self.start_with(GAME)
        for index, extension in [(1, "tap"), (2, "tzx"), (3, "tzx"), (4, "wav"), (5, "ace")]:
            window.key("ctrl+e")
            window.choose("Format", index)
            window.labelled("Name on tape").set_text_contents("Mine")
            window.press("Run on loading")
            window.choose_file("Export Tape", self.folder / f"out{index}")
            window.find(f"Exported out{index}.{extension}")
            self.cli("build", "test.fs", "-o", f"wanted.{extension}", "--name", "Mine",
                     "--autorun", "GO", "--flag-bytes", *["--standard-blocks"] * (index == 3))
            self.assertEqual((self.folder / f"out{index}.{extension}").read_bytes(),
                             (self.folder / f"wanted.{extension}").read_bytes())
        window.wait_for_text("for MAME, use “\\ @ram 19”")

    def test_a_web_page_and_the_button_that_opens_it(self):
        self.write("share/applications/browser.desktop",
                   "[Desktop Entry]\nType=Application\nName=Browser\nMimeType=text/html;\n"
                   f"Exec=cp %f {self.folder}/opened\n")
        self.write("share/applications/mimeapps.list",
                   "[Default Applications]\ntext/html=browser.desktop\n")
        window = self.start_with(GAME, XDG_DATA_HOME=str(self.folder / "share"))
        window.key("ctrl+e")
        window.choose("Format", 6)
        window.choose_file("Export Tape", self.folder / "my page")
        window.find("Exported my page.html")
        window.press("Open in Browser")
        self.cli("build", "test.fs", "-o", "wanted.html")
        opened = self.folder / "opened"
        wait_for("the page", lambda: opened.exists() and opened.read_bytes()
                 == (self.folder / "wanted.html").read_bytes())

        window.key("F5")
        window.find("Finished")
        window.menu("From the Ace", "Save as a Web Page…")
        window.choose_file("Save as a Web Page", self.folder / "now")
        window.find("Exported now.html")

    def test_a_page_of_the_deck_leaves_its_tape_as_it_was(self):
        self.cli("build", self.write("a.fs", GAME), "-o", "a.tap", "--autorun", "GO")
        window = self.start(self.folder / "a.tap")
        window.find("Finished")
        window.panel("Tape")
        window.click("Save the Tape")
        window.choose_file("Save the Tape", self.folder / "a.html")
        window.wait_for_text("It starts with “GO”.")
        self.cli("build", "a.tap", "-o", "wanted.html")
        self.assertEqual(*[(self.folder / name).read_bytes() for name in ("a.html", "wanted.html")])

    def test_a_bad_name_keeps_the_dialog(self):
        window = self.start_with(GAME)
        window.key("ctrl+e")
        window.labelled("Name on tape").set_text_contents("a b")
        window.focus("Export Tape")
        window.key("Return")
        window.wait_for_text("“a b” cannot be a name on tape")
        self.assertEqual(list(self.folder.glob("*.tap")), [])

    def test_the_screen_goes_out_three_ways(self):
        window = self.start_with(GAME)
        window.key("F5")
        window.find("Finished")
        window.menu("From the Ace", "Export Memory…")
        window.choose_file("Export Memory", self.folder / "screen.tzx")
        window.wait_for_text("0 0 bload bytes")
        self.assertTrue(self.cli("run", "screen.tzx", "--screen").stdout.startswith("Go\n"))

        window.menu("From the Ace", "Save the Screen as a Picture…")
        window.choose_file("Save the Screen", self.folder / "screen")
        window.find("Saved screen.png")
        self.assertEqual(ink_of_file(self.folder / "screen.png"), window.ace_ink())

        window.key("ctrl+n")
        window.menu("From the Ace", "Copy the Screen as Text")
        window.find("Copied the screen as text")
        window.click("Source")
        window.key("ctrl+v")
        wait_for("the text", lambda: window.text()[:3], "Go\n")

    def test_play_to_a_real_ace(self):
        played = self.folder / "played.raw"
        window = self.start_with(GAME, SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(played),
                                 SDL_DISKAUDIODELAY="3")
        window.menu("Play to a Real Ace…")
        window.wait_for_text("Type “load test” on the Ace")
        window.press("Play")
        window.wait_for_text("The tape has ended")
        with wave.open(str(self.folder / "heard.wav"), "wb") as heard:
            heard.setparams((1, 2, 44100, 0, "NONE", ""))
            heard.writeframes(played.read_bytes())
        self.assertEqual(self.cli("run", "heard.wav", "--eval", "GO").stdout, "Go")
        window.press("Play")
        window.close_dialog("Play to a Real Ace")

    def test_play_on_a_device_that_is_unplugged(self):
        device = self.folder / "device"
        os.mkfifo(device)
        window = self.start_with(GAME, SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(device))
        window.menu("Play to a Real Ace…")
        window.press("Play")
        with device.open("rb") as plug:
            plug.read(1)
        window.wait_for_text("The tape was not played to its end")

    def test_play_with_no_device(self):
        window = self.start_with(GAME, SDL_AUDIODRIVER="none")
        window.menu("Play to a Real Ace…")
        window.press("Play")
        window.wait_for_text("there is no sound device")


class Opening(WithWindow):
    def test_the_likely_word_is_offered(self):
        self.cli("build", "-", "-o", "game.wav", input=GAME)
        self.start(self.folder / "game.wav").press("Run GO")
        self.expect_printed("Go")

    def test_autorun(self):
        self.cli("build", "-", "-o", "game.tzx", "--autorun", "go", input=GAME)
        self.start(self.folder / "game.tzx")
        self.expect_printed("Go")

    def test_a_second_program_is_opened_and_run_as_source(self):
        self.write("code.bin", bytes([0x3E, 0x58, 0xCF, 0xFD, 0xE9]))  # prints X
        self.cli("build", "-", "-o", "first.tap", input=GAME)
        self.cli("build", "-", "-o", "second.tap",
                 input="\\ @bytes 49152 code.bin\n: TWO CLS 49152 CALL ;")
        window = self.start(self.write("both.tap", b"".join(
            (self.folder / name).read_bytes() for name in ("first.tap", "second.tap"))))
        window.wait_for_text("leaves out “second” (file 2, dictionary), “code” (file 3, bytes)")
        window.click_row("Files on the tape", 1)
        window.press("Open Program")
        window.wait_for_text("leaves out “first”")
        window.click("Open as Source")
        window.find("This source has only the words")
        self.assertIn("\\ @name second\n\\ @run 0 0 bload code TWO\n", window.text())
        window.key("F5")
        self.expect_printed("X")

    def test_an_empty_tape_is_no_source(self):
        self.start(self.write("empty.tap", b"")).wait_for_text("The file is empty")

    def test_a_snapshot_goes_on_where_it_was(self):
        window = self.start_with(": GO 7 BEGIN INKEY UNTIL CLS . INVIS ;\n\\ @run GO")
        window.key("F5")
        window.menu("From the Ace", "Save a Snapshot…")
        window.choose_file("Save a Snapshot", self.folder / "now.ace")
        window.wait_for_text("holds neither the tape nor the ROM")
        window.key("ctrl+shift+F5", "ctrl+o")
        window.choose_file("Open", self.folder / "now.ace")
        window.find("now.ace is in the Ace")
        window.key("shift", "Return")
        self.expect_printed("7")


class Deck(WithWindow):
    def files(self):
        return [row[1:3] + row[5:] for row in self.window.rows("Files on the tape")]

    def obey(self, line):
        self.window.key("F8")
        self.window.type(line + "\n")

    def test_a_line_outlasts_clearing_the_screen(self):
        self.cli("build", "-", "-o", "a.tap", input=": CLEAN CLS ; : ECHO 32 WORD C@ ;")
        window = self.start(self.write("a.fs", ""), "a.tap")
        window.find("Loaded a.tap")
        self.obey("ECHO four CLEAN" + " 1+" * 20)
        wait_for("the answer", lambda: window.text("Transcript").endswith("stack: 24\n"))

    def test_load_save_and_eject(self):
        self.cli("build", "-", "-o", "game.tap", input=GAME)
        original = (self.folder / "game.tap").read_bytes()
        self.write("game.tap", original[:-1] + b"?" + original)
        before = (self.folder / "game.tap").read_bytes()
        window = self.start_with("")
        window.panel("Tape")
        window.click("Insert a Tape")
        window.choose_file("Insert a Tape", self.folder / "game.tap")
        window.wait_for_text("Block 2, the data of “game”, has a wrong checksum")
        window.click_row("Files on the tape", 1)
        window.press("Load")
        window.find("Finished")

        self.obey("GO SAVE Mine")
        window.key("ctrl+2")
        wait_for("the new file", self.files, [
            ["game", "dictionary", "bad"], ["game", "dictionary", "good"],
            ["Mine", "dictionary", "good"]])
        window.press("Rewind")
        wait_for("the head", lambda: [row[0] for row in window.rows("Files on the tape")[:1]],
                 ["▶"])
        window.key("F6")
        window.type("load mine\n")
        window.wait_for_text("case matters: it has game (dictionary), game (dictionary), Mine")

        window.click("Eject")
        window.find("Keep what the Ace has saved to tape?")
        window.click("Discard")
        window.find("Blank tape")
        window.find("The Tape Is Blank")
        self.assertEqual((self.folder / "game.tap").read_bytes(), before)

    def test_the_real_signal(self):
        window = self.start_with("")
        window.panel("Tape")
        window.press("Real signal")
        window.key("F7")
        self.obey(": A ; SAVE a")
        window.key("ctrl+2")
        wait_for("the recording", self.files, [["a", "dictionary", "good"]])
        self.obey("VERIFY a 6 7 *")
        wait_for("the answer", lambda: window.text("Transcript").endswith("stack: 42\n"))
        window.key("ctrl+2")
        window.click("Save the Tape")
        window.choose_file("Save the Tape", self.folder / "kept")
        window.find("kept.tap")
        self.assertIn(": A", self.cli("decompile", "kept.tap").stdout)


class Keyboard(WithWindow):
    def test_clicking_keys(self):
        window = self.start_with("INVIS")
        window.key("F5")
        window.find("Finished")
        window.click("Keyboard", "page tab")
        for key in "7 8 SHIFT 0 SPACE SYMBOL M".split():
            window.click(key)
        window.press("ENTER")
        self.expect_printed("7")


if __name__ == "__main__":
    tap.main()
