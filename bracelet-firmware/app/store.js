// What outlasts a restart and an update. Unknown keys are kept, and a damaged file counts as none.

const storage = require("Storage");

const FILE = "strokewatch.json";

const found = storage.readJSON(FILE, true);
/** @type {{version: number, side: number, paired: boolean, language?: string, sos?: number}} */
const saved = Object.assign({ version: 1, side: 0, paired: false }, typeof found === "object" ? found : {});
if (saved.side !== 1 && saved.side !== 2) saved.side = 0;
if (typeof saved.sos !== "number") saved.sos = undefined;

exports.saved = saved;

/** @param {Partial<typeof saved>} changes */
exports.save = (changes) => {
  Object.assign(saved, changes);
  try {
    storage.writeJSON(FILE, saved);
  } catch (error) {
    // Full flash must not hold up an SOS. The change lasts until the next restart.
    console.log(error);
  }
};
