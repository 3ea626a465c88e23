// The last ten minutes of samples, in 102 kB that is allocated once. Live frames and backlog are both cut from it.
// Samples lie in a ring of pages, because a view's offset has only 16 bits in Espruino. A second ring describes them
// in batches: evenly spaced samples of one page, with the same flags.

const PAGE_SAMPLES = 960;
const PAGES = 16;
const BATCH_SAMPLES = 20;
/** 768 would do if all were full; the rest is for those that end early. */
const BATCHES = 1024;
/** One empty poll (80 ms) is only the chip running slower than the polling. Anything longer is a lost sample. */
const GAP_MS = 100;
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

let taken = 0;
let released = 0;
let newest = -1;
// The newest batch, which is still filling.
let page = pages[0];
let at = 0;
let room = 0;
let openFlags = 0;
let openMs = 0;
let lastMs = 0;

function openPeriod() {
  const steps = taken - firsts[newest % BATCHES] - 1;
  return steps ? Math.max(1, Math.round((2 * (lastMs - openMs)) / steps)) : NOMINAL_PERIOD_HALF_MS;
}

/** @type {(nowMs: number, sampleFlags: number) => void} */
function beginBatch(nowMs, sampleFlags) {
  if (newest >= 0) periods[newest % BATCHES] = openPeriod();
  newest++;
  firsts[newest % BATCHES] = taken;
  clocks[newest % BATCHES] = Math.round(nowMs) % CLOCK_WRAP_MS;
  flags[newest % BATCHES] = sampleFlags;
  page = pages[Math.floor(taken / PAGE_SAMPLES) % PAGES];
  at = 3 * (taken % PAGE_SAMPLES);
  room = Math.min(BATCH_SAMPLES, PAGE_SAMPLES - (taken % PAGE_SAMPLES));
  openFlags = sampleFlags;
  openMs = nowMs;
}

const oldestBatch = () => Math.max(0, newest - BATCHES + 1);

/** @param {number} sequence */
function batchOf(sequence) {
  if (sequence >= firsts[newest % BATCHES]) return newest;
  if (sequence >= firsts[(newest - 1) % BATCHES]) return newest - 1;
  let low = oldestBatch();
  let high = newest;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (firsts[middle % BATCHES] <= sequence) low = middle;
    else high = middle;
  }
  return low;
}

exports.VIBRATING = VIBRATING;
exports.OFF_ARM = OFF_ARM;

/**
 * Takes one sample, in 1/4096 g. It runs 25 times a second, so it stays short and in RAM.
 * @type {(x: number, y: number, z: number, nowMs: number, sampleFlags: number) => void}
 */
exports.add = (x, y, z, nowMs, sampleFlags) => {
  "ram";
  if (!room || sampleFlags !== openFlags || nowMs - lastMs > GAP_MS) beginBatch(nowMs, sampleFlags);
  page[at++] = x;
  page[at++] = y;
  page[at++] = z;
  room--;
  taken++;
  lastMs = nowMs;
};

/** The number that the next sample will get. */
exports.taken = () => taken;

/** The number of the oldest sample held. */
exports.oldest = () => Math.max(released, taken - PAGES * PAGE_SAMPLES, firsts[oldestBatch() % BATCHES]);

/** @param {number} beforeSequence */
exports.release = (beforeSequence) => {
  released = Math.max(released, beforeSequence);
};

/** @returns {number[]} x, y and z of the newest sample */
exports.latest = () => (taken ? [page[at - 3], page[at - 2], page[at - 1]] : [0, 0, 0]);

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
  return sequence < taken && (taken - sequence >= count || !room || sequence < firsts[newest % BATCHES]);
};

/**
 * Up to `limit` samples of one batch, from one that is held. The readings are a view: use them at once.
 * @type {(sequence: number, limit: number) => Slice}
 */
exports.slice = (sequence, limit) => {
  const batch = batchOf(sequence);
  const slot = batch % BATCHES;
  const count = Math.min(limit, (batch === newest ? taken : firsts[(batch + 1) % BATCHES]) - sequence);
  const periodHalfMs = batch === newest ? openPeriod() : periods[slot];
  const source = pages[Math.floor(sequence / PAGE_SAMPLES) % PAGES];
  return {
    sequence: sequence,
    count: count,
    periodHalfMs: periodHalfMs,
    clockMs: (clocks[slot] + Math.round(((sequence - firsts[slot]) * periodHalfMs) / 2)) % CLOCK_WRAP_MS,
    vibrating: (flags[slot] & VIBRATING) !== 0,
    offArm: (flags[slot] & OFF_ARM) !== 0,
    readings: new Int16Array(source.buffer, 6 * (sequence % PAGE_SAMPLES), 3 * count),
  };
};

/** @type {(slice: Slice, nowMs: number) => number} how long ago its last sample was taken */
exports.ageMs = (slice, nowMs) => {
  const sinceFirstMs = ((Math.round(nowMs) % CLOCK_WRAP_MS) - slice.clockMs + 1.5 * CLOCK_WRAP_MS) % CLOCK_WRAP_MS;
  return sinceFirstMs - CLOCK_WRAP_MS / 2 - ((slice.count - 1) * slice.periodHalfMs) / 2;
};
