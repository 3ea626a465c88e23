// The battery's charge. Espruino's own figure is one noisy reading, against a full voltage that differs from watch to
// watch. This one is a running mean, against a full voltage that is learned on the charger.

const store = require("strokewatch.store");

/** Readings are fractions of the converter's range. This is Espruino's for a full battery. */
const USUAL_FULL = 0.3144;
/** A watch that shows 70% when full reads 0.293, and one that shows 100% until it dies about 0.38. */
const LOWEST_FULL = 0.28;
const HIGHEST_FULL = 0.4;
const READINGS = 4;
/** Of each minute's readings in the mean. */
const WEIGHT = 0.25;
/** The charger holds a full cell at 4.2 V. Before that the voltage rises by more than this share in this time. */
const RISE = 0.004;
const LEVEL_MINUTES = 45;
/** A voltage that has not climbed by this factor may be level because the charger gives nothing. */
const CLIMB = 1.02;
/** Espruino's curve: volts, and the percentage there. */
const VOLTS = [3.3, 3.7, 3.95, 4.2];
const PERCENT = [0, 10, 80, 100];

/** @type {(value: unknown) => value is number} */
const plausible = (value) => typeof value === "number" && value >= LOWEST_FULL && value <= HIGHEST_FULL;

const settings = require("Storage").readJSON("setting.json", true) || {};
let full = [store.saved.batteryFull, settings.batFullVoltage, USUAL_FULL].filter(plausible)[0];
let mean = 0;
/** @type {boolean | undefined} */
let wasCharging;
let atStart = 0;
let level = 0;
let levelMinutes = 0;

function read() {
  let sum = 0;
  for (let i = 0; i < READINGS; i++) sum += analogRead(D3);
  return sum / READINGS;
}

function learn() {
  if (Math.abs(mean - level) > RISE * mean) {
    level = mean;
    levelMinutes = 0;
  } else if (++levelMinutes === LEVEL_MINUTES && mean > CLIMB * atStart && plausible(mean)) {
    full = mean;
    store.save({ batteryFull: full });
  }
}

/** Call it each minute, while neither the motor nor the light pulls the voltage down. @returns {number} percent */
exports.measure = () => {
  const charging = Bangle.isCharging();
  if (charging !== wasCharging) {
    atStart = mean = read();
    level = 0;
  } else {
    mean += WEIGHT * (read() - mean);
  }
  wasCharging = charging;
  if (charging) learn();
  const volts = Math.max(VOLTS[0], Math.min(VOLTS[3], (VOLTS[3] * mean) / full));
  let i = 1;
  while (volts > VOLTS[i]) i++;
  return Math.round(PERCENT[i] - ((VOLTS[i] - volts) * (PERCENT[i] - PERCENT[i - 1])) / (VOLTS[i] - VOLTS[i - 1]));
};
