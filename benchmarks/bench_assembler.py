"""The command `assemble` beside the other assemblers, on 20,000 lines that all of them read."""

import os
import random
import subprocess
import sys
import tempfile
from pathlib import Path

CLI = Path(os.environ["ACEWRIGHT_BUILD"]) / "src" / "cli" / "acewright-cli"
LINES = 20000
ROUTINE = 10
TURNS = 9
TARGETS = {"binutils-z80": 0.8, "z80asm": 1, "pasmo": 1}
COMMANDS = {
    "acewright-cli": [[str(CLI), "assemble", "long.asm", "-o", "acewright-cli.bin"]],
    "pasmo": [["pasmo", "long.asm", "pasmo.bin"]],
    "z80asm": [["z80asm", "-i", "long.asm", "-o", "z80asm.bin"]],
    "binutils-z80": [["z80-unknown-coff-as", "long.asm", "-o", "long.o"],
                     ["z80-unknown-coff-ld", "-Ttext", "0", "--oformat", "binary", "long.o",
                      "-o", "binutils.bin"]],
}


def long_source() -> str:
    chance = random.Random(1982)
    lines = []
    for routine in range(LINES // ROUTINE):
        lines.append(f"part{routine}:\tpush hl\t; a routine")
        for _ in range(ROUTINE - 1):
            other = f"part{chance.randrange(LINES // ROUTINE)}"
            lines.append("\t" + chance.choice([
                "ld a,(hl)", "inc hl", "ex de,hl", "add hl,de\t; the next row", "ret nz",
                f"ld b,{chance.randrange(256)}", f"ld (ix+{chance.randrange(100)}),a",
                f"bit {chance.randrange(8)},c", f"call {other}", f"ld hl,{other}+2*3",
                f"jr nz,part{routine}", "defb 1,2"]))
    return "\n".join(lines) + "\n"


def seconds_taken(command: list[str], folder: Path) -> float:
    """In processor time, from its start to its exit."""
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed")
    return float(usage.ru_utime + usage.ru_stime)


def main() -> int:
    best = dict.fromkeys(COMMANDS, float("inf"))
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "long.asm").write_text(long_source())
        for _ in range(TURNS):
            for tool, steps in COMMANDS.items():
                best[tool] = min(best[tool], sum(seconds_taken(step, folder) for step in steps))
        if len({path.read_bytes() for path in folder.glob("*.bin")}) != 1:
            sys.exit("The binaries differ")
    ours = best.pop("acewright-cli")
    missed = False
    for tool, seconds in best.items():
        ratio, least = seconds / ours, TARGETS[tool]
        print(f"{'20,000 lines: times as fast as ' + tool:64} {ratio:8.2f}  at least {least}"
              + ("  MISSED" if ratio < least else ""))
        missed |= ratio < least
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
