"""`acewright-cli map`, for the machines that are inspected and not emulated."""

import os
import random
import re

from support import machines, tap
from support.folder import TESTS, InFolder


class Mapping(InFolder):
    def map(self, image, *options, name="image", status=0):
        self.write(name, image)
        return self.cli("map", name, "--machine", self.machine, *options, status=status)

    def expect(self, text, *rows):
        text = re.sub(" +", " ", text)
        for row in rows:
            self.assertIn(row, text)


class Plus3(Mapping):
    machine = "plus3"

    def test_areas_lines_and_variables(self):
        done = self.map(machines.plus3())
        self.assertEqual(done.stderr, "")
        self.expect(
            done.stdout, "7FFD 00", "1FFD 00", "5CB6 5CCA 21 Channels", "5CCB 5CD8 14 Program",
            "5CCB 5CD2 8 Line 10 A line", "5CD3 5CD8 6 Line 9999 A line", "5CD9 5D32 90 Variables",
            " 6 a Number", " 10 score Number", " 6 n$ String", " 38 b(2,3) Array of numbers",
            " 10 c$(4) Array of characters", " 19 i FOR loop", "5D33 5D34 2 Edit line",
            "5D35 FF57 41507 Free", "FF58 FFFF 168 User graphics", "5C53 PROG 5CCB (23755)")

    def test_ports(self):
        self.expect(self.map(machines.plus3(), "--port", "7FFD=10").stdout, "ROM 1 Syntax")
        self.expect(self.map(machines.plus3(), "--port=7ffd=0x2f", "--port", "1FFD=4").stdout,
                    "ROM 2 +3DOS", "C000 FFFF 16384 RAM 7 Contended", "Shadow", "Locked")
        for port, cause in [("FE=1", "choose from 7FFD, 1FFD"), ("7FFD=100", "from 00 to FF"),
                            ("7FFD", "PORT=VALUE"), ("7FFD=", "not a byte")]:
            self.assertIn(cause, self.map(machines.plus3(), "--port", port, status=2).stderr)
        self.assertIn("no ports",
                      self.cli("map", "-", "--port", "7FFD=0", input="", status=2).stderr)

    def test_basic_is_read_from_its_own_pages(self):
        long_line = b"\x00\x01\x00\x80" + bytes(0x7FFF) + b"\x0d"
        done = self.map(machines.plus3(long_line + machines.LINES), "--port", "7FFD=07")
        self.expect(done.stdout, "DCCF DCD6 8 Line 10", "score", "RAM 0, which is paged out")

    def test_wrong_pointers(self):
        for changes, fault, area in [
            ({"PROG": 0}, "PROG holds 0000, which is out of range", "Program"),
            ({"VARS": 0xF000}, "VARS holds F000, which is out of order", "Program"),
            ({"UDG": 5}, "UDG holds 0005", "User graphics"),
        ]:
            done = self.map(machines.plus3(**changes))
            self.assertIn(f"image: warning: {fault}", done.stderr)
            self.expect(done.stdout, f" 0 {area} Its pointers are out of", "5D35 FF57 41507 Free")
            self.assertEqual("Line 10" in done.stdout, area != "Program")

    def test_damaged_lists(self):
        for lines, variables, cause in [
            (machines.LINES + b"\x00\x14\xff\xff", b"", "5CD9 cannot be read, as it runs past"),
            (b"\x80\x00\x01\x00\x0d", b"", "too large for a line"),
            (b"", b"\x05", "no variable starts with"),
            (b"", b"\xa1bc", "runs past"),
            (b"", b"\x81\x01\x00\xff", "dimensions do not fit"),
        ]:
            done = self.map(machines.plus3(lines, variables))
            self.assertIn(cause, done.stderr)
            self.assertIn("Damaged", done.stdout)
        self.expect(self.map(machines.plus3(b"", b"\xa1\x1b\x9b" + bytes(5))).stdout, " a?? Number")

    def test_wrong_size(self):
        for size in (0, 49152, 131071):
            self.expect(self.map(b"\x01" * size, status=1).stderr, f"has {size} bytes", "131072")

    def test_no_image(self):
        self.expect(self.cli("map", "--machine", "plus3", "--port", "1FFD=07").stdout,
                    "with no image", "pages 4, 7, 6, 3", "5C78 FRAMES Fiftieths")
        self.expect(self.cli("map", "--machine", "ace").stdout, "3C00 3C3F 64 System variables")
        self.cli("map", status=2)


class Snapshots(Mapping):
    machine = "plus3"

    def setUp(self):
        super().setUp()
        if os.environ.get("ACEWRIGHT_LIBSPECTRUM") == "false":
            self.assertIn("without libspectrum", self.map(b"ZXST", status=1).stderr)
            self.skipTest("this build has no libspectrum")

    def test_ports_come_from_the_snapshot(self):
        for write in (machines.z80, machines.szx):
            file = write(machines.plus3(), 0x1B, 0x04)
            done = self.map(file)
            self.assertEqual(done.stderr, "")
            self.expect(done.stdout, "7FFD 1B", "1FFD 04", "ROM 3", "RAM 3", "Shadow", "score")
            self.expect(self.map(file, "--port", "1FFD=0").stdout, "7FFD 1B", "ROM 1 Syntax")
        self.expect(self.map(machines.z80(machines.plus3(), 0, 0)).stdout,
                    "FF40 FF57 24 Machine stack")

    def test_other_models(self):
        done = self.map(machines.z80(machines.plus3(), 0, 0, hardware=0, pages={8: 5, 4: 2, 5: 0}))
        self.assertIn("48K Spectrum", done.stderr)
        self.expect(done.stdout, "ROM 3 48 BASIC", "Locked", "Line 10")
        self.assertIn("not of a +2A or a +3",
                      self.map(machines.z80(machines.plus3(), 0, 0, hardware=4)).stderr)

    def test_the_machine_is_told_from_the_file(self):
        file = machines.z80(machines.plus3(), 0, 0)
        for name, contents in [("a", file), ("a.Z80", b"\x1a" + file[1:]), ("b", machines.plus3()),
                               ("c", machines.szx(machines.plus3(), 0, 0))]:
            self.expect(self.cli("map", self.write(name, contents), "--port", "7FFD=10").stdout,
                        "ZX Spectrum +3", "Line 10", "ROM 1 Syntax")
        self.expect(self.cli("map", self.write("d", machines.aquarius())).stdout, "Aquarius")
        self.assertIn("--machine", self.cli("map", self.write("e", bytes(4096)), status=1).stderr)
        self.assertIn("Spectrum snapshot", self.cli("run", "a", status=1).stderr)
        self.expect(self.cli("map", self.write("text.z80", ": MINE ;")).stdout, "MINE")

    def test_the_128s_second_rom_is_48_basic(self):
        for port, rom in [(0x10, "ROM 3 48 BASIC"), (0x07, "ROM 0 Editor")]:
            self.expect(self.map(machines.z80(machines.plus3(), port, 0, hardware=4)).stdout,
                        "128K Spectrum, shown as", rom)

    def test_16k_and_timex(self):
        small = bytearray(machines.z80(machines.plus3(RAMTOP=0x7F57, UDG=0x7F58), 0, 0, hardware=0,
                                       pages={8: 5}))
        small[37] = 0x80
        done = self.map(small)
        self.assertRegex(done.stderr, "^[^\n]*of a 16K Spectrum[^\n]*\n$")
        self.expect(done.stdout, "16K Spectrum, shown as", "Line 10", "8000 FFFF 32768 No RAM")
        self.assertNotIn("RAM 2", done.stdout)
        for hardware, model in [(14, "Timex TC2048"), (15, "Timex TC2068"), (128, "Timex TS2068")]:
            done = self.map(machines.z80(machines.plus3(), 0, 0, hardware, {8: 5, 4: 2, 5: 0}))
            self.assertIn(f"of a {model},", done.stderr)

    def test_sna(self):
        def pages(*numbers):
            return b"".join(machines.plus3()[n * machines.PAGE:][:machines.PAGE] for n in numbers)

        header = bytes(23) + b"\x3e\xff\x01\x07"
        for name in ("a.sna", "nameless"):
            self.expect(self.map(header + pages(5, 2, 0), name=name).stdout,
                        "48K Spectrum", "ROM 3", "Line 10", "FF40 FF57 24 Machine stack")
        for top, rest in [(1, (0, 3, 4, 6, 7)), (5, (0, 1, 3, 4, 6, 7))]:
            file = header + pages(5, 2, top) + bytes([0, 0x80, 0x10 + top, 0]) + pages(*rest)
            self.expect(self.map(file, name="a.sna").stdout, "128K Spectrum", "ROM 3", "Line 10",
                        f"C000 FFFF 16384 RAM {top}")
        self.assertIn("cut short", self.map(header + pages(5), name="a.sna", status=1).stderr)

    def test_damage(self):
        chance = random.Random(3)
        for name, write in [("a.z80", machines.z80), ("a.szx", machines.szx)]:
            file = write(machines.plus3(), 0, 0)
            for size in [0, 1, 8, 31, 33, 88, *chance.sample(range(len(file)), 20)]:
                self.assertRegex(self.map(file[:size], name=name, status=1).stderr,
                                 f"^{name}: error: this Spectrum snapshot (is damaged|lacks).*\n$")


class Aquarius(Mapping):
    machine = "aquarius"

    def test_whole_or_from_3000(self):
        whole = self.map(machines.aquarius()).stdout
        self.expect(whole, "0000 2FFF 12288 ROM", "3000 33FF 1024 Character matrix",
                    "3400 37FF 1024 Colour matrix", "3901 391F 31 Program",
                    "3920 392B 12 Variables", "392C 395F 52 Arrays", "3960 7FCD 18030 Free",
                    "7FCE 7FFF 50 Strings", "3848 LINLEN 28 (40)")
        for end in (0x8000, 0x10000):
            self.assertEqual(self.map(machines.aquarius()[0x3000:end]).stdout, whole)

    def test_wrong_pointers(self):
        self.assertIn("MEMSIZ holds 7FFF, which is out of range",
                      self.map(machines.aquarius()[0x3000:0x4000]).stderr)
        self.expect(self.map(machines.aquarius(ARYTAB=0x7000)).stdout, "0 Variables Its pointers",
                    "0 Arrays Its pointers", "ARYTAB 7000 (28672), out of order", "31 Program")

    def test_wrong_size(self):
        for size in (100, 5000, 0xE000, 0x20000):
            self.expect(self.map(bytes(size), status=1).stderr, "65536 bytes", "4096 to 53248")

    def test_a_cartridge_is_not_ram(self):
        top = bytes.fromhex("0102030405 9C 00 B0 00 6C 00 64 00 A8 00 70").ljust(0x2000, b"\xff")
        for file in (top, bytes(0x2000) + top, top[:0x1000]):
            self.assertIn("it is an Aquarius cartridge", self.map(file, status=1).stderr)
        self.assertIn("size of an Aquarius cartridge",
                      self.map(random.Random(1).randbytes(0x4000), status=1).stderr)
        for file in (machines.aquarius()[0x3000:0x7000], machines.aquarius()[:0xE000] + top):
            self.expect(self.map(file).stdout, "3901 391F 31 Program")


class OwnMaps(Mapping):
    machine = "tiny"

    def test_the_manuals_example(self):
        manual = (TESTS.parent / "docs" / "memory-maps.md").read_text(encoding="utf-8")
        text = re.search(r"```\n(machine .*?)```", manual, re.S)[1]
        self.write("data/acewright/maps/tiny.map", text.replace("\n", "\r\n").encode("utf-16"))
        self.write("image", b"\x80\x81" + bytes(0xBFFE))
        for machine in ("tiny", "data/acewright/maps/tiny.map"):
            done = self.cli("map", "image", "--machine", machine, "--port", "FE=1",
                            env={**os.environ, "XDG_DATA_HOME": str(self.folder / "data")})
            self.expect(done.stdout, "8100 817F 128 Heap", "C000 FFFF 16384 RAM 2 Paged in")

    def test_faults(self):
        self.assertIn("choose ace, plus3, aquarius", self.map(b"", status=2).stderr)
        self.write("EMPTY.MAP", "")
        self.assertIn("no “machine”", self.cli("map", "--machine", "EMPTY.MAP", status=2).stderr)
        self.write("bad.map", "machine | Bad\nregion | A\n")
        self.assertIn("bad.map: error: cannot use this map: line 2: “region” needs 6 fields",
                      self.cli("map", "--machine", "bad.map", status=2).stderr)


if __name__ == "__main__":
    tap.main()
