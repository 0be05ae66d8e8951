"""list-manual.py TOP LIST DEPFILE

Lists the manual's pages and pictures for glib-compile-resources, which packs them into the window.
The depfile names their folders, so that a new page is packed by the next build."""

import sys
from pathlib import Path
from xml.sax.saxutils import escape


def main(top: Path, output: Path, depfile: Path) -> None:
    folders = [top / "docs", top / "docs" / "images"]
    files = [top / "CONTRIBUTING.md", *folders[0].glob("*.md"), *folders[1].iterdir()]
    rows = "".join(f"    <file>{escape(file.relative_to(top).as_posix())}</file>\n"
                   for file in sorted(files))
    output.write_text('<gresources>\n  <gresource prefix="/org/acewright/Acewright/manual">\n'
                      f"{rows}  </gresource>\n</gresources>\n", encoding="utf-8")
    names = [str(path).replace(" ", "\\ ") for path in [output, *folders]]
    depfile.write_text(f"{names[0]}: {' '.join(names[1:])}\n", encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
