/* exported Sound */

const LEAD = 0.08; // seconds of sound in hand, against a late frame
const MAX_STRETCH = 0.005; // which is a twelfth of a semitone
const FADE = 0.004; // seconds

/**
 * Plays each frame's samples to the sample after the last frame's. The display and the sound card
 * have clocks of their own, so the samples are stretched a little to keep the lead the same.
 */
class Sound {
  /** @param {number} rate @param {(works: boolean) => void} report */
  constructor(rate, report) {
    this.rate = rate;
    this.report = report;
    /** @type {{context: AudioContext, volume: GainNode} | undefined} */
    this.output = undefined;
    this.next = 0; // in samples, by the context's clock
    this.lead = LEAD; // on average
    this.muted = false;
  }

  /** A browser allows this only once the user has pressed or touched something. */
  wake() {
    try {
      if (!this.output) {
        const context = new AudioContext({ sampleRate: this.rate });

        this.output = { context, volume: new GainNode(context, { gain: this.muted ? 0 : 1 }) };
        this.output.volume.connect(context.destination);
        context.addEventListener("error", () => this.report(false));
      }
      if (this.output.context.state !== "running") {
        this.output.context.resume().then(() => this.report(true), () => this.report(false));
      }
    } catch {
      this.report(false);
    }
  }

  sleep() {
    this.output?.context.suspend();
  }

  /** @param {boolean} muted */
  mute(muted) {
    this.muted = muted;
    this.output?.volume.gain.setTargetAtTime(muted ? 0 : 1, this.output.context.currentTime, FADE);
  }

  stretch() {
    return 1 + MAX_STRETCH * Math.max(-1, Math.min(1, (4 * (LEAD - this.lead)) / LEAD));
  }

  /** @param {Float32Array} samples */
  play(samples) {
    if (this.output?.context.state !== "running" || samples.length === 0) return;

    const { context, volume } = this.output;
    const lead = this.next / this.rate - context.currentTime;

    if (lead > 5 * LEAD) return;
    if (lead < FADE) {
      const rise = FADE * this.rate;

      this.next = Math.ceil((context.currentTime + LEAD) * this.rate);
      samples = samples.map((sample, index) => sample * Math.min(1, index / rise));
    } else {
      this.lead += (lead - this.lead) / 50;
    }

    const buffer = new AudioBuffer({ length: samples.length, sampleRate: this.rate });
    buffer.copyToChannel(samples, 0);

    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(volume);
    source.start(this.next / this.rate);
    this.next += samples.length;
  }
}
