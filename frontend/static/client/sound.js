/**
 * Quiet sounds, synthesised in the browser. Browsers allow none until the page has been touched.
 */

/** @import { TableEvent } from "../shared/view.js" */
import { preferences } from "../shared/preferences.js";

/** @type {AudioContext | undefined} */
let context;
/** @type {AudioBuffer} */
let noise;

function startAudio() {
  if (context || !preferences.sound) return;
  context = new AudioContext();
  noise = context.createBuffer(1, context.sampleRate / 4, context.sampleRate);
  noise.copyToChannel(
    Float32Array.from({ length: noise.length }, () => Math.random() * 2 - 1),
    0,
  );
}
addEventListener("click", startAudio, true);

/**
 * Play a source, and fade it out.
 * @type {(source: AudioScheduledSourceNode, through: AudioNode, level: number, delay: number, seconds: number) => void}
 */
function ring(source, through, level, delay, seconds) {
  const { currentTime, destination } = source.context;
  const start = currentTime + delay;
  const fader = new GainNode(source.context, { gain: 0 });
  fader.gain.setValueAtTime(level, start).exponentialRampToValueAtTime(0.0001, start + seconds);
  through.connect(fader).connect(destination);
  source.start(start);
  source.stop(start + seconds);
}

/** @type {(audio: AudioContext, frequency: number, sharpness: number, delay: number, seconds: number) => void} */
function rustle(audio, frequency, sharpness, delay, seconds) {
  const source = new AudioBufferSourceNode(audio, { buffer: noise });
  const filter = new BiquadFilterNode(audio, { type: "bandpass", frequency, Q: sharpness });
  ring(source, source.connect(filter), 0.08 + sharpness / 40, delay, seconds);
}

/** @type {(audio: AudioContext, ...frequencies: number[]) => void} */
function chime(audio, ...frequencies) {
  frequencies.forEach((frequency, n) => {
    const source = new OscillatorNode(audio, { frequency });
    ring(source, source, 0.05, n * 0.09, 0.5);
  });
}

/**
 * Play at most one sound for a frame: the viewer's win, or else a card, or else chips.
 * @type {(events: TableEvent[], seat: number | undefined) => void}
 */
export function sound(events, seat) {
  const audio = context;
  if (!audio || !preferences.sound || document.hidden) return;
  if (events.some((event) => event.seat === seat && event.net > 0)) chime(audio, 523, 659, 784);
  else if (events.some((event) => event.type.startsWith("card_")))
    rustle(audio, 2400, 0.7, 0, 0.16);
  else if (events.some((event) => event.type.startsWith("wager_"))) {
    for (const delay of [0, 0.05]) rustle(audio, 3900, 9, delay, 0.05);
  }
}
