// The SOS and the "I'm OK" that the gateway has yet to confirm. An SOS outlasts a restart.

const clock = require("strokewatch.clock");
const store = require("strokewatch.store");
const wire = require("strokewatch.wire");

let count = 0;
/** An SOS from before a restart is older than can be told. */
let sosAtMs = -Infinity;
/** @type {{press: number, serial: number} | undefined} */
let ok;

function nextPress() {
  count = (count + 1) % 0x10000;
  return clock.boot * 0x10000 + count;
}

exports.sosWaiting = () => store.saved.sos !== undefined;

/** A second SOS joins the one that is waiting. */
exports.raiseSos = () => {
  if (store.saved.sos !== undefined) return;
  sosAtMs = clock.nowMs();
  store.save({ sos: nextPress() });
};

/** @param {number} serial of the prompt that it answers */
exports.answerOk = (serial) => {
  ok = ok || { press: nextPress(), serial: serial };
};

exports.dropOk = () => {
  ok = undefined;
};

/** @type {(press: number) => boolean} whether it was the SOS */
exports.heard = (press) => {
  if (ok && ok.press === press) ok = undefined;
  if (store.saved.sos !== press) return false;
  store.save({ sos: undefined });
  return true;
};

exports.sosFrame = () => {
  const press = store.saved.sos;
  return press === undefined ? undefined : wire.sos(press, Math.floor((clock.nowMs() - sosAtMs) / 1000));
};

exports.okFrame = () => (ok ? wire.ok(ok.press, ok.serial) : undefined);
