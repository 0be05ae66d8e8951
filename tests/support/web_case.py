"""A test case that builds web pages, and plays them in a browser whose clock it turns itself."""

import json

from support.browser import DESKTOP, Browser, Tab
from support.folder import InFolder
from support.pictures import HEIGHT, WIDTH, read_screenshot

FRAME_SECONDS = 64896 / 3250000

# The display's frames come only when they are asked for.
CLOCK = """
let now = 0, waiting = null;
performance.now = () => now;
requestAnimationFrame = (callback) => (waiting = callback, 1);
cancelAnimationFrame = () => (waiting = null);
function refresh(count, milliseconds) {
  for (let callback; count-- > 0; callback?.(now)) {
    now += milliseconds;
    [callback, waiting] = [waiting, null];
  }
}
"""
KEYS = ("SHIFT SYMBOL Z X C A S D F G Q W E R T 1 2 3 4 5 0 9 8 7 6 P O I U Y ENTER L K J H "
        "SPACE M N B V UP DOWN RIGHT LEFT - FIRE").split()


def read_script(path):
    """The keys for each frame at which they change."""
    lines = [line.split("#")[0].upper().split() for line in path.read_text().splitlines()]
    return {line[0]: sum(1 << KEYS.index(key) for key in line[1].split("+")
                         if key not in ("-", "JOYSTICK")) for line in lines if line}


class Page(Tab):
    def run(self, frames):
        self.evaluate(f"refresh({frames}, {1000 * FRAME_SECONDS})")

    def restart_with(self, script):
        """From then on, the Ace's keys are held by the script."""
        self.evaluate(f"""{{
          const changes = {json.dumps(read_script(script))}, run = Machine.prototype.runFrame;
          let keys = 0;
          window.played = 0;
          Machine.prototype.runFrame = function (_, stretch) {{
            keys = changes[played++] ?? keys;
            return run.call(this, BigInt(keys), stretch);
          }};
          document.getElementById("restart").click();
        }}""")

    def run_through(self, frame):
        self.evaluate(f"while (played <= {frame}) refresh(1, 10)")

    def pixels(self):
        return self.evaluate(f"""Array.from(new Uint32Array(document.getElementById("screen")
            .getContext("2d").getImageData(0, 0, {WIDTH}, {HEIGHT}).data.buffer),
            (n) => n << 8 >>> 8)""")

    def ink(self):
        return {(n % WIDTH, n // WIDTH) for n, colour in enumerate(self.pixels()) if colour}

    def text_of(self, selector):
        """If it can be seen."""
        return self.evaluate(f"""((found) => found.checkVisibility() ? found.textContent : null)(
            document.querySelector({json.dumps(selector)}))""")


class WithBrowser(InFolder):
    @classmethod
    def setUpClass(cls):
        cls.browser = cls.enterClassContext(Browser())

    def build(self, program, *options):
        self.cli("build", program, "-o", "game.html", *options)
        return self.folder / "game.html"

    def open(self, path, device=DESKTOP, before=CLOCK):
        page = self.enterContext(Page(self.browser, path.as_uri(), device, before))
        page.wait("!document.getElementById('buttons').hidden || "
                  "!document.getElementById('no-player').hidden")
        self.addCleanup(lambda: self.assertEqual((page.list_requests(), page.list_errors()),
                                                 ([path.as_uri()], [])))
        return page

    def play(self, source, *options, **how):
        return self.open(self.build(self.write("game.fs", source), *options), **how)

    def assert_shows(self, page, text):
        """In the rows above the input line."""
        self.write("wanted.fs", f': WANTED CLS ." {text}" ;\nWANTED')
        self.cli("run", "wanted.fs", "--screenshot", "wanted.png")
        wrong = page.ink() ^ read_screenshot(self.folder / "wanted.png")
        self.assertEqual({(y // 8, x // 8) for x, y in wrong if y < HEIGHT - 8}, set())

    def assert_plays_as_run_does(self, program, script, frames, run=()):
        """`run` is what to give that command, in place of the program."""
        page = self.open(self.build(program))
        page.restart_with(script)
        for frame in frames:
            self.cli("run", *(run or [program]), "--keys", script, "--screenshot", "wanted.png",
                     "--max-seconds", frame * FRAME_SECONDS, status=3)
            page.run_through(frame)
            self.assertEqual(page.ink(), read_screenshot(self.folder / "wanted.png"), frame)
        return page
