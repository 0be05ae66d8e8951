"""The window's outputs spare the files that it reads, and it mends a rename that was cut off."""

from pathlib import Path

from support import tap
from support.folder import BUILD
from support.pictures import png
from support.renaming import JOURNAL, leave_rename
from support.window_case import WithWindow

REFUSAL = "window reads that file"


class Outputs(WithWindow):
    def replace_file(self, title: str, path: Path) -> None:
        """Chooses a file that exists, and agrees to replace it."""
        self.window.enter_path(title, path)
        self.window.press("Replace")

    def expect_spared(self, title: str, path: Path) -> None:
        before = path.read_bytes()
        self.replace_file(title, path)
        self.window.wait_for_text(REFUSAL)
        self.assertEqual(path.read_bytes(), before)

    def save_the_screen_over(self, path: Path) -> None:
        self.window.menu("From the Ace", "Save the Screen as a Picture…")
        self.expect_spared("Save the Screen", path)
        self.window.find(f"Cannot write “{path.name}”")
        self.window.refocus()

    def test_what_a_source_reads(self) -> None:
        level, font = self.write("level.tap", "level"), self.write("font.png", "font")
        self.write("code.asm", ' org 49152\n incbin "font.png"\n')
        window = self.start_with("\\ @bytes 50000 level.tap\n\\ @assemble code.asm\n: GO ;")
        self.save_the_screen_over(font)
        (self.folder / "link.png").symlink_to("test.fs")
        self.save_the_screen_over(self.folder / "link.png")
        window.key("ctrl+e")
        window.choose("Format", 1)
        self.expect_spared("Export Tape", level)

    def test_the_rom_and_a_picture(self) -> None:
        rom = self.write("rom.png", (BUILD / "roms" / "acewright.rom").read_bytes())
        logo = self.write("logo.png", png(8, 8, lambda x, y: (255,) * 4))
        self.set_settings(f"rom-file='{rom}'")
        window = self.start_with("")
        self.save_the_screen_over(rom)
        window.menu("Studio", "Import a Picture…")
        window.choose_file("Choose a Picture", logo)
        window.close_dialog("Import a Picture")
        self.save_the_screen_over(logo)

    def test_a_tape_is_replaced_only_by_its_source(self) -> None:
        self.cli("build", "-", "-o", "game.tap", input=": OLD ;")
        tape = self.folder / "game.tap"
        window = self.start(self.write("game.fs", ": NEW 7 . ;"), tape)
        window.find("Run OLD")
        window.menu("From the Ace", "Export Memory…")
        self.expect_spared("Export Memory", tape)
        window.close_dialog("Export Memory")
        window.key("ctrl+e")
        self.replace_file("Export Tape", tape)
        window.find("Exported game.tap")
        self.assertEqual(self.cli("run", tape, "--eval", "NEW").stdout, "7 ")


class Renaming(WithWindow):
    def test_opening_finishes_a_rename(self) -> None:
        old = {"main.fs": ": A 7 ;\n\\ @include part.fs\n", "part.fs": "A .\n"}
        new = {name: text.replace("A", "B") for name, text in old.items()}
        leave_rename(self.folder, old, new, 1)
        window = self.start(self.folder / "main.fs")
        window.wait_for_text("has now been finished")
        self.assertEqual((self.folder / "part.fs").read_text(), "B .\n")
        self.assertFalse((self.folder / JOURNAL).exists())


if __name__ == "__main__":
    tap.main()
