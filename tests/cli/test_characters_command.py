"""The command `characters`, and running out of them."""

from support import tap
from support.folder import InFolder

PIXELS = "| ################\n" * 8
SOURCE = ("\\ @include <characters>\n30 CHARACTERS CONSTANT POOL\nAUTO 2 1 1 SPRITE BAT\n" + PIXELS
          + ": GO BAT INSTALL ;\n\\ @shrink\n\\ @run GO\n")


class Characters(InFolder):
    def test_the_table(self):
        self.write("a.fs", SOURCE)
        rows = [" ".join(row.split()) for row in self.cli("characters", "a.fs").stdout.splitlines()]
        self.assertEqual(rows, ["User Count Characters", "BAT 2 1–2", "POOL 30 91–120",
                                "(kept) 39 0, 13, 32, 48–57, 65–90",
                                "(left) 57 3–12, 14–31, 33–47, 58–64, 121–127"])

    def test_running_out(self):
        self.write("a.fs", SOURCE + "AUTO 2 1 10 SPRITE FLOCK\n" + PIXELS * 10)
        for command in ["check", "run", "build -o a.tap", "characters"]:
            errors = self.cli(*command.split(), "a.fs", status=1).stderr
            self.assertIn("a.fs:15:13: error: “SPRITE FLOCK” failed: it needs 20 ", errors)
            self.assertIn("the largest users are POOL (30), BAT (2)", errors)
            self.assertEqual(errors.count("error:"), 1)


if __name__ == "__main__":
    tap.main()
