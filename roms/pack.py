#!/usr/bin/env python3
"""Builds the ROM: assembles it, fits its pieces round the fixed addresses, and links it.

The source marks what it needs with symbols (see macros.s):
  pin_N and pin_N_to   the byte at the first must land at the value of the second
  text_end_N           the byte before it gets bit 7 set
"""

import argparse
import hashlib
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import font

ROM = range(0x0000, 0x2000)
NOISE_SEED = b"Acewright"


class PackError(Exception):
    """The source cannot be made into a ROM."""


@dataclass
class Piece:
    section: str
    size: int
    labels: list[str] = field(default_factory=list)
    text_ends: list[int] = field(default_factory=list)
    address: int | None = None

    def __str__(self) -> str:
        name = self.labels[0] if self.labels else self.section
        return f"{name} ({self.size} bytes)"

    def pin(self, offset: int, address: int) -> None:
        if self.address is not None and self.address + offset != address:
            raise PackError(f"in {self}, {address:04X} has moved to {self.address + offset:04X}")
        self.address = address - offset


def run(*command: str | Path) -> str:
    done = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if done.returncode != 0:
        raise PackError(f"{command[0]} failed")
    return done.stdout


def read_pieces(headers: str, symbols: str) -> list[Piece]:
    """Takes what objdump prints with -h and with -t."""
    pieces = {
        int(index) + 1: Piece(name, int(size, 16))
        for index, name, size in re.findall(r"^ *(\d+) (p\d+) +(\w+)", headers, re.M)
    }
    table = [
        (int(section), int(value, 16), name)
        for section, value, name in re.findall(r"\(sec +(-?\d+)\).* 0x(\w+) (\S+)$", symbols, re.M)
    ]
    values = {name: value for _, value, name in table}
    for section, value, name in table:
        piece = pieces.get(section)
        if piece is None or name == piece.section:
            continue
        if name.startswith("pin_"):
            piece.pin(value, values[name + "_to"])
        elif name.startswith("text_end_"):
            piece.text_ends.append(value)
        else:
            piece.labels.append(name)
    return list(pieces.values())


def find_gaps(pieces: list[Piece]) -> list[range]:
    """The room that the pinned pieces leave."""
    gaps = []
    end, before = ROM.start, "the start of the ROM"
    pinned = [(piece.address, piece) for piece in pieces if piece.address is not None]
    for address, piece in sorted(pinned, key=lambda pair: pair[0]):
        if address < end:
            raise PackError(f"{piece} at {address:04X} overlaps {before}, which ends at {end:04X}")
        gaps.append(range(end, address))
        end, before = address + piece.size, str(piece)
    if end > ROM.stop:
        raise PackError(f"{before} runs past the end of the ROM")
    return gaps + [range(end, ROM.stop)]


def best_filling(room: int, pieces: list[Piece]) -> list[Piece]:
    """The pieces, given largest first, that fill most of the room. Large ones are preferred, and
    the largest that fits is always taken, since a later gap may be too small for it."""
    fitting = [piece for piece in pieces if piece.size <= room]
    if not fitting:
        return []
    first, others = fitting[0], fitting[1:]
    room -= first.size

    # Bit n of sums[i] says that some of others[i:] add up to n.
    sums = [1]
    for piece in reversed(others):
        sums.insert(0, (sums[0] | sums[0] << piece.size) & ((2 << room) - 1))
    wanted = sums[0].bit_length() - 1

    chosen = [first]
    for piece, rest in zip(others, sums[1:]):
        if piece.size <= wanted and rest >> (wanted - piece.size) & 1:
            chosen.append(piece)
            wanted -= piece.size
    return chosen


def place(pieces: list[Piece]) -> None:
    """Gives every piece an address."""
    loose = sorted((p for p in pieces if p.address is None), key=lambda piece: -piece.size)
    for gap in sorted(find_gaps(pieces), key=len):
        address = gap.start
        for piece in best_filling(len(gap), loose):
            piece.address = address
            address += piece.size
        loose = [piece for piece in loose if piece.address is None]
    if loose:
        raise PackError("there is no room for " + ", ".join(map(str, loose)))


def noise() -> bytearray:
    """What the unused room holds. Games read the ROM for random numbers."""
    return bytearray(hashlib.shake_128(NOISE_SEED).digest(len(ROM)))


def link(tools: str, pieces: list[Piece], work: Path) -> bytearray:
    lines = [f"  {p.section} {p.address} : {{ *({p.section}) }}\n" for p in pieces]
    (work / "rom.ld").write_text("SECTIONS {\n" + "".join(lines) + "}\n")
    run(tools + "ld", "-T", work / "rom.ld", "-o", work / "rom.out", work / "rom.o")
    run(tools + "objcopy", "-O", "binary", work / "rom.out", work / "rom")

    image, linked = noise(), (work / "rom").read_bytes()
    for piece in pieces:
        assert piece.address is not None
        span = slice(piece.address, piece.address + piece.size)
        image[span] = linked[span]
        for offset in piece.text_ends:
            image[piece.address + offset - 1] |= 0x80
    return image


def build(tools: str, source: Path) -> tuple[bytearray, list[Piece]]:
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        (work / "font.bin").write_bytes(font.pack((source.parent / "font.txt").read_text()))
        run(tools + "as", "--fatal-warnings", "-march=z80", "-I", source.parent, "-I", work,
            "-o", work / "rom.o", source)
        pieces = read_pieces(run(tools + "objdump", "-h", work / "rom.o"),
                             run(tools + "objdump", "-t", work / "rom.o"))
        place(pieces)
        return link(tools, pieces, work), pieces


def main() -> int:
    parser = argparse.ArgumentParser(description="Build the Acewright ROM.")
    parser.add_argument("source", type=Path)
    parser.add_argument("image", type=Path)
    parser.add_argument("--assembler", default="z80-unknown-coff-as")
    arguments = parser.parse_args()
    try:
        image, pieces = build(arguments.assembler.removesuffix("as"), arguments.source)
    except (PackError, font.FontError) as error:
        print(f"{arguments.source}: error: {error}", file=sys.stderr)
        return 1
    arguments.image.write_bytes(image)
    used = sum(piece.size for piece in pieces)
    print(f"{arguments.image.name}: {used} bytes used, {len(ROM) - used} free")
    return 0


if __name__ == "__main__":
    sys.exit(main())
