"""The Minstrel in the window, its serial port, Send to Device, and the printer's paper."""

import os
import termios

from support import tap
from support.desktop import wait_for
from support.minstrel import DRIVER, make_rom, read_until
from support.window_case import WithWindow


class Minstrel(WithWindow):
    def test_the_preference(self):
        window = self.start_with("3 IN .")
        window.key("ctrl+comma")
        window.focus("Preferences")
        window.choose("Machine", 1)
        wait_for("its parts", lambda: {"3.25 MHz", "PAL", "51K"} & set(window.names()),
                 {"3.25 MHz", "PAL"})
        window.close_dialog("Preferences")
        window.key("F5")
        self.expect_printed("88")

    def test_a_16k_rom_brings_its_words(self):
        self.set_settings(f"rom-file='{self.write('16k.rom', make_rom())}'")
        window = self.start_with(": GO SEVEN TRIPLE . ; GO\n")
        window.key("F5")
        self.expect_printed("21")
        window.click("Source")
        window.key("ctrl+End")
        window.type("TRIP")
        wait_for("the proposals", window.root.get_child_count, 2)
        window.key("Down", "Return")
        wait_for("the whole name", lambda: window.text().endswith("\nTRIPLE"))

    def test_the_debugger_steps_over_them(self):
        self.set_settings(f"rom-file='{self.write('16k.rom', make_rom())}'")
        window = self.start_with(": GO SEVEN TRIPLE . ;\nGO\n")
        window.key("ctrl+b", "F5")
        for word, stack, key in [("SEVEN", [], "F4"), ("TRIPLE", ["7"], "F4"), (".", ["21"], "F2"),
                                 ("TRIPLE", ["7"], "F3")]:
            window.wait_for_text(f"Next: “{word}”")
            wait_for("the stack", lambda: [row[0] for row in window.rows("Data stack")], stack)
            window.key(key)

    def open_port(self, item):
        self.window.menu("Minstrel", item)
        path = wait_for("the port", lambda: next(
            (name for name in self.window.names() if name.startswith("The serial port is")), None))
        self.window.key("Escape")
        wait_for("the menu to close", lambda: item not in self.window.names())
        return path.split()[4]

    def test_the_serial_card(self):
        window = self.start_with(DRIVER)
        far = os.open(self.open_port("Serial Card on a Pseudo-Terminal"), os.O_RDWR | os.O_NOCTTY)
        self.addCleanup(os.close, far)
        window.key("F5")
        os.write(far, b"hello")
        self.assertEqual(read_until(far, b"O"), b"HELLO")
        window.menu("Minstrel", "Receive a File at the Serial Port…")
        window.choose_file("Receive a File", self.write("in", "there."))
        self.assertEqual(read_until(far, b"."), b"THERE.")
        window.menu("Minstrel", "Save What the Serial Port Sent…")
        window.choose_file("Save What Was Sent", self.folder / "out")
        window.find("Saved out")
        self.assertEqual((self.folder / "out").read_bytes(), b"HELLOTHERE.")

    def open_dialog(self, device):
        self.window.menu("Minstrel", "Send to Device…")
        self.window.focus("Send to Device")
        self.window.key("alt+d", "ctrl+a")
        self.window.type(device + "\n")

    def test_sending_to_its_own_keyboard(self):
        self.set_settings("model='minstrel4'")
        window = self.start_with("INVIS CLS\n6 7 * .")
        self.open_dialog(self.open_port("Serial Keyboard on a Pseudo-Terminal"))
        window.find("Cancel")
        window.find("Send")
        wait_for("the end", lambda: "Cancel" not in window.names())
        window.close_dialog("Send to Device")
        self.expect_printed("42")

    def test_flow_control(self):
        near, far = os.openpty()
        self.addCleanup(os.close, near)
        self.addCleanup(os.close, far)
        self.set_settings(f"send-device='{os.ttyname(far)}'")
        window = self.start_with("1 DROP")
        window.menu("Minstrel", "Send to Device…")
        for index, flag in [(1, termios.CRTSCTS), (2, 0)]:
            window.choose("Flow control", index)
            window.press("Send")
            read_until(near, b"1 DROP\r")
            self.assertEqual(termios.tcgetattr(far)[2] & termios.CRTSCTS, flag)

    def test_sending_fails_and_is_cancelled(self):
        near, far = os.openpty()
        self.addCleanup(os.close, near)
        self.addCleanup(os.close, far)
        window = self.start_with("1 DROP\n" * 500)
        self.open_dialog("none")
        window.find("none: there is no such device: is it plugged in?")
        window.key("alt+d", "ctrl+a")
        window.type(os.ttyname(far) + "\n")
        read_until(near, b"1 DROP\r")
        window.press("Cancel")
        wait_for("the reason", lambda: any("sending was cancelled at line" in name
                                           for name in window.names()))
        window.press("Send")
        window.find("Cancel")


if __name__ == "__main__":
    tap.main()
