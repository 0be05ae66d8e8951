#!/usr/bin/env python3
"""Fills in the highlighter's keywords from the word reference and from standard Forth's layer.

    make-language.py TEMPLATE WORDS LAYER OUTPUT DEPFILE
"""

import re
import sys
from pathlib import Path
from xml.sax.saxutils import escape

# The groups of words.tsv that have a style of their own. The rest are @OTHERS@.
STYLED_GROUPS = {"control": "@CONTROL@", "defining": "@DEFINING@"}

# A name of the layer's has a mark before it. One in brackets is not for users.
STANDARD_NAME = re.compile(r"(?<!\S)~([^\s(]\S*)")


def main(template: Path, words: Path, layer: Path, output: Path, depfile: Path) -> None:
    names: dict[str, list[str]] = {}
    for line in words.read_text(encoding="utf-8").splitlines()[1:]:
        name, group = line.split("\t")[:2]
        names.setdefault(STYLED_GROUPS.get(group, "@OTHERS@"), []).append(escape(re.escape(name)))

    files = sorted(layer.glob("*.fs"))
    standard = {name for file in files
                for name in STANDARD_NAME.findall(file.read_text(encoding="utf-8"))}
    names["@STANDARD@"] = [escape(re.escape(name)) for name in sorted(standard)]
    needed = " ".join(str(file).replace(" ", "\\ ") for file in files)
    depfile.write_text(f"{output}: {needed}\n", encoding="utf-8")

    text = template.read_text(encoding="utf-8")
    for placeholder, patterns in names.items():
        text = text.replace(placeholder, "|".join(patterns))
    output.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
