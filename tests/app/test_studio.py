"""Drawing, importing and recording in the window."""

from support import tap
from support.desktop import Atspi, ink_of_file, point_at, showing, wait_for, xdotool
from support.hearing import length_of, notes_of
from support.pictures import png, read_gif, read_screenshot
from support.window_case import WithWindow

BLANK = ["." * 8] * 8
HEAD = "\\ @include <sprites>\n\n1 1 1 1 SPRITE DOT  \\ mine\n"
GAME = ": GO DOT INSTALL 0 0 0 DOT DRAW BEGIN 0 UNTIL ;\n\\ @run GO\n"


def sprite(rows):
    return HEAD + "".join(f"| {row}\n" for row in rows) + GAME


class InStudio(WithWindow):
    def start_with(self, source):
        window = super().start_with(source)
        self.source = window.find("Source")
        return window

    def text(self):
        """It is read even while the Art workspace hides it."""
        return Atspi.Text.get_text(self.source, 0, -1)

    def draw(self, source=sprite(BLANK)):
        window = self.start_with(source)
        window.key("ctrl+d")
        wait_for("the canvas", lambda: window.has_focus("Canvas"))
        return window

    def lit(self):
        rows = [line[2:] for line in self.text().splitlines() if line.startswith("| ")]
        return {(x, y) for y, row in enumerate(rows) for x, pixel in enumerate(row) if pixel == "#"}

    def expect(self, *pixels):
        wait_for("the pixels", self.lit, set(pixels))

    def point(self, x, y):
        box = self.window.find("Canvas").get_extents(Atspi.CoordType.SCREEN)
        scale = min(64, (min(box.width, box.height) - 16) // 8)
        wait_for("the pointer", lambda: point_at(
            box.x + box.width // 2 + (x - 4) * scale + scale // 2,
            box.y + box.height // 2 + (y - 4) * scale + scale // 2))


class Drawing(InStudio):
    def test_by_keyboard(self):
        window = self.draw()
        window.key("space", "Right", "space")
        self.expect((0, 0), (1, 0))
        self.assertEqual(self.text(), sprite(["##......"] + BLANK[1:]))
        for key, pixels in [("h", [(6, 0), (7, 0)]), ("v", [(6, 7), (7, 7)]),
                            ("r", [(0, 6), (0, 7)]), ("ctrl+Down", [(0, 7), (0, 0)]),
                            ("ctrl+z", [(0, 6), (0, 7)]), ("ctrl+shift+z", [(0, 7), (0, 0)]),
                            ("Delete", [])]:
            window.key(key)
            self.expect(*pixels)
        window.key("l", "space", "Down", "Left", "space")
        self.expect((1, 0), (0, 1))
        window.key("f", "Up", "space")
        self.expect((0, 0), (1, 0), (0, 1))
        window.key("s", "space", "Right", "Down", "space", "ctrl+c", "i")
        self.expect((1, 1))
        window.key("Escape", "Right", "Right", "ctrl+v")
        self.expect((1, 1), (3, 1), (4, 1), (3, 2))

    def test_by_pointer_and_a_stroke_is_one_step(self):
        window = self.draw()
        self.point(1, 1)
        xdotool("mousedown", 1)
        self.point(4, 1)
        xdotool("mouseup", 1)
        self.expect((1, 1), (2, 1), (3, 1), (4, 1))
        xdotool("click", 3)
        self.expect((1, 1), (2, 1), (3, 1))
        window.click("Shift Down")
        self.expect((1, 2), (2, 2), (3, 2))
        window.key("ctrl+1", "ctrl+z", "ctrl+z", "ctrl+z")
        wait_for("the text as it was", self.text, sprite(BLANK))

    def test_a_stroke_that_starts_on_ink_draws(self):
        window = self.draw()
        window.key("l", "space", "Right", "Right", "space", "space", "Down", "space")
        self.expect((0, 0), (1, 0), (2, 0), (2, 1))
        window.key("BackSpace", "Up", "BackSpace")
        self.expect((0, 0), (1, 0))
        window.key("p")
        self.point(1, 0)
        xdotool("mousedown", 1)
        self.point(1, 2)
        xdotool("mouseup", 1)
        self.expect((0, 0), (1, 0), (1, 1), (1, 2))
        xdotool("click", 1)
        self.expect((0, 0), (1, 0), (1, 1))

    def test_a_new_frame_takes_a_free_character(self):
        window = self.draw(sprite(BLANK) + "2 1 1 1 SPRITE BRICK\n" + "| ........\n" * 8)
        window.click("Add a Frame")
        window.find("DOT has moved to character 3, where there is room for it")
        self.assertIn("3 1 1 2 SPRITE DOT  \\ mine\n", self.text())

    def test_frames_and_size(self):
        window = self.draw()
        window.key("space")
        window.click("Add a Frame")
        window.find("Frame 2 of 2")
        window.key("Right", "space")
        self.expect((0, 0), (0, 8), (1, 8))
        window.click("Size of the Art")
        window.labelled("Columns").set_current_value(2)
        wait_for("the size", lambda: "1 2 1 2 SPRITE DOT  \\ mine\n| #......." "........\n"
                 in self.text())
        window.key("Escape")
        window.click("Remove the Frame")
        self.expect((0, 0))

    def test_it_shows_in_the_running_game(self):
        window = self.draw()
        window.key("F5")
        window.find("Running test.fs…")
        wait_for("an empty screen", window.ace_ink, set())
        window.key("ctrl+d", "Right", "space")
        wait_for("the pixel", window.ace_ink, {(1, 0)})
        window.find("Sent DOT")
        window.key("ctrl+z")
        wait_for("the pixel to go", window.ace_ink, set())

    def test_new_art(self):
        window = self.start_with(": A ;\n")
        window.key("ctrl+End", "ctrl+d")
        window.find("No Art Here Yet")
        window.click("New Sprite")
        window.find("Frame 1 of 1")
        window.click("New Art")
        window.type("HERO")
        window.click("Character")
        wait_for("the second", lambda: "AUTO 1 1 1 SPRITE HERO" in self.text())
        self.command("new scene")
        window.wait_for_text("1 of 128 tiles")
        window.key("space")
        window.wait_for_text("2 of 128 tiles")
        window.click("FIGURE", "list item")
        window.find("Frame 1 of 1")
        self.assertTrue(self.text().startswith(
            ": A ;\n\\ @include <characters>\n\nAUTO 2 2 1 SPRITE FIGURE\n"))
        self.assertEqual(self.text().count("@include"), 1)
        self.cli("run", "-", "--eval", "VIEW", "--screenshot", "a.png", input=self.text())
        self.assertIn((0, 0), ink_of_file(self.folder / "a.png"))

    def test_a_mistake_in_the_text_is_explained(self):
        window = self.start_with(sprite(BLANK[1:]))
        window.key("ctrl+d")
        window.find("“DOT” has 7 rows, and its first line asks for 8", "label")

    def test_the_picture_beside_the_text(self):
        window = self.start_with(sprite(["#" * 8] * 8))
        view = window.find("Source")
        end = Atspi.Text.get_character_extents(view, len(HEAD) + 10, Atspi.CoordType.SCREEN)
        box = view.get_extents(Atspi.CoordType.SCREEN)

        def frame_is_drawn():
            picture = window.grab(view)
            at = ((end.y + 8 - box.y) * picture.get_rowstride()
                  + (end.x + 25 - box.x) * picture.get_n_channels())
            return picture.get_pixels()[at] < 100

        wait_for("the picture", frame_is_drawn)
        wait_for("the pointer", lambda: point_at(end.x + 36, end.y + 10))
        xdotool("click", 1)
        window.find("Canvas")


class Characters(InStudio):
    def test_the_sheet_and_auto_art_in_the_running_game(self):
        rows = "| ........\n" * 8
        window = self.draw("\\ @include <characters>\n\\ @include <sprites>\n"
                           "2 CHARACTERS CONSTANT PIPS\n"
                           f"AUTO 1 1 1 SPRITE BALL\n{rows}AUTO 1 1 1 SPRITE DOT\n{rows}{GAME}")
        window.find("85 characters left")
        window.key("F5")
        window.find("Running test.fs…")
        window.key("ctrl+d", "c")
        window.find("Character 3: BALL, which has 3", "label")
        window.key("Right", "Return")
        window.wait_for_text("0, 0 · character 4")
        window.key("Right", "space")
        wait_for("the pixel", window.ace_ink, {(1, 0)})
        window.click("Add a Frame")
        window.find("84 characters left")
        window.click("Size of the Art")
        window.click("Choose its characters automatically")
        wait_for("a first character", lambda: "4 1 1 2 SPRITE DOT" in self.text())

    def test_art_that_names_its_characters_stays_so(self):
        window = self.draw()
        window.find("88 characters left")
        self.command("new sprite")
        wait_for("the sprite", lambda: "2 2 2 1 SPRITE FIGURE" in self.text())
        window.click("Size of the Art")
        window.click("Choose its characters automatically")
        window.wait_for_text("AUTO needs the line")
        self.assertNotIn("AUTO", self.text())


class Tools(InStudio):
    def test_rectangles_and_text(self):
        window = self.draw()
        window.key("shift+b", "space", "Right", "Right", "Down", "Down", "space")
        square = {(x, y) for x in range(3) for y in range(3)}
        self.expect(*square)
        window.key("b")
        self.point(2, 2)
        xdotool("mousedown", 3)
        self.point(0, 0)
        xdotool("mouseup", 3)
        self.expect((1, 1))
        self.cli("run", "-", "--screenshot", "f.png", input=": GO CLS 70 EMIT ; GO")
        letter = {(x, y) for x, y in ink_of_file(self.folder / "f.png") if x < 8 and y < 8}
        window.key("Delete", "t", "space", "h", "BackSpace", "shift+f", "Right", "Return")
        self.expect(*[(x + 1, y) for x, y in letter if x < 7])
        window.key("ctrl+z", "space", "x", "Escape", "space", "shift+f", "ctrl+1")
        self.expect(*letter)

    def test_a_mover_plays_and_has_a_mask(self):
        window = self.start_with("")
        window.key("ctrl+3")
        self.command("new mover")
        wait_for("the canvas", lambda: window.has_focus("Canvas"))
        window.key("space", "o", "m", "Right", "Right", "Right", "space", "ctrl+Right")
        wait_for("the mask", lambda: "\\ @include <movers>\n\n2 2 1 MOVER RUNNER\n"
                 "| .#o.o...........\n| .oo.............\n" in self.text())
        window.click("Add a Frame")
        window.key("Delete")
        movie = window.find("The frames in turn")
        seen = set()
        wait_for("both frames", lambda: seen.add(window.grab(movie).get_pixels()) or len(seen), 2)
        window.key("a")
        window.find("Play the Animation")
        self.cli("check", "-", "--strict", input=self.text())

    def test_tiles_and_movers_change_in_the_running_game(self):
        rows = "| ........\n" * 8
        window = self.draw(
            f"\\ @include <levels>\n\\ @include <movers>\n\\ @include <frames>\n4 STAGE ACTORS\n"
            f"SOLID TILE BRICK #\n{rows}MAP CAVE\n#| #\nEND-MAP\n1 1 1 MOVER BAT\n{rows}"
            ": GO CLS ACTORS CAVE 0 DRAW-ROOM\n"
            "  BEGIN 40 40 0 BAT PUT-MOVER FRAME SHOW-MOVERS 0 UNTIL ;\n\\ @run GO\n")
        window.key("F5")
        window.find("Running test.fs…")
        wait_for("an empty screen", window.ace_ink, set())
        window.key("ctrl+3")
        window.click("BAT", "list item")
        window.key("space")
        wait_for("the mover's pixel", window.ace_ink, {(40, 40)})
        window.click("BRICK", "list item")
        window.key("space")
        wait_for("the tile's pixel", window.ace_ink, {(40, 40), (0, 8)})
        window.click("New Art")
        window.click("Tile for a Level")
        wait_for("the tile", lambda: 0 < self.text().find("TILE BLOCK") < self.text().find("MAP"))
        self.cli("check", "-", input=self.text())


class Importing(InStudio):
    def test_a_sheet_of_sprites(self):
        window = self.start_with("")
        image = png(48, 16, lambda x, y: (255 * (x % 32 == y), 0, 0, 255))
        window.menu("Studio", "Import a Sheet of Sprites…")
        window.choose_file("Choose a Picture", self.write("a.png", image))
        window.wait_for_text("Sprites: 2 · Frames of each: 1 · Characters: 8 · Blank cells: 1")
        window.focus("Import a Sheet of Sprites")
        window.key("alt+n")
        window.type("BAT\n")
        wait_for("the text", lambda: self.text().strip(),
                 self.cli("picture", "a.png", "--sprites", 16, "--name", "BAT").stdout.strip())
        window.refocus()
        window.key("ctrl+z")
        wait_for("one step to undo", self.text, "")

    def choose(self, image):
        self.window.menu("Studio", "Import a Picture…")
        self.window.choose_file("Choose a Picture", self.write("a.png", image))

    def test_a_picture(self):
        window = self.start_with("")
        self.choose(b"\x89PNG and then nothing")
        window.find("Cannot import “a.png”")
        self.choose(png(600, 60, lambda x, y: (x % 256, y, 0, 255)))
        window.wait_for_text("scaled from 600 by 60 pixels to 256 by 26")
        window.focus("Import a Picture")
        window.type("12\n")
        window.wait_for_text("“12” cannot be its name")
        window.key("ctrl+a")
        window.type("LOGO\n")
        wait_for("the text", lambda: self.text().startswith("\\ @include <characters>\n\nAUTO "))
        printed = self.cli("picture", "a.png", "--name", "LOGO").stdout
        for name, source in [("window.png", self.text()), ("printed.png", printed)]:
            self.cli("run", "-", "--eval", "LOGO", "--screenshot", name, input=source)
        self.assertEqual(ink_of_file(self.folder / "window.png"),
                         ink_of_file(self.folder / "printed.png"))


class Recording(WithWindow):
    COUNT = (": GO 0 BEGIN 1+ INKEY ASCII q = UNTIL\n"
             "  BEGIN 3 + INKEY ASCII w = UNTIL U. 15403 @ . ;\n\\ @run GO\n")

    def test_the_keys_play_the_same_run_again(self):
        window = self.start_with("\\ @native\n" + self.COUNT)
        self.command("record keys")
        window.wait_for_text("Recording your keys")
        window.key("q", "w")
        window.find("Finished")
        window.click("Save the Keys…")
        window.choose_file("Save the Keys", self.folder / "a")
        window.find("Saved a.keys")
        printed = self.cli("run", "test.fs", "--keys", "a.keys").stdout.strip()
        self.expect_printed(printed)
        window.key("F8")
        window.type("CLS 7 .\n")
        self.expect_printed("7")
        window.menu("Studio", "Run with Keys…")
        window.choose_file("Run with Keys", self.folder / "a.keys")
        self.expect_printed(printed)
        window.menu("Studio", "Run with Keys…")
        window.choose_file("Run with Keys", self.write("bad.keys", "1 q\n2 what"))
        window.find("bad.keys, line 2")

    def test_the_screen(self):
        window = self.start_with("42 EMIT")
        self.command("gif")
        window.wait_for_text("Stop Recording")
        window.key("F5")
        window.find("Finished")
        self.expect_screen("42 EMIT")
        self.command("gif")
        window.choose_file("Save the Recording", self.folder / "a")
        window.find("Saved a.gif")
        self.assertEqual(read_gif(self.folder / "a.gif")[-1][1],
                         ink_of_file(self.folder / "wanted.png"))

    def test_the_sound_with_larger_pictures(self):
        self.set_settings("picture-scale='2x'")
        window = self.start_with("42 EMIT 100 300 BEEP")
        self.command("gif")
        window.wait_for_text("Stop Recording")
        self.command("record the sound")
        window.key("F5")
        window.find("Finished")
        window._click(lambda: next((widget for widget in showing(window.root)
                                    if "Stop Recording" in widget.get_name()), None))
        window.choose_file("Save the Recording", self.folder / "a")
        window.choose_file("Save the Sound", self.folder / "a")
        window.find("Saved a.wav")
        (note,) = notes_of(self.folder / "a.wav")
        self.assertAlmostEqual(note.hertz, 1250, delta=25)
        self.assertAlmostEqual(note.seconds, 0.3, delta=0.015)
        frames = read_gif(self.folder / "a.gif", 2)
        self.assertLess(length_of(self.folder / "a.wav"), sum(delay for delay, _ in frames) / 99)
        window.refocus()
        window.menu("From the Ace", "Save the Screen as a Picture…")
        window.choose_file("Save the Screen", self.folder / "a")
        window.find("Saved a.png")
        self.assertEqual(read_screenshot(self.folder / "a.png", 2), frames[-1][1])


class Printing(WithWindow):
    def test_the_paper_comes_up_and_is_saved(self):
        self.set_settings("printer=true")
        window = self.start_with("\\ @include <printer>\n: GO LPRINT 42 . LPRINT-OFF ; GO")
        window.key("F5")
        window.find("8 rows of dots")
        window.refocus()
        self.command("save paper")
        window.choose_file("Save the Paper", self.folder / "a")
        window.find("Saved a.png")
        self.cli("run", "test.fs", "--printer", "b.png")
        self.assertEqual((self.folder / "a.png").read_bytes(), (self.folder / "b.png").read_bytes())
        window.press("Tear Off")
        window.find("0 rows of dots")


class Grotto(WithWindow):
    def test_it_opens_as_a_project_and_takes_a_change(self):
        window = self.start_with("")
        self.command("grotto")
        wait_for("the files", lambda: ["art.fs"] in [
            row[:1] for row in window.rows("The project’s files")])
        window.key("F5")
        wait_for("the title", lambda: len(window.ace_ink()) > 5000)
        self.command("title.fs")
        window.key("ctrl+d", *["alt+Down"] * 10, "space")
        wait_for("the pixel", lambda: (0, 80) in window.ace_ink())
        self.command("panel.fs")
        self.replace("176", "40")
        window.key("ctrl+Return")
        window.wait_for_text("Sent CAVE-LENGTH")


if __name__ == "__main__":
    tap.main()
