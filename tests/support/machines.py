"""Memory images of the Spectrum +3 and the Aquarius, each with a small BASIC program."""

import struct
import zlib

PAGE = 0x4000
LINES = b"\x00\x0a\x04\x00\xeahi\x0d" + b"\x27\x0f\x02\x00\xe2\x0d"  # 10 REM hi, 9999 STOP
VARIABLES = b"".join([
    b"\x61" + bytes(5),  # a
    b"\xb3cor\xe5" + bytes(5),  # score
    b"\x4e\x03\x00Ace",  # n$
    b"\x82\x23\x00\x02\x02\x00\x03\x00" + bytes(30),  # b(2,3)
    b"\xc3\x07\x00\x01\x04\x00abcd",  # c$(4)
    b"\xe9" + bytes(18),  # FOR i
])


def plus3(lines=LINES, variables=VARIABLES, **changes):
    memory = bytearray(0x10000)
    start = 0x5CCB + len(lines)
    end = start + len(variables) + 1
    memory[0x5CCB:end + 2] = lines + variables + b"\x80\x0d\x80"
    for name, address, value in [
        ("CHANS", 23631, 0x5CB6), ("PROG", 23635, 0x5CCB), ("VARS", 23627, start),
        ("E_LINE", 23641, end), ("WORKSP", 23649, end + 2), ("STKBOT", 23651, end + 2),
        ("STKEND", 23653, end + 2), ("RAMTOP", 23730, 0xFF57), ("UDG", 23675, 0xFF58),
    ]:
        struct.pack_into("<H", memory, address, changes.get(name, value))
    places = {5: 0x4000, 2: 0x8000, 0: 0xC000}
    return b"".join(memory[places[page]:][:PAGE] if page in places else bytes([page]) * PAGE
                    for page in range(8))


def z80(ram, port_7ffd, port_1ffd, hardware=7, pages=None):
    """Version 3, not compressed. `pages` gives the RAM page for each of the format's numbers."""
    header = bytearray(87)
    struct.pack_into("<H", header, 8, 0xFF40)
    struct.pack_into("<HHBB", header, 30, 55, 0x8000, hardware, port_7ffd)
    header[86] = port_1ffd
    return bytes(header) + b"".join(
        struct.pack("<HB", 0xFFFF, number) + ram[page * PAGE:][:PAGE]
        for number, page in (pages or {page + 3: page for page in range(8)}).items())


def szx(ram, port_7ffd, port_1ffd):
    def block(name, body):
        return name + struct.pack("<I", len(body)) + body

    return b"".join([
        b"ZXST\x01\x04\x05\x00", block(b"SPCR", bytes([0, port_7ffd, port_1ffd]) + bytes(5)),
        *(block(b"RAMP", struct.pack("<HB", 1, page) + zlib.compress(ram[page * PAGE:][:PAGE]))
          for page in range(8))])


def aquarius(**changes):
    memory = bytearray(0x10000)
    for name, address, value in [
        ("TXTTAB", 0x384F, 0x3901), ("VARTAB", 0x38D6, 0x3920), ("ARYTAB", 0x38D8, 0x392C),
        ("STREND", 0x38DA, 0x3960), ("STKTOP", 0x384B, 0x7FCD), ("MEMSIZ", 0x38AD, 0x7FFF),
        ("LINLEN", 0x3848, 40),
    ]:
        struct.pack_into("<H", memory, address, changes.get(name, value))
    return bytes(memory)
