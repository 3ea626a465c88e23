// The last ten minutes of air pressure, a reading a second in 1.9 kB, and the frames that are cut from them. Seconds
// are numbered from the start, and 0 stands for no reading.

const clock = require("strokewatch.clock");
const wire = require("strokewatch.wire");

/** A little longer than the history holds samples. */
const KEPT_S = 640;
/** A live frame repeats the two readings before its own, because a lost one is not asked for. */
const LIVE_READINGS = 3;
/** For the same reason a range of backlog is sent twice. */
const PASSES = 2;
const CLOCK_WRAP_MS = 4294967296;

const readings = new Uint24Array(KEPT_S);
/** The clock at the middle of second 0. */
let originMs = 0;
let newest = -1;
let perFrame = 0;
let liveDue = false;
/** @type {{first: number, next: number, last: number, passes: number} | undefined} */
let request;

const oldest = () => Math.max(0, newest - KEPT_S + 1);

/** The second, with its fraction, at a past reading of the 32-bit clock. @param {number} clockMs */
function secondAt(clockMs) {
  const nowMs = Math.round(clock.nowMs());
  const agoMs = ((nowMs - clockMs + 1.5 * CLOCK_WRAP_MS) % CLOCK_WRAP_MS) - CLOCK_WRAP_MS / 2;
  return (nowMs - agoMs - originMs) / 1000;
}

/** @type {(first: number, last: number, backlog: boolean) => ArrayBuffer | undefined} nothing if none has a reading */
function frame(first, last, backlog) {
  "ram";
  const from = first % KEPT_S;
  const count = last + 1 - first;
  if (count <= 0) return undefined;
  const values = new Uint24Array(count);
  values.set(new Uint24Array(readings.buffer, 3 * from, Math.min(count, KEPT_S - from)));
  if (from + count > KEPT_S) values.set(new Uint24Array(readings.buffer, 0, from + count - KEPT_S), KEPT_S - from);
  return E.sum(values) ? wire.pressure((originMs + 1000 * first) % CLOCK_WRAP_MS, values, backlog) : undefined;
}

/** Second 0 begins now. */
exports.start = () => {
  originMs = Math.round(clock.nowMs()) + 500;
};

/** After a stall the mean is of several seconds, and belongs to none. @param {number} second */
function skipTo(second) {
  for (let each = Math.max(newest + 1, second - KEPT_S + 1); each <= second; each++) readings[each % KEPT_S] = 0;
  newest = second;
  liveDue = false;
}

/** Takes the mean of the second that has just ended. @param {number} reading */
exports.add = (reading) => {
  "ram";
  const second = Math.floor((clock.nowMs() - originMs) / 1000);
  if (second === newest + 1) liveDue = (readings[++newest % KEPT_S] = reading) > 0;
  else if (second > newest) skipTo(second);
};

/** Forgets the newest readings, which prove to be from off the arm. @param {number} seconds */
exports.disown = (seconds) => {
  for (let second = Math.max(oldest(), newest - seconds + 1); second <= newest; second++) readings[second % KEPT_S] = 0;
};

/** @param {number} readingsPerFrame 0 for a gateway that has not asked for pressure, and is sent none */
exports.restart = (readingsPerFrame) => {
  perFrame = readingsPerFrame;
  liveDue = false;
  request = undefined;
};

/** @type {(fromClockMs: number, toClockMs: number) => void} asks for the seconds whose middle lies between */
exports.resend = (fromClockMs, toClockMs) => {
  const first = Math.ceil(secondAt(fromClockMs));
  const last = Math.min(newest, Math.floor(secondAt(toClockMs)));
  request = perFrame && first <= last ? { first: first, next: first, last: last, passes: PASSES } : undefined;
};

exports.cancel = () => {
  request = undefined;
};

exports.resending = () => request !== undefined;

exports.isDue = () => {
  "ram";
  return liveDue && perFrame > 0;
};

exports.liveFrame = () => {
  "ram";
  if (!liveDue || !perFrame) return undefined;
  liveDue = false;
  return frame(Math.max(0, newest - LIVE_READINGS + 1), newest, false);
};

/** The next part of the range, or nothing if that part has no reading. */
exports.backlogFrame = () => {
  if (!request) return undefined;
  const first = Math.max(request.next, oldest());
  const last = Math.min(request.last, first + perFrame - 1);
  request.next = last < request.last ? last + 1 : request.first;
  if (last === request.last && --request.passes === 0) request = undefined;
  return frame(first, last, true);
};
