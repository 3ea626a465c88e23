// Runs the KX023 accelerometer at 25 Hz and 8 g, and puts each sample into the history.

const history = require("strokewatch.history");

const RATE_HZ = 25;
// Registers. The chip takes settings only in standby, and Bangle.setPollInterval does not change its rate.
const CNTL1 = 0x18;
const CNTL2 = 0x19;
const ODCNTL = 0x1b;
const LP_CNTL = 0x35;
const OPERATE = 0x80;
const SETUP = { control: 0x30, rate: 0x41 }; // low power, data-ready flag, 8 g; 25 Hz, filtered at half of that
const FACTORY = { control: 0x2c, rate: 0x00 };
const SOFTWARE_RESET = 0x80;
/** Espruino's choice at boot, which a reset undoes. */
const AVERAGE_OF_4 = 0x20;
/** The chip answers nothing meanwhile. Espruino waits 2 ms at boot. */
const RESET_MS = 100;

let takenBefore = -1;

/** @param {{control: number, rate: number}} setup */
function configure(setup) {
  Bangle.accelWr(CNTL1, setup.control);
  Bangle.accelWr(ODCNTL, setup.rate);
  Bangle.accelWr(LP_CNTL, AVERAGE_OF_4);
  Bangle.accelWr(CNTL1, setup.control | OPERATE);
}

exports.RATE_HZ = RATE_HZ;

exports.start = () => {
  configure(SETUP);
  // This also ends power saving, which would poll a still arm only once in 800 ms.
  Bangle.setPollInterval(1000 / RATE_HZ);
  Bangle.on("accel", history.take);
  E.on("kill", () => configure(FACTORY));
};

/** Resets the chip, which Espruino does only at boot, and sets it going again. @param {() => void} then */
function reset(then) {
  Bangle.accelWr(CNTL1, SETUP.control);
  Bangle.accelWr(CNTL2, SOFTWARE_RESET);
  setTimeout(() => {
    configure(SETUP);
    then();
  }, RESET_MS);
}

exports.reset = reset;

/** Call it every few seconds. The gateway restarts a watch whose samples are stuck, but not one that sends none. */
exports.reviveIfSilent = () => {
  if (history.taken() === takenBefore) reset(() => {});
  takenBefore = history.taken();
};
