// Runs the barometer, a BMP280 or an SPL06, and gives the mean of each second. Nothing else depends on it: a chip that
// is absent, fails or stops gives no readings, and is started again.

/** @type {{pressure: number}[]} Espruino's readings since the last tick */
const heard = [];

const APP = "strokewatch";
/** The BMP280's registers, from Bosch's data sheet. It may ignore CONFIG unless it is asleep. */
const ID = 0xd0;
const CTRL_MEAS = 0xf4;
const CONFIG = 0xf5;
const BMP280_ID = 0x58;
const ASLEEP = 0x00;
/** 250 ms between measurements, which makes 3.5 a second, and no filter. */
const STANDBY = 0x60;
/** Without end: pressure oversampled 16 times, and temperature twice. */
const MEASURING = 0x57;
/** Espruino reports a BMP280 at every poll, 25 times a second. One report in this many leaves out no measurement. */
const BMP280_POLLS = 6;
/** A second to fall asleep, and one whose readings may still be from Espruino's settings. */
const STARTING_S = 2;
/** A live chip's noise changes the mean nearly every second. Espruino goes on reading a BMP280 that has stopped. */
const STOPPED_S = 10;
/** Starting an SPL06 holds up sampling for up to 0.1 s, so it is not tried more often. */
const RETRY_S = 60;
/** Both chips' range. */
const LOWEST_HPA = 300;
const HIGHEST_HPA = 1100;
const UNITS_PER_HPA = require("strokewatch.wire").UNITS_PER_HPA;

let on = false;
let bmp280 = false;
let failed = false;
let onS = 0;
let unchangedS = 0;
let previous = 0;

/** Of the readings since the last call, and 0 if there are none. */
function meanHpa() {
  "ram";
  const readings = heard.splice(0, heard.length);
  const step = bmp280 ? BMP280_POLLS : 1;
  let sumHpa = 0;
  let count = 0;
  for (let i = step >> 1; i < readings.length; i += step) {
    sumHpa += readings[i].pressure;
    count++;
  }
  return count && sumHpa / count;
}

/** An SPL06 keeps Espruino's 8 readings a second, oversampled 8 times: Espruino's scale is right for no other. */
function powerOn() {
  on = true;
  onS = unchangedS = 0;
  bmp280 = failed = false;
  Bangle.setBarometerPower(true, APP);
  bmp280 = Bangle.barometerRd(ID) === BMP280_ID;
  if (bmp280) Bangle.barometerWr(CTRL_MEAS, ASLEEP);
}

function powerOff() {
  on = false;
  Bangle.setBarometerPower(false, APP);
}

/** @param {boolean} wanted */
function drive(wanted) {
  if (!on) {
    if (wanted) powerOn();
  } else if (!wanted || (unchangedS >= STOPPED_S && onS >= RETRY_S)) {
    powerOff();
  } else if (onS === 1 && bmp280) {
    Bangle.barometerWr(CONFIG, STANDBY);
    Bangle.barometerWr(CTRL_MEAS, MEASURING);
  }
}

/** @param {boolean} wanted */
function tryToDrive(wanted) {
  try {
    drive(wanted);
  } catch (error) {
    // An I2C error. The chip may be half set up, so it gives nothing until it has been started again.
    console.log(error);
    failed = true;
  }
}

// The listener is native, so that a reading costs no interpreted code.
exports.start = () => Bangle.on("pressure", heard.push.bind(heard));

/**
 * Call it each second.
 * @param {boolean} wanted whether the chip should run
 * @returns {number} the mean since the last call, in the protocol's unit; 0 if there is none
 */
exports.tick = (wanted) => {
  "ram";
  const hpa = meanHpa();
  onS++;
  const valid = on && wanted && !failed && onS > STARTING_S && hpa >= LOWEST_HPA && hpa <= HIGHEST_HPA;
  const mean = valid ? Math.round(hpa * UNITS_PER_HPA) : 0;
  unchangedS = mean && mean !== previous ? 0 : unchangedS + 1;
  previous = mean;
  if (unchangedS) tryToDrive(wanted);
  return unchangedS < STOPPED_S ? mean : 0;
};
