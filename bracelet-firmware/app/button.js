// Tells the one button's gestures apart: a press, a hold, and five presses in quick succession.
// It polls the pin. A locked watch passes no button events, and an unlocked one powers its touch screen.

const clock = require("strokewatch.clock");

const POLL_MS = 50;
/** Longer than a firm press, or than a wrist that brushes the button in bed. */
const HOLD_MS = 3000;
/** Espruino starves the watchdog while the button is down. Someone who clings to it must not restart the watch. */
const RESTART_AFTER_MS = 60000;
const SERIES = 5;
const SERIES_MS = 4000;

/** @type {{press: () => void, hold: () => void, series: () => void}} */
let on;
let down = false;
let downAtMs = 0;
let held = false;
/** @type {number[]} */
let recentMs = [];

function whileDown() {
  const nowMs = clock.nowMs();
  if (!down) downAtMs = nowMs;
  down = true;
  if (nowMs - downAtMs < RESTART_AFTER_MS) E.kickWatchdog();
  if (held || nowMs - downAtMs < HOLD_MS) return;
  held = true;
  on.hold();
}

function onRelease() {
  const wasHeld = held;
  down = held = false;
  if (wasHeld) return;
  recentMs = recentMs.filter((ms) => downAtMs - ms < SERIES_MS).concat([downAtMs]);
  on.press();
  if (recentMs.length < SERIES) return;
  recentMs = [];
  on.series();
}

function poll() {
  "ram";
  if (BTN1.read()) whileDown();
  else if (down) onRelease();
}

/** @param {typeof on} handlers */
exports.start = (handlers) => {
  on = handlers;
  // By default a hold reloads the app. With no timeouts, nothing unlocks the watch or lights it unasked.
  Bangle.setOptions({
    btnLoadTimeout: 0,
    lockTimeout: 0,
    backlightTimeout: 0,
    lcdPowerTimeout: 0,
    wakeOnBTN1: false,
    wakeOnDoubleTap: false,
    wakeOnFaceUp: false,
    wakeOnTouch: false,
    wakeOnTwist: false,
  });
  Bangle.setLocked(true);
  setInterval(poll, POLL_MS);
};
