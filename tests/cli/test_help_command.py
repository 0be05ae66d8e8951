"""The command `help`."""

import re
import textwrap

from support import tap
from support.folder import InFolder


def script(text):
    """The keys that type it."""
    names = {" ": "SPACE", "+": "SYMBOL+k", "\n": "ENTER"}
    keys = [names.get(each, each) for each in text]
    return "".join(f"{10 * i + 10} {key}\n{10 * i + 15} -\n" for i, key in enumerate(keys))


class Help(InFolder):
    def test_a_word_of_the_library(self):
        self.assertEqual(self.cli("help", "nip").stdout, textwrap.dedent("""\
            NIP  ( a b -- b )  <common>
              Throws away the second number.
              Example:
                \\ @include <common>
                1 2 3 NIP . .
              Prints:
                3 1
            """))

    def test_names_that_are_not_plain(self):
        for name, start in [("-ROT", "-ROT  ( a b c"), ("-", "-  ( a b -- a-b )\n"),
                            ("->", "->  ("), ('."', '."  ( -- )\n'), ("@RUN", "@run  LINE\n"),
                            (" dup ", "DUP  ("), ("<font>", "RESTORE-FONT  ( -- )  <font>\n")]:
            with self.subTest(name):
                self.assertEqual(self.cli("help", name).stdout[:len(start)], start)

    def test_every_word_with_the_name_is_printed(self):
        self.write("part.fs", "\ufeff\\ Waits\tfor\r\n\\ £ \x1b[1m.\r\n: wait ( -- ) ;\r\n")
        self.write("main.fs", "\\ @include part.fs\n\\ @include <frames>\nNONESUCH\n")
        self.assertRegex(self.cli("help", "WAIT", "main.fs").stdout,
                         r"(?s)\AWAIT  \( -- \)  part.fs:3\n  Waits for £ \ufffd\[1m.\n\n"
                         r"WAIT  \( frames -- \)  <frames>\n(?!.*\nWAIT)")

    def test_the_standard_dialect(self):
        self.assertRegex(self.cli("help", "--dialect", "standard", "pick").stdout,
                         r"(?s)\APICK  .* standard Forth\n.*counts from 0.*counts from 1")
        listed = self.cli("help", "--dialect", "standard").stdout
        self.assertIn(" POSTPONE ", listed)
        self.assertNotIn("~", listed)
        self.write("slip.fs", "\\ @dialect standard\n1 2 TUKC\n")
        self.assertIn("mean TUCK?", self.cli("check", "slip.fs", status=1).stderr)

    def test_an_unknown_word(self):
        for name, advice in [("randon", "names that are like it: RANDOM\n"),
                             ("CHAR+", "the Ace lacks it, so write 1+\n"),
                             ("explosion", "words that have to do with it: AY-BOOM\n"),
                             ("build", "type “acewright-cli build --help”\n"),
                             ("%s\x1b" + "x" * 999, "“acewright-cli help” lists them all\n")]:
            with self.subTest(name[:9]):
                done = self.cli("help", name, status=1)
                self.assertEqual(done.stdout, "")
                self.assertIn("no word is called", done.stderr)
                self.assertIn(advice, done.stderr)
                self.assertNotIn("\x1b", done.stderr)

    def test_misuse(self):
        self.assertIn("one argument too many", self.cli("help", "a", "b", "c", status=2).stderr)
        self.assertIn("name a word", self.cli("help", "", status=2).stderr)
        self.assertIn("gone.fs", self.cli("help", "DUP", "gone.fs", status=2).stderr)

    def test_the_index(self):
        self.assertIn("\n<random>\n  SEED RANDOMISE RANDOM\n", self.cli("help").stdout)

    def test_examples_that_ask_for_typing(self, *options):
        for name, line, keys, printed in [("KEY", "CODE?", "a", "97"),
                                          ("QUERY", "SQUARE", "7\n", "49"),
                                          ("RETYPE", "SUM", "2 3 +\n", "5"),
                                          ("VLIST", "NAMES", "", "NAMES FORTH"),
                                          ("EDIT", "EDIT T", "\n", "1")]:
            with self.subTest(name):
                example = re.search(r"Example:\n(.*)", self.cli("help", name).stdout, re.S)[1]
                after = ["--eval", "REDEFINE T T"] if name == "EDIT" else []
                self.assertIn("Type " + line, example)
                done = self.cli("run", self.write("a.fs", example), "--eval", line, *after,
                                "--keys", self.write("a.keys", script(keys)), *options)
                self.assertRegex(" ".join(done.stdout.split()), rf"(^| ){printed}( |$)")

    def test_those_under_the_original_rom(self):
        self.test_examples_that_ask_for_typing("--rom", self.original_rom())


if __name__ == "__main__":
    tap.main()
