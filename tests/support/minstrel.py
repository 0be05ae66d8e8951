"""What the tests of the Minstrel share: a 16K ROM, and the far end of a serial cable."""

import os
import select
import struct
import time

from support.folder import BUILD

LINK = 0x1FFD
DO_COLON, DUP, PLUS, EXIT = 0x0EC3, 0x086B, 0x0DD2, 0x04B6
PATIENCE = 120


def make_rom(base=BUILD / "roms" / "acewright.rom"):
    """An 8K ROM with SEVEN, in machine code at 2C00, and TRIPLE, a thread at 3400."""
    with open(base, "rb") as file:
        image = bytearray(file.read() + b"\xff" * 0x2000)
    seven = struct.pack("<H", 0x2C00 + 10) + bytes.fromhex("110700 d7 fde9")
    triple = struct.pack("<6H", DO_COLON, DUP, DUP, PLUS, PLUS, EXIT)
    for start, name, body in [(0x2C00, b"SEVEN", seven), (0x3400, b"TRIPLE", triple)]:
        word = name[:-1] + bytes([name[-1] | 0x80]) + image[LINK:LINK + 2] + bytes([len(name)])
        image[start:start + len(word + body)] = word + body
        image[LINK:LINK + 2] = struct.pack("<H", start + len(word) - 1)
    return bytes(image)


def read_until(fd, end):
    got = b""
    deadline = time.monotonic() + PATIENCE
    while not got.endswith(end):
        if not select.select([fd], [], [], max(deadline - time.monotonic(), 0))[0]:
            raise AssertionError(f"waited in vain for {end!r}: found {got!r}")
        got += os.read(fd, 1)
    return got


# A driver for the 6850, which pulses RTS as the public ones do.
DRIVER = """\\ @model minstrel4
: SETUP 3 128 OUT 86 128 OUT ;
: GET BEGIN 22 128 OUT 128 IN 86 128 OUT 1 AND UNTIL 129 IN ;
: PUT BEGIN 128 IN 2 AND UNTIL 129 OUT ;
: SHOUT SETUP BEGIN GET DUP 46 - WHILE 32 XOR PUT REPEAT PUT ;
\\ @run SHOUT
"""

# After TTY the interrupt echoes what arrives, while the machine is at its prompt.
PROMPT_DRIVER = """\\ @model minstrel4
\\ @code TTY
 ld a,3
 out (128),a
 ld hl,$E000
 ld de,$E001
 ld bc,256
 ld (hl),$E1
 ldir
 ld a,$C3
 ld ($E1E1),a
 ld hl,poll
 ld ($E1E2),hl
 ld a,$E0
 ld i,a
 im 2
 jp (iy)
poll: push af
 ld a,22
 out (128),a
 in a,(128)
 rra
 ld a,86
 out (128),a
 jr nc,none
 in a,(129)
 out (129),a
none: pop af
 jp $38
\\ @end
"""
