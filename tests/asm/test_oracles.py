"""Every form of every instruction, and generated expressions and strings, against other
assemblers."""

import random
import subprocess

from support import tap
from support.folder import InFolder

BYTES = "b c d e h l a (hl) (ix+5) (iy-7)".split()
PLAIN = "b c d e h l a".split()
CONDITIONS = "nz z nc c po pe p m".split()
SHIFTS = "rlc rrc rl rr sla sra srl".split()
SUMS = ["add a,", "adc a,", "sub ", "sbc a,", "and ", "xor ", "or ", "cp "]


def documented():
    yield from ("nop rlca rrca rla rra daa cpl scf ccf halt ret exx di ei neg retn reti rrd rld "
                "ldi cpi ini outi ldd cpd ind outd ldir cpir inir otir lddr cpdr indr otdr").split()
    yield from ["ex af,af'", "ex de,hl", "djnz $+9", "jr $-9", "jp 4660", "call 4660", "im 0",
                "im 1", "im 2", "out (254),a", "in a,(254)", "ld i,a", "ld r,a", "ld a,i", "ld a,r"]
    for place in ("(bc)", "(de)", "(4660)"):
        yield from (f"ld {place},a", f"ld a,{place}")
    for byte in BYTES:
        yield from (f"ld {byte},{other}" for other in BYTES if byte in PLAIN or other in PLAIN)
        yield from (f"inc {byte}", f"dec {byte}", f"ld {byte},86")
        yield from (f"{shift} {byte}" for shift in SHIFTS)
        yield from (f"{name} {bit},{byte}" for name in ("bit", "res", "set") for bit in range(8))
    yield from (name + byte for name in SUMS for byte in [*BYTES, "86"])
    for byte in PLAIN:
        yield from (f"in {byte},(c)", f"out (c),{byte}")
    for pair in "bc de hl sp ix iy".split():
        yield from (f"ld {pair},4660", f"ld {pair},(4660)", f"ld (4660),{pair}", f"inc {pair}",
                    f"dec {pair}")
    for pair in "bc de hl af ix iy".split():
        yield from (f"push {pair}", f"pop {pair}")
    for pair in ("hl", "ix", "iy"):
        yield from (f"jp ({pair})", f"ld sp,{pair}", f"ex (sp),{pair}")
        yield from (f"add {pair},{other}" for other in ("bc", "de", pair, "sp"))
    yield from (f"{name} hl,{pair}" for name in ("adc", "sbc") for pair in "bc de hl sp".split())
    for condition in CONDITIONS:
        yield from (f"ret {condition}", f"jp {condition},4660", f"call {condition},4660")
    yield from (f"jr {condition},$+2" for condition in CONDITIONS[:4])
    yield from (f"rst {address}" for address in range(0, 64, 8))


def halves():
    for pair in (["ixh", "ixl"], ["iyh", "iyl"]):
        for half in pair:
            yield from (f"inc {half}", f"dec {half}", f"ld {half},86")
            yield from (name + half for name in SUMS)
            yield from (f"ld {half},{other}" for other in [*"bcdea", *pair])
            yield from (f"ld {other},{half}" for other in "bcdea")


def copying():
    for memory in BYTES[-2:]:
        for byte in PLAIN:
            yield from (f"{shift} {memory},{byte}" for shift in [*SHIFTS, "sll"])
            yield from (f"{name} {bit},{memory},{byte}" for name in ("res", "set")
                        for bit in range(8))


SLL = [f"sll {byte}" for byte in BYTES]


class Oracles(InFolder):
    def agree(self, forms, *commands):
        """Each form has 8 bytes to itself, so a difference names its form."""
        forms = list(forms)
        self.write("forms.asm", "".join(f"form{i}:\t{form}\n\tdefs 8-($-form{i})\n"
                                        for i, form in enumerate(forms)))
        self.assertEqual(self.cli("assemble", "forms.asm", "-o", "ours.bin").stderr, "")
        for command in commands:
            subprocess.run(command.split(), cwd=self.folder, check=True)
        ours, theirs = ((self.folder / name).read_bytes() for name in ("ours.bin", "theirs.bin"))
        self.assertEqual(len(ours), 8 * len(forms))
        self.assertEqual([(form, ours[8 * i:8 * i + 8].hex(), theirs[8 * i:8 * i + 8].hex())
                          for i, form in enumerate(forms)
                          if ours[8 * i:8 * i + 8] != theirs[8 * i:8 * i + 8]], [])

    def test_binutils(self):
        self.agree([*documented(), *halves(), *SLL, *copying(), "in f,(c)", "out (c),0"],
                   "z80-unknown-coff-as -march=z80+full forms.asm -o forms.o",
                   "z80-unknown-coff-ld -Ttext 0 --oformat binary forms.o -o theirs.bin")

    def test_pasmo(self):
        self.agree([*documented(), *halves(), *SLL], "pasmo forms.asm theirs.bin")

    def test_z80asm(self):
        self.agree([*documented(), *(form.replace("sll", "sli") for form in SLL)],
                   "z80asm -i forms.asm -o theirs.bin")


NUMBERS = ["0", "1", "2", "3", "9", "017", "255", "$1234", "0FFFFh", "%101", "'a'", "k", "minus"]
CHARACTERS = ["a", "7", " ", ";", r"\n", r"\t", r"\0", r"\1", r"\x41", r"\\", r"\e", r"\b"]
HEADING = "k: equ 4848\nminus: equ -2\n"


def expression(choose: random.Random, prefixes: str, infixes: str, depth: int) -> str:
    """A prefix follows only a bracket, as pasmo needs. No divisor is zero."""
    text = choose.choice(["", "", choose.choice(prefixes.split()) + " "])
    for i in range(choose.randint(1, 4)):
        infix = choose.choice(infixes.split()) if i else ""
        if infix in ("/", "mod"):
            text += f" {infix} {choose.randint(1, 9)}"
        elif depth and choose.random() < 0.3:
            text += f" {infix} ({expression(choose, prefixes, infixes, depth - 1)})"
        else:
            text += f" {infix} {choose.choice(NUMBERS)}"
    return text


def statements(prefixes: str, infixes: str) -> list[str]:
    choose = random.Random(1)
    words = [f" dw ({expression(choose, prefixes, infixes, 2)}) & 65535" for _ in range(70)]
    return words + [" db " + quote + "".join(choose.choices(CHARACTERS, k=choose.randint(1, 3)))
                    + quote for quote in choose.choices("\"'", k=25)]


class Dialects(InFolder):
    def slots(self, name: str) -> list[str]:
        made = (self.folder / name).read_bytes()
        return [made[i:i + 16].hex() for i in range(0, len(made), 16)]

    def compare(self, syntax: str, lines: list[str], command: str) -> None:
        """With --syntax the bytes are the same. Without, just the lines that differ get a
        warning. Each has 16 bytes to itself."""
        self.write("a.asm", HEADING + "".join(f"s{i}:{line}\n defs 16-($-s{i})\n"
                                              for i, line in enumerate(lines)))
        subprocess.run(command.split(), cwd=self.folder, check=True)
        theirs = self.slots("theirs.bin")
        chosen = self.cli("assemble", "a.asm", "-o", "chosen.bin", "--syntax", syntax)
        self.assertEqual(chosen.stderr, "")
        self.assertEqual(list(zip(lines, self.slots("chosen.bin"), strict=True)),
                         list(zip(lines, theirs, strict=True)))

        said = self.cli("assemble", "a.asm", "-o", "ours.bin").stderr.splitlines()
        warned = [lines[(int(each.split(":")[1]) - 3) // 2] for each in said if syntax in each]
        differing = [line for line, ours, other in zip(lines, self.slots("ours.bin"), theirs)
                     if ours != other]
        self.assertGreater(len(differing), 10)
        self.assertEqual(warned, differing)

    def test_pasmo(self) -> None:
        self.compare("pasmo", statements("- ~ ! not high low",
                                         "+ - * / mod shl >> = != < ge and | xor && ||"),
                     "pasmo a.asm theirs.bin")

    def test_z80asm(self) -> None:
        self.compare("z80asm", statements("- + ~", "+ - * / << >> == != < >= & ^ |"),
                     "z80asm -i a.asm -o theirs.bin")


if __name__ == "__main__":
    tap.main()
