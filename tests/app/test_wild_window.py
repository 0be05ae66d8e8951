"""Whatever the Ace does, the window answers and the source is safe."""

from support import tap, wild
from support.desktop import wait_for, xdotool
from support.window_case import WithWindow


class Wild(WithWindow):
    def try_all(self):
        window = self.start_with("")
        source = self.folder / "test.fs"
        panels = ["Dictionary", "Memory", "Variables", "Characters", "Debugger"]
        for index, (name, program) in enumerate(wild.PROGRAMS.items()):
            with self.subTest(name):
                window.find("Source").set_text_contents(program)
                window.panel(panels[index % len(panels)])
                window.key("F5")
                window.click("Code")
                window.click("Source")
                window.key("ctrl+End")
                window.type(" 7")
                window.key("ctrl+s")
                wait_for("the save", lambda: source.read_text().strip(), program + " 7")
                window.key("shift+F5")
        window.find("Source").set_text_contents("10 10 1 PLOT")
        window.key("F5")
        self.expect_screen("10 10 1 PLOT")

    def test_builtin_rom(self):
        self.try_all()

    def test_original_rom(self):
        self.set_settings(f"rom-file='{self.original_rom()}'")
        self.try_all()

    def test_a_name_on_a_tape_is_not_markup(self):
        self.cli("build", "-", "-o", "a.tap", input=": <I>&%S ;")
        self.write("a.tap", wild.renamed((self.folder / "a.tap").read_bytes(), b"<b>&%s%n"))
        window = self.start("a.tap")
        window.panel("Dictionary")
        wait_for("the word", lambda: "<I>&%S" in str(window.rows("Words")))
        window.panel("Tape")
        wait_for("the file", lambda: "<b>&%s%n" in str(window.rows("Files on the tape")))


class LateFailure(WithWindow):
    settings = "debugger=true"
    message = "“PICK” failed in GO"
    at_the_cursor = "PICK", "3PICK"

    def start_waiting(self, wait):
        source = f": GO {wait}\n0 PICK ;\nGO\n"
        self.set_settings(self.settings)
        window = self.start_with(source)
        window.key("F5")
        window.wait_for_text("Running")
        return window, source

    def test_while_editing(self):
        window, source = self.start_waiting("300 0 DO 3000 0 DO LOOP LOOP")
        window.key("F6", "ctrl+End")
        window.type("1")
        window.key("F7")
        window.wait_for_text(self.message)
        window.type("2")
        wait_for("the source", window.text, source + "12")

    def test_while_playing(self):
        window, source = self.start_waiting("BEGIN INKEY UNTIL")
        xdotool("keydown", "1")
        self.addCleanup(xdotool, "keyup", "1")
        window.wait_for_text(self.message)
        xdotool("keyup", "1")
        window.type("2")
        window.key("F6")
        window.type("3")
        wait_for("the source", window.text, source.replace(*self.at_the_cursor))


class LateFailureWithNoDebugger(LateFailure):
    settings = "debugger=false"
    message = "“GO” failed"
    at_the_cursor = "\nGO", "\n3GO"


if __name__ == "__main__":
    tap.main()
