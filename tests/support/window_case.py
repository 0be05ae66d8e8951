"""A test case that starts the real window."""

import unittest

from support.desktop import Atspi, Window, ink_of_file, present, wait_for
from support.folder import APP, InFolder

SETTINGS = ".config/glib-2.0/settings/keyfile"


class WithWindow(InFolder):
    exact_leaks = False

    def setUp(self):
        super().setUp()
        self.windows = []
        self.addCleanup(self.look_into_leaks)

    def look_into_leaks(self):
        """See leaks.py."""
        if any(window.may_have_leaked for window in self.windows):
            again = type(self)(self._testMethodName)
            again.exact_leaks = True
            result = again.run(unittest.TestResult())
            if not result.wasSuccessful():
                self.fail("".join(trace for _, trace in result.errors + result.failures))

    def launch(self, *arguments, program=APP, **environment):
        self.window = Window(program, self.folder, *arguments, exact_leaks=self.exact_leaks,
                             **environment)
        self.windows.append(self.window)
        self.addCleanup(self.window.close)
        return self.window

    def start(self, *arguments, **options):
        """The same, but it goes on from the start page to Code."""
        window = self.launch(*arguments, **options)
        if not arguments:
            window.key("ctrl+1")
            window.find("Source")
        return window

    def start_with(self, source, **environment):
        return self.start(self.write("test.fs", source), **environment)

    def set_settings(self, *lines):
        self.write(SETTINGS, "\n".join(["[org/acewright/Acewright]", *lines, ""]))

    def go_to(self, line, column=1):
        self.window.key("ctrl+l")
        self.window.type(f"{line}\n")
        self.window.find(f"Line {line}, column 1")
        if column > 1:
            self.window.key(*["Right"] * (column - 1))
        self.window.find(f"Line {line}, column {column}")

    def replace(self, old, new):
        """The first in the front tab, as a user would: by finding it and typing over it."""
        wanted = self.window.text().replace(old, new, 1)
        self.window.click("Source")
        self.window.key("ctrl+Home", "ctrl+f")
        self.window.type(old)
        self.window.key("Escape")
        self.window.type(new)
        wait_for("the edit", self.window.text, wanted)

    def command(self, typed):
        """Through the palette."""
        self.window.key("ctrl+p")
        wait_for("the palette", lambda: self.window.has_focus("Command, word or file"))
        self.window.type(typed + "\n")

    def variable(self, name, known_table=None):
        """As the Debugger panel has it. A table that is known may have scrolled out of sight."""
        def look():
            table = self.window.find("Your variables") if known_table is None else known_table
            rows = ([present(table.get_accessible_at(row, column)) for column in (0, 1)]
                    for row in range(table.get_n_rows()))
            return [int(Atspi.Text.get_text(value, 0, -1)) for label, value in rows
                    if Atspi.Text.get_text(label, 0, -1) == name]

        return wait_for(name, look)[-1]

    def expect_rows(self, table, rows):
        wait_for(table, lambda: self.window.rows(table), rows)

    def expect_screen(self, source):
        """Waits until the Ace shows what this source would leave there."""
        self.cli("run", "-", "--screenshot", "wanted.png", input=source)
        wanted = ink_of_file(self.folder / "wanted.png")
        wait_for(f"the screen of “{source}”", lambda: len(self.window.ace_ink() ^ wanted), 0)

    def expect_printed(self, *rows):
        """The same for these rows of text, at the top of a screen that is otherwise clear."""
        self.expect_screen(": T " + " CR ".join(f'." {row}"' for row in rows) + " ; T")
