"""The ROM's image against its table of fixed addresses, and the packer's refusals."""

import shutil
import subprocess
import sys

from support import tap
from support.folder import BUILD, TESTS, InFolder

ROMS = TESTS.parent / "roms"


class Image(InFolder):
    def test_every_header_is_in_its_place(self):
        rom = (BUILD / "roms" / "acewright.rom").read_bytes()
        rows = (TESTS / "conformance" / "rom-words.tsv").read_text().splitlines()[1:]
        found = []
        word = int.from_bytes(rom[0x1FFD:0x1FFF], "little")
        while word:
            start = word - 2 - (rom[word] & 0x3F)
            name = rom[start:word - 3] + bytes([rom[word - 3] ^ 0x80])
            found.append(f"{name.decode()}\t{start:04X}\t{word + 1:04X}\t{rom[word] >> 6}")
            word = int.from_bytes(rom[word - 2:word], "little")
        self.assertEqual(found, rows)

    def test_it_is_kept_as_an_edition(self):
        path = BUILD / "roms" / "acewright.rom"
        editions = [bytes.fromhex(file.read_text()) for file in (ROMS / "editions").iterdir()]
        self.assertTrue(path.read_bytes() in editions,
                        f"snapshots will need this ROM: run roms/editions.py record {path}")

    def test_any_part_will_do_for_random_numbers(self):
        rom = (BUILD / "roms" / "acewright.rom").read_bytes()
        for start in range(0, len(rom) - 32):
            self.assertGreater(len(set(rom[start:start + 32])), 4, hex(start))


class Packer(InFolder):
    def pack(self, source):
        shutil.copy(ROMS / "font.txt", self.folder)
        shutil.copy(ROMS / "macros.s", self.folder)
        lines = f' .include "macros.s"| fixed 0|{source}|'
        path = self.write("test.s", lines.replace("|", "\n"))
        return subprocess.run([sys.executable, "-B", ROMS / "pack.py", path, self.folder / "rom"],
                              capture_output=True, text=True)

    def test_fills_gaps_and_counts(self):
        done = self.pack(' jp text| fixed 5| .fill 8187| routine text| spell "OK"')
        self.assertEqual(done.stdout, "rom: 8192 bytes used, 0 free\n", done.stderr)
        self.assertEqual((self.folder / "rom").read_bytes()[:5], b"\xC3\x03\x00O\xCB")

    def test_refusals(self):
        for source, cause in [
            ("first: .fill 9| fixed 8|second: nop", "second (1 bytes) at 0008 overlaps first"),
            ("first: .fill 9| at 8| nop", "0008 has moved to 0009"),
            (" nop| fixed 8191| .fill 2", "past the end"),
            (" nop| routine big| .fill 8192", "no room for big"),
            (' assert "1 == 2"', "not so: 1 == 2"),
        ]:
            with self.subTest(cause):
                done = self.pack(source)
                self.assertEqual(done.returncode, 1)
                self.assertIn(cause, done.stderr)
                self.assertFalse((self.folder / "rom").exists())


if __name__ == "__main__":
    tap.main()
