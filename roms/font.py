"""Turns the picture in font.txt into the bytes that the ROM holds."""

FIRST, LAST = 0x20, 0x7F
SIZE = 8


class FontError(Exception):
    """The picture is not a font that the ROM can hold."""


def stored_rows(code: int) -> range:
    if code == LAST:
        return range(0, 8)
    return range(1, 7) if 0x3F <= code <= 0x5E else range(1, 8)


def read_glyphs(picture: str) -> list[list[int]]:
    """Lines of dots and hashes are rows of glyphs, side by side. Other lines are ignored."""
    lines = [line.split() for line in picture.splitlines() if line and set(line) <= set(".# ")]
    glyphs: list[list[int]] = []
    for top in range(0, len(lines), SIZE):
        for rows in zip(*lines[top:top + SIZE]):
            if len(rows) != SIZE or any(len(row) != SIZE for row in rows):
                raise FontError(f"character {FIRST + len(glyphs):02X} is not 8 pixels square")
            glyphs.append([int(row.replace(".", "0").replace("#", "1"), 2) for row in rows])
    return glyphs


def pack(picture: str) -> bytes:
    glyphs = read_glyphs(picture)
    if len(glyphs) != LAST - FIRST + 1:
        raise FontError(f"the font has {len(glyphs)} characters, not {LAST - FIRST + 1}")
    packed = bytearray()
    for code, glyph in enumerate(glyphs, FIRST):
        if any(bits for row, bits in enumerate(glyph) if row not in stored_rows(code)):
            raise FontError(f"character {code:02X} has ink in a row that the ROM leaves out")
        packed += bytes(glyph[row] for row in stored_rows(code))
    return bytes(packed)
