/* exported listenToKeyboard, listenToKeycaps */

/**
 * What src/web/ace-web-page-html.c writes.
 * @typedef {object} Settings
 * @property {Record<string, number>} chords the Ace's keys for each of the host's
 * @property {number[]} pad the keys for up, down, left, right and fire
 * @property {boolean} usesPad whether the program is known to read those
 * @property {boolean} firesJoystick
 * @property {number} rate samples in a second
 */

const ARROWS = ["ArrowUp", "ArrowDown", "ArrowLeft", "ArrowRight"];

/** @param {KeyboardEvent} event @param {Settings} settings @param {boolean} editing */
function findChord(event, { chords, pad, usesPad, firesJoystick }, editing) {
  const latin = /^\p{L}$/u.test(event.key) ? /^Key(.)$/.exec(event.code)?.[1].toLowerCase() : "";
  const chord = BigInt(chords[event.key] ?? chords[event.code] ?? chords[latin ?? ""] ?? 0);
  const arrow = ARROWS.indexOf(event.key);

  if (event.metaKey) return 0n;
  if (!event.getModifierState("AltGraph") && event.key !== "Control") {
    if (event.ctrlKey) return 0n;
    if (event.altKey && /^Digit/.test(event.code) && /^\d$/.test(event.key)) {
      return chord | BigInt(chords.Shift);
    }
    if (event.altKey && (arrow >= 0 || /^[a-z]$/i.test(event.key))) return 0n;
  }
  if (editing) return chord;
  if (arrow >= 0) return BigInt(pad[arrow]) | (usesPad ? 0n : chord);
  return event.key === " " && firesJoystick ? chord | BigInt(pad[4]) : chord;
}

/** @param {Machine} machine @param {Settings} settings @param {() => boolean} isPaused */
function listenToKeyboard(machine, settings, isPaused) {
  addEventListener("keydown", (event) => {
    const onButton = event.target instanceof Element && event.target.matches("a, button");
    const chord = findChord(event, settings, machine.isEditing());

    if (chord === 0n || (onButton && (event.key === " " || event.key === "Enter"))) return;
    event.preventDefault();
    if (!isPaused()) machine.press(event.code || event.key, chord);
  });
  addEventListener("keyup", (event) => machine.release(event.code || event.key));
  addEventListener("blur", () => machine.releaseAll());
}

/**
 * The Ace's own keyboard. A shift stays down until another key has been pressed.
 * @param {Machine} machine @param {HTMLElement} keyboard @param {() => boolean} isPaused
 */
function listenToKeycaps(machine, keyboard, isPaused) {
  for (const cap of keyboard.querySelectorAll("button")) {
    const name = `cap ${cap.dataset.chord}`;

    cap.addEventListener("pointerdown", (event) => {
      let chord = BigInt(cap.dataset.chord ?? 0);

      event.preventDefault();
      if (isPaused()) return;
      cap.setPointerCapture(event.pointerId);
      cap.classList.add("down");
      if (cap.matches(".shift")) {
        cap.classList.toggle("latched");
      } else {
        for (const shift of keyboard.querySelectorAll("button")) {
          if (shift.matches(".latched, .shift.down")) chord |= BigInt(shift.dataset.chord ?? 0);
          shift.classList.remove("latched");
        }
      }
      machine.press(name, chord);
    });
    cap.addEventListener("lostpointercapture", () => {
      cap.classList.remove("down");
      machine.release(name);
    });
  }
}
