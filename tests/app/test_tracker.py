"""The Music workspace: what it writes, and what it sends to the sound card."""

import wave

from support import tap
from support.desktop import Atspi, point_at, wait_for, xdotool
from support.hearing import notes_of
from support.window_case import WithWindow

SONG = """\\ @include <music>
10 SONG THEME
PATTERN A
~| A4   .    .   \\ first
~| E5   .    .
~| .    .    .
~| -    .    .
ORDER A
END-SONG
"""


class Tracker(WithWindow):
    def compose(self, source, line=None):
        self.played = self.folder / "played.raw"
        window = self.start_with(source, SDL_AUDIODRIVER="disk", SDL_DISKAUDIOFILE=str(self.played))
        self.source = window.find("Source")
        if line:
            self.go_to(line)
            window.key("ctrl+d")
            wait_for("the grid", lambda: window.has_focus("Notes"))
        return window

    def text(self):
        """It is read even while the Music workspace hides it."""
        return Atspi.Text.get_text(self.source, 0, -1)

    def expect(self, *rows):
        wait_for("the rows", lambda: [" ".join(line.split("\\")[0].split()[1:])
                                      for line in self.text().splitlines()
                                      if line.startswith("~|")], list(rows))

    def heard(self):
        """Each pitch so far, to the nearest semitone, where A4 is 0."""
        with wave.open(str(self.folder / "heard.wav"), "wb") as file:
            file.setparams((1, 2, 48000, 0, "NONE", ""))
            file.writeframes(self.played.read_bytes() if self.played.exists() else b"")
        pitches = [next((step for step in range(-24, 25)
                         if abs(note.hertz / 440 / 2 ** (step / 12) - 1) < 0.015), None)
                   for note in notes_of(self.folder / "heard.wav") if note.seconds > 0.01]
        return [pitch for at, pitch in enumerate(pitches) if pitches[at - 1:at] != [pitch]]

    def test_writing_a_song(self):
        window = self.compose(SONG, line=4)
        window.key("z")
        wait_for("the text", self.text, SONG.replace("A4", "C4"))
        window.key("bracketleft", "s", "1", "Delete")
        self.expect("C4 . .", "C#3 . .", "- . .", ". . .")
        window.key("ctrl+z", "ctrl+z")
        self.expect("C4 . .", "C#3 . .", ". . .", "- . .")
        window.key("Home", "Right", "1", "2", "Right", "3", "Right", "bracketright", "shift+p")
        self.expect("C4:12/3 N0 .", "C#3 . .", ". . .", "- . .")
        window.key("Home", "Left", "shift+Down", "ctrl+shift+Up", "ctrl+c", "End", "ctrl+v")
        self.expect("C5:12/3 N0 .", "C#4 . .", ". . .", "C5:12/3 . .", "C#4 . .")
        window.key("BackSpace", "Home", "Insert")
        self.expect(". . .", "C5:12/3 N0 .", "C#4 . .", ". . .", "C#4 . .")
        window.press("Add a Pattern")
        window.click("Patterns played over and over")
        window.type("bxb")
        window.key("Left", "BackSpace")
        wait_for("the order", lambda: self.text().splitlines()[-3:],
                 ["ORDER AB", "LOOPING BB", "END-SONG"])
        self.assertIn("\\ first", self.text().splitlines()[4])

    def test_notes_and_songs_are_heard(self):
        """The two voices are in unison, since only one wave can be measured."""
        window = self.compose(SONG.replace("A4   . ", "A4   A4").replace("E5   . ", "E5   E5")
                              .replace("~| .    . ", "~| .    C5").replace("-    .", "-    -")
                              + "\\ @include <sound>\nTUNE PIP 12 NOTE B4 END-TUNE\n", line=6)
        window.key("q")
        wait_for("C5", self.heard, [3])
        wanted = [3]
        for hearing in range(3):
            window.find("Hear It As").select_child(hearing)
            window.press("Play the Music")
            wanted += [0, 7, 3]
            wait_for("the song", self.heard, wanted)
            window.find("Play the Music")
        window.key("Home", "Down", "Return")
        wait_for("its end", self.heard, wanted + [7, 3])
        window.click("PIP")
        window.wait_for_text("A TUNE can be heard here")
        window.press("Play the Music")
        wait_for("the tune", self.heard, wanted + [7, 3, 2])

    def test_a_first_song_and_a_mistake(self):
        window = self.compose(": GO ;\n")
        window.key("ctrl+6")
        window.press("New Song")
        wait_for("the grid", lambda: window.has_focus("Notes"))
        box = window.find("Piano").get_extents(Atspi.CoordType.SCREEN)
        wait_for("the pointer", lambda: point_at(box.x + box.width // 2, box.y + box.height - 8))
        xdotool("click", "1")
        wait_for("the middle key", lambda: "~| D5/2 " in self.text())
        self.cli("run", "-", "--eval", "THEME START-SONG", input=self.text())
        window.key("ctrl+1")
        self.replace("D5", "H5")
        window.key("ctrl+6")
        window.wait_for_text("“H5/2” is not a note")


if __name__ == "__main__":
    tap.main()
