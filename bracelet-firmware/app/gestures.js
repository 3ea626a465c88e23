// Tells what the wearer means by the button. A gesture is all the presses up to a pause, and is judged as a whole, so
// that the start of a call for help is never taken for "I'm OK". The times are engineering judgement.

const clock = require("strokewatch.clock");

/** A press this long is no tap: it may be a weak finger's try at a hold. */
const LONG_MS = 1000;
/** In a check, this is near enough to a hold. At other times it may be a wrist that rolls on the button. */
const HOLD_IN_CHECK_MS = 2000;
/** Longer than a firm press, or than a wrist that brushes the button in bed. */
const HOLD_MS = 3000;
const PAUSE_MS = 2000;
/** One or two presses light the screen or answer it. So many in this time are a call for help. */
const CALL = { presses: 3, withinMs: 6000 };
/** A second long press in this time is a second try at a hold. */
const RETRY_MS = 10000;
/** Gestures this close, from one in a check on, are one appeal: a third, or a long one, calls. */
const APPEAL = { gestures: 3, apartMs: 6000 };
/** On the charger. */
const SERIES = { presses: 5, withinMs: 4000 };
/** Nobody means to hold it this long. */
const STUCK_MS = 120000;

/** @type {GestureHandlers} */
let on;
/** @type {number | undefined} */
let downAtMs;
/** @type {number | undefined} */
let pauseTimer;
/** @type {number[]} when the latest presses began */
let recentMs = [];
let longAtMs = -Infinity;
let upAtMs = -Infinity;
let appeals = 0;
let wasSeries = false;
// The gesture under way.
let taps = 0;
let heldInAllMs = 0;
let onlyTaps = true;
let called = false;

/** One gesture is one call, however long it goes on. */
function call() {
  onlyTaps = false;
  if (called) return;
  called = true;
  on.call();
}

function end() {
  const count = onlyTaps ? taps : 0;
  pauseTimer = undefined;
  if (called) {
    recentMs = [];
    appeals = 0;
  }
  taps = heldInAllMs = 0;
  onlyTaps = true;
  called = false;
  on.end(count);
}

/** @param {{presses: number, withinMs: number}} run */
function pressedSoOften(run) {
  const last = recentMs.length - 1;
  return recentMs.length >= run.presses && recentMs[last] - recentMs[last + 1 - run.presses] < run.withinMs;
}

exports.isOver = () => downAtMs === undefined && pauseTimer === undefined;

exports.isStuck = () => downAtMs !== undefined && clock.nowMs() - downAtMs >= STUCK_MS;

/** Call it at each poll while the button is down. */
exports.down = () => {
  if (downAtMs === undefined) {
    const first = pauseTimer === undefined;
    if (pauseTimer !== undefined) clearTimeout(pauseTimer);
    pauseTimer = undefined;
    downAtMs = clock.nowMs();
    if (first) appeals = appeals && downAtMs - upAtMs < APPEAL.apartMs ? appeals + 1 : on.inCheck() ? 1 : 0;
    on.down(first);
  } else if (clock.nowMs() - downAtMs >= HOLD_MS) {
    call();
  }
};

/** Call it when the button comes up. */
exports.up = () => {
  if (downAtMs === undefined) return;
  const nowMs = clock.nowMs();
  const heldMs = nowMs - downAtMs;
  // Presses on the charger are no part of a call off it.
  if (wasSeries !== on.takesSeries()) recentMs = [];
  wasSeries = on.takesSeries();
  upAtMs = nowMs;
  heldInAllMs += heldMs;
  recentMs = recentMs.slice(1 - SERIES.presses).concat([downAtMs]);
  downAtMs = undefined;
  pauseTimer = setTimeout(end, PAUSE_MS);
  if (heldMs < LONG_MS) {
    taps++;
  } else {
    onlyTaps = false;
    if (nowMs - heldMs - longAtMs < RETRY_MS || appeals > 1) call();
    longAtMs = nowMs;
  }
  if (on.inCheck()) {
    // A hold that slips, or a second try at one, is never "I'm OK".
    if (heldInAllMs >= LONG_MS || nowMs - longAtMs < RETRY_MS) onlyTaps = false;
    if (heldInAllMs >= HOLD_IN_CHECK_MS) call();
  }
  if (appeals >= APPEAL.gestures) call();
  if (!wasSeries) {
    if (pressedSoOften(CALL)) call();
  } else if (pressedSoOften(SERIES)) {
    recentMs = [];
    on.series();
  }
};

/** @param {GestureHandlers} handlers */
exports.start = (handlers) => {
  on = handlers;
};
