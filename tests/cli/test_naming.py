"""The commands `uses` and `rename`."""

import os
import resource
import signal

from support import tap
from support.folder import InFolder

MAIN = """\
\\ @include part.fs
\\ @run GO
\\ @code PEEK ( -- n )
        ld de,({A})
        rst 10h
        jp (iy)
\\ @end
: GO ( A stays ) a @ . ." A " ASCII A EMIT PEEK . ;
: A 2 ;
: LATER A . ;
"""
PART = "7 VARIABLE A\r\n: BUMP 1 A ! ;\r\n"


class Naming(InFolder):
    def setUp(self):
        super().setUp()
        self.main = self.write("main.fs", MAIN)
        self.part = self.write("part.fs", PART)
        self.before = self.texts()

    def texts(self):
        return self.main.read_bytes().decode(), self.part.read_bytes().decode()

    def test_uses(self):
        self.assertEqual(self.cli("uses", "main.fs", "go").stdout, "main.fs:2:8: \\ @run GO\n")

    def test_a_name_that_an_offset_steps_over_keeps_its_length(self):
        for source, name in [
                ("1 VARIABLE A  2 VARIABLE B  : GO A 10 + @ . ;", "B"),
                ("1 VARIABLE A  2 VARIABLE B  : GO 11 0 DO A I + @ . 10 +LOOP ;", "B"),
                ("1 VARIABLE A  2 VARIABLE B  : AT 10 * A + ; : GO 1 . ;\nGO", "GO"),
                ("1 VARIABLE A  2 VARIABLE B  : GET 10 * A + @ ; : GO 1 . ;\nGO", "B"),
                ("1 VARIABLE A  2 VARIABLE B\nB 10 - @ .", "B")]:
            self.write("a.fs", source)
            done = self.cli("rename", "a.fs", name, "LONGER", status=int(name == "B"))
            self.assertEqual("steps over the name “B”" in done.stderr, name == "B", source)
            self.write("a.fs", source)
            self.cli("rename", "a.fs", "B", "C")

    def test_a_table_beside_an_indexed_one_may_be_renamed(self):
        self.write("a.fs", "CREATE A 9 ALLOT 2 VARIABLE B : GO B @ A + C@ ;")
        self.cli("rename", "a.fs", "B", "LONGER")

    def test_a_source_of_many_words(self):
        self.write("a.fs", "".join(f"{n} VARIABLE V{n}\n" for n in range(1500)) + ": GO V7 @ . ;")
        self.cli("rename", "a.fs", "V7", "SEVEN")
        self.assertEqual(self.cli("run", "a.fs", "--eval", "SEVEN @ . GO").stdout, "7 7 ")

    def test_under_the_original_rom(self):
        self.cli("rename", "main.fs", "A", "B1", "--at", "9", "--rom", self.original_rom())
        self.assertTrue(self.texts()[0].endswith(": B1 2 ;\n: LATER B1 . ;\n"))

    def test_namesakes(self):
        done = self.cli("uses", "main.fs", "A")
        self.assertEqual(done.stdout, "main.fs:10:9: : LATER A . ;\n")
        self.assertIn("part.fs:1:12: note: this is another word called “A”", done.stderr)
        done = self.cli("uses", "main.fs", "A", "--at", "part.fs:1")
        self.assertEqual([line.split(": ")[0] for line in done.stdout.splitlines()],
                         ["part.fs:2:10", "main.fs:4:17", "main.fs:8:18"])

    def test_rename(self):
        screen = self.cli("run", "main.fs").stdout
        done = self.cli("rename", "main.fs", "A", "COUNT-1", "--at", "part.fs:1")
        self.assertEqual(done.stdout, "Renamed it in 4 places, in 2 files.\n")
        self.assertEqual(self.texts(), (
            self.before[0].replace("{A}", "{COUNT-1}").replace(" a @", " COUNT-1 @"),
            PART.replace(" A", " COUNT-1")))
        self.assertEqual(self.cli("run", "main.fs").stdout, screen)

    def test_refusals_change_nothing(self):
        for arguments, status, message in [
            (["BUMP", "EMIT"], 1, "main.fs:8:"),
            (["BUMP", "TWO WORDS"], 1, "no word can be called “TWO WORDS”"),
            (["NOTHING", "B"], 1, "does not define “NOTHING”"),
            (["DUP", "B"], 1, "DUP"),
            (["A", "B", "--at", "3"], 1, "line 3 does not have “A”"),
            (["A", "B", "--at", "x"], 2, "--at needs a line"),
            (["A"], 2, "name a file, a word and its new name"),
        ]:
            with self.subTest(arguments):
                self.assertIn(message, self.cli("rename", "main.fs", *arguments,
                                                status=status).stderr)
                self.assertEqual(self.texts(), self.before)

    def test_all_the_files_or_none(self):
        """Whichever is written second is too large for the limit."""
        def limit():
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

        for large, text in zip((self.main, self.part), self.before):
            self.write(large.name, text + "\n" * 1000)
            before = self.texts()
            done = self.cli("rename", "main.fs", "A", "B1", "--at", "part.fs:1", status=2,
                            preexec_fn=limit)
            self.assertIn(large.name, done.stderr)
            self.assertEqual(self.texts(), before)
            self.assertEqual(sorted(os.listdir(self.folder)), ["main.fs", "part.fs"])
            self.write(large.name, text)

    def test_a_tape_has_no_names_to_change(self):
        self.cli("build", "main.fs", "-o", "a.tap")
        self.assertIn("decompile", self.cli("uses", "a.tap", "GO", status=1).stderr)


if __name__ == "__main__":
    tap.main()
