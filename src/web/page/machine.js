/* exported Machine */

/**
 * What src/web/player/ace-web-exports.h declares. A set of keys has 46 bits, so it is a BigInt.
 * @typedef {object} Player
 * @property {WebAssembly.Memory} memory
 * @property {(program: number) => void} ace_web_start
 * @property {(keys: bigint, stretch: number) => number} ace_web_run_frame
 * @property {() => number} ace_web_rest
 * @property {() => number} ace_web_samples
 * @property {() => number} ace_web_paint
 * @property {() => number} ace_web_frame_milliseconds
 * @property {() => number} ace_web_is_editing
 * @property {(hostKey: number, chord: bigint) => void} ace_web_press
 * @property {(hostKey: number) => void} ace_web_release
 * @property {() => void} ace_web_release_all
 */

/** The Ace, and the program that the page holds. */
class Machine {
  /** @param {string} base64 */
  static unpack(base64) {
    const packed = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    const inflate = new (Reflect.get(window, "DecompressionStream"))("deflate");

    return new Response(new Response(packed).body?.pipeThrough(inflate)).arrayBuffer();
  }

  /** @param {string} player @param {string} program */
  static async load(player, program) {
    const { instance } = await WebAssembly.instantiate(await Machine.unpack(player));

    return new Machine(/** @type {Player} */ (instance.exports), await Machine.unpack(program));
  }

  /** @param {Player} player @param {ArrayBuffer} program */
  constructor(player, program) {
    const pageSize = 65536;

    this.player = player;
    this.program = pageSize * player.memory.grow(Math.ceil(program.byteLength / pageSize));
    new Uint8Array(player.memory.buffer).set(new Uint8Array(program), this.program);
    /** The host's keys, by name, each with the number that the player knows it by. */
    this.hostKeys = /** @type {Map<string, number>} */ (new Map());
    this.restart();
    this.frameMilliseconds = player.ace_web_frame_milliseconds();
  }

  restart() {
    this.player.ace_web_start(this.program);
  }

  /** @param {number} count */
  samples(count) {
    const samples = new Int16Array(this.player.memory.buffer, this.player.ace_web_samples(), count);

    return Float32Array.from(samples, (sample) => sample / 32768);
  }

  /**
   * Gives the frame's sound.
   * @param {bigint} keys are held besides those that have been pressed
   * @param {number} stretch makes that many times as many samples
   */
  runFrame(keys, stretch) {
    return this.samples(this.player.ace_web_run_frame(keys, stretch));
  }

  /** Gives the last sound as it dies away. */
  rest() {
    return this.samples(this.player.ace_web_rest());
  }

  /** @param {HTMLCanvasElement} canvas */
  paint(canvas) {
    const { width, height } = canvas;
    const start = this.player.ace_web_paint();
    const pixels = new Uint8ClampedArray(this.player.memory.buffer, start, 4 * width * height);

    canvas.getContext("2d")?.putImageData(new ImageData(pixels, width, height), 0, 0);
  }

  isEditing() {
    return this.player.ace_web_is_editing() !== 0;
  }

  /** @param {string} name */
  hostKey(name) {
    const number = this.hostKeys.get(name) ?? this.hostKeys.size;

    this.hostKeys.set(name, number);
    return number;
  }

  /** @param {string} name @param {bigint} chord */
  press(name, chord) {
    this.player.ace_web_press(this.hostKey(name), chord);
  }

  /** @param {string} name */
  release(name) {
    this.player.ace_web_release(this.hostKey(name));
  }

  releaseAll() {
    this.player.ace_web_release_all();
  }
}
