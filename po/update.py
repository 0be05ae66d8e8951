#!/usr/bin/env python3
"""Makes the template afresh, and merges it into each translation.

With --check it writes nothing, and fails if the template is stale or a translation has a gap.
"""

import json
import os
import re
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

TOP = Path(__file__).resolve().parent.parent
TEMPLATE = TOP / "po" / "acewright.pot"
SOURCES = ["src/**/*.c", "ui/**/*.ui", "data/*.gschema.xml", "data/desktop/*.in"]

# The columns of the data files that the programs translate.
TABLES = {"words.tsv": 3, "directives.tsv": 3, "standard.tsv": 3, "advice.tsv": 2}
MAP_RECORDS = {"port": [3], "image": [2], "variable": [4], "bit": [2], "fact": [1, 2],
               "bank": [1, 7], "region": [1, 6]}

# The meaning of a library word: its comment, from a blank line to its effect or its example.
MEANING = re.compile(r"\n\n((?:\\ .*\n)+?)\\ (?:Effect|Example):")

# That of a word of the standard layer: the comment above it, unless standard.tsv has the word.
STANDARD = re.compile(r"((?:^\\ (?!@).*\n)+)"
                      r"(?:\\ @code |: |(?:-?\d+ )?(?:CREATE|VARIABLE|CONSTANT|DEFINER|COMPILER) )"
                      r"~([^\s(]\S*)", re.M)

HEADER = """\
# The template for translations of Acewright. It is made by po/update.py.
msgid ""
msgstr ""
"Project-Id-Version: acewright\\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=UTF-8\\n"
"Content-Transfer-Encoding: 8bit\\n"
"Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;\\n"
"""


def run(*command: str | Path, text: str = "") -> str:
    done = subprocess.run(command, input=text, capture_output=True, encoding="utf-8", cwd=TOP,
                          env={**os.environ, "LC_ALL": "C.UTF-8"})
    if done.returncode != 0:
        sys.exit(done.stderr)
    return done.stdout


def unwrap(comment: str) -> str:
    return " ".join(line[2:] for line in comment.splitlines())


def data_texts() -> Iterator[tuple[Path, str]]:
    for name, column in TABLES.items():
        path = TOP / "data" / name
        for line in path.read_text(encoding="utf-8").splitlines()[1:]:
            yield from ((path, text) for text in line.split("\t")[column:column + 1] if text)
    for path in sorted(TOP.glob("data/library/*.fs")):
        for comment in MEANING.findall(path.read_text(encoding="utf-8")):
            yield path, unwrap(comment)
    listed = re.findall(r"^\S+", (TOP / "data" / "standard.tsv").read_text(encoding="utf-8"), re.M)
    for path in sorted(TOP.glob("data/library/standard/*.fs")):
        for comment, name in STANDARD.findall(path.read_text(encoding="utf-8")):
            if name not in listed:
                yield path, unwrap(comment)
    for path in sorted(TOP.glob("data/maps/*.map")):
        for line in path.read_text(encoding="utf-8").splitlines():
            fields = [field.strip() for field in line.split("|")]
            for column in MAP_RECORDS.get(fields[0], []):
                # A name such as "RAM 5" is the same in every language.
                if column < len(fields) and re.search("[a-z]", fields[column]):
                    yield path, fields[column]


def make_template() -> str:
    files = [path.relative_to(TOP) for pattern in SOURCES for path in sorted(TOP.glob(pattern))]
    code = run("xgettext", "--from-code=UTF-8", "--add-comments=Translators", "--output=-",
               "--keyword=_", "--keyword=N_", "--keyword=C_:1c,2", "--keyword=NC_:1c,2", *files)
    data = "".join(f'\n#: {path.relative_to(TOP)}\nmsgid {json.dumps(text, ensure_ascii=False)}\n'
                   'msgstr ""\n' for path, text in data_texts())
    return run("msguniq", "--add-location=file", "--no-wrap",
               text=HEADER + code[code.index("\n\n") + 1:] + data)


def main(checking: bool) -> None:
    template = make_template()
    if not checking:
        TEMPLATE.write_text(template, encoding="utf-8")
    elif TEMPLATE.read_text(encoding="utf-8") != template:
        sys.exit("po/acewright.pot is stale: run po/update.py")

    for path in sorted(TOP.glob("po/*.po")):
        if checking:
            run("msgcmp", path, TEMPLATE)
            run("msgfmt", "--check-format", "--output-file=/dev/null", path)
        else:
            run("msgmerge", "--quiet", "--update", "--backup=none", "--no-location", "--no-wrap",
                path, TEMPLATE)


if __name__ == "__main__":
    main(sys.argv[1:] == ["--check"])
