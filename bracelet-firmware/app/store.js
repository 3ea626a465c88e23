// What outlasts a restart and an update. Unknown keys are kept, and a damaged file counts as none.

const storage = require("Storage");

const FILE = "strokewatch.json";

const found = storage.readJSON(FILE, true);
/** @type {Saved} */
const saved = Object.assign({ version: 1, side: 0, paired: false }, typeof found === "object" ? found : {});
if (saved.side !== 1 && saved.side !== 2) saved.side = 0;
if (typeof saved.sos !== "number") saved.sos = undefined;
const withdrawal = saved.withdrawal;
// An app before 0.02 leaves a withdrawal in the file, where it must not take back a later SOS.
const foreign = withdrawal && saved.sos !== undefined && saved.sos !== withdrawal.sos;
if (!withdrawal || foreign || typeof withdrawal.press !== "number" || typeof withdrawal.sos !== "number") {
  saved.withdrawal = undefined;
}

exports.saved = saved;

/** @param {Partial<Saved>} changes */
exports.save = (changes) => {
  Object.assign(saved, changes);
  try {
    storage.writeJSON(FILE, saved);
  } catch (error) {
    // Full flash must not hold up an SOS. The change lasts until the next restart.
    console.log(error);
  }
};
