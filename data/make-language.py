#!/usr/bin/env python3
"""Fills in the highlighter's keywords from the word reference.

    make-language.py TEMPLATE WORDS OUTPUT
"""

import re
import sys
from pathlib import Path
from xml.sax.saxutils import escape

# The groups of words.tsv that have a style of their own. The rest are @OTHERS@.
STYLED_GROUPS = {"control": "@CONTROL@", "defining": "@DEFINING@"}


def main(template: Path, words: Path, output: Path) -> None:
    names: dict[str, list[str]] = {}
    for line in words.read_text(encoding="utf-8").splitlines()[1:]:
        name, group = line.split("\t")[:2]
        names.setdefault(STYLED_GROUPS.get(group, "@OTHERS@"), []).append(escape(re.escape(name)))

    text = template.read_text(encoding="utf-8")
    for placeholder, patterns in names.items():
        text = text.replace(placeholder, "|".join(patterns))
    output.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
