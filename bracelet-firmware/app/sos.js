// A call for help as the wearer meets it: sent, delivered or not, and perhaps taken back. Times count its own ticks.

const link = require("strokewatch.link");
const motor = require("strokewatch.motor");
const presses = require("strokewatch.presses");
const withdrawal = require("strokewatch.withdrawal");

const PATIENCE_S = 5;
const REMINDER_S = 60;
/** Time to read how to take a call back, and to do it. */
const DELIVERED_S = 60;
const OUTCOME_S = 10;

let sinceRaisedS = PATIENCE_S;
/** @type {"sosDelivered" | "withdrawn" | "cannotWithdraw" | undefined} */
let outcome;
let outcomeLeftS = 0;
/** The gesture under way made a first call, and may be followed by the offer. */
let offerDue = false;
/** Until a gateway says otherwise. */
let gatewayWithdraws = true;

/** @type {(next: typeof outcome, forS: number) => void} */
function tell(next, forS) {
  outcome = next;
  outcomeLeftS = forS;
}

const stands = () => (presses.sosWaiting() || outcome === "sosDelivered") && !presses.withdrawalWaiting();

/** Whether anything is still to be delivered or shown. */
exports.isActive = () => outcome !== undefined || presses.sosWaiting() || presses.withdrawalWaiting();

/** @returns {View["sos"]} */
exports.state = () => {
  const step = withdrawal.step();
  if (step === "wait") return "withdrawWait";
  if (step === "confirm") return "withdrawConfirm";
  if (presses.withdrawalWaiting()) return "withdrawing";
  if (!presses.sosWaiting()) return outcome;
  return link.isUp() && sinceRaisedS < PATIENCE_S ? "sosSending" : "sosUndelivered";
};

exports.isOffered = () => withdrawal.step() === "offered";

/** Whoever calls twice means it, and is not offered to take it back. */
exports.raise = () => {
  offerDue = !stands();
  withdrawal.close();
  tell(undefined, 0);
  sinceRaisedS = 0;
  presses.raiseSos();
  link.send("sos");
  motor.nudge();
};

/** @type {(taps: number, dark: boolean) => void} takes a gesture that has ended, as `withdrawal` does */
exports.gesture = (taps, dark) => {
  if (offerDue && gatewayWithdraws) {
    withdrawal.offer();
  } else if (withdrawal.gesture(taps, dark)) {
    tell(undefined, 0);
    presses.withdraw();
    link.send("withdrawn");
  }
  offerDue = false;
};

/** @param {number} press */
exports.heard = (press) => {
  const what = presses.heard(press);
  if (what === "withdrawal") tell("withdrawn", OUTCOME_S);
  else if (what === "sos" && presses.withdrawalWaiting()) link.send("withdrawn");
  else if (what === "sos" && outcome !== "cannotWithdraw") tell("sosDelivered", DELIVERED_S);
};

/** @param {boolean} withdraws whether this gateway can take a call back */
exports.greeted = (withdraws) => {
  gatewayWithdraws = withdraws;
  if (withdraws) return;
  withdrawal.close();
  if (!presses.withdrawalWaiting()) return;
  presses.dropWithdrawal();
  tell("cannotWithdraw", DELIVERED_S);
};

/** A check needs the screen and the button. */
exports.giveWay = () => {
  tell(undefined, 0);
  if (!presses.sosWaiting()) withdrawal.close();
};

/** Call it each second while it is active. @param {boolean} buttonAtRest */
exports.tick = (buttonAtRest) => {
  sinceRaisedS++;
  link.send("sos");
  link.send("withdrawn");
  if (presses.sosWaiting() && !presses.withdrawalWaiting() && sinceRaisedS % REMINDER_S === 0) motor.nudge();
  if (!buttonAtRest) return;
  withdrawal.tick();
  const answering = withdrawal.step() === "wait" || withdrawal.step() === "confirm";
  if (outcome === undefined || answering || presses.sosWaiting() || --outcomeLeftS > 0) return;
  tell(undefined, 0);
  withdrawal.close();
};

exports.start = () => {
  if (stands()) withdrawal.offer();
};
