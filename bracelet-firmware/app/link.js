// The connection to the gateway. The radio's queue may hold a single notification and drops the next without a word,
// so frames leave one at a time, further apart than connection events, and the most urgent first.

const stream = require("strokewatch.stream");
const wire = require("strokewatch.wire");

/**
 * Short frames need many connection events. Long ones let the radio sleep. At MTU 23, 27 frames a second carry the live
 * stream and still send the backlog faster than it is overwritten.
 */
const QUICK = { intervalMs: 30, gapMs: 37 };
const THRIFTY = { intervalMs: 100, gapMs: 120 };
const THRIFTY_FROM_SAMPLES = 10;
/** The watch takes one connection, which a stranger must not keep from the gateway. */
const HELLO_WITHIN_S = 30;
/** BlueZ keeps the connection of a gateway that has died. A live one writes about every 30 s. */
const COMMAND_WITHIN_S = 120;

/** @typedef {"sos" | "ok" | "shown" | "status"} Notice */
/** @type {Notice[]} */
const BY_URGENCY = ["sos", "ok", "shown", "status"];

/** @type {Record<Notice, () => ArrayBuffer | undefined>} */
let builders;
/** @type {Notice[]} */
let due = [];
/** @type {number | undefined} */
let pump;
/** @type {number | undefined} until the stack has taken it */
let wantedIntervalMs;
let connected = false;
let ungreetedS = 0;
/** @type {number | undefined} since the last command; not counted for an installer's tool, which says only Hello */
let unattendedS;

/** Has this frame built and sent at its turn. Without a gateway, it is forgotten. @param {Notice} notice */
function send(notice) {
  if (pump !== undefined) due = BY_URGENCY.filter((each) => each === notice || due.indexOf(each) >= 0);
}

const sendStatus = () => send("status");

function stop() {
  if (pump !== undefined) clearInterval(pump);
  pump = undefined;
  due = [];
  ungreetedS = 0;
  unattendedS = undefined;
}

/** @param {ArrayBuffer} frame */
function notify(frame) {
  /** @type {Services} */
  const update = {};
  update[wire.SERVICE] = {};
  update[wire.SERVICE][wire.FRAMES] = { value: frame, notify: true };
  try {
    NRF.updateServices(update);
  } catch (error) {
    // The Bluetooth stack is waiting to restart, which it does only once the connection ends.
    console.log(error);
    stop();
    NRF.disconnect();
  }
}

function askForInterval() {
  if (pump === undefined || wantedIntervalMs === undefined) return;
  try {
    NRF.setConnectionInterval(wantedIntervalMs);
    wantedIntervalMs = undefined;
  } catch (error) {
    // The stack refuses while an earlier change is under way. An SOS must not wait for that.
    console.log(error);
  }
}

function sendNext() {
  "ram";
  let frame;
  while (!frame && due.length) frame = builders[due.splice(0, 1)[0]]();
  frame = frame || stream.liveFrame() || stream.backlogFrame(sendStatus);
  if (frame) notify(frame);
}

exports.send = send;

/** Whether a gateway has said Hello on this connection. */
exports.isUp = () => pump !== undefined;

/** @param {typeof builders} frameBuilders */
exports.start = (frameBuilders) => {
  builders = frameBuilders;
  connected = NRF.getSecurityStatus().connected;
  NRF.on("connect", () => {
    connected = true;
    stop();
  });
  NRF.on("disconnect", () => {
    connected = false;
    stop();
  });
};

/** @type {(frameBytes: number, withPressure: boolean) => void} answers a Hello */
exports.open = (frameBytes, withPressure) => {
  if (!connected) return;
  const samples = wire.samplesPerFrame(frameBytes);
  const pace = samples >= THRIFTY_FROM_SAMPLES ? THRIFTY : QUICK;
  stop();
  stream.restart(samples, withPressure ? wire.pressuresPerFrame(frameBytes) : 0);
  wantedIntervalMs = pace.intervalMs;
  pump = setInterval(sendNext, pace.gapMs);
  askForInterval();
  BY_URGENCY.filter((notice) => notice !== "shown").forEach(send);
};

/** Notes a command other than Hello. */
exports.attended = () => {
  unattendedS = 0;
};

/** Call it each second. @param {boolean} pairing an installer needs time to type */
exports.tick = (pairing) => {
  ungreetedS = connected && pump === undefined && !pairing ? ungreetedS + 1 : 0;
  if (unattendedS !== undefined) unattendedS++;
  if (ungreetedS >= HELLO_WITHIN_S || (unattendedS || 0) >= COMMAND_WITHIN_S) NRF.disconnect();
  askForInterval();
};
