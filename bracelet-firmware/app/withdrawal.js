// The steps by which a wearer takes back a call for help. They must be read from the screen, with no vibration to lead
// the finger, and one wrong step ends the offer: someone who is confused or in pain holds and presses at random.
//
//   closed   an SOS, and its gesture has ended        offered
//   offered  one tap on a dark screen                 offered
//   offered  two taps                                 wait
//   wait     WAIT_S with no press                     confirm
//   confirm  one tap within CONFIRM_S                 closed, and withdrawn
//   any      anything else                            closed

const WAIT_S = 8;
const CONFIRM_S = 4;

/** @typedef {"closed" | "offered" | "wait" | "confirm"} Step */
/** @type {Step} */
let step = "closed";
let stepS = 0;

/** @param {Step} next */
function go(next) {
  step = next;
  stepS = 0;
}

exports.step = () => step;

exports.offer = () => go("offered");

exports.close = () => go("closed");

/**
 * @param {number} taps of a gesture; 0 for one that is not all taps
 * @param {boolean} dark whether the light was off when it began
 * @returns {boolean} whether it withdraws the call
 */
exports.gesture = (taps, dark) => {
  const withdrawn = step === "confirm" && taps === 1;
  if (step !== "offered" || taps !== 1 || !dark) go(step === "offered" && taps === 2 ? "wait" : "closed");
  return withdrawn;
};

/** Call it each second in which no gesture is under way. */
exports.tick = () => {
  stepS++;
  if (step === "wait" && stepS >= WAIT_S) go("confirm");
  else if (step === "confirm" && stepS >= CONFIRM_S) go("closed");
};
