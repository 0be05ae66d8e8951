"""Drawing maps in the window."""

from support import tap
from support.desktop import Atspi, point_at, wait_for, xdotool
from support.window_case import WithWindow

TILES = ("\\ @include <levels>\nSOLID TILE BRICK #  \\ mine\n" + "| ####....\n" * 8
         + "SPOT BATS b\n")
GAME = ": GO CLS CAVE 0 DRAW-ROOM ;\n"
BLANK = "..... ..... ....."


def cave(rows):
    return "MAP CAVE\n" + "".join(f"#| {row}  \\ a row\n" for row in rows.split()) + "END-MAP\n"


class InLevels(WithWindow):
    def enter(self, source):
        window = self.start_with(source)
        self.source = window.find("Source")
        window.key("ctrl+5")
        return window

    def draw(self, source):
        window = self.enter(source)
        window.click("CAVE", "list item")
        wait_for("the canvas", lambda: window.has_focus("Map"))
        return window

    def text(self):
        """It is read even while the workspace hides it."""
        return Atspi.Text.get_text(self.source, 0, -1)

    def rows(self):
        return [line.split()[1] for line in self.text().splitlines() if line.startswith("#| ")]

    def expect(self, rows):
        wait_for("the rows", self.rows, rows.split())

    def point(self, x, y):
        """In a map of 5 by 3, whose tiles are 12 to 16 pixels wide."""
        box = self.window.find("Map").get_extents(Atspi.CoordType.SCREEN)
        wait_for("the pointer", lambda: point_at(box.x + box.width // 2 + (x - 2) * 14,
                                                 box.y + box.height // 2 + (y - 1) * 14))

    def test_each_tool_by_keyboard(self):
        window = self.draw(TILES + cave(BLANK) + GAME)
        for keys, rows in [
                ("space Right shift+Right", "###.. ..... ....."),
                ("2 b Down space Down Right space", "###.. ..bb. ..bb."),
                ("1 f Right space", "##### ..bb# ..bb#"),
                ("ctrl+z", "###.. ..bb. ..bb."),
                ("e Left space", "###.. ..bb. ..b.."),
                ("i Left space ctrl+Left space", "###.. ..bb. b.b.."),
                ("s space Up Up space space Right Right Right Right space", ".##.# ..bb. ..b.b"),
                ("ctrl+x", ".##.. ..bb. ..b.."),
                ("Escape ctrl+Left ctrl+v", "###.. ..bb. b.b.."),
                ("t Right Right Right space", "####. ..bb. b.bb.")]:
            window.key(*keys.split())
            self.expect(rows)
        window.find("Stamp")
        window.find("3, 0 · room 0 · BRICK")
        self.assertEqual(self.text(), TILES + cave("####. ..bb. b.bb.") + GAME)

    def test_a_stroke_by_pointer_is_one_step_and_reaches_the_game(self):
        source = TILES + cave(BLANK) + GAME + ": PLAY GO 10 . BEGIN 0 UNTIL ;\n\\ @run PLAY\n"
        window = self.draw(source)
        window.key("F5")
        bare = wait_for("the game", lambda: len(window.ace_ink()) > 16 and window.ace_ink())
        self.point(0, 0)
        xdotool("mousedown", 1)
        self.point(2, 2)
        xdotool("mouseup", 1)
        self.expect("#.... .#... ..#..")
        xdotool("click", 3)
        self.expect("#.... .#... .....")
        wait_for("two bricks in the game", lambda: window.ace_ink() - bare,
                 {(8 * tile + x, 8 + 8 * tile + y) for tile in (0, 1)
                  for x in range(4) for y in range(8)})
        window.key("ctrl+1")
        window.click("Source")
        window.key("ctrl+z", "ctrl+z")
        wait_for("the text as it was", self.text, source)

    def test_from_nothing_to_two_maps(self):
        window = self.enter(GAME)
        window.click("New Map")
        self.expect(("." * 32 + " ") * 21 + "#" * 32)
        window.click("New Tile or Place")
        window.type("LAVA\t#\n")
        window.wait_for_text("The letter “#” stands for “BRICK” already")
        window.key("BackSpace", "Return")
        wait_for("the canvas", lambda: window.has_focus("Map"))
        window.key("ctrl+Left", "ctrl+Up", "space")
        window.click("Flags of the Tile")
        window.click("DEADLY", "check box")
        wait_for("the flag", lambda: "SOLID DEADLY + TILE LAVA l\n" in self.text())
        window.key("Escape")
        window.click("Size of the Map")
        window.key("Up", "Tab", "Tab", "Down")
        window.find("64×21 tiles, which cuts off 32 that are drawn")
        window.key("Return")
        self.expect("l" + "." * 63 + (" " + "." * 64) * 20)
        window.click("Make Another Map")
        window.type("PIT\n")
        wait_for("the map", lambda: "END-MAP\n\nMAP PIT\n21 ROOM-ROWS\n" in self.text())
        self.assertEqual(self.cli("check", "-", input=self.text()).stderr, "")
        window.click("Draw the Tile in Art")
        wait_for("the tile in Art", lambda: window.has_focus("Canvas"))
        window.find("LAVA")

    def test_the_platformer_takes_a_map_and_a_song_while_it_plays(self):
        self.cli("new", "platformer", "beacon")
        window = self.start(self.folder / "beacon" / "main.fs")
        window.key("F5")
        wait_for("the title", lambda: len(window.ace_ink()) > 5000)
        corner = (0, 8)
        self.assertNotIn(corner, window.ace_ink())
        window.key("ctrl+5")
        wait_for("the canvas", lambda: window.has_focus("Map"))
        window.key("Next", "1", "space")
        window.find("Sent TITLE")
        wait_for("the brick", lambda: corner in window.ace_ink())
        window.key("ctrl+6")
        wait_for("the grid", lambda: window.has_focus("Notes"))
        window.key("q")
        window.find("Sent THEME")

    def test_a_faulty_map_is_left_alone(self):
        window = self.enter(TILES + cave("##### #### #####"))
        window.wait_for_text("this row of “CAVE” has 4 tiles, and the map is 5 wide")
        window.click("Show in Code")
        window.find("Line 14, column 7")
        window.type("b")
        window.key("ctrl+d")
        wait_for("the canvas", lambda: window.has_focus("Map"))
        window.key("Delete")
        self.expect(".#### ###b# #####")


if __name__ == "__main__":
    tap.main()
