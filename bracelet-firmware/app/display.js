// Chooses the screen, from the most urgent down.

const access = require("strokewatch.access");
const clock = require("strokewatch.clock");
const screen = require("strokewatch.screen");
const words = require("strokewatch.words").words;

/** Where the gateway raises its fault. */
const LOW_BATTERY_PERCENT = 20;
const PROMPT_WORDS = [
  "",
  words.liftGently,
  words.lift,
  words.confirmOk,
  words.alarm,
  words.holdLeft,
  words.holdRight,
  words.lower,
];

/** What the watch advertises after "Bangle.js". */
const name = () => NRF.getAddress().slice(12, 17).replace(":", "");

/** @type {(view: View) => string} */
function trouble(view) {
  if (view.charging) return "";
  if (view.batteryPercent <= LOW_BATTERY_PERCENT) return words.lowBattery;
  if (!view.connected) return words.outOfReach;
  return view.worn ? "" : words.notWorn;
}

/** @param {View} view */
exports.show = (view) => {
  const passkey = access.passkey();
  if (view.sos) screen.message(words[view.sos], true);
  else if (view.answered) screen.message(words.answered, false);
  else if (view.prompt) screen.message(PROMPT_WORDS[view.prompt], true);
  else if (passkey) screen.face(words.pairing, passkey, name(), false);
  else {
    const problem = trouble(view);
    const state = problem || (view.charging ? words.charging : words.connected);
    screen.face((words.sides[view.side] + " " + view.batteryPercent + "%").trim(), clock.face(), state, problem !== "");
  }
};

exports.showUpdating = () => screen.message(words.updating + "|" + name(), false);
