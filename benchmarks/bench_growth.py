"""How the time and the memory of a native build grow when its source is twice as long."""

import os
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path

CLI = Path(os.environ["ACEWRIGHT_BUILD"]) / "src" / "cli" / "acewright-cli"
TURNS = 3
MOST_TIME, MOST_MEMORY = 4, 2


def chain(count: int) -> str:
    """At the full length, its code has too little room."""
    words = "".join(f": W{n + 1} W{n} DUP * 1+ ;\n" for n in range(count))
    return f": W0 1 ;\n{words}"


def variables(count: int) -> str:
    """Each address may reach each fetch."""
    names = [f"V{n}\n" for n in range(count)]
    return ("".join("0 VARIABLE " + name for name in names)
            + ": GO\n" + "".join(names) + "@ .\n" * count + ";")


def measure(source: str, folder: Path) -> tuple[float, int]:
    """The least processor time, and the peak resident size."""
    (folder / "long.fs").write_text(source)
    costs = []
    for _ in range(TURNS):
        with subprocess.Popen([CLI, "build", "long.fs", "--native", "-o", "long.tap"], cwd=folder,
                              stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
            _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            sys.exit("The build failed")
        costs.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss))
    return min(costs)


def compare(title: str, write: Callable[[int], str], count: int) -> bool:
    with tempfile.TemporaryDirectory() as name:
        half, whole = (measure(write(size), Path(name)) for size in (count // 2, count))
    missed = False
    for what, ratio, most in [("time", whole[0] / half[0], MOST_TIME),
                              ("memory", whole[1] / half[1], MOST_MEMORY)]:
        label = f"{count:,} {title}, against half as many: {what}"
        print(f"{label:64} {ratio:8.2f}  at most {most}" + ("  MISSED" if ratio > most else ""))
        missed |= ratio > most
    return missed


if __name__ == "__main__":
    sys.exit(compare("words", chain, 2000) | compare("variables", variables, 1500))
