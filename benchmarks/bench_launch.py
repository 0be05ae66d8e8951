"""The time from launch to an editor that has taken a key, against a bare window's.

The first argument is the bare window. Any others are further builds of Acewright, to compare."""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

from support.folder import APP, WELCOME  # noqa: E402

TURNS = 9
MOST = 7.0  # 1.2 times what the window took before it had workspaces


def xdotool(*arguments: str) -> str:
    return subprocess.run(["xdotool", *arguments], text=True, capture_output=True).stdout.strip()


def launch(program: str) -> float:
    with tempfile.TemporaryDirectory() as home:
        start = time.monotonic()
        with subprocess.Popen([program, WELCOME], env={
                **os.environ, "HOME": home, "GSETTINGS_BACKEND": "memory", "NO_AT_BRIDGE": "1",
                "GIO_USE_VFS": "local", "SDL_AUDIODRIVER": "dummy", "G_SLICE": "",
                "MALLOC_PERTURB_": "0"}) as process:
            window = ""
            while not window and process.poll() is None:
                window = xdotool("search", "--onlyvisible", "--pid", str(process.pid))
            xdotool("windowfocus", window, "key", "--delay", "0", "x")
            while "•" not in xdotool("getwindowname", window):
                assert process.poll() is None, f"{program} has ended"
            seconds = time.monotonic() - start
            process.kill()
    return seconds


def main(bare: str, *others: str) -> bool:
    programs = [bare, str(APP), *others]
    turns = [[launch(program) for program in programs] for _ in range(TURNS)]
    best: list[float] = [min(times) for times in zip(*turns)]
    for program, seconds in zip(programs, best):
        print(f"{program:64} {seconds * 1000:5.0f} ms {seconds / best[0]:6.2f} times the bare")
    if best[1] > MOST * best[0]:
        print(f"MISSED: at most {MOST} times")
    return best[1] <= MOST * best[0]


if __name__ == "__main__":
    sys.exit(not main(*sys.argv[1:]))
