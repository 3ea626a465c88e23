// Chooses the screen, from the most urgent down, and has it drawn if it has changed.

const access = require("strokewatch.access");
const clock = require("strokewatch.clock");
const screen = require("strokewatch.screen");
const words = require("strokewatch.words").words;

/** Where the gateway raises its fault. */
const LOW_BATTERY_PERCENT = 20;

let drawn = "";

/** @type {(prompt: number) => Message} */
function messageOf(prompt) {
  /** @type {Message[]} */
  const messages = [
    "liftGently", "lift", "confirmOk", "alarm", "holdLeft", "holdRight", "lower", "holdLeft", "holdRight",
  ];
  return messages[prompt - 1];
}

/** @type {() => Record<Message, [Tone, Picture]>} made on demand, so that it stays in flash */
const looks = () => ({
  liftGently: ["check", "bothUp"],
  lift: ["check", "bothUp"],
  holdLeft: ["check", "leftUp"],
  holdRight: ["check", "rightUp"],
  lower: ["check", "down"],
  confirmOk: ["check", "fallen"],
  answered: ["done", "tick"],
  alarm: ["alarm", "bell"],
  sosSending: ["alarm", "hourglass"],
  sosUndelivered: ["fault", "cross"],
  sosDelivered: ["alarm", "bell"],
  withdrawWait: ["plain", "hourglass"],
  withdrawConfirm: ["plain", "bell"],
  withdrawing: ["fault", "hourglass"],
  withdrawn: ["done", "tick"],
  cannotWithdraw: ["fault", "cross"],
  updating: ["plain", "hourglass"],
});

/** What the watch advertises after "Bangle.js". */
const name = () => NRF.getAddress().slice(12, 17).replace(":", "");

/** @type {(content: string) => boolean} */
function isNew(content) {
  const changed = content !== drawn;
  drawn = content;
  return changed;
}

/** @type {(message: Message, lastLine: string) => void} */
function drawMessage(message, lastLine) {
  const look = looks()[message];
  const text = words()[message];
  const small = text[1].split("|").concat([lastLine]);
  screen.message(look[0], look[1], text[0].split("|"), small.filter((line) => line !== ""));
}

/** @type {(view: View) => "stuck" | "charging" | "lowBattery" | "outOfReach" | "notWorn" | "connected"} */
function stateOf(view) {
  if (view.buttonStuck) return "stuck";
  if (view.charging) return "charging";
  if (view.batteryPercent <= LOW_BATTERY_PERCENT) return "lowBattery";
  if (!view.connected) return "outOfReach";
  return view.worn ? "connected" : "notWorn";
}

/** @param {View} view */
function showFace(view) {
  const state = stateOf(view);
  const time = clock.face();
  if (!isNew(state + view.side + view.batteryPercent + " " + time)) return;
  const text = words();
  const above = (text.sides[view.side] + " " + view.batteryPercent + "%").trim();
  const help = state === "stuck" ? "" : text.help;
  screen.face(state === "charging" || state === "connected" ? "plain" : "fault", [above, time, help, text[state]]);
}

/** @param {View} view */
exports.show = (view) => {
  // A held button keeps "SOS delivered" on the screen, which must not hide that it is stuck.
  const sos = view.buttonStuck && view.sos === "sosDelivered" ? undefined : view.sos;
  const message = sos || (view.answered ? "answered" : view.prompt && messageOf(view.prompt));
  const passkey = access.passkey();
  if (message) {
    if (isNew(message + view.offered)) drawMessage(message, view.offered ? words().offer : "");
  } else if (passkey) {
    if (isNew(passkey)) screen.face("plain", [words().pairing, passkey, "", name()]);
  } else {
    showFace(view);
  }
};

exports.showUpdating = () => drawMessage("updating", name());
