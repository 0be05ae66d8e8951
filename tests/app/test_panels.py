"""The panels of the Machine workspace, in the real window."""

from support import tap
from support.desktop import Atspi, wait_for, xdotool
from support.window_case import WithWindow

PROGRAM = """\
3 VARIABLE LIVES
: DIE LIVES @ 1- LIVES ! ;
: <B>& ;

: <B>& DIE ;
"""


class WithProgram(WithWindow):
    def run_program(self, source=PROGRAM, panel="Dictionary"):
        window = self.start_with(source)
        window.key("F5")
        window.find("Finished")
        window.panel(panel)
        return window

    def expect_row(self, table, *cells):
        def look():
            rows = self.window.rows(table)
            return list(cells) in [row[:len(cells)] for row in rows] or rows[:20]

        wait_for(cells, look, True)

    def click_at(self, name, x, y):
        box = self.window.find(name).get_extents(Atspi.CoordType.SCREEN)
        xdotool("mousemove", box.x + int(x * box.width), box.y + int(y * box.height), "click", 1)


class Dictionary(WithProgram):
    def test_follows_the_ace(self):
        window = self.run_program()
        self.expect_row("Words", "LIVES", "variable", "3C51", "14", "3", "")
        self.expect_row("Words", "<B>&", "colon", "3C75", "13", "( 0 -- 0 )", "shadowed, unused")
        window.find("64 bytes, fits a 3K Ace")
        window.key("F6")
        window.type("die create big 900 allot\n")
        self.expect_row("Words", "LIVES", "variable", "3C51", "14", "2")
        self.expect_row("Words", "BIG", "data", "3C91", "910")
        window.find("974 bytes, fits a 19K Ace")

    def test_a_word_leads_to_its_source_and_its_bytes(self):
        window = self.run_program()
        window.click("Search for a word")
        window.type("die")
        wait_for("the search", lambda: [row[0] for row in window.rows("Words")], ["FORTH", "DIE"])
        wait_for("the source", lambda: window.text("The word’s source"),
                 ": DIE LIVES @ 1- LIVES ! ;")
        window.find("Used by  <B>&\nUses  LIVES  @  1-  !")
        window.click("Definition")
        window.find("Line 2, column 3")
        window.key("ctrl+2")
        window.click("Bytes", "push button")
        window.find("3C5F (15455) holds 68: The name of DIE")

    def test_rom_words_have_their_reference(self):
        window = self.start_with("")
        window.key("ctrl+2")
        window.click("Search for a word")
        window.type("rot")
        window.find("( a b c -- b c a )\nBrings the third number to the top.")

    def test_what_is_run_is_used(self):
        self.run_program(": IDLE ;\n: SET ; SET\n: GO ;\n\\ @run GO")
        wait_for("the notes", lambda: [(row[0], row[5]) for row in self.window.rows("Words")[1:4]],
                 [("GO", ""), ("SET", ""), ("IDLE", "unused")])

    def test_a_long_name_is_whole(self):
        window = self.run_program(": " + "W" * 20 + " ;")
        self.expect_row("Words", "W" * 20)
        wait_for("a wide column", lambda: window.find("Words").get_column_header(0).get_extents(
            Atspi.CoordType.SCREEN).width > 200)

    def test_sorting(self):
        window = self.run_program()
        self.expect_row("Words", "LIVES")
        window.click("Size")
        wait_for("the order", lambda: [row[3] for row in window.rows("Words")[1:5]],
                 ["13", "14", "15", "22"])

    def test_damage(self):
        window = self.run_program(": A ; : B ; : C ; 13 15441 C! FIND B 1- FIND B 3 - !")
        window.wait_for_text("the links of FORTH loop: B leads back to 3C60")
        self.expect_row("Words", "B", "colon")


class Tapes(WithProgram):
    def test_open_as_source(self):
        self.cli("build", "-", "-o", "game.tap", "--name", "../y/n", input=PROGRAM)
        window = self.start(self.folder / "game.tap")
        window.key("ctrl+2")
        self.expect_row("Words", "DIE", "colon")
        window.click("Open as Source")
        window.find("---y-n.fs", "frame")
        window.find("Decompiled: this builds the same bytes")
        self.cli("build", "-", "-o", "again.tap", input=window.text())
        self.assertEqual((self.folder / "again.tap").read_bytes(),
                         (self.folder / "game.tap").read_bytes())


class Memory(WithProgram):
    def test_map_and_bytes(self):
        window = self.run_program(panel="Memory")
        self.expect_row("Regions", "Dictionary", "3C40", "81")
        self.click_at("Memory map", 0.5, 0.6)
        window.wait_for_text(" holds 0: Free + ")
        window.click("Go to")
        window.type("lives\n")
        window.find("3C5D (15453) holds 3: LIVES")
        window.type("2a")
        window.find("3C5E (15454) holds 0: LIVES + 1")
        window.key("F6")
        window.type("lives ?dup drop @ .\n")
        self.expect_printed("lives ?dup drop @ . 42  OK")

    def test_undo(self):
        window = self.run_program(panel="Memory")
        window.click("Go to")
        window.type("lives\n2a")
        window.key("Left")
        window.find("3C5D (15453) holds 42: LIVES")
        window.key("ctrl+z")
        window.find("3C5D (15453) holds 3: LIVES")

    def test_the_rom_cannot_be_changed(self):
        window = self.run_program(panel="Memory")
        window.click("Go to")
        window.type("0\n00")
        window.key("Right", "Left")
        window.find("0000 (0) holds 243: ROM")

    def test_changes_are_lit(self):
        window = self.run_program(panel="Memory")

        def lit():
            pixbuf = window.grab(window.find("Bytes", "drawing area"))
            pixels, size = pixbuf.get_pixels(), pixbuf.get_n_channels()
            stride, height = pixbuf.get_rowstride(), pixbuf.get_height()
            return any(pixels[at] - pixels[at + 2] > 90
                       and pixels[at:at + 3] == pixels[at + size:at + size + 3]
                       for y in range(height)
                       for at in range(y * stride, (y + 1) * stride - 4 * size, size))

        wait_for("a still dictionary", lambda: not lit())
        window.click("Go to")
        window.type("frames\n")
        window.key("Right")
        wait_for("the count of frames to be lit", lit)

    def test_pages(self):
        window = self.start()
        window.click("Menu")
        window.click("Examples")
        window.click("The 96K RAM Pack")
        window.find("pages.fs", "frame")
        window.key("F5")
        self.expect_printed("Page 0 holds 1982", "Page 1 holds 2006")
        window.panel("Memory")
        self.expect_row("Regions", "Page 1", "4000", "49152", "Paged in")
        window.key("F6")
        window.type("page0\n")
        self.expect_row("Regions", "Page 0", "4000", "49152", "Paged in")
        self.expect_row("Regions", "Page 1", "4000", "49152", "Paged out")


class Variables(WithProgram):
    def test_values_and_bits(self):
        window = self.run_program(panel="Variables")
        self.expect_row("System variables", "STKBOT", "3C37 (15415)", "3C91 (15505)")
        self.expect_row("System variables", "bit 6", "", "0", "Compiling")
        window.key("F6")
        window.type(": open\n")
        self.expect_row("System variables", "bit 6", "", "1", "Compiling")


class Characters(WithProgram):
    def expect_shape(self, pixels):
        wait_for("the shape", lambda: {p for p in self.window.ace_ink() if p[1] < 8}, pixels)

    def test_nothing_is_lost_to_one_key(self):
        window = self.run_program("65 EMIT", panel="Characters")
        letter = wait_for("the letter", lambda: {p for p in window.ace_ink() if p[1] < 8})
        self.command("panel characters")
        wait_for("the grid", lambda: window.has_focus("All characters"))
        window.key("space", "Tab", "space")
        self.expect_shape(letter | {(0, 0)})
        window.click("Clear")
        self.expect_shape(set())
        window.key("ctrl+z", "ctrl+z")
        self.expect_shape(letter)
        window.key("ctrl+shift+z")
        self.expect_shape(letter | {(0, 0)})
        window.key("F5")
        self.expect_shape(letter)
        window.click("Undo")
        self.expect_shape(letter | {(0, 0)})

    def test_forth_goes_between_definitions(self):
        window = self.run_program(": A ;\n: B\n  A ;\n")
        window.key("ctrl+1", "Down", "End")
        window.panel("Characters")
        window.click("Insert Forth")
        wait_for("the Forth", lambda: window.text().endswith(";\nCHARACTER-65\n: B\n  A ;\n"))

    def test_editing_changes_the_ace_and_gives_forth(self):
        window = self.run_program("66 EMIT", panel="Characters")
        self.click_at("All characters", 2.5 / 16, 4.5 / 8)
        window.find("Character 66  B")
        window.click("Clear")
        self.click_at("Pixels", 0.5 / 8, 0.5 / 8)
        window.key("Down", "Right", "space")
        wait_for("the new shape", lambda: {p for p in window.ace_ink() if p[1] < 8},
                 {(0, 0), (1, 1)})

        window.click("Insert Forth")
        wait_for("the Forth", lambda: "   64 11793 C!  \\ .#......\n" in window.text())
        window.click("Reset")
        self.expect_screen("")
        window.key("F5")
        wait_for("that shape from the source", lambda: {p for p in window.ace_ink() if p[1] < 8},
                 {(0, 0), (1, 1)})


if __name__ == "__main__":
    tap.main()
