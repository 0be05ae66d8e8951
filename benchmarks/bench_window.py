"""What the real window costs: shares of a core, memory, and the delay of a key."""

import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parent.parent / "tests"))

from support.damage import Damage  # noqa: E402
from support.desktop import Window, xdotool  # noqa: E402
from support.folder import APP, TESTS  # noqa: E402

SECONDS = 10
GAME = (TESTS.parent / "data/examples/apples.fs").read_text().replace("@run APPLES", "@run PLAY")
PLAY = GAME + ": PLAY BEGIN APPLES 0 UNTIL ;\n"
# This changes every K of its memory over and over, so the history fills.
CHURN = """: GO 0 BEGIN 1+ 32767 -14000 DO DUP I 30384 + C! 997 +LOOP 0 UNTIL ;
\\ @run GO
"""
# Each check of the first goes on until its time is up. The second costs the same to draw, and its
# check is over before the next key.
ENDLESS = "\n: SPIN BEGIN 0 UNTIL ;\n" + "SPIN\n" * 50
BRIEF = ENDLESS.replace("0 UNTIL", "1 UNTIL")


def report(what: str, figure: float, most: float) -> bool:
    print(f"{what:64} {figure:8.2f}  at most {most:g}{'' if figure <= most else '  MISSED'}")
    return figure <= most


def processor_seconds(window: Window) -> float:
    fields = Path(f"/proc/{window.process.pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) / os.sysconf("SC_CLK_TCK")


def share_of_a_core(window: Window) -> float:
    before, start = processor_seconds(window), time.monotonic()
    time.sleep(SECONDS)
    return 100 * (processor_seconds(window) - before) / (time.monotonic() - start)


def peak_megabytes(window: Window) -> float:
    status = Path(f"/proc/{window.process.pid}/status").read_text()
    return int(status.partition("VmHWM:")[2].split()[0]) * 1024 / 1e6


def key_delay(window: Window) -> float:
    """The median time from a key to its drawing. A check has time to start between keys."""
    delays = []
    with Damage(window.id) as damage:
        for _ in range(21):
            time.sleep(0.45)
            damage.count()
            start = time.monotonic()
            xdotool("key", "--delay", 0, "space")
            damage.wait()
            delays.append(time.monotonic() - start)
    return statistics.median(delays)


def start(home: str, source: str) -> Window:
    path = Path(tempfile.mkdtemp(dir=home)) / "benchmark.fs"
    path.write_text(source)
    return Window(APP, path.parent, path)


def main(home: str) -> bool:
    window = start(home, PLAY)
    window.key("F6")
    time.sleep(3)
    with Damage(window.id) as damage:
        hits = [report("At the prompt: % of a core", share_of_a_core(window), 3),
                report("At the prompt: redraws", damage.count(), 0)]
    hits.append(report("At the prompt: peak megabytes", peak_megabytes(window), 100))
    window.key("F5")
    hits.append(report("In a game: % of a core", share_of_a_core(window), 10))
    window.key("F7")
    time.sleep(SECONDS)
    hits.append(report("In the game, in Turbo: peak megabytes", peak_megabytes(window), 100))
    window.close()

    window = start(home, CHURN)
    window.key("F7", "F5")
    time.sleep(SECONDS)
    hits.append(report("With the history full: peak megabytes", peak_megabytes(window), 100))
    window.close()

    delays = []
    for source in (BRIEF, ENDLESS):
        window = start(home, source)
        delays.append(key_delay(window))
        window.close()
    hits.append(report("A key's delay during a check, against none", delays[1] / delays[0], 1.5))
    return all(hits)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(not main(folder))
