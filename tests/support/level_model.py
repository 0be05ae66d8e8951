"""A plain model of `<levels>`, which moves a pixel at a time, and maps to try it on."""

SOLID, DEADLY, PLATFORM, PRIZE = 1, 2, 4, 8
TILES = {"#": SOLID, "^": DEADLY, "=": PLATFORM, "o": PRIZE, "X": SOLID | DEADLY | 128, "~": 0}
SPOTS = "bB"
CODES = {".": 32, **{letter: 1 + number for number, letter in enumerate(TILES)}}
FLAGS = {0: SOLID, 32: 0, **{CODES[letter]: flags for letter, flags in TILES.items()}}


def shape_of(code):
    return [(code * 37 + row * 11) % 256 for row in range(8)]


def source_of(rows, name="CAVE", room_rows=None):
    lines = [f"MAP {name}", *([f"{room_rows} ROOM-ROWS"] if room_rows else [])]
    return "\n".join([*lines, *(f"#| {row}" for row in rows), "END-MAP", ""])


def tiles_source():
    lines = ["\\ @include <levels>"]
    for letter, flags in TILES.items():
        lines.append(f"{flags} TILE T{CODES[letter]} {letter}")
        lines += ["| " + f"{byte:08b}".replace("0", ".").replace("1", "#")
                  for byte in shape_of(CODES[letter])]
    return "\n".join([*lines, *(f"SPOT S{ord(letter)} {letter}" for letter in SPOTS), ""])


def make_rows(chance, columns, rows):
    """Each row has runs of a length of its own, from single tiles to whole strips."""
    made = []
    for _ in range(rows):
        longest, row = chance.choice([1, 3, 12, 40, 90]), ""
        while len(row) < columns:
            letter = chance.choice("........##^==ooX~" + SPOTS)
            row += letter * chance.randint(1, min(longest, 2) if letter in SPOTS else longest)
        made.append(row[:columns])
    return made


class Level:
    def __init__(self, rows, room_rows):
        self.rows, self.room_rows = rows, room_rows
        self.width, self.height = len(rows[0]), len(rows)
        self.across = (self.width + 31) // 32
        self.changes = {}
        self.view = (0, 0)

    def tile(self, column, row):
        if not (0 <= column < self.width and 0 <= row < self.height):
            return 0
        return self.changes.get((column, row), CODES.get(self.rows[row][column], 32))

    def store(self, code, column, row):
        if self.tile(column, row):
            self.changes[column, row] = code

    def draw_view(self, column, row):
        self.view = (max(min(column, self.width - 32), 0),
                     max(min(row, self.height - self.room_rows), 0))

    def draw_room(self, room):
        self.view = (room % self.across * 32, room // self.across * self.room_rows)

    def cells(self):
        return [self.tile(self.view[0] + column, self.view[1] + row) or 32
                for row in range(self.room_rows) for column in range(32)]

    def spots(self, letter, in_view):
        left, top = self.view
        return [(column * 8, row * 8) for row, text in enumerate(self.rows)
                for column, found in enumerate(text) if found == letter
                if not in_view or (0 <= column - left < 32 and 0 <= row - top < self.room_rows)]

    @staticmethod
    def under(x, y, width, height):
        return {(column, row) for column in range(x // 8, (x + width - 1) // 8 + 1)
                for row in range(y // 8, (y + height - 1) // 8 + 1)}

    def flags(self, places):
        flags = 0
        for place in places:
            flags |= FLAGS[self.tile(*place)]
        return flags

    def collect(self, flags, box):
        taken = [place for place in self.under(*box)
                 if self.tile(*place) and FLAGS[self.tile(*place)] & flags]
        self.changes.update(dict.fromkeys(taken, 32))
        return len(taken)

    def move(self, box, dx, dy):
        hits = 0
        for axis, distance in enumerate((dx, dy)):
            step = 1 if distance > 0 else -1
            falling = axis == 1 and step == 1
            for _ in range(abs(distance)):
                before = self.under(*box)
                box[axis] += step
                if self.flags(self.under(*box) - before) & (SOLID | PLATFORM * falling):
                    box[axis] -= step
                    hits |= 1 if axis == 0 else 2 if falling else 4
                    break
        return hits

    def room_of(self, x, y, width, height):
        return (y + height // 2) // 8 // self.room_rows * self.across + (x + width // 2) // 256
