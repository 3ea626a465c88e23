// The SOS, its withdrawal and the "I'm OK" that the gateway has yet to confirm. The first two outlast a restart.

const clock = require("strokewatch.clock");
const store = require("strokewatch.store");
const wire = require("strokewatch.wire");

let count = 0;
/** An SOS from before a restart is older than can be told. */
let sosAtMs = -Infinity;
/** The latest SOS, confirmed or not. */
let latestSos = store.saved.sos;
/** @type {{press: number, serial: number} | undefined} */
let ok;

function nextPress() {
  count = (count + 1) % 0x10000;
  return clock.boot * 0x10000 + count;
}

exports.sosWaiting = () => store.saved.sos !== undefined;

exports.withdrawalWaiting = () => store.saved.withdrawal !== undefined;

/** A second SOS joins the one that is waiting, whose withdrawal has not been sent. It undoes any withdrawal. */
exports.raiseSos = () => {
  if (store.saved.sos === undefined) {
    sosAtMs = clock.nowMs();
    latestSos = nextPress();
  }
  store.save({ sos: latestSos, withdrawal: undefined });
};

exports.withdraw = () => {
  if (latestSos !== undefined) store.save({ withdrawal: { press: nextPress(), sos: latestSos } });
};

exports.dropWithdrawal = () => store.save({ withdrawal: undefined });

/** @param {number} serial of the prompt that it answers */
exports.answerOk = (serial) => {
  ok = ok || { press: nextPress(), serial: serial };
};

exports.dropOk = () => {
  ok = undefined;
};

/** @type {(press: number) => "sos" | "withdrawal" | undefined} which of these it was */
exports.heard = (press) => {
  if (ok && ok.press === press) ok = undefined;
  if (store.saved.sos === press) {
    store.save({ sos: undefined });
    return "sos";
  }
  if (!store.saved.withdrawal || store.saved.withdrawal.press !== press) return undefined;
  exports.dropWithdrawal();
  return "withdrawal";
};

exports.sosFrame = () => {
  const press = store.saved.sos;
  return press === undefined ? undefined : wire.sos(press, Math.floor((clock.nowMs() - sosAtMs) / 1000));
};

/** It waits until its SOS is confirmed, so that the household learns of both. */
exports.withdrawnFrame = () => {
  const withdrawal = store.saved.withdrawal;
  return withdrawal && store.saved.sos === undefined ? wire.withdrawn(withdrawal.press, withdrawal.sos) : undefined;
};

exports.okFrame = () => (ok ? wire.ok(ok.press, ok.serial) : undefined);
