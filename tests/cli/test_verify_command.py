"""`acewright-cli verify`, as a script sees it."""

from support import tap
from support.folder import InFolder

GAME = """\
0 VARIABLE X
: SPARE 1 2 3 ;
: TURN 200 0 DO X @ I + X ! LOOP X @ 9216 C! ;
: GO BEGIN TURN INKEY ASCII q = UNTIL X @ . ;
"""
SAME = "The threaded and the optimised program do the same."


class Verifying(InFolder):
    def setUp(self):
        super().setUp()
        self.write("a.fs", GAME)
        self.write("a.keys", "100 q\n")

    def test_a_source_a_tape_and_a_snapshot(self):
        self.cli("build", "a.fs", "-o", "a.tap")
        self.cli("build", "a.fs", "-o", "a.ace", "--ram", "19")
        for name in ("a.fs", "a.tap", "a.ace"):
            for options in ([], ["--native", "--shrink", "--ram", "19"]):
                done = self.cli("verify", name, "--eval", "GO", "--keys", "a.keys", *options)
                self.assertTrue(done.stdout.startswith(SAME))
                self.assertRegex(done.stdout, r"played to its end, after 2\.\d seconds")
                self.assertRegex(done.stdout, r"reads of the keyboard [1-9]")
                self.assertRegex(done.stdout, r"(?m)^native code +\d+%")
                self.assertRegex(done.stderr, r"warning: .*“GO”.*too fast to play\n.*\d PACE")

    def test_it_starts_as_run_does(self):
        self.cli("build", "a.fs", "-o", "a.tap", "--autorun", "GO")
        self.write("last.fs", GAME + "GO\n")
        self.write("named.fs", GAME + "\\ @run GO\n")
        for name in ("a.tap", "last.fs", "named.fs"):
            self.assertIn("keys were pressed at random",
                          self.cli("verify", name, "--max-seconds", "5").stdout)

    def test_shrinking_alone_makes_nothing_native(self):
        self.assertIn("No word is native",
                      self.cli("verify", "a.fs", "--eval", "GO", "--shrink",
                               "--keys", "a.keys").stdout)

    def test_a_difference_is_status_1(self):
        self.write("b.fs", ": SPARE 1 2 3 ;\n0 VARIABLE V\n: WHERE V . ;\n")
        done = self.cli("verify", "b.fs", "--eval", "WHERE", "--shrink", status=1)
        self.assertTrue(done.stderr.startswith("b.fs:3:3: error: “WHERE” differs"), done.stderr)
        self.assertIn("b.fs:3:11: note: ", done.stderr)
        self.assertEqual(done.stdout, "")

    def test_it_never_passes_what_it_has_not_compared(self):
        self.assertIn("try --eval GO", self.cli("verify", "a.fs", status=2).stderr)
        self.assertIn("unknown word “OG”",
                      self.cli("verify", "a.fs", "--eval", "OG", status=1).stderr)
        self.write("b.fs", "0 VARIABLE N : GO BEGIN N @ 1+ N ! 0 UNTIL ;\nGO\n")
        done = self.cli("verify", "b.fs", "--max-seconds", "2", status=3)
        self.assertIn("cannot tell", done.stderr)
        self.assertNotIn(SAME, done.stdout)

    def test_faults_in_its_files(self):
        self.write("b.fs", ": GO IF ;\n")
        self.assertIn("b.fs:1:", self.cli("verify", "b.fs", "--eval", "GO", status=1).stderr)
        self.write("b.keys", "5 NOPE\n")
        self.assertIn("b.keys:1:3", self.cli("verify", "a.fs", "--keys", "b.keys", status=1).stderr)


if __name__ == "__main__":
    tap.main()
