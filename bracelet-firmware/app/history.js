// The last ten minutes of samples, in 102 kB that is allocated once. Live frames and backlog are both cut from it.
// Samples lie in a ring of pages, because a view's offset has only 16 bits in Espruino. A second ring describes them
// in batches: evenly spaced samples of one page, with the same flags.

// What runs for each sample comes first, because Espruino looks a name up in order.
/** Where the next sample goes, in which page. */
let at = 0;
let page = new Int16Array(0);
/** The sample that would go here is looked at more closely. */
let stop = 0;
/** So is one that comes after this time. One empty poll (80 ms) is only the chip running slower than the polling. */
let dueS = 0;
let nowS = 0;
const now = getTime;

const clock = require("strokewatch.clock");

const PAGE_SAMPLES = 960;
const PAGES = 16;
const BATCH_SAMPLES = 20;
/** 768 would do if all were full; the rest is for those that end early. */
const BATCHES = 1024;
/** A sample has been lost in a gap longer than this. `take` has the same number written out. */
const GAP_S = 0.1;
const NOMINAL_PERIOD_HALF_MS = 80;
const CLOCK_WRAP_MS = 4294967296;
const VIBRATING = 1;
const OFF_ARM = 2;

/** @type {Int16Array[]} */
const pages = [];
while (pages.length < PAGES) pages.push(new Int16Array(3 * PAGE_SAMPLES));
const firsts = new Uint32Array(BATCHES);
const clocks = new Uint32Array(BATCHES);
const periods = new Uint8Array(BATCHES);
const flags = new Uint8Array(BATCHES);

let released = 0;
let armFlag = OFF_ARM;
let vibratingUntilMs = -Infinity;
let onBatch = () => {};
// The newest batch, which is still filling.
let newest = -1;
let openFirst = 0;
let openAt = 0;
let openEnd = 0;
let openFlags = 0;
let openMs = 0;

function taken() {
  "ram";
  return openFirst + (at - openAt) / 3;
}

function openPeriod() {
  "ram";
  if (at - openAt <= 3) return NOMINAL_PERIOD_HALF_MS;
  return Math.round((6 * ((dueS - GAP_S - clock.startS) * 1000 - openMs)) / (at - openAt - 3)) || 1;
}

/** Looks at the sample that is about to be stored, and begins a batch with it if need be. */
function turn() {
  "ram";
  const nowMs = (nowS - clock.startS) * 1000;
  const sampleFlags = nowMs < vibratingUntilMs ? armFlag | VIBRATING : armFlag;
  if (at === openEnd || nowS > dueS || sampleFlags !== openFlags) {
    if (newest >= 0) periods[newest % BATCHES] = openPeriod();
    const slot = ++newest % BATCHES;
    firsts[slot] = openFirst = taken();
    clocks[slot] = Math.round(nowMs) % CLOCK_WRAP_MS;
    flags[slot] = openFlags = sampleFlags;
    openMs = nowMs;
    openAt = at = 3 * (openFirst % PAGE_SAMPLES);
    if (!at) page = pages[(openFirst / PAGE_SAMPLES) % PAGES];
    openEnd = Math.min(at + 3 * BATCH_SAMPLES, 3 * PAGE_SAMPLES);
    onBatch();
  }
  stop = sampleFlags & VIBRATING ? at + 3 : openEnd;
}

const oldestBatch = () => Math.max(0, newest - BATCHES + 1);

/** @param {number} sequence */
function batchOf(sequence) {
  let low = oldestBatch();
  let high = newest;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (firsts[middle % BATCHES] <= sequence) low = middle;
    else high = middle;
  }
  return low;
}

exports.BATCH_SAMPLES = BATCH_SAMPLES;

/**
 * Takes one sample as Espruino gives it: the chip's 16-bit counts divided by 8192, whatever the range. At 8 g a count
 * is 1/4096 g, the protocol's unit. This is the app's greatest cost, so it does without locals and named constants.
 * @param {{x: number, y: number, z: number}} a
 */
exports.take = (a) => {
  "ram";
  if ((nowS = now()) > dueS || at === stop) turn();
  dueS = nowS + 0.1;
  page[at++] = a.x * 8192;
  page[at++] = a.y * 8192;
  page[at++] = a.z * 8192;
};

/** @param {() => void} listener is called when a batch has been completed */
exports.onBatch = (listener) => {
  onBatch = listener;
};

/** @param {boolean} worn */
exports.setWorn = (worn) => {
  armFlag = worn ? 0 : OFF_ARM;
  stop = at;
};

/** Marks the samples until then. It is a time rather than a flag, so that it cannot stick. @param {number} untilMs */
exports.setVibrating = (untilMs) => {
  vibratingUntilMs = untilMs;
  stop = at;
};

/** The number that the next sample will get. */
exports.taken = taken;

/** The number of the oldest sample held. */
exports.oldest = () => Math.max(released, taken() - PAGES * PAGE_SAMPLES, firsts[oldestBatch() % BATCHES]);

/** @param {number} beforeSequence */
exports.release = (beforeSequence) => {
  released = Math.max(released, beforeSequence);
};

/** @returns {Int16Array | undefined} a copy of x, y and z of the newest sample, unless the motor shook it */
exports.latest = () => {
  "ram";
  return at && !(openFlags & VIBRATING) ? new Int16Array([page[at - 3], page[at - 2], page[at - 1]]) : undefined;
};

/**
 * Marks the batches that begin at or after this sample as off the arm, which is known only in hindsight.
 * @param {number} sequence
 */
exports.disown = (sequence) => {
  for (let batch = newest; batch >= oldestBatch() && firsts[batch % BATCHES] >= sequence; batch--) {
    flags[batch % BATCHES] |= OFF_ARM;
  }
};

/**
 * Whether a frame of this many samples can start here, or the batch will give no more.
 * @type {(sequence: number, count: number) => boolean}
 */
exports.ready = (sequence, count) => {
  "ram";
  return sequence < openFirst || openFirst + (at - openAt) / 3 - sequence >= count;
};

/**
 * Up to `limit` samples of one batch, from one that is held. The readings are a view: use them at once.
 * @type {(sequence: number, limit: number) => Slice}
 */
exports.slice = (sequence, limit) => {
  "ram";
  let batch = sequence >= openFirst ? newest : newest - 1;
  if (sequence < firsts[batch % BATCHES]) batch = batchOf(sequence);
  const slot = batch % BATCHES;
  const count = Math.min(limit, (batch === newest ? taken() : firsts[(batch + 1) % BATCHES]) - sequence);
  const periodHalfMs = batch === newest ? openPeriod() : periods[slot];
  const source = pages[Math.floor(sequence / PAGE_SAMPLES) % PAGES];
  return {
    sequence: sequence,
    count: count,
    periodHalfMs: periodHalfMs,
    clockMs: (clocks[slot] + (((sequence - firsts[slot]) * periodHalfMs + 1) >> 1)) % CLOCK_WRAP_MS,
    vibrating: flags[slot] & VIBRATING,
    offArm: flags[slot] & OFF_ARM,
    readings: new Int16Array(source.buffer, 6 * (sequence % PAGE_SAMPLES), 3 * count),
  };
};

/** @type {(slice: Slice) => number} how long ago its last sample was taken */
exports.ageMs = (slice) => {
  "ram";
  const lastMs = slice.clockMs + ((slice.count - 1) * slice.periodHalfMs) / 2;
  return ((clock.nowMs() - lastMs + 1.5 * CLOCK_WRAP_MS) % CLOCK_WRAP_MS) - CLOCK_WRAP_MS / 2;
};
