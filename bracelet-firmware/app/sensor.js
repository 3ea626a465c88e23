// Runs the KX023 accelerometer at 25 Hz and 8 g, and puts each sample into the history.

const clock = require("strokewatch.clock");
const history = require("strokewatch.history");
const motor = require("strokewatch.motor");

const RATE_HZ = 25;
// Registers. The chip takes settings only in standby, and Bangle.setPollInterval does not change its rate.
const CNTL1 = 0x18;
const ODCNTL = 0x1b;
const OPERATE = 0x80;
const SETUP = { control: 0x30, rate: 0x41 }; // low power, data-ready flag, 8 g; 25 Hz, filtered at half of that
const FACTORY = { control: 0x2c, rate: 0x00 };
/** Espruino divides the chip's counts by this whatever the range. At 8 g a count is 1/4096 g, the protocol's unit. */
const COUNTS = 8192;

let armFlag = history.OFF_ARM;

/** @param {{control: number, rate: number}} setup */
function configure(setup) {
  Bangle.accelWr(CNTL1, setup.control);
  Bangle.accelWr(ODCNTL, setup.rate);
  Bangle.accelWr(CNTL1, setup.control | OPERATE);
}

/**
 * Espruino negates axes, so a saturated one can read one count more than 16 bits hold.
 * @param {{x: number, y: number, z: number}} a
 */
function onAccel(a) {
  "ram";
  const nowMs = clock.nowMs();
  history.add(
    Math.min(a.x * COUNTS, 32767),
    Math.min(a.y * COUNTS, 32767),
    Math.min(a.z * COUNTS, 32767),
    nowMs,
    nowMs < motor.quiet.fromMs ? armFlag | history.VIBRATING : armFlag
  );
}

exports.RATE_HZ = RATE_HZ;

exports.start = () => {
  configure(SETUP);
  // This also ends power saving, which would poll a still arm only once in 800 ms.
  Bangle.setPollInterval(1000 / RATE_HZ);
  Bangle.on("accel", onAccel);
  E.on("kill", () => configure(FACTORY));
};

/** @param {boolean} worn */
exports.setWorn = (worn) => {
  armFlag = worn ? 0 : history.OFF_ARM;
};
