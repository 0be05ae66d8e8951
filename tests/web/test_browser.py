"""Web pages, in Chromium."""

import array
import functools
import http.server
import threading
import wave

from support import tap
from support.browser import DESKTOP, PHONE, Tab
from support.folder import WELCOME
from support.hearing import notes_of
from support.web_case import CLOCK, FRAME_SECONDS, WithBrowser

GROTTO = WELCOME.parent / "grotto"
LOOP = ": GO FAST CLS BEGIN 0 0 AT SHOW 0 UNTIL ;\n\\ @run GO\n"
CONTROLS = "\\ @include <keys>\n: SHOW CONTROLS . .\"  \" ;\n" + LOOP
HELD = ("\\ @include <keys>\n\\ @pad w s SHIFT+a d ENTER\n"
        ": SHOW ASCII W HELD? . ASCII A HELD? . 1 HELD? . 13 HELD? . ;\n" + LOOP)
COUNTER = """\\ @include <frames>
: GO CLS 0 BEGIN FRAME 1+ DUP 50 MOD 0= IF 0 0 AT DUP 50 / . THEN 0 UNTIL ;
\\ @run GO
"""
# Keeps what is played, and has the context's clock follow the display's.
EAR = CLOCK + """
const heard = [], start = AudioBufferSourceNode.prototype.start;
Object.defineProperty(AudioContext.prototype, "currentTime", { get: () => now / 1000 });
AudioBufferSourceNode.prototype.start = function (when) {
  heard.push([Math.round(when * 48000), Array.from(this.buffer.getChannelData(0))]);
  start.call(this, when);
};
"""


def tap_key(page, key, code):
    page.key(key, code)
    page.key(key, code, down=False)


class Playing(WithBrowser):
    def test_grotto_is_the_same_as_on_the_command_line(self):
        page = self.assert_plays_as_run_does(GROTTO / "grotto.fs", GROTTO / "demo.keys",
                                             [60, 300, 1001, 2500])
        self.assertEqual(page.evaluate("document.title"), "Grotto")
        self.assertLess((self.folder / "game.html").stat().st_size, 200_000)

    def test_the_platformer_is_won_as_on_the_command_line(self):
        """It is compared with its tape, as compiling a map counts towards --max-seconds."""
        self.cli("new", "platformer", ".")
        self.cli("build", "main.fs", "-o", "beacon.tap")
        script, run = self.folder / "demo.keys", ["beacon.tap", "--ram", 19, "--eval", "GAME"]
        self.assert_plays_as_run_does("main.fs", script, [700, 1865], run)
        self.assertIn("IT SHINES!", self.cli("run", *run, "--keys", script, "--screen",
                                             "--max-seconds", 1865 * FRAME_SECONDS,
                                             status=3).stdout)

    def test_the_speed_is_true_at_any_refresh_rate(self):
        page = self.play(COUNTER)
        page.restart_with(self.write("none.keys", ""))
        for rate in (30, 60, 144):
            frames = page.evaluate(f"played = 0, refresh({20 * rate}, 1000 / {rate}), played")
            self.assertAlmostEqual(frames, 20 / FRAME_SECONDS, delta=1)

    def test_a_minstrel_keeps_its_sixty_frames(self):
        page = self.play(COUNTER, "--model", "minstrel4", "--tv", "ntsc", "--mhz", "6.5")
        page.evaluate("refresh(612, 1000 / 60)")
        self.assert_shows(page, "12")

    def test_it_rests_while_it_is_paused_or_hidden(self):
        page = self.play(COUNTER)
        hide = ("Object.defineProperty(document, 'hidden', {{value: {}, configurable: true}});"
                "document.dispatchEvent(new Event('visibilitychange'))").format
        page.run(60)
        page.click("#pause")
        self.assertEqual(page.text_of("#paused"), "Paused")
        page.run(200)
        page.click("#pause")
        page.evaluate(hide("true"))
        page.run(200)
        page.evaluate(hide("false"))
        page.run(50)
        self.assert_shows(page, "2")

    def test_each_word_of_the_run_line_is_run_though_one_clears_the_screen(self):
        page = self.play(": GO CLS . ;\n: MORE . ;\n\\ @run 7 8 GO MORE")
        page.run(10)
        self.assert_shows(page, "8 7")

    def test_a_later_file_loads_when_it_is_asked_for(self):
        self.write("a.bin", b"\x07")
        self.write("tape.fs", ": GO CLS BEGIN INKEY UNTIL 49152 C@ . ;\n\\ @bytes 49152 a.bin")
        self.cli("build", "tape.fs", "-o", "game.tap")
        page = self.open(self.build("game.tap", "--autorun", "0 49152 C! 0 0 BLOAD a GO"))
        page.run(20)
        tap_key(page, "x", "KeyX")
        page.run(3)
        self.assert_shows(page, "7")

    def test_a_snapshot_goes_on(self):
        self.cli("build", self.write("a.fs", COUNTER), "-o", "game.ace", "--autorun", "GO")
        page = self.open(self.build("game.ace"))
        page.run(110)
        self.assert_shows(page, "2")

    def test_a_program_that_sets_colours_gets_the_board(self):
        page = self.play(': GO 0 0 AT ." A" 146 9984 C! ." B" ;\n\\ @run GO')
        page.run(5)
        self.assertEqual(set(page.pixels()[:8 * 256]), {0, 0x00FF00, 0x0000FF, 0xFF0000})

    def test_it_plays_in_a_frame_that_allows_only_scripts(self):
        self.build(self.write("game.fs", COUNTER))
        self.write("host.html", '<iframe sandbox="allow-scripts" src="game.html"></iframe>')
        handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=self.folder)
        server = self.enterContext(http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler))
        threading.Thread(target=server.serve_forever).start()
        self.addCleanup(server.shutdown)
        page = self.enterContext(Tab(
            self.browser, f"http://127.0.0.1:{server.server_port}/host.html", before="""
            const paint = CanvasRenderingContext2D.prototype.putImageData;
            CanvasRenderingContext2D.prototype.putImageData = function (picture, x, y) {
              parent.postMessage(picture.data.slice(0, 8 * 1024).filter((n) => n).length, "*");
              paint.call(this, picture, x, y);
            };
            addEventListener("message", (event) => (window.lit = event.data > 8 * 256));"""))
        page.wait("window.lit")


class Input(WithBrowser):
    def test_several_keys_at_once(self):
        page = self.play(CONTROLS)
        page.run(3)
        for key, code in [("q", "KeyQ"), ("ArrowLeft", "ArrowLeft"), (" ", "Space")]:
            page.key(key, code)
        page.run(5)
        self.assert_shows(page, "41")
        page.key("ArrowLeft", "ArrowLeft", down=False)
        page.run(5)
        self.assert_shows(page, "33")

    def test_quick_typing_at_the_prompt(self):
        page = self.play("( no words)")
        for key in "invis cls 66 7 * .\n":
            tap_key(page, "Enter" if key == "\n" else key, f"code {key}")
        page.run(120)
        self.assert_shows(page, "462")
        self.assertIsNone(page.text_of("#tape"))

    def test_a_program_is_given_a_line_and_then_the_prompt_echoes(self):
        page = self.play(": GO CLS QUERY LINE CLS 2 * . ;\n\\ @run GO")
        for key in ["2", "1", "Enter", "1", "Enter"]:
            page.run(10)
            tap_key(page, key, key)
        page.run(40)
        self.assert_shows(page, "42  OK" + " " * 26 + "1  OK")

    def test_two_fingers_press_the_keys_of_the_pad(self):
        page = self.play(HELD, device=PHONE)
        page.touch("#directions :nth-child(3)", "#fire")
        page.run(8)
        self.assert_shows(page, "0 1 1 1")
        page.touch()
        page.run(4)
        self.assert_shows(page, "0 0 0 0")

    def test_the_aces_keyboard_comes_on_demand(self):
        page = self.play(HELD, device=PHONE)
        self.assertIsNone(page.text_of("#keyboard"))
        page.click("#show-keyboard")
        page.touch("[aria-label=SHIFT]")
        page.touch()
        page.touch("[aria-label=W]")
        page.run(8)
        self.assert_shows(page, "1 0 1 0")

    def test_a_gamepad_is_the_joystick(self):
        page = self.play(CONTROLS)
        page.run(3)
        page.evaluate("""navigator.getGamepads = () => [null, {axes: [0.9, -0.2],
            buttons: Array.from(Array(16), (_, n) => ({pressed: n == 1 || n == 13}))}]""")
        page.run(5)
        self.assert_shows(page, "38")


class Sound(WithBrowser):
    def test_the_speaker_and_the_board_are_heard_with_no_gap(self):
        page = self.play("\\ @include <ay>\n\\ @include <frames>\n"
                         ": GO BEGIN INKEY UNTIL 10 WAIT 284 400 BEEP\n"
                         "  62 7 AY! 100 0 AY! 0 1 AY! 15 0 AY-VOLUME 20 WAIT AY-QUIET ;\n"
                         "\\ @run GO", before=EAR)
        page.key("x", "KeyX")
        page.wait("refresh(1, 1), heard.length")
        page.evaluate("refresh(90, 1000 / 60)")
        heard = page.evaluate("heard")
        self.assertEqual([start for start, _ in heard[1:]],
                         [start + len(samples) for start, samples in heard[:-1]])
        with wave.open(str(self.folder / "heard.wav"), "w") as file:
            file.setparams((1, 2, 48000, 0, "NONE", ""))
            file.writeframes(array.array("h", [round(32767 * sample) for _, samples in heard
                                               for sample in samples]).tobytes())
        notes = [note for note in notes_of(self.folder / "heard.wav") if note.seconds > 0.1]
        self.assertEqual([round(note.hertz / wanted, 2) for note, wanted
                          in zip(notes, [440, 1625000 / 1600], strict=True)], [1, 1])

    def test_with_no_sound_it_says_so_and_plays(self):
        page = self.play(CONTROLS, before=CLOCK + "delete window.AudioContext")
        self.assertIsNone(page.text_of("#no-sound"))
        page.key("q", "KeyQ")
        page.run(5)
        self.assert_shows(page, "1")
        self.assertIn("no sound", page.text_of("#no-sound"))


class Looks(WithBrowser):
    def test_with_no_webassembly_it_says_so_and_offers_the_tape(self):
        page = self.play(COUNTER, before="delete window.WebAssembly")
        self.assertIn("no WebAssembly", page.text_of("#no-player"))
        self.assertEqual(page.text_of("#tape"), "Download the tape")

    def test_text_stays_text(self):
        title = '</title><script>alert(1)</script> {{tap}} %s & "é"'
        page = self.play(f"\\ @title {title}\n\\ @name <b>&amp\n: <I> ;\n\\ @run <I>")
        self.assertEqual((page.evaluate("document.title"), page.text_of("h1")), (title, title))
        self.assertIn("type load <b>&amp, play the tape, and then type <I>.",
                      page.text_of("#typing"))

    def test_it_fits_with_whole_pixels(self):
        path = self.build(self.write("game.fs", CONTROLS))
        for device, scale in [(DESKTOP, 3), (PHONE, 4), (PHONE | {"width": 844, "height": 340}, 4),
                              (DESKTOP | {"width": 560, "height": 440}, 2)]:
            page = self.open(path, device)
            page.wait("document.getElementById('screen').style.width")
            self.assertAlmostEqual(page.evaluate(
                "document.getElementById('screen').getBoundingClientRect().width * devicePixelRatio"
            ), 256 * scale, delta=0.1)
            self.assertLessEqual(page.evaluate("document.body.scrollWidth"), device["width"])


if __name__ == "__main__":
    tap.main()
