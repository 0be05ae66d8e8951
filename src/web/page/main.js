/* global Machine, Pads, Sound, listenToKeyboard, listenToKeycaps */

const LONGEST_GAP = 250; // milliseconds that are made up for. After a longer one, time is lost.

/** @param {string} id */
function element(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** Each of the Ace's pixels gets the same whole number of the display's. */
function fitScreen() {
  const screen = /** @type {HTMLCanvasElement} */ (element("screen"));
  const { width, height } = element("stage").getBoundingClientRect();
  const room = Math.min(width / screen.width, height / screen.height) * devicePixelRatio;
  const scale = (Math.floor(room) || room) / devicePixelRatio;

  screen.style.width = `${screen.width * scale}px`;
  screen.style.height = `${screen.height * scale}px`;
}

/** Runs the Ace by the clock, so the display's rate does not matter. */
class Game {
  /** @param {Machine} machine @param {Settings} settings */
  constructor(machine, settings) {
    this.machine = machine;
    this.sound = new Sound(settings.rate, (works) => (element("no-sound").hidden = works));
    this.pads = new Pads(settings.pad, element("directions"), element("fire"));
    this.paused = false;
    this.request = 0; // for the next animation frame, while it runs
    this.reached = 0; // the time that the Ace has come to
  }

  /** @param {number} now */
  advance(now) {
    const { machine, sound } = this;

    this.request = requestAnimationFrame((next) => this.advance(next));
    this.reached = Math.max(this.reached, now - LONGEST_GAP);
    if (this.reached > now) return;
    for (; this.reached <= now; this.reached += machine.frameMilliseconds) {
      const keys = this.pads.nextFrame();

      if (keys !== 0n) sound.wake();
      sound.play(machine.runFrame(machine.isEditing() ? 0n : keys, sound.stretch()));
    }
    machine.paint(/** @type {HTMLCanvasElement} */ (element("screen")));
  }

  /** It rests while it is paused or hidden. */
  runOrRest() {
    const runs = !this.paused && !document.hidden;

    if (runs && this.request === 0) {
      if (this.sound.output) this.sound.wake();
      this.reached = performance.now();
      this.advance(this.reached);
    } else if (!runs && this.request !== 0) {
      cancelAnimationFrame(this.request);
      this.request = 0;
      this.machine.releaseAll();
      this.sound.play(this.machine.rest());
      setTimeout(() => this.request === 0 && this.sound.sleep(), 500);
    }
  }

  /** @param {boolean} paused */
  pause(paused) {
    this.paused = paused;
    element("paused").hidden = !paused;
    element("pause").setAttribute("aria-pressed", String(paused));
    this.runOrRest();
  }
}

/** @param {Game} game @param {Settings} settings */
function connectButtons(game, settings) {
  const isTouched = matchMedia("(pointer: coarse)").matches;
  /** @param {boolean} keyboard */
  const showControls = (keyboard) => {
    element("console").dataset.controls = keyboard ? "keyboard" : isTouched ? "pad" : "";
    element("show-keyboard").setAttribute("aria-pressed", String(keyboard));
  };
  const actions = {
    "pause": () => game.pause(!game.paused),
    "restart": () => {
      game.machine.restart();
      game.pause(false);
    },
    "mute": () => {
      game.sound.mute(!game.sound.muted);
      element("mute").setAttribute("aria-pressed", String(game.sound.muted));
    },
    "show-keyboard": () => showControls(element("console").dataset.controls !== "keyboard"),
    "full-screen": () =>
      document.fullscreenElement
        ? document.exitFullscreen()
        : element("console").requestFullscreen(),
  };

  for (const [id, action] of Object.entries(actions)) {
    element(id).addEventListener("click", (event) => {
      action();
      // After a click, the space bar is for the game again.
      if (event.detail > 0) element("screen").focus();
    });
  }
  element("stage").addEventListener("click", () => game.pause(false));
  element("full-screen").hidden = !document.fullscreenEnabled;
  element("buttons").hidden = false;
  showControls(isTouched && !settings.usesPad);
}

/** @param {Machine} machine */
function play(machine) {
  /** @type {Settings} */
  const settings = JSON.parse(element("settings").innerHTML);
  const game = new Game(machine, settings);

  listenToKeyboard(machine, settings, () => game.paused);
  listenToKeycaps(machine, element("keyboard"), () => game.paused);
  connectButtons(game, settings);
  for (const type of ["keydown", "pointerdown", "pointerup"]) {
    addEventListener(type, () => game.paused || game.sound.wake());
  }
  document.addEventListener("visibilitychange", () => game.runOrRest());
  game.runOrRest();
}

new ResizeObserver(fitScreen).observe(element("stage"));
Machine.load(element("player").innerHTML, element("program").innerHTML).then(play, () => {
  element("no-player").hidden = false;
});
