"""Blocks of .tzx files. Their times are T-states of 3.5 MHz."""

import struct
import zlib

HEADER = b"ZXTape!\x1a\x01\x14"
LEADER, SYNC, ZERO, ONE = 2166, (646, 851), 863, 1713
LOOP_END, RETURN, STOP = b"\x25", b"\x27", b"\x20\x00\x00"


def split(tap):
    """The blocks of a .tap that has flag bytes."""
    while tap:
        end = 2 + struct.unpack_from("<H", tap)[0]
        yield tap[2:end]
        tap = tap[end:]


def bits(data):
    return [byte >> shift & 1 for byte in data for shift in range(7, -1, -1)]


def long_block(kind, body):
    return struct.pack("<BI", kind, len(body)) + body


def standard(data):
    return struct.pack("<BHH", 0x10, 1000, len(data)) + data


def compressed(data, packed):
    halves = [LEADER] * 600 + [*SYNC, *(t for bit in bits(data) for t in [(ZERO, ONE)[bit]] * 2)]
    counts = [round(half * 500000 / 3500000) for half in halves]
    runs = b"".join(bytes([n]) if n < 256 else struct.pack("<BI", 0, n) for n in counts)
    return long_block(0x18, struct.pack("<H", 100) + (500000).to_bytes(3, "little") +
                      struct.pack("<BI", 1 + packed, len(counts)) +
                      (zlib.compress(runs) if packed else runs))


def generalised(data):
    """Its leader's half-waves are each two symbols, the second of which has no edge."""
    leader = struct.pack("<" + "BHH" * 3, 0, 1000, 0, 1, LEADER - 1000, 0, 0, *SYNC)
    runs = struct.pack("<BHBH", 0, 1, 1, 1) * 600 + struct.pack("<BH", 2, 1)
    return long_block(0x19, struct.pack("<HIBBIBB", 100, 1201, 2, 3, 8 * len(data), 2, 2) + leader +
                      runs + struct.pack("<BHHBHH", 0, ZERO, ZERO, 0, ONE, ONE) + data)


def jump(offset):
    return struct.pack("<Bh", 0x23, offset)


def loop(count):
    return struct.pack("<BH", 0x24, count)


def calls(*offsets):
    return struct.pack(f"<BH{len(offsets)}h", 0x26, len(offsets), *offsets)


def menu(*offsets):
    body = bytes([len(offsets)]) + b"".join(struct.pack("<hB", n, 1) + b"?" for n in offsets)
    return struct.pack("<BH", 0x28, len(body)) + body
