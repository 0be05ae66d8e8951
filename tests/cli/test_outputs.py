"""No output replaces a file that its command has read, or another output."""

import os
from pathlib import Path

from support import tap
from support.folder import BUILD, InFolder

FILES = {
    "main.fs": "\\ @model minstrel4\n\\ @include sub/part.fs\n\\ @assemble code.asm\n"
               "\\ @bytes 50000 level.tap\n\\ @code NOTHING\n jp (iy)\n incbin \"block.bin\"\n"
               "\\ @end\n: GO 3 0 DO ONE . LOOP ;\n",
    "sub/part.fs": "\\ @include deep.fs\n",
    "sub/deep.fs": ": ONE 1 ;\n",
    "code.asm": " org 49152\n include \"more.inc\"\n incbin \"font.bin\"\n",
    "more.inc": " ret\n",
    "font.bin": "font",
    "block.bin": "block",
    "level.tap": "level",
}
RUN_OUTPUTS = ["--screenshot", "--record", "--sound", "--printer", "--serial-out"]


class Outputs(InFolder):
    def setUp(self) -> None:
        super().setUp()
        for name, contents in FILES.items():
            self.write(name, contents)
        self.write("my.rom", (BUILD / "roms" / "acewright.rom").read_bytes())
        self.write("my.keys", "0 A\n")
        self.write("arriving", "abc")

    def contents(self) -> dict[Path, bytes]:
        return {path: path.read_bytes() for path in self.folder.rglob("*") if path.is_file()}

    def expect_refusal(self, *arguments: object, cause: str = "is being read",
                       **options: object) -> None:
        with self.subTest(arguments):
            before = self.contents()
            done = self.cli(*arguments, status=2, **options)
            self.assertIn(cause, done.stderr)
            self.assertEqual((done.stdout, self.contents()), ("", before))

    def test_build(self) -> None:
        for name in [*FILES, "my.rom"]:
            self.expect_refusal("build", "main.fs", "--rom", "my.rom", "--native", "-o", "new.tap",
                                "--listing", name)
        self.expect_refusal("build", "main.fs", "-o", "level.tap", "--listing", "new.lst")

    def test_run(self) -> None:
        run = ["run", "main.fs", "--eval", "GO", "--rom", "my.rom", "--keys", "my.keys",
               "--serial-in", "arriving"]
        for option in RUN_OUTPUTS:
            for name in [*FILES, "my.rom", "my.keys", "arriving"]:
                self.expect_refusal(*run, option, name)
        self.assertEqual(self.cli(*run, "--screenshot", "new.png").stdout, "1 1 1 ")

    def test_assemble(self) -> None:
        for name in ["code.asm", "more.inc", "font.bin"]:
            self.expect_refusal("assemble", "code.asm", "-o", name)
            self.expect_refusal("assemble", "code.asm", "-o", "new.bin", "--listing", name)

    def test_other_names(self) -> None:
        (self.folder / "soft.tap").symlink_to("sub/deep.fs")
        (self.folder / "other").symlink_to("sub")
        os.link(self.folder / "font.bin", self.folder / "hard.tap")
        for name in ["soft.tap", "hard.tap", "sub/../level.tap", self.folder / "level.tap"]:
            self.expect_refusal("build", "main.fs", "-o", name)
        self.expect_refusal("run", "main.fs", "--record", "other/deep.fs")

    def test_a_tape_in_place(self) -> None:
        self.cli("build", "sub/deep.fs", "-o", "a.tap")
        (self.folder / "a.tzx").symlink_to("a.tap")
        for name in ["a.tap", "a.tzx"]:
            self.expect_refusal("build", "a.tap", "--native", "-o", name)
            self.expect_refusal("tape", "convert", "a.tap", name)
            self.expect_refusal("run", "a.tap", "--screenshot", name)

    def test_standard_input(self) -> None:
        self.cli("build", "sub/deep.fs", "-o", "a.tap")
        for name, arguments in [("sub/deep.fs", "build - -o b.tap --listing"),
                                ("a.tap", "tape convert -"), ("more.inc", "assemble - -o"),
                                ("my.keys", "run main.fs --keys - --record")]:
            with open(self.folder / name) as file:
                self.expect_refusal(*arguments.split(), name, stdin=file)

    def test_two_outputs_in_one_file(self) -> None:
        (self.folder / "link").symlink_to("new.tap")
        (self.folder / "here").symlink_to(".")
        for name in ["new.tap", "./new.tap", "sub/../new.tap", "link", "here/new.tap"]:
            self.expect_refusal("build", "main.fs", "-o", "new.tap", "--listing", name,
                                cause="two outputs")
            self.expect_refusal("assemble", "code.asm", "-o", "new.tap", "--listing", name,
                                cause="two outputs")
            for option in RUN_OUTPUTS[1:]:
                self.expect_refusal("run", "main.fs", "--screenshot", "new.tap", option, name,
                                    cause="two outputs")

    def test_an_earlier_output_is_replaced(self) -> None:
        for name in ["old.tap", "sub/old.tap"]:
            self.write(name, "stale")
        self.cli("build", "sub/deep.fs", "--native", "-o", "old.tap", "--listing", "sub/old.tap")
        self.assertEqual(self.cli("run", "old.tap", "--eval", "ONE .").stdout, "1 ")
        self.assertNotEqual((self.folder / "sub/old.tap").read_text(), "stale")


if __name__ == "__main__":
    tap.main()
