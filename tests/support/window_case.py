"""A test case that starts the real window."""

import unittest

from support.desktop import Window, ink_of_file, wait_for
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

    def start(self, *arguments, program=APP, **environment):
        self.window = Window(program, self.folder, *arguments, exact_leaks=self.exact_leaks,
                             **environment)
        self.windows.append(self.window)
        self.addCleanup(self.window.close)
        return self.window

    def start_with(self, source, **environment):
        return self.start(self.write("test.fs", source), **environment)

    def set_settings(self, *lines):
        self.write(SETTINGS, "\n".join(["[org/acewright/Acewright]", *lines, ""]))

    def expect_screen(self, source):
        """Waits until the Ace shows what this source would leave there."""
        self.cli("run", "-", "--screenshot", "wanted.png", input=source)
        wanted = ink_of_file(self.folder / "wanted.png")
        wait_for(f"the screen of “{source}”", lambda: len(self.window.ace_ink() ^ wanted), 0)

    def expect_printed(self, *rows):
        """The same for these rows of text, at the top of a screen that is otherwise clear."""
        self.expect_screen(": T " + " CR ".join(f'." {row}"' for row in rows) + " ; T")
