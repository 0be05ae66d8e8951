"""The library's <music>, heard from the exported tape. ACEWRIGHT_FIGURES=1 prints its figures."""

import cmath
import math
import os
from statistics import median

from support import tap
from support.folder import InFolder
from support.hearing import notes_of, read_wav, rising_edges

FRAME = 64896 / 3250000
NAMES = "C C# D Eb E F F# G Ab A Bb B".split()
BUILDS = [[], ["--shrink"], ["--native"], ["--native", "--shrink"]]

# SPIN counts until the next interrupt, and BUSY takes time.
STOPWATCH = """
\\ @code SPIN ( -- n )
        ld a,(FRAMES)
        ld c,a
        ld de,0
more:   inc de
        ld a,(FRAMES)
        cp c
        jp z,more
        rst 10h
        jp (iy)
\\ @end
\\ @code BUSY ( n -- )
        rst 18h
more:   dec de
        ld a,d
        or e
        jr nz,more
        jp (iy)
\\ @end
"""
SPIN = 33  # T-states for each count

# A game whose turns take from nothing to half a frame.
GAME = STOPWATCH + ": TURNS ( n -- ) 0 DO I 7 AND 150 * 1+ BUSY 2 MUSIC-PACE LOOP ;\n"

BAND = """
1 SONG BAND
PATTERN A
~| C1:15/1 E1:12/2 G1:9/1
~| N3 N9 N1
PATTERN B
~| B7 - C1
ORDER A
LOOPING BA
END-SONG
1 EFFECT ZIP
~| C1:15/1
~| N30
~| C7
END-EFFECT
"""


def hertz(name):
    return 440 * 2 ** ((NAMES.index(name[:-1]) - 9) / 12 + int(name[-1]) - 4)


def cents(heard, name):
    return 1200 * math.log2(heard / hertz(name))


def song(tempo, order, **patterns):
    """A row is given as its first cells, and the others are dots."""
    lines = [f"{tempo} SONG S"]
    for letter, rows in patterns.items():
        lines += [f"PATTERN {letter}"] + ["~| " + " ".join((row.split() + ["."] * 2)[:3])
                                          for row in rows]
    return "\n".join(lines + [order, "END-SONG\n"])


def figure(*values):
    if os.environ.get("ACEWRIGHT_FIGURES"):
        print(*values)


class Listening(InFolder):
    def rom(self):
        return []

    def play(self, text, go, build=(), run=(), board=True):
        """Runs it from its tape, and gives what it printed."""
        self.write("a.fs", f"\\ @include <music>\n{text}\n: GO {go} ;\n\\ @run GO\n")
        self.built = self.cli("build", "a.fs", "--autorun", "GO", "-o", "a.tap", *build,
                              *self.rom())
        sound = ["--sound", "a.wav"] if board else []
        printed = self.cli("run", "a.tap", *sound, *run, *self.rom()).stdout
        self.recording = read_wav(self.folder / "a.wav") if board else None
        return printed

    def heard(self):
        """Each note's name, start and end in frames from the first, and error in cents. The
        speaker's notes come in pieces, which are joined."""
        notes = []
        for piece in notes_of(self.folder / "a.wav"):
            number = round(12 * math.log2(piece.hertz / 440)) + 57
            name = f"{NAMES[number % 12]}{number // 12}"
            if not notes or notes[-1][0] != name or piece.start - notes[-1][2] > 4 * FRAME:
                notes.append([name, piece.start, 0, []])
            notes[-1][2] = piece.start + piece.seconds
            notes[-1][3].append(piece.hertz)
        return [(name, (start - notes[0][1]) / FRAME, (end - notes[0][1]) / FRAME,
                 cents(median(pieces), name)) for name, start, end, pieces in notes]

    def expect(self, wanted, most_cents=4):
        """Each note is a name, its first frame and the frame after its last."""
        heard = self.heard()
        self.assertEqual([note[0] for note in heard], [note[0] for note in wanted], heard)
        for (name, start, end, error), (_, first, last) in zip(heard, wanted):
            self.assertAlmostEqual(start, first, delta=1, msg=name)
            self.assertAlmostEqual(end, last, delta=1.2, msg=name)
            self.assertLess(abs(error), most_cents, name)

    def component(self, frequency, first, frames):
        """The amplitude and phase at one frequency, from that frame of the recording on."""
        samples, rate = self.recording
        span = range(int(first * FRAME * rate), int((first + frames) * FRAME * rate), 3)
        turn = -2j * math.pi * frequency / rate
        return sum(sum(samples[at:at + 3]) * cmath.exp(turn * at) for at in span) / len(span) / 3

    def strength(self, frequency, first, frames):
        return abs(self.component(frequency, first, frames))

    def sounding(self, names, first, frames):
        return [name for name in names if self.strength(hertz(name), first, frames) > 300]


class Music(Listening):
    def test_order_loop_tempo_and_pitch_in_a_game(self):
        text = song(10, "ORDER A\nLOOPING BC", A=["A4", "."], B=["C#5", "-"], C=["Eb5"]) + GAME
        wanted = [("A4", 0, 20), ("C#5", 20, 30), ("Eb5", 40, 50), ("C#5", 50, 60),
                  ("Eb5", 70, 80)]
        for build in BUILDS:
            for output in ("", "USE-SPEAKER"):
                with self.subTest(build=build, output=output):
                    go = f"{output} START-PACE S START-SONG 40 TURNS STOP-MUSIC 9 WAIT LATE @ ."
                    self.assertEqual(self.play(text, go, build).split(), ["0"])
                    self.assertNotIn("must stay", self.built.stderr)
                    self.expect(wanted)

    def test_the_speaker_has_two_voices_and_the_board_three(self):
        text = song(30, "ORDER A", A=["E5 A3 C#6", "- D4 -", "G4 - ."])
        names = ["A3", "D4", "G4", "E5", "C#6"]
        for build in (BUILDS[0], BUILDS[3]):
            for output, chord in (("USE-SPEAKER", ["A3", "E5"]), ("", ["A3", "E5", "C#6"])):
                with self.subTest(build=build, output=output):
                    go = f"{output} FRAME CLOCK S PLAY-SONG CLOCK SWAP - ."
                    self.assertEqual(self.play(text, go, build).split(), ["92"])
                    self.assertEqual([self.sounding(names, first, 15) for first in (10, 40, 70)],
                                     [chord, ["D4"], ["G4"]])
                    hum = self.strength(2 / FRAME, 6, 20) / self.strength(220, 6, 20)
                    figure("hum", output, hum)
                    self.assertLess(hum, 0.12)

    def test_an_effect_cuts_in_and_the_song_keeps_time(self):
        effect = "4 EFFECT E\n~| E6\n~| G6\nEND-EFFECT\n" + GAME
        go = "START-PACE S START-SONG 5 TURNS E START-EFFECT 20 TURNS"
        for output, cell in (("USE-SPEAKER", "{}"), ("", ". . {}")):
            rows = [cell.format(name) for name in ("A4", "C5", "D5")]
            self.play(song(14, "ORDER A", A=rows) + effect, f"{output} {go}", ["--shrink"])
            self.expect([("A4", 0, 10), ("E6", 10, 14), ("G6", 14, 18), ("C5", 18, 28),
                         ("D5", 28, 42)], 10)

    def test_it_keeps_time_as_pace_does(self):
        """Turns of every length, up to three frames: where each ends, and how soon it returns."""
        text = BAND + STOPWATCH + """
: TURN ( n -- ) FRAME CLOCK DUP (DUE) ! SWAP ZIP START-EFFECT BUSY
  2 {} SPIN CLOCK SWAP . SWAP - . ;"""
        go = "BAND START-SONG 7000 1 DO I TURN LATE @ . 13 +LOOP"
        for build in (BUILDS[0], BUILDS[3]):
            plain, music, board = (
                list(map(int, self.play(text.format(word), go, build, board=board).split()))
                for word, board in (("PACE", False), ("MUSIC-PACE", False), ("MUSIC-PACE", True)))
            self.assertEqual(music, board)
            self.assertEqual(set(music[1::3]), {3, 4})
            self.assertLessEqual(music[-1], sum(frames > 3 for frames in plain[1::3]) + 1)
            self.assertEqual(music[-1], music[1::3].count(4))
            delays = [SPIN * (its - ours) for ours, its in zip(music[0::3], plain[0::3])]
            figure("returns later than PACE", build, median(delays), max(delays))
            self.assertLess(median(delays), 100)
            self.assertLess(max(delays), 1200)

    def test_a_new_press_ends_the_title(self):
        text = song(5, "LOOPING A", A=["A4 C4"])
        go = "CLOCK S PLAY-SONG CLOCK SWAP - . MUSIC? . 20 WAIT"
        for keys in ("30 q", "0 ENTER\n10 -\n30 ENTER", "0 JOYSTICK\n30 FIRE",
                     "0 FIRE\n9 -\n30 LEFT"):
            with self.subTest(keys):
                self.write("a.keys", keys + "\n60 -\n")
                frames, playing = self.play(text, go, run=["--keys", "a.keys"]).split()
                self.assertAlmostEqual(int(frames), 30, delta=2)
                self.assertEqual((playing, self.sounding(["A4", "C4"], 35, 10)), ("0", []))

    def test_a_title_ends_in_the_same_frame_with_a_board_and_without(self):
        text = song(9, "LOOPING A", A=["A4/9 C4/5", "B4/0 ."])
        self.write("a.keys", "9 q\n")
        self.play(text, "FRAME CLOCK S PLAY-SONG CLOCK SWAP - .", run=["--keys", "a.keys"])
        for frame in range(20, 30):
            self.write("a.keys", f"{frame} q\n{frame + 1} -\n")
            plain, board = (self.cli("run", "a.tap", "--keys", "a.keys", *sound, *self.rom()).stdout
                            for sound in ([], ["--sound", "a.wav"]))
            self.assertEqual(plain, board)
            self.assertAlmostEqual(int(plain), frame, delta=2)

    def test_a_fade_ends_a_note_on_the_speaker(self):
        text = song(16, "ORDER A", A=["A4/6", "C5/12"]) + GAME
        self.play(text, "USE-SPEAKER START-PACE S START-SONG 17 TURNS")
        self.expect([("A4", 0, 10), ("C5", 16, 21)])
        self.play(text, "USE-SPEAKER S PLAY-SONG")
        samples, rate = self.recording
        edges = [at / rate / FRAME for at in rising_edges(samples)]
        self.assertEqual({int(edge - edges[0]) for edge in edges} - {15},
                         {*range(10), *range(16, 21)})

    def test_skipping_and_a_live_change(self):
        text = song(10, "ORDER AB", A=["A4", "B4"], B=["C5", "D5", "E5"])
        text += song(6, "ORDER A", A=["F4", "G4", "A4", "F5", "G5"]).replace("SONG S", "SONG NEW")
        self.play(text, "S START-SONG 2 SKIP-ROWS LISTEN S START-SONG 99 SKIP-ROWS LISTEN")
        self.expect([("C5", 0, 10), ("D5", 10, 20), ("E5", 20, 30)], 8)
        self.play(text, "START-PACE S START-SONG 30 MUSIC-PACE NEW 2+ S - S ! S (SONG-CHANGED) "
                        "LISTEN")
        self.expect([("A4", 0, 10), ("B4", 10, 20), ("C5", 20, 30), ("F5", 30, 36),
                     ("G5", 36, 42)], 8)

    def test_mistakes_that_only_the_ace_sees(self):
        """Each goes by --eval, as the check of a source would find it first."""
        self.write("a.fs", "\\ @include <music>\n")
        cases = [(f"1 EFFECT E ~| {cell}", "Not a note") for cell in (
            "H4", "c4", "C", "C0", "C8", "Cb1", "B#7", "C44", "N", "N32", "C4:", "C4:16", "C4/16",
            "C4/1:2", "-:3", "..")]
        cases += [(f"1 SONG S {rest}", "Not a pattern") for rest in (
            "PATTERN a", "PATTERN AB", "PATTERN A PATTERN A", "PATTERN A ORDER A", "END-SONG",
            "PATTERN A ~| . . . ORDER AB", "PATTERN A ~| . . . ORDER A PATTERN B")]
        for line, message in cases:
            with self.subTest(line):
                done = self.cli("run", "a.fs", "--eval", line, *self.rom(), status=1)
                self.assertIn(message, done.stdout)


class Notes(Listening):
    def test_every_note(self):
        names = [f"{name}{octave}" for octave in range(1, 8) for name in NAMES]
        rows = [cell for name in names for cell in (name, ".", ".", ".", "-")]
        self.play(song(5, "ORDER AB", A=rows[:210], B=rows[210:]), "S PLAY-SONG")
        heard = self.heard()
        self.assertEqual([note[0] for note in heard], names)
        self.assertAlmostEqual(heard[83][1] - heard[36][1], 25 * 47, delta=0.2)
        for octave, most in enumerate([2, 2, 2, 4, 8, 16, 32]):
            worst = max(abs(note[3]) for note in heard[12 * octave:][:12])
            figure("board, octave", octave + 1, worst)
            self.assertLess(worst, most)

    def test_every_note_on_the_speaker(self):
        """By the drift of its phase, as the interrupt cuts a low note into pieces of a wave."""
        names = [f"{name}{octave}" for octave in range(1, 8) for name in NAMES]
        rows = [cell for name in names for cell in (name, ".", ".", ".")]
        self.play(song(6, "ORDER AB", A=rows[:168], B=rows[168:]), "USE-SPEAKER S PLAY-SONG")
        errors = []
        for row, name in enumerate(names):
            early, late = (self.component(hertz(name), 24 * row + at, 6) for at in (10, 16))
            self.assertGreater(abs(late), 300, name)
            drift = cmath.phase(late / early) / (2 * math.pi * 6 * FRAME)
            errors.append(abs(cents(hertz(name) + drift, name)))
        for octave, most in enumerate([20, 8, 4, 2, 2, 2, 2]):
            figure("speaker, octave", octave + 1, max(errors[12 * octave:][:12]))
            self.assertLess(max(errors[12 * octave:][:12]), most)

    def test_volume_fade_and_noise(self):
        rows = ["A4", "A4:13", "A4", "A4:15/6", "A4", "N8/0", "A4:0"]
        self.play(song(20, "ORDER AB", A=rows, B=["A4"]), "S PLAY-SONG")
        early, late = ([self.strength(440, 20 * row + at, 4) for row in range(8)] for at in (2, 14))
        self.assertAlmostEqual(late[1] / late[0], 0.55, delta=0.15)
        self.assertAlmostEqual(late[2] / late[1], 1, delta=0.05)
        self.assertAlmostEqual(late[7] / late[0], 1, delta=0.05)
        self.assertGreater(min(early[3], early[4]), late[0] / 10)
        self.assertLess(max(late[3], late[4], late[6]), late[0] / 200)
        for output in ("", "USE-SPEAKER"):
            self.play(song(20, "ORDER A", A=["N8", "-"]), f"{output} S PLAY-SONG")
            samples, rate = self.recording
            self.assertGreater(max(samples[rate // 10:rate // 3]), 2000)
            self.assertLess(max(map(abs, samples[rate * 6 // 10:])), 50)
            self.assertLess(sum(note.seconds for note in notes_of(self.folder / "a.wav")), 0.05)

    def test_each_board(self):
        text = song(10, "ORDER A", A=[". . A4"])
        for output, machine in (("221 223 USE-BOARD", []), ("253 255 USE-BOARD", []),
                                ("USE-SPEAKER FIND-BOARD", []),
                                ("216 208 USE-BOARD", ["--model=minstrel4"])):
            with self.subTest(output):
                self.play(text, f"{output} S PLAY-SONG", run=machine)
                self.expect([("A4", 0, 10)])
        found = "S START-SONG (BOARD) 2+ C@ ."
        self.assertEqual([self.play(text, found, board=board).split() for board in (False, True)],
                         [["0"], ["255"]])


class OriginalRom(Music):
    def rom(self):
        return ["--rom", self.original_rom()]


if __name__ == "__main__":
    tap.main()
