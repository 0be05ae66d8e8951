"""`acewright --watch`, and a second `acewright` while a window is open."""

import os
import subprocess

from support import tap
from support.desktop import ink_of_file, wait_for
from support.folder import APP
from support.window_case import WithWindow

MAIN = """\\ @include rules.fs
\\ @run GAME
0 VARIABLE KEPT
CREATE TABLE 4 ALLOT
: GAME CLS BEGIN 0 0 AT RULE DUP KEPT @ MAX KEPT ! KEPT @ + . 0 UNTIL ;
"""


class Watching(WithWindow):
    def expect_number(self, number):
        self.cli("run", "-", "--screenshot", "wanted.png", input=f"{number} .")
        wanted = {(x, y) for x, y in ink_of_file(self.folder / "wanted.png") if y < 8}
        wait_for(number, lambda: {at for at in self.window.ace_ink() if at[1] < 8} == wanted)

    def save(self, name, text):
        """As many editors do."""
        self.write(name + ".new", text).replace(self.folder / name)

    def again(self, *arguments, folder="."):
        return subprocess.run(
            [APP, *arguments], cwd=self.folder / folder, stderr=subprocess.PIPE, encoding="utf-8",
            env={**os.environ, "HOME": str(self.folder), "ASAN_OPTIONS": "detect_leaks=0"})

    def test_each_kind_of_save(self):
        """The game shows its rule plus the largest that it has had, which only a Run forgets."""
        self.write("main.fs", MAIN)
        window = self.launch("--watch", self.write("rules.fs", ": RULE 300 ;\n"))
        window.find("Watching main.fs")
        self.expect_number(600)
        self.save("rules.fs", ": RULE 200 ;\n")
        self.expect_number(500)

        self.write("rules.fs", ": RULE 100 SWOP ;\n")
        window.wait_for_text("Unknown word “SWOP”")
        self.expect_number(500)
        self.write("rules.fs", ": RULE 100 ;\n")
        self.expect_number(400)

        larger = MAIN.replace("4 ALLOT", "9 ALLOT")
        self.save("main.fs", larger)
        self.expect_number(200)
        window.wait_for_text("Run afresh: the table “TABLE” has changed size")
        self.save("main.fs", larger + "700 KEPT !\n")
        self.expect_number(800)
        self.save("main.fs", larger)
        self.expect_number(200)
        self.save("main.fs", larger.replace("+ .", "+ 1+ ."))
        self.expect_number(201)

        window.key("shift+F5")
        window.find("Stopped")
        self.save("rules.fs", ": RULE 50 ;\n")
        self.expect_number(101)
        window.click("Watching main.fs")
        wait_for("the button to go", lambda: "Watching main.fs" in window.names(), False)

    def test_a_second_start_goes_to_the_window(self):
        window = self.start_with(": FIRST ;\n")
        self.write("far/second one.fs", ": SECOND ;\n")
        self.assertEqual(self.again("second one.fs", folder="far").returncode, 0)
        wait_for("its text", window.text, ": SECOND ;\n")

        self.write("far/sum.fs", "CLS 6 7 * .\n")
        self.assertEqual(self.again("--watch", "sum.fs", folder="far").returncode, 0)
        self.expect_number(42)
        self.save("far/sum.fs", "CLS 6 8 * .\n")
        self.expect_number(48)

        refused = self.again("--watch", "none.fs")
        self.assertEqual(refused.returncode, 2)
        self.assertIn("cannot watch “none.fs”", refused.stderr)


if __name__ == "__main__":
    tap.main()
