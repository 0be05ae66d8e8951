"""The command `assemble`, as a script sees it."""

import os

from support import tap
from support.folder import InFolder

PRINTS_X = "\torg 49152\nstart:\tld a,'X'\n\trst 8\n\tjp (iy)\n"


class Assemble(InFolder):
    def assemble(self, source, *options, output="out.bin", status=0):
        self.write("main.asm", source)
        return self.cli("assemble", "main.asm", "-o", output, *options, status=status)

    def made(self, name="out.bin"):
        return (self.folder / name).read_bytes()

    def test_a_binary_goes_from_the_lowest_address_to_the_highest(self):
        done = self.assemble(" org 260\n db 2\n org 256\n db 1\n")
        self.assertEqual(self.made(), bytes([1, 0, 0, 0, 2]))
        self.assertEqual(done.stdout, "Wrote out.bin, which goes from $0100 to $0104.\n")

    def test_standard_input(self):
        self.cli("assemble", "-", "-o", "out.bin", input=" ret")
        self.assertEqual(self.made(), b"\xC9")

    def test_a_tape_loads_at_its_address(self):
        for name in ("code.tap", "code.tzx"):
            self.assemble(PRINTS_X, output=name)
            self.assertEqual(self.cli("run", name, "--eval", "49152 CALL").stdout.strip(), "X")
        self.assertIn("from 1 to 65533 bytes", self.assemble("", output="a.tap", status=1).stderr)

    def test_definitions(self):
        self.assemble(" ifdef FAST\n db FAST,SIZE,MORE\n endif", "-D", "FAST", "-DSIZE=$10",
                      "--define", "MORE=2+3")
        self.assertEqual(self.made(), bytes([1, 16, 5]))

    def test_listing(self):
        self.assemble("; title\ngo:\tjr z,go\n\tdb 1,2,3,4,5\n", "--listing", "out.lst")
        self.assertEqual(self.made("out.lst").decode(), """\
; main.asm
    1  0000                     ; title
    2  0000  28 FE        12/7  go:     jr z,go
    3  0002  01 02 03 04                db 1,2,3,4,5
       0006  05

       0000  go
""")

    def test_files_are_found_beside_the_one_that_names_them(self):
        self.write("lib/first.asm", ' include "second.asm"\n incbin data.bin,1\n')
        self.write("lib/second.asm", " db 1\r\n")
        self.write("data.bin", bytes([9, 2, 3]))
        self.assemble(' include "lib\\first.asm"\n')
        self.assertEqual(self.made(), bytes([1, 2, 3]))

    def test_a_code_page_keeps_its_bytes(self):
        self.assertIn("not ASCII", self.assemble(b' db "\xA3"').stderr)
        self.assertEqual(self.made(), b"\xA3")

    def test_an_error_leaves_the_old_file(self):
        self.write("out.bin", "old")
        done = self.assemble(" nop\n ld a,300\n", "--listing", "out.lst", status=1)
        self.assertEqual(done.stderr,
                         "main.asm:2:7: error: this is 300, and must be from -256 to 255\n")
        self.assertEqual(self.made(), b"old")
        self.assertFalse((self.folder / "out.lst").exists())

    def test_a_source_writes_no_file_and_runs_nothing(self):
        done = self.assemble(' output "a"\n nop\n savebin "b",0,1\n shellexec "touch c"\n'
                             ' lua\n io.open("d","w")\n endlua\n')
        self.assertEqual(done.stderr.count("warning: this is left out"), 3)
        self.assertEqual({path.name for path in self.folder.iterdir()}, {"main.asm", "out.bin"})

    def test_what_is_read_is_not_overwritten(self):
        self.write("part.asm", " nop")
        source = ' include "part.asm"'
        for name in ("main.asm", "./part.asm"):
            self.assertIn("is being read", self.assemble(source, output=name, status=2).stderr)
            self.assertIn("is being read",
                          self.assemble(source, "--listing", name, status=2).stderr)
        self.assertEqual((self.made("main.asm"), self.made("part.asm")), (source.encode(), b" nop"))

    def test_a_pipe_is_not_included(self):
        os.mkfifo(self.folder / "pipe")
        for line in (" incbin pipe", ' include "pipe"', " incbin /dev/zero"):
            self.write("main.asm", line)
            done = self.cli("assemble", "main.asm", "-o", "out.bin", status=1, timeout=60)
            self.assertIn("not an ordinary file", done.stderr)

    def test_syntax_chooses_a_reading_and_silences_its_warning(self):
        self.assertEqual(self.assemble(" dw -1+2").stderr,
                         "main.asm:1:5: warning: this is 1 ($0001) here, but 65533 ($FFFD) in "
                         "pasmo: choose with --syntax or @syntax\n")
        self.assertEqual(self.made().hex(), "0100")
        for name, wanted in (("pasmo", "fdff"), ("sjasmplus", "0100"), ("z80asm", "0100"),
                             ("TASM", "0100")):
            self.assertEqual(self.assemble(" dw -1+2", "--syntax", name).stderr, "")
            self.assertEqual(self.made().hex(), wanted)

    def test_misuse(self):
        self.assertIn("z80asm or tasm, not “masm”",
                      self.assemble("", "--syntax", "masm", status=2).stderr)
        self.assertIn("-D needs NAME", self.assemble("", "-D", "1=2", status=2).stderr)
        self.assertIn("snapshot", self.assemble("", output="a.ace", status=2).stderr)
        self.assertIn("of its own", self.assemble("", "--listing", "./out.bin", status=2).stderr)
        self.assertIn("-o game.bin", self.cli("assemble", "main.asm", status=2).stderr)
        self.assertIn("none.asm", self.cli("assemble", "none.asm", "-o", "a", status=2).stderr)


if __name__ == "__main__":
    tap.main()
