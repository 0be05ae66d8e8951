"""The command `characters`, and running out of them."""

from support import tap
from support.folder import InFolder
from support.pictures import png, read_screenshot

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

    def test_the_tape_draws_with_them(self):
        self.write("a.fs", "\\ @include <sprites>\n"
                   + SOURCE.replace("BAT INSTALL", "BAT INSTALL CLS 0 0 0 BAT DRAW"))
        for options in [[], ["--native"]]:
            self.cli("build", "a.fs", "-o", "a.tap", *options)
            self.assertNotIn("CHARACTERS", self.cli("words", "a.tap").stdout)
            self.cli("run", "a.tap", "--eval", "GO", "--screenshot", "a.png")
            self.assertEqual({(x, y) for x, y in read_screenshot(self.folder / "a.png") if y < 8},
                             {(x, y) for x in range(16) for y in range(8)})

    def test_a_picture_may_have_the_name_of_a_word_that_it_does_not_include(self):
        self.write("a.png", png(8, 8, lambda x, y: (255, 255, 255, 255)))
        for name in ["AUTO", "TILE", "MOVER"]:
            self.assertIn(f"SCENE {name}", self.cli("picture", "a.png", "--name", name).stdout)

    def test_running_out(self):
        self.write("a.fs", SOURCE + "AUTO 2 1 10 SPRITE FLOCK\n" + PIXELS * 10)
        for command in ["check", "run", "build -o a.tap", "characters"]:
            errors = self.cli(*command.split(), "a.fs", status=1).stderr
            self.assertIn("a.fs:15:13: error: “SPRITE FLOCK” failed: it needs 20 ", errors)
            self.assertIn("the largest users are POOL (30), BAT (2)", errors)
            self.assertEqual(errors.count("error:"), 1)


if __name__ == "__main__":
    tap.main()
