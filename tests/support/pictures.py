"""Writes images, and reads the Ace's screenshots and recordings, with no library."""

import struct
import zlib

WIDTH, HEIGHT = 256, 192


def chunk(kind, data):
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))


def png(width, height, colour):
    """colour(x, y) gives red, green, blue and alpha."""
    rows = b"".join(b"\0" + bytes(part for x in range(width) for part in colour(x, y))
                    for y in range(height))
    return png_of(width, height, zlib.compress(rows))


def png_of(width, height, packed):
    header = struct.pack(">II5B", width, height, 8, 6, 0, 0, 0)
    return (b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header)
            + chunk(b"IDAT", packed) + chunk(b"IEND", b""))


def gif_of(frames: int) -> bytes:
    """One pixel, which is white in the first frame and black in the rest."""
    start = b"!\xf9\x04" + bytes(5) + b"," + struct.pack("<4H3B", 0, 0, 1, 1, 0, 2, 2)
    return (b"GIF89a" + struct.pack("<2H3B", 1, 1, 0x80, 0, 0) + bytes(3) + b"\xff" * 3
            + start + b"\x4c\x01\0" + (start + b"\x44\x01\0") * (frames - 1) + b";")


def jpeg_of(first_segment: bytes = b"") -> bytes:
    """A white square of 8 pixels. Each Huffman table has one code."""
    def segment(kind: int, data: bytes) -> bytes:
        return struct.pack(">BBH", 0xFF, kind, len(data) + 2) + data

    return (b"\xff\xd8" + first_segment + segment(0xDB, b"\0" + b"\x08" * 64)
            + segment(0xC0, struct.pack(">B2H4B", 8, 8, 8, 1, 1, 0x11, 0))
            + segment(0xC4, b"\x00\x01" + bytes(15) + b"\x07")
            + segment(0xC4, b"\x10\x01" + bytes(16))
            + segment(0xDA, bytes([1, 1, 0, 0, 63, 0])) + b"\x7f\x7f\xff\xd9")


def read_screenshot(path, scale=1):
    """The pixels that are lit."""
    data = path.read_bytes()
    rows = zlib.decompressobj().decompress(data[data.index(b"IDAT") + 4:])
    return {(x, y) for y in range(scale * HEIGHT) for x in range(scale * WIDTH)
            if rows[y * (scale * WIDTH // 2 + 1) + 1 + x // 2] >> (0 if x % 2 else 4) & 15}


def unpack_lzw(data, least):
    clear, pixels, held, count = 1 << least, bytearray(), 0, 0
    size, table, last = least + 1, [], None
    for byte in data:
        held, count = held | byte << count, count + 8
        while count >= size:
            code, held, count = held & (1 << size) - 1, held >> size, count - size
            if code == clear:
                size, table, last = least + 1, [bytes([n]) for n in range(clear)] + [b""] * 2, None
                continue
            if code == clear + 1:
                return pixels
            entry = table[code] if code < len(table) else last + last[:1]
            table += [last + entry[:1]] if last else []
            size += len(table) == 1 << size and size < 12
            pixels += entry
            last = entry
    raise AssertionError("the image has no end")


def read_gif(path, scale=1):
    """For each frame, its hundredths of a second and the pixels that are lit."""
    across, down = scale * WIDTH, scale * HEIGHT
    data, screen, frames, delay = path.read_bytes(), bytearray(across * down), [], 0
    assert data[:10] == b"GIF89a" + struct.pack("<HH", across, down)
    at = 13 + 3 * (2 << (data[10] & 7))

    def read_blocks():
        nonlocal at
        whole = b""
        while data[at]:
            whole, at = whole + data[at + 1:at + 1 + data[at]], at + 1 + data[at]
        at += 1
        return whole

    while data[at] != 0x3B:
        if data[at] == 0x21:
            label, at = data[at + 1], at + 2
            body = read_blocks()
            delay = struct.unpack("<H", body[1:3])[0] if label == 0xF9 else delay
            continue
        left, top, width, height, _, least = struct.unpack_from("<4H2B", data, at + 1)
        at += 11
        pixels = unpack_lzw(read_blocks(), least)
        for y in range(height):
            start = (top + y) * across + left
            screen[start:start + width] = pixels[y * width:(y + 1) * width]
        frames.append((delay, {(n % across, n // across) for n, lit in enumerate(screen) if lit}))
    return frames
