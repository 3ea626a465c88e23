// Vibrates in short bursts. The gateway cannot see the arm meanwhile, so a quiet time follows each, which only a
// burst marked `atOnce` cuts short.

const clock = require("strokewatch.clock");
const history = require("strokewatch.history");

/** An allowance for the motor to stop and the sensor's filter to settle. */
const RUN_DOWN_MS = 300;
/** Long enough to lift an arm, hold it for 2 s and lower it. */
const QUIET_MS = 5000;

/** @typedef {{ms: number, strength: number, quietMs?: number, atOnce?: boolean}} Burst */
/** @type {Burst | undefined} */
let burst;
let burstsLeft = 0;
/** The quiet that must come before the next burst. */
let pauseMs = QUIET_MS;

exports.GENTLE = { ms: 400, strength: 0.5 };
exports.STRONG = { ms: 900, strength: 1 };

/** Samples before this time are marked. */
let quietFromMs = -QUIET_MS;

exports.isQuiet = () => clock.nowMs() > quietFromMs;

exports.isPlaying = () => burstsLeft > 0;

/** Starts a burst if one is due. Call it each second while it is playing. */
function tick() {
  if (!burst || !burstsLeft) return;
  const nowMs = clock.nowMs();
  if (nowMs < quietFromMs + pauseMs) return;
  burstsLeft--;
  pauseMs = burst.quietMs || QUIET_MS;
  // Espruino queues a burst behind one that is running.
  quietFromMs = Math.max(nowMs + RUN_DOWN_MS, quietFromMs) + burst.ms;
  history.setVibrating(quietFromMs);
  Bangle.buzz(burst.ms, burst.strength);
}

exports.tick = tick;

/** @type {(next: Burst | undefined, count: number) => void} replaces whatever was playing */
exports.play = (next, count) => {
  burst = next;
  burstsLeft = count;
  pauseMs = next && next.atOnce ? -Infinity : QUIET_MS;
  tick();
};

/** One strong burst, unless bursts are coming anyway. */
exports.nudge = () => {
  if (!burstsLeft) exports.play(exports.STRONG, 1);
};
