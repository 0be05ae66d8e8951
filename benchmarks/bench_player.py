"""A web page's player in Chromium, beside the same C built for this computer, with no JIT."""

import base64
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path

from support.browser import Browser, Tab
from support.folder import CLI
from support.web_case import CLOCK, FRAME_SECONDS

HERE = Path(__file__).resolve().parent
FRAMES = 1500
TURNS = 7
FOR_EVER = "\n: FOR-EVER BEGIN BENCH DROP 0 UNTIL ;\n\\ @run FOR-EVER\n"
PROGRAMS = {
    "threaded sieve": (HERE / "programs" / "sieve.fs").read_text() + FOR_EVER,
    "native life": (HERE / "programs" / "life.fs").read_text() + FOR_EVER + "\\ @native\n",
    "printing": ': BENCH 99 0 DO ." Line " I . CR LOOP 0 ;' + FOR_EVER,
}
TIMER = """
Machine.load(...["player", "program"].map((id) => element(id).innerHTML)).then((machine) => {
  const start = Date.now();
  for (let left = %d; left > 0; left--) {
    if (%s) {
      machine.runFrame(0n, 1);
      machine.paint(element("screen"));
    } else {
      machine.player.ace_web_run_frame(0n, 1);
    }
  }
  return Date.now() - start;
})"""


def report(what: str, figure: float, least: float) -> bool:
    print(f"{what:64} {figure:8.2f}  at least {least:g}" + ("  MISSED" if figure < least else ""))
    return figure < least


def main(native: str) -> int:
    missed = False
    with tempfile.TemporaryDirectory() as name, Browser() as browser:
        page, program = Path(name) / "page.html", Path(name) / "program"
        for title, text in PROGRAMS.items():
            subprocess.run([CLI, "build", "-", "-o", page], input=text.encode(), check=True,
                           capture_output=True)
            with Tab(browser, page.as_uri(), before=CLOCK) as tab:
                program.write_bytes(zlib.decompress(base64.b64decode(
                    tab.evaluate("element('program').innerHTML"))))
                ours = bare = whole = float("inf")
                for _ in range(TURNS):
                    ours = min(ours, float(subprocess.check_output([native, program, str(FRAMES)])))
                    bare = min(bare, tab.evaluate(TIMER % (FRAMES, "false")))
                    whole = min(whole, tab.evaluate(TIMER % (FRAMES, "true")))
            missed |= report(f"Player, {title}: share of native speed", ours / bare, 0.333)
            missed |= report(f"Player, {title}: times real time, with its pictures",
                             1000 * FRAMES * FRAME_SECONDS / whole, 20)
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
