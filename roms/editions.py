#!/usr/bin/env python3
"""Keeps every edition of the ROM, since a snapshot taken in mid-run goes on only under its own.

An edition is a file of hex in editions/, named by the start of its image's SHA-1.
  editions.py record IMAGE   adds one
  editions.py join OUTPUT    writes all the images, one after another, for the program to hold
"""

import argparse
import hashlib
import sys
from pathlib import Path

FOLDER = Path(__file__).resolve().parent / "editions"


def name_of(image: bytes) -> str:
    return hashlib.sha1(image).hexdigest()[:12] + ".hex"


def record(path: Path) -> None:
    image = path.read_bytes()
    rows = (image[at:at + 32].hex() + "\n" for at in range(0, len(image), 32))
    (FOLDER / name_of(image)).write_text("".join(rows))
    print(f"Recorded {name_of(image)}: add it to the list in roms/meson.build.")


def join(output: Path) -> None:
    images = {path: bytes.fromhex(path.read_text()) for path in sorted(FOLDER.glob("*.hex"))}
    for path, image in images.items():
        if name_of(image) != path.name:
            sys.exit(f"{path}: error: this edition has been changed")
    output.write_bytes(b"".join(images.values()))


def main() -> None:
    commands = {"record": record, "join": join}
    parser = argparse.ArgumentParser(description="Keep the editions of the Acewright ROM.")
    parser.add_argument("command", choices=commands)
    parser.add_argument("path", type=Path)
    arguments = parser.parse_args()
    commands[arguments.command](arguments.path)


if __name__ == "__main__":
    main()
