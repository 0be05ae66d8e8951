"""The Minstrel 4th: its memory, speed, ROM and cards, and sending a program to one."""

import fcntl
import os
import re
import signal
import subprocess
import termios

from support import tap
from support.folder import CLI, TESTS, InFolder
from support.minstrel import DRIVER, PROMPT_DRIVER, make_rom, read_until

MINSTREL = "\\ @model minstrel4\n"
COUNT = ": T 15403 @ 20000 0 DO LOOP 15403 @ SWAP - . ; T"


class Case(InFolder):
    def run_it(self, source, *options, status=0):
        done = self.cli("run", self.write("a.fs", source), *options, status=status)
        return done.stderr if status else done.stdout

    def spawn(self, *arguments):
        process = subprocess.Popen([CLI, *map(str, arguments)], cwd=self.folder, encoding="utf-8",
                                   stdout=subprocess.PIPE, stderr=subprocess.PIPE)
        self.enterContext(process)
        self.addCleanup(process.kill)
        return process


class Machine(Case):
    def expect_speeds(self, *options):
        usual, fast, ntsc = (int(self.run_it(MINSTREL + COUNT, *options, *more))
                             for more in ([], ["--mhz", "6.5"], ["--tv", "ntsc"]))
        self.assertAlmostEqual(usual / fast, 2, delta=0.12)
        self.assertAlmostEqual(ntsc / usual, 312 / 262, delta=0.04)

    def test_speeds(self):
        self.expect_speeds()

    def test_speeds_under_the_original_rom(self):
        self.expect_speeds("--rom", self.original_rom())

    def test_seconds_are_of_its_own_clock(self):
        source = MINSTREL + ": T 15403 @ 75 + BEGIN DUP 15403 @ < UNTIL ; T"
        self.run_it(source, "--mhz", "6.5", "--max-seconds", "2")
        self.run_it(source, "--mhz", "6.5", "--max-seconds", "1", status=3)

    def test_memory_and_ports(self):
        look = "5 12448 C! 12448 C@ . 15384 @ . 1 IN . 3 IN . 16 IN . 7 216 OUT 56 208 OUT 216 IN ."
        self.assertEqual(self.run_it(MINSTREL + look), "255 0 0 88 88 56 ")
        self.assertEqual(self.run_it("\\ @ram 3\n15384 @ .", "--model", "minstrel4"), "0 ")
        self.assertEqual(self.run_it(MINSTREL + "3 IN .", "--model", "ace"), "32 ")

    def test_the_joystick(self):
        self.write("keys", "0 FIRE+UP\n")
        self.assertEqual(self.run_it(MINSTREL + "1 IN .", "--keys", "keys"), "33 ")

    def test_what_cannot_be(self):
        self.write("16k.rom", make_rom())
        for source, options, status, cause in [
                ("", ["--model", "zx81"], 2, "choose ace or minstrel4"),
                ("\\ @model zx81", [], 1, "a.fs:1:10: error: there is no “zx81”"),
                (MINSTREL, ["--mhz", "7"], 2, "choose 3.25 or 6.5"),
                ("", ["--mhz", "6.5"], 2, "add --model minstrel4"),
                (MINSTREL, ["--ram", "19"], 2, "always has 51K"),
                ("", ["--rom", "16k.rom"], 2, "only the model minstrel4"),
                ("", ["--serial", "pty"], 2, "an Ace has no serial port"),
                (MINSTREL, ["--serial-keyboard"], 2, "needs --serial"),
                (MINSTREL + "\\ @bytes 12288 16k.rom", [], 1, "a Minstrel has ROM")]:
            with self.subTest(cause):
                self.assertIn(cause, self.run_it(source, *options, status=status))
        self.assertIn("@ram counts for nothing",
                      self.cli("check", "-", input=MINSTREL + "\\ @ram 19").stderr)

    def test_a_set_of_roms(self):
        blank = b"\xff" * 0x4000
        self.write("set.bin", blank * 2 + make_rom() * 2)
        refusal = self.run_it(MINSTREL, "--rom", "set.bin", status=2)
        self.assertRegex(refusal, "set of 4 Minstrel ROMs.*if N is 2, 3\n")
        command = re.search("“(dd .*)N”", refusal)[1].replace("SET", "set.bin") + "2"
        subprocess.run(command.split(), cwd=self.folder, check=True, capture_output=True)
        self.assertEqual(self.run_it(MINSTREL + "SEVEN .", "--rom", "one.rom"), "7 ")
        self.write("set.bin", blank * 2)
        self.assertIn("none starts Forth", self.run_it(MINSTREL, "--rom", "set.bin", status=2))

    def expect_extra_words(self, image):
        rom = ["--rom", self.write("16k.rom", image)]
        source = MINSTREL + ": GO SEVEN TRIPLE . ;\n\\ @run GO\n"
        for options in ([], ["--native"], ["--shrink"]):
            self.assertEqual(self.run_it(source, *rom, *options), "21 ")
        self.assertRegex(self.cli("words", "a.fs", "--all", *rom).stdout,
                         r"SEVEN +ROM +2C00.*\nTRIPLE +ROM +3400")
        self.assertEqual(self.cli("decompile", "a.fs", *rom).stdout,
                         MINSTREL + "\n: GO SEVEN TRIPLE . ;\n")
        self.assertIn("SEVEN, whose effect is not known", self.cli("stack", "a.fs", *rom).stdout)

    def test_extra_words(self):
        self.expect_extra_words(make_rom())

    def test_extra_words_after_the_original_rom(self):
        self.expect_extra_words(make_rom(self.original_rom()))

    def test_its_map(self):
        for option in ("--model", "--machine"):
            printed = self.cli("map", option, "minstrel4").stdout
            self.assertRegex(printed, r"3000 +3BFF +3072 +Extra ROM")
            self.assertNotIn("RAM mirrors", printed)

    def test_a_snapshot_keeps_the_model(self):
        source = self.write("a.fs", MINSTREL + COUNT[:-1] + "7 216 OUT 56 208 OUT")
        self.cli("build", source, "--mhz", "6.5", "--tv", "ntsc", "-o", "a.ace")
        wanted = int(self.run_it(MINSTREL + COUNT, "--mhz", "6.5", "--tv", "ntsc"))
        frames, register = self.cli("run", "a.ace", "--eval", "T 216 IN .").stdout.split()
        self.assertAlmostEqual(int(frames), wanted, delta=1)
        self.assertEqual(register, "56")
        self.assertEqual(self.cli("run", "a.ace", "--model", "ace", "--eval", "3 IN .").stdout,
                         "32 ")

    def test_an_old_snapshot_is_of_an_ace(self):
        old = TESTS / "released" / "dff8c8b" / "at-the-prompt.ace"
        self.assertEqual(self.cli("run", old, "--eval", "3 IN .").stdout, "32 ")


class SerialCard(Case):
    def expect_files(self, *options):
        self.write("in", bytes(byte for byte in range(256) if byte != 46) + b".")
        self.run_it(DRIVER, "--serial-in", "in", "--serial-out", "out", *options)
        self.assertEqual((self.folder / "out").read_bytes(),
                         bytes(byte ^ 32 for byte in range(256) if byte != 46) + b".")

    def test_files(self):
        self.expect_files()

    def test_files_under_the_original_rom(self):
        self.expect_files("--rom", self.original_rom(), "--mhz", "6.5")

    def test_a_pseudo_terminal(self):
        process = self.spawn("run", self.write("a.fs", DRIVER), "--serial", "pty")
        with open(os.open(process.stderr.readline().split()[-1], os.O_RDWR | os.O_NOCTTY)) as far:
            os.write(far.fileno(), b"hello.")
            self.assertEqual(read_until(far.fileno(), b"."), b"HELLO.")
        self.assertEqual(process.wait(), 0)

    def expect_a_wait_at_the_prompt(self, *options):
        process = self.spawn("run", self.write("a.fs", PROMPT_DRIVER), "--serial", "pty",
                             "--eval", "TTY", *options)
        with open(os.open(process.stderr.readline().split()[-1], os.O_RDWR | os.O_NOCTTY)) as far:
            for text in [b"one.", b"two."]:
                os.write(far.fileno(), text)
                self.assertEqual(read_until(far.fileno(), b"."), text)
        self.assertEqual(process.wait(), 0)

    def test_a_card_that_is_read_at_the_prompt(self):
        self.expect_a_wait_at_the_prompt()
        self.write("in", "from a file")
        self.run_it(PROMPT_DRIVER, "--eval", "TTY", "--serial-in", "in", "--serial-out", "out")
        self.assertEqual((self.folder / "out").read_text(), "from a file")

    def test_the_same_under_the_original_rom(self):
        self.expect_a_wait_at_the_prompt("--rom", self.original_rom())

    def test_a_card_that_is_left_alone_is_not_waited_for(self):
        self.assertEqual(self.run_it(DRIVER, "--serial", "pty", "--eval", "SETUP 1 ."), "1 ")

    def test_typing_from_a_file(self):
        self.write("in", "6 7 * .\r\n1 1 + .\n")
        printed = self.run_it(MINSTREL, "--serial-in", "in", "--serial-keyboard")
        self.assertRegex(printed, r"42 +OK\s+1 1 \+ \. 2 +OK")
        self.write("in", "NOPE\n")
        self.assertIn("not in the dictionary",
                      self.run_it(MINSTREL, "--serial-in", "in", "--serial-keyboard", status=1))


class Sending(Case):
    def setUp(self):
        super().setUp()
        self.near, self.far = os.openpty()
        self.device = os.ttyname(self.far)
        self.addCleanup(os.close, self.far)
        self.near_file = self.enterContext(open(self.near, "rb", buffering=0))

    def send(self, source, *options):
        return self.spawn("send", self.write("a.fs", source), "--device", self.device, *options)

    def expect_end(self, process, status, message):
        self.assertIn(message, process.communicate()[1])
        self.assertEqual(process.returncode, status)

    def test_the_text_of_expand_without_comments(self):
        source = ('\\ @keep-comments\n\\ a note\n( another)\n: A ( n -- ) ." £1" ' + "1 DROP " * 30
                  + ";\n\\ @code B\n jp (iy)\n\\ @end\n: END ;\n\\ @run A\n")
        process = self.send(source, "--pace", "5000", "--baud", "9600")
        got = read_until(self.near, b": END ;\r").decode()
        self.expect_end(process, 0, "Sent ")
        self.assertEqual(termios.tcgetattr(self.far)[5], termios.B9600)
        plain = self.cli("expand", "-", input=source.replace("@keep-comments", "")).stdout
        self.assertEqual(got, plain.replace("\n", "\r").replace("£", "`"))
        self.assertNotIn("( ", got)
        self.assertLess(max(map(len, got.split("\r"))), 64)

    def test_into_the_emulated_machine(self):
        machine = self.spawn("run", self.write("b.fs", MINSTREL), "--serial", "pty",
                             "--serial-keyboard")
        self.device = machine.stderr.readline().split()[-1]
        self.expect_end(self.send(": SQ DUP * ;\n11 SQ ."), 0, "Sent 2 lines")
        self.assertIn("121 ", machine.communicate()[0])
        self.assertEqual(machine.returncode, 0)

    def test_flow_control(self):
        for setting, flag in [("on", termios.CRTSCTS), ("off", 0), ("on", termios.CRTSCTS),
                              ("auto", 0)]:
            self.expect_end(self.send("1", "--flow-control", setting), 0, "Sent ")
            self.assertEqual(termios.tcgetattr(self.far)[2] & termios.CRTSCTS, flag)
        self.expect_end(self.send("1", "--flow-control", "xon"), 2, "choose auto, on or off")

    def test_cancelling(self):
        process = self.send("1 DROP\n" * 500)
        read_until(self.near, b"1")
        process.send_signal(signal.SIGINT)
        self.expect_end(process, 130, "sending was cancelled at line")

    def test_unplugging(self):
        process = self.send("1 DROP\n" * 500)
        read_until(self.near, b"1")
        self.near_file.close()
        self.expect_end(process, 2, f"{self.device}: error: the device was unplugged at line")

    def test_a_busy_device(self):
        first = self.send("1 DROP\n" * 500)
        read_until(self.near, b"1")
        self.expect_end(self.send("1"), 2, f"{self.device}: error: the device is busy")
        first.terminate()
        first.wait()
        fcntl.flock(self.far, fcntl.LOCK_EX)
        self.expect_end(self.send("1"), 2, "the device is busy")

    def test_what_is_refused(self):
        self.expect_end(self.send(": A NOPE ;"), 1, "NOPE")
        self.expect_end(self.send(': A ." ▌" ;'), 1, "which no key types")
        self.expect_end(self.send("1", "--baud", "fast"), 2, "not a baud rate")
        self.expect_end(self.send("1", "--pace", "0"), 2, "--pace needs")
        self.assertIn("--device", self.cli("send", "a.fs", status=2).stderr)
        for self.device, cause in [("none", "no such device"), ("a.fs", "not a serial device")]:
            self.expect_end(self.send("1"), 2, cause)
        self.assertEqual((self.folder / "a.fs").read_text(), "1")


if __name__ == "__main__":
    tap.main()
