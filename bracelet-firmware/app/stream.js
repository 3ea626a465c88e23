// Cuts the history into frames: the live stream, and the range of backlog that the gateway asked for. Air pressure
// follows the live samples, and goes ahead of those of the backlog.

const air = require("strokewatch.air");
const history = require("strokewatch.history");
const wire = require("strokewatch.wire");

/** The protocol's limit. Anything older is left for the gateway to ask for. */
const LIVE_MS = 1000;
/** The batches passed over in one call, so that sampling is not held up. */
const SKIPS = 4;
/** Half the time from one sample to the next, so that ranges that meet leave out no reading of pressure. */
const MARGIN_MS = 20;

let perFrame = 2;
let next = 0;
/** @type {{from: number, to: number} | undefined} */
let request;

/** @type {(samplesPerFrame: number, pressuresPerFrame: number) => void} */
exports.restart = (samplesPerFrame, pressuresPerFrame) => {
  air.restart(pressuresPerFrame);
  perFrame = samplesPerFrame;
  next = history.taken();
  request = undefined;
};

/** Whether nothing can be ready before the history completes a batch, or the air has a new reading. */
exports.mayRest = () => {
  "ram";
  return !request && perFrame >= history.BATCH_SAMPLES && !air.isDue() && !history.ready(next, perFrame);
};

exports.nextSequence = () => next;

exports.kept = () => Math.max(0, next - history.oldest());

/** @type {(firstSequence: number, count: number) => void} */
exports.resend = (firstSequence, count) => {
  const from = Math.max(firstSequence, history.oldest());
  const to = Math.min(firstSequence + count, next);
  request = { from: from, to: to };
  if (from >= to) air.cancel();
  else air.resend(history.slice(from, 1).clockMs - MARGIN_MS, history.slice(to - 1, 1).clockMs + MARGIN_MS);
};

/** @param {number} beforeSequence */
exports.release = (beforeSequence) => history.release(Math.min(beforeSequence, next));

/** @returns {ArrayBuffer | undefined} */
exports.liveFrame = () => {
  "ram";
  while (history.ready(next, perFrame)) {
    const slice = history.slice(next, perFrame);
    next += slice.count;
    if (history.ageMs(slice) <= LIVE_MS) return wire.samples(slice, false);
  }
  return air.liveFrame();
};

/**
 * Samples from off the arm are left out: the gateway could not tell them from a still arm.
 * @param {() => void} onEnd called when the range is done
 * @returns {ArrayBuffer | undefined}
 */
exports.backlogFrame = (onEnd) => {
  for (let skips = 0; request && skips < SKIPS; skips++) {
    const from = Math.max(request.from, history.oldest());
    if (air.resending()) {
      const frame = air.backlogFrame();
      if (frame) return frame;
    } else if (from >= request.to) {
      request = undefined;
      onEnd();
    } else {
      const slice = history.slice(from, Math.min(perFrame, request.to - from));
      request.from = from + (slice.offArm ? history.slice(from, Infinity).count : slice.count);
      if (!slice.offArm) return wire.samples(slice, true);
    }
  }
  return undefined;
};
