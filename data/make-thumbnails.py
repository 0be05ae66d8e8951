#!/usr/bin/env python3
"""make-thumbnails.py CLI OUTPUT...: runs each example or template, and saves its screen."""

import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

DATA = Path(__file__).resolve().parent
STILL_RUNNING = 3  # the command line's status


class Shot(NamedTuple):
    source: str
    seconds: float = 0  # at which it is taken, or 0 for the program's end
    keys: str = ""      # a script. Without one, a demo.keys beside the source is played.


def typing(*keys: str) -> str:
    return "".join(f"{10 * n + 10} {key}\n{10 * n + 15} -\n" for n, key in enumerate(keys))


# Any other is the end of examples/NAME.fs.
SHOTS = {
    "apples": Shot("examples/apples.fs", 1.2),
    "arcade": Shot("templates/arcade/main.fs", 7.5),
    "arcade-title": Shot("templates/arcade/main.fs", 1),
    "empty": Shot("templates/empty/main.fs"),
    "grotto": Shot("examples/grotto/grotto.fs", 7.5),
    "guess": Shot("examples/guess.fs", 3, typing(*"SPACE 5 0 ENTER 2 5 ENTER".split())),
    "platformer": Shot("templates/platformer/main.fs", 9),
}


def take(cli: str, shot: Shot, scratch: Path) -> bytes:
    source, picture = DATA / shot.source, scratch / "screen.png"
    script = source.with_name("demo.keys")
    command = [cli, "run", str(source), "--screenshot", str(picture)]
    if shot.keys:
        script = scratch / "typed.keys"
        script.write_text(shot.keys, encoding="utf-8")
    if script.exists():
        command += ["--keys", str(script)]
    if shot.seconds:
        command += ["--max-seconds", str(shot.seconds)]
    done = subprocess.run(command, capture_output=True, encoding="utf-8")
    if done.returncode != (STILL_RUNNING if shot.seconds else 0):
        sys.exit(f"{source} gave status {done.returncode}\n{done.stderr}")
    return picture.read_bytes()


def main(cli: str, *outputs: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        for output in map(Path, outputs):
            shot = SHOTS.get(output.stem, Shot(f"examples/{output.stem}.fs"))
            picture = take(cli, shot, Path(scratch))
            if not output.exists() or output.read_bytes() != picture:  # or all is linked again
                output.write_bytes(picture)


if __name__ == "__main__":
    main(*sys.argv[1:])
