"""The preferences, the layout and the sound, in the real window."""

import array
import os

from support import tap
from support.desktop import Atspi, showing, wait_for, xdotool
from support.folder import BUILD
from support.window_case import SETTINGS, WithWindow

RATE = 48000


class Preferences(WithWindow):
    def open_preferences(self, page=None):
        self.window.key("ctrl+comma")
        self.window.focus("Preferences")
        if page:
            self.window.click(page, "radio button")

    def colours(self, name):
        pixbuf = self.window.grab(self.window.find(name))
        row = pixbuf.get_pixels()[pixbuf.get_rowstride() * 20:][:pixbuf.get_width() * 3]
        return {row[at:at + 3].hex() for at in range(0, len(row), 3)}

    def test_rom(self):
        changed = bytearray((BUILD / "roms" / "acewright.rom").read_bytes())
        changed[0x1D7B] = 0xFF  # the top of every space
        self.write("changed.rom", bytes(changed))
        self.write("short.rom", bytes(100))
        window = self.start()
        self.open_preferences()
        for rom, outcome in [("short.rom", "Its size is 100"), ("changed.rom", "Using the ROM")]:
            window.click("Choose…")
            window.choose_file("Choose a ROM", self.folder / rom)
            window.wait_for_text(outcome)
        self.assertEqual(window.labelled("ROM").get_description(), "changed.rom")
        window.close_dialog("Preferences")
        window.key("ctrl+q")
        self.assertEqual(window.process.wait(), 0)

        window = self.start()
        wait_for("the changed ROM's spaces", lambda: (100, 1) in window.ace_ink())
        self.open_preferences()
        window.click("Use the Built-in ROM")
        window.close_dialog("Preferences")
        self.expect_screen("")

    def test_ram_gives_way_to_the_source(self):
        window = self.start_with("15384 @ .")
        self.open_preferences()
        window.choose("RAM", 0)
        window.close_dialog("Preferences")
        window.key("F5")
        self.expect_printed("16384")
        window.find("Finished")
        window.type("\\ @ram 19\n")
        window.key("F5")
        self.expect_printed("-32768")

    def test_appearance(self):
        self.set_settings("font='Monospace 24'")
        window = self.start_with("X")
        self.assertGreater(Atspi.Text.get_character_extents(window.find("Source"), 0, 0).height, 30)
        self.assertIn("000000", self.colours("Ace screen"))
        self.open_preferences("Appearance")
        window.choose("Colour scheme", 2)
        window.choose("Screen colours", 3)
        window.close_dialog("Preferences")
        wait_for("white paper", lambda: "ffffff" in self.colours("Ace screen"))
        window.type("\n")  # since the cursor's line has a colour of its own
        wait_for("a dark editor", lambda: "1e1c26" in self.colours("Source"))

    def test_search_and_mnemonics(self):
        self.set_settings("printer=false")
        window = self.start_with("")
        self.open_preferences()
        window.type("joy")
        wait_for("one result", lambda: sum(
            widget.get_role_name() == "list item"
            for widget in showing(window.find_window("Preferences"))), 1)
        window.labelled("Joystick").grab_focus()
        window.key("Return")
        window.find("ZX Printer")
        window.key("alt+z")
        wait_for("the setting", lambda: "printer=true" in (self.folder / SETTINGS).read_text())

    def test_joystick_and_colour(self):
        self.set_settings("joystick=true", "colour-board=true")
        window = self.start_with(
            ": GO BEGIN 1 IN 40 = UNTIL 144 9984 C! 0 9984 C! CLS ;\n\\ @run GO")
        window.key("F5")
        window.wait_for_text("Running")
        xdotool("keydown", "Left", "keydown", "Control_L")
        self.addCleanup(xdotool, "keyup", "Left", "keyup", "Control_L")
        wait_for("blue paper", lambda: "0000ff" in self.colours("Ace screen"))

    def test_the_colour_board_starts_green(self):
        window = self.start_with(": A 4 0 DO 160 9216 I 32 * + C! LOOP ; A")
        window.key("F5")
        window.find("Finished")
        self.open_preferences("Add-ons")
        window.press("ETI colour board")
        window.close_dialog("Preferences")
        wait_for("green on black", lambda: {"00ff00", "000000"} <= self.colours("Ace screen"))

    def test_the_layout_is_remembered(self):
        def width():
            return self.window.find("Ace screen").get_extents(Atspi.CoordType.SCREEN).width

        window = self.start_with("")
        before = width()
        window.panel("Memory")
        xdotool("windowsize", "--sync", window.id, 1200, 700)
        wait_for("the new size", lambda: width() < before)
        after = width()
        window.key("ctrl+q")
        self.assertEqual(window.process.wait(), 0)

        window = self.start()
        wait_for("the same size", width, after)
        window.key("ctrl+2")
        self.assertTrue(window.find("Memory", "page tab").get_state_set().contains(
            Atspi.StateType.SELECTED))

    def test_shortcuts_and_about(self):
        window = self.start()
        window.key("ctrl+question")
        window.find("Export a tape")
        window.close_dialog("Shortcuts")
        window.menu("About Acewright")
        window.find("Write, run and export Forth for the Jupiter Ace")


class Sound(WithWindow):
    def beep(self, *keys):
        self.recording = self.folder / "sound.raw"
        window = self.start_with("100 200 BEEP", SDL_AUDIODRIVER="disk",
                                 SDL_DISKAUDIOFILE=str(self.recording))
        window.key(*keys, "F5")
        window.find("Finished")

    def test_pitch(self):
        def periods():
            data = self.recording.read_bytes()
            samples = array.array("h", data[:len(data) // 2 * 2])
            rises = [at for at in range(1, len(samples)) if samples[at - 1] < 1000 <= samples[at]]
            found = sorted(later - earlier for earlier, later in zip(rises, rises[1:]))
            return len(found) > 240 and found[10:-10]

        self.beep()
        found = wait_for("the whole beep", periods)
        self.assertAlmostEqual(RATE * len(found) / sum(found), 1250, delta=25)

    def test_turbo_is_silent(self):
        self.beep("F7")
        self.assertFalse(self.recording.exists())

    def test_switched_off(self):
        self.set_settings("sound=false")
        self.beep()
        self.assertFalse(self.recording.exists())

    def test_a_device_that_is_unplugged(self):
        """SDL's device is a pipe, whose reader goes."""
        device = self.folder / "device"
        os.mkfifo(device)
        window = self.start_with(": A BEGIN 100 200 BEEP 0 UNTIL ;\n\\ @run A",
                                 SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(device))
        window.key("F5")
        with device.open("rb") as plug:
            plug.read(1)
            device.unlink()
        wait_for("sound on a new device", lambda: device.exists() and any(device.read_bytes()))

    def test_no_device_is_no_complaint(self):
        self.write("empty.conf", "")
        window = self.start_with("100 200 BEEP", SDL_AUDIODRIVER="alsa",
                                 ALSA_CONFIG_PATH=str(self.folder / "empty.conf"))
        window.key("F5")
        window.find("Finished")
        self.assertEqual(window.log.read_text(), "")


if __name__ == "__main__":
    tap.main()
