"""Programs and tapes that mean harm."""

import functools
import operator
import random
import struct

CODE = "CREATE X {} X CALL"
PROGRAMS = {
    "halt with interrupts off": CODE.format("243 C, 118 C,"),
    "loop with interrupts off": CODE.format("243 C, 24 C, 254 C,"),
    "interrupt mode 2": CODE.format("237 C, 94 C, 251 C, 24 C, 254 C,"),
    "endless prefixes": ": Q 32767 16384 DO 221 I C! LOOP 16384 CALL ; Q",
    "endless recursion": ": R R ; R",
    "variables of zero": ": W 15424 15360 DO 0 I C! LOOP ; W 1 .",
    "variables of 255": ": W 15424 15360 DO 255 I C! LOOP ; W 1 .",
    "dictionary in a loop": ": A ; FIND A 1- DUP 2- ! VLIST B",
    "printing sent astray": "1 15401 ! 1 .",
}
for seed in range(8):
    PROGRAMS[f"random code {seed}"] = CODE.format(
        " ".join(f"{byte} C," for byte in random.Random(seed).randbytes(100)))

NAMES = [b"\x1b[2J\x9b31m\x07", b"../../x", b"/tmp/x", b"<b>&%s%n", b"a\nb\rc\td"]


def renamed(tape, name):
    """The first file of a .tap, under another name."""
    header = tape[2:3] + name.ljust(10) + tape[13:27]
    return struct.pack("<H", 26) + header + bytes([functools.reduce(operator.xor, header)]) \
        + tape[28:]
