/* exported Pads */

const DEAD_ZONE = 0.4; // of a stick's travel
const LEAST_FRAMES = 3; // for which the Ace has a control, however short the touch

/** Gamepads and the touch pad. Each has the same five controls: up, down, left, right and fire. */
class Pads {
  /** @param {number[]} keys @param {HTMLElement} directions @param {HTMLElement} fire */
  constructor(keys, directions, fire) {
    this.keys = keys.map(BigInt);
    this.shapes = [...directions.children, fire];
    /** The controls under each finger. */
    this.fingers = /** @type {Map<number, boolean[]>} */ (new Map());
    this.framesOwed = keys.map(() => 0);
    this.listen(directions, (x, y) => {
      const reach = Math.max(0.2, 0.41 * Math.max(Math.abs(x), Math.abs(y))); // eight equal ways

      return [y < -reach, y > reach, x < -reach, x > reach, false];
    });
    this.listen(fire, () => [false, false, false, false, true]);
  }

  /**
   * @param {HTMLElement} area
   * @param {(x: number, y: number) => boolean[]} controlsAt a place, from -1 to 1 at the edges
   */
  listen(area, controlsAt) {
    /** @param {PointerEvent} event */
    const follow = (event) => {
      const { left, top, width, height } = area.getBoundingClientRect();
      const before = this.fingers.get(event.pointerId);
      const now = controlsAt(
        (2 * (event.clientX - left)) / width - 1,
        (2 * (event.clientY - top)) / height - 1,
      );

      now.forEach((isDown, control) => {
        if (isDown && !before?.[control]) this.framesOwed[control] = LEAST_FRAMES;
      });
      this.fingers.set(event.pointerId, now);
    };

    area.addEventListener("pointerdown", (event) => {
      event.preventDefault();
      area.setPointerCapture(event.pointerId);
      follow(event);
    });
    area.addEventListener("pointermove", (event) => {
      if (this.fingers.has(event.pointerId)) follow(event);
    });
    area.addEventListener("lostpointercapture", (event) => this.fingers.delete(event.pointerId));
    area.addEventListener("contextmenu", (event) => event.preventDefault());
  }

  /** A frame's host may forbid gamepads, and then asking for them is an error. */
  static readGamepads() {
    try {
      return [...navigator.getGamepads()].map((pad) => {
        const [x = 0, y = 0] = pad?.axes ?? [];
        const down = pad?.buttons.map((button) => button.pressed) ?? [];

        return [
          down[12] || y < -DEAD_ZONE,
          down[13] || y > DEAD_ZONE,
          down[14] || x < -DEAD_ZONE,
          down[15] || x > DEAD_ZONE,
          down.slice(0, 4).includes(true),
        ];
      });
    } catch {
      return [];
    }
  }

  /** The keys to hold for the next frame. */
  nextFrame() {
    const all = [...this.fingers.values(), ...Pads.readGamepads()];
    let held = 0n;

    this.keys.forEach((keys, control) => {
      const isDown = this.framesOwed[control]-- > 0 || all.some((controls) => controls[control]);

      this.shapes[control].classList.toggle("down", isDown);
      if (isDown) held |= keys;
    });
    return held;
  }
}
