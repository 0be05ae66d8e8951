"""The language server in a real editor, which is set up as the manual says."""

import os
import re
import subprocess

from support import tap
from support.folder import CLI, TESTS, InFolder

MAIN = "\\ @include maths.fs\r\n\\ @run GO\r\n: GO\r\n( 😀 ) 4 DOUBLE DPU . . ;\r\n"
MATHS = "\\ Doubles a number.\n: DOUBLE DUP + ;\n\\ @test four\nT{ 4 DOUBLE -> 8 }T\n\\ @end\n"


class Neovim(InFolder):
    def test_a_day_s_work(self):
        manual = (TESTS.parent / "docs" / "other-editors.md").read_text(encoding="utf-8")
        set_up = self.write("init.lua", re.search(r"```lua\n(.*?)```", manual, re.S)[1])
        main = self.write("a game/main.fs", MAIN)
        maths = self.write("a game/maths.fs", MATHS)
        environment = {name: value for name, value in os.environ.items() if "XDG_" not in name}
        done = subprocess.run(
            ["nvim", "--headless", "-n", "-u", set_up, "-S", TESTS / "lsp" / "neovim.lua"],
            cwd=main.parent, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8",
            env={**environment, "HOME": str(self.folder),
                 "PATH": f"{CLI.parent}:{os.environ['PATH']}"})
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertEqual(main.read_bytes().decode(),
                         MAIN.replace("( 😀 ) 4 DOUBLE DPU", "  ( 😀 ) 4 TWICE DUP"))
        self.assertEqual(maths.read_text(),
                         MATHS.replace("DOUBLE", "TWICE").replace("DUP +", "2 *"))


if __name__ == "__main__":
    tap.main()
