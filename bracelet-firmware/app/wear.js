// Decides whether the watch is on an arm; docs/bracelet.md has the reasoning. Stillness is never evidence, because a
// paralysed arm is still: it only prompts a probe with the optical sensor. The thresholds are engineering judgement.

const air = require("strokewatch.air");
const clock = require("strokewatch.clock");
const history = require("strokewatch.history");
const motor = require("strokewatch.motor");

/** 0.06 g from one second to the next. */
const MOVED_COUNTS = 250;
/** Face up or down to within 15 degrees, as on a table, whose top the proximity sensor takes for skin. */
const FLAT_COUNTS = 3956;
const WARM_C = 26;
const BODY_HEAT_C = 30;
/** Off the arm, a watch should lose more than COOLING_C in this time. */
const HEAT_HELD_S = 120;
const COOLING_C = 1;
const PULSE_CONFIDENCE = 80;
/** The driver starts by assuming skin, and needs three readings to change its mind. */
const PROXIMITY_S = 5;
const PULSE_S = 20;
const SETTLED_S = 15;
const DOUBTS_TO_LEAVE = 2;
/**
 * A watch that has come to rest counts as worn for this long, live and in the backlog. The gateway judges a fall on the
 * 40 s after it, and without them would judge a watch that was put down by the blow alone.
 */
const AFTERMATH_S = 45;
const AFTERMATH_SAMPLES = 25 * AFTERMATH_S;

let worn = false;
let doubts = 0;
let previous = [0, 0, 0];
let stillS = 0;
let movedAtSequence = 0;
let movedSinceProbe = false;
let sinceProbeS = Infinity;
let heatAtMovementC = 0;
/** @type {{ageS: number, movingS: number, near: boolean, pulse: boolean} | undefined} */
let probe;

/** @param {{isWearing: boolean}} reading */
function onProximity(reading) {
  if (probe) probe.near = reading.isWearing;
}

/** @param {{bpm: number, confidence: number}} reading */
function onPulse(reading) {
  if (probe && reading.confidence >= PULSE_CONFIDENCE && reading.bpm >= 30) probe.pulse = true;
}

function endProbe() {
  probe = undefined;
  Bangle.removeListener("HRM-raw", onProximity);
  Bangle.removeListener("HRM", onPulse);
  Bangle.setHRMPower(false, "strokewatch");
}

/** @param {boolean} onArm */
function conclude(onArm) {
  if (probe) endProbe();
  sinceProbeS = 0;
  movedSinceProbe = stillS < SETTLED_S;
  doubts = onArm ? 0 : doubts + 1;
  worn = worn || onArm;
}

function leaveIfDoubted() {
  if (!worn || doubts < DOUBTS_TO_LEAVE || (stillS > 0 && stillS < AFTERMATH_S)) return;
  worn = false;
  history.disown(movedAtSequence + AFTERMATH_SAMPLES);
  air.disown(stillS - AFTERMATH_S);
}

function followMovement() {
  const now = history.latest();
  const shaken = clock.nowMs() < motor.quiet.fromMs + 100;
  const moved = !shaken && now.some((value, axis) => Math.abs(value - previous[axis]) > MOVED_COUNTS);
  if (!shaken) previous = now;
  stillS = moved ? 0 : stillS + 1;
  if (!moved) return;
  movedSinceProbe = true;
  movedAtSequence = history.taken();
  heatAtMovementC = E.getTemperature();
  if (probe) probe.movingS++;
}

function holdsBodyHeat() {
  return stillS >= HEAT_HELD_S && E.getTemperature() >= Math.max(BODY_HEAT_C, heatAtMovementC - COOLING_C);
}

/** Seconds from one probe to the next. A wrong "not worn" gets many chances before the gateway sounds at 3 minutes. */
function pauseS() {
  if (worn && doubts) return 5;
  if (!worn) return doubts < 10 || movedSinceProbe ? 15 : 300;
  return movedSinceProbe && stillS >= SETTLED_S ? 30 : 120;
}

function advanceProbe() {
  if (!probe) return;
  probe.ageS++;
  // Raw readings come 25 times a second, and may stop once the sensor finds nothing near: hear only the last second.
  if (probe.ageS === PROXIMITY_S - 1) Bangle.on("HRM-raw", onProximity);
  if (probe.ageS === PROXIMITY_S) Bangle.removeListener("HRM-raw", onProximity);
  if (probe.ageS < PROXIMITY_S) return;
  const tiltedAndWarm = Math.abs(previous[2]) < FLAT_COUNTS && E.getTemperature() >= WARM_C;
  if (probe.pulse || (probe.near && (tiltedAndWarm || 2 * probe.movingS > probe.ageS))) conclude(true);
  else if (!probe.near || probe.ageS >= PULSE_S) conclude(false);
}

/** Call it each second. @returns {boolean} whether the watch is worn */
exports.tick = () => {
  followMovement();
  sinceProbeS++;
  if (Bangle.isCharging()) {
    if (probe) endProbe();
    worn = false;
    doubts = 0;
    // The warmth that charging leaves is not an arm's.
    heatAtMovementC = Infinity;
  } else if (probe) {
    advanceProbe();
  } else if (sinceProbeS >= pauseS()) {
    if (holdsBodyHeat()) {
      conclude(true);
    } else {
      probe = { ageS: 0, movingS: 0, near: false, pulse: false };
      Bangle.on("HRM", onPulse);
      Bangle.setHRMPower(true, "strokewatch");
    }
  }
  leaveIfDoubted();
  return worn;
};
