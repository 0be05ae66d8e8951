"""What a map of <levels> takes in bytes, and its words in T-states."""

import os
import random
import re
import subprocess
import sys
from pathlib import Path

CLI = Path(os.environ["ACEWRIGHT_BUILD"]) / "src" / "cli" / "acewright-cli"
COLUMNS, ROWS = 256, 64
TURN = 2 * 312 * 208
HEAD = "\\ @ram 19\n\\ @include <levels>\nSPOT BATS b\n" + "".join(
    f"{flags} TILE {name} {letter}\n" + "| ########\n" * 8
    for flags, name, letter in [(1, "BRICK", "#"), (2, "SPIKE", "^"), (4, "LEDGE", "="),
                                (8, "COIN", "o")])


def platforms() -> list[str]:
    """Three storeys of uneven ground, with about ten ledges, coins and spikes to a room."""
    chance = random.Random(1)
    cells = [["."] * COLUMNS for _ in range(ROWS)]
    for floor in (21, 43, 63):
        height = 2
        for column in range(COLUMNS):
            if chance.random() < 0.2:
                height = chance.randint(1, 4)
            for row in range(floor - 19 if column % 32 == 0 else floor - height, floor):
                cells[row + 1][column] = "#"
            cells[floor - height][column] = chance.choice("^^b" + "." * 29)
        for _ in range(80):
            column, row = chance.randint(1, COLUMNS - 9), floor - chance.randint(6, 18)
            length = chance.randint(3, 7)
            cells[row][column:column + length] = chance.choice("=#") * length
            cells[row - 1][column + 1] = chance.choice("oo.")
    return ["".join(row) for row in cells]


def run(command: str, rows: list[str], text: str, *options: str) -> str:
    source = HEAD + "MAP CAVE\n" + "".join(f"#| {row}\n" for row in rows) + "END-MAP\n" + text
    return subprocess.run([CLI, command, "-", *options], input=source, encoding="utf-8",
                          stdout=subprocess.PIPE, check=True).stdout


def figure(table: str, word: str, column: int) -> int:
    return int(re.findall(rf"^{word} .*", table, re.MULTILINE)[0].split()[column])


def main() -> int:
    rows = platforms()
    for title, sample in [("256 by 64", rows), ("eight rooms", rows[:22])]:
        size = figure(run("words", sample, ""), "CAVE", 3)
        print(f"{title:24} {size:6} bytes, {size / COLUMNS / len(sample):.0%} of its tiles")

    # Each is done at 64 places along the middle storey, where a box has fallen to rest.
    actions = {"DRAW-ROOM": "I 8 / 8 + DRAW-ROOM", "DRAW-VIEW": "I 3 * 20 DRAW-VIEW",
               "MOVE-BOX": "2 3 A MOVE-BOX DROP", "BOX-FLAGS": "A BOX-FLAGS DROP",
               "COLLECT": "8 A COLLECT DROP", "ROOM-SPOT": "0 BATS ROOM-SPOT DROP DROP",
               "NOTHING": ""}
    text = "8 8 BOX A\n" + "".join(f": T{n} {action.replace('I ', 'DUP ')} DROP ;\n"
                                   for n, action in enumerate(actions.values()))
    text += (": GO FAST CAVE 64 0 DO I 31 * 184 A BOX! 0 200 A MOVE-BOX DROP "
             + "".join(f"I T{n} " for n in range(len(actions))) + "LOOP ;")
    table = run("profile", rows, text, "--eval", "GO")
    costs = {name: figure(table, f"T{n}", 3) // 64 for n, name in enumerate(actions)}
    nothing = costs.pop("NOTHING")
    for name, cost in costs.items():
        print(f"{name:24} {cost - nothing:6} T-states, {(cost - nothing) / TURN:.1%} of a turn")
    share = (costs["DRAW-VIEW"] + 6 * costs["MOVE-BOX"] - 7 * nothing) / TURN
    print(f"A view and six boxes take {share:.2f} of a turn, and may take 1")
    return int(share > 1)


if __name__ == "__main__":
    sys.exit(main())
