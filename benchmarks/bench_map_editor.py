"""What a stroke costs in the Levels workspace: the largest map against one of a single screen."""

import random
import statistics
import sys
import tempfile
import time

from bench_window import report, start
from support.damage import Damage
from support.desktop import Window, xdotool

HEAD = "\\ @ram 51\n\\ @include <levels>\nSOLID TILE BRICK #\n" + "| ######..\n" * 8
GAME = ": GO CAVE 0 DRAW-ROOM BEGIN 0 UNTIL ;\n\\ @run GO\n"
STROKES = 9


def source(columns: int, rows: int) -> str:
    """Its tiles come in runs of four."""
    chance = random.Random(1)
    lines = ("#| " + "".join(chance.choice("#..") * 4 for _ in range(columns // 4)) + "\n"
             for _ in range(rows))
    return "".join([HEAD, "MAP CAVE\n", *lines, "END-MAP\n", GAME])


def key_delay(damage: Damage, key: str) -> float:
    damage.count()
    begun = time.monotonic()
    xdotool("key", "--delay", 0, key)
    damage.wait()
    return time.monotonic() - begun


def measure(window: Window) -> tuple[float, float]:
    """The median delay of a stroke, and of the slowest key in the second after it. In that second
    the source is checked again, and the change is sent to the game."""
    strokes, slowest = [], []
    window.key("F5")
    time.sleep(3)
    window.key("ctrl+5")
    window.click("CAVE", "list item")
    time.sleep(1)
    with Damage(window.id) as damage:
        for stroke in range(STROKES):
            strokes.append(key_delay(damage, "BackSpace" if stroke % 2 else "space"))
            keys = []
            for key in ("Right", "Left") * 6:
                time.sleep(0.07)
                keys.append(key_delay(damage, key))
            slowest.append(max(keys))
            time.sleep(0.1)
    window.close()
    return statistics.median(strokes), statistics.median(slowest)


def main(home: str) -> bool:
    small = measure(start(home, source(32, 22)))
    large = measure(start(home, source(256, 64)))
    return all([report("A stroke in a map of 256 by 64, against 32 by 22", large[0] / small[0], 2),
                report("The slowest key after it, likewise", large[1] / small[1], 2)])


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(not main(folder))
