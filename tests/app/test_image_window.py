"""Open Memory Image, in the real window."""

from support import machines, tap
from support.desktop import wait_for
from support.window_case import WithWindow


class ImageWindow(WithWindow):
    def open(self, name, image):
        window = self.start_with(": A ;")
        window.menu("Open Memory Image…")
        if image is None:
            window.click("Browse the Maps Alone")
        else:
            window.choose_file("Open Memory Image", self.write(name, image))
        window.focus("Memory Image")
        return window

    def expect_row(self, *cells):
        wait_for(f"the row {cells}", lambda: any(
            all(cell in " ".join(row) for cell in cells) for row in self.window.rows("Regions")))

    def test_plus3(self):
        window = self.open("<b>.bin", machines.plus3())
        window.find("<b>.bin")
        self.expect_row("Program", "5CCB", "14")
        window.wait_for_text("5CCB (23755) holds 0: Line 10")

        window.find("Port 7FFD", "text").set_text_contents("1F")
        self.expect_row("RAM 7", "C000", "Contended")
        self.expect_row("ROM 1", "Syntax")
        window.wait_for_text("Shadow, in RAM 7")
        window.click("Go to")
        window.type("C000\n")
        window.wait_for_text("C000 (49152) holds 7")

        window.find("Port 1FFD", "text").set_text_contents("G")
        window.wait_for_text("“G” is not a byte")
        window.find("Port 1FFD", "text").set_text_contents("07")
        window.wait_for_text("pages 4, 7, 6, 3")

    def test_aquarius_with_a_wrong_pointer(self):
        window = self.open("dump", machines.aquarius(ARYTAB=0x7000)[0x3000:])
        window.wait_for_text("ARYTAB holds 7000, which is out of order")
        self.expect_row("Strings", "7FCE", "50")
        self.expect_row("Arrays", "?")

    def test_wrong_size(self):
        self.assertIn("65536", self.open("small", bytes(100)).wait_for_text("131072"))

    def test_no_image_and_quitting(self):
        window = self.open(None, None)
        self.expect_row("Display file", "4000", "6144")
        window.choose("Machine", 1)
        self.expect_row("Colour matrix", "3400")
        window.key("ctrl+q")
        self.assertEqual(window.process.wait(20), 0)


if __name__ == "__main__":
    tap.main()
