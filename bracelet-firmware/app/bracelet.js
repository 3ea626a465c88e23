// The bracelet's state, and what changes it: a command, the button, and the passing of a second.

// The history comes first, while memory is still in one piece.
require("strokewatch.history");
const access = require("strokewatch.access");
const air = require("strokewatch.air");
const barometer = require("strokewatch.barometer");
const button = require("strokewatch.button");
const clock = require("strokewatch.clock");
const display = require("strokewatch.display");
const link = require("strokewatch.link");
const motor = require("strokewatch.motor");
const presses = require("strokewatch.presses");
const screen = require("strokewatch.screen");
const sensor = require("strokewatch.sensor");
const store = require("strokewatch.store");
const stream = require("strokewatch.stream");
const vibration = require("strokewatch.vibration");
const wear = require("strokewatch.wear");
const wire = require("strokewatch.wire");

/** As in metadata.json. */
const FIRMWARE = { major: 0, minor: 2 };
const STATUS_EVERY_S = 10;
const BATTERY_EVERY_S = 60;
const PROMPT_KEPT_S = 300;
const PAIRING_S = 300;
const SOS_PATIENCE_S = 5;
const SOS_REMINDER_S = 60;
const SOS_DELIVERED_S = 10;

let seconds = 0;
let worn = false;
let charging = false;
let batteryPercent = 0;
let prompt = wire.PROMPT.none;
/** @type {number | undefined} */
let serial;
let answered = false;
/** Until a gateway says otherwise, so that a fall out of reach after a restart has its pressure. */
let pressureWanted = true;
// Moments, in `seconds`.
let reachedAt = 0;
let pairingEndsAt = Infinity;
let sosRaisedAt = -SOS_PATIENCE_S;
let sosDeliveredAt = -Infinity;

/** @returns {View["sos"]} */
function sosState() {
  if (!presses.sosWaiting()) return seconds - sosDeliveredAt < SOS_DELIVERED_S ? "sosDelivered" : undefined;
  return link.isUp() && seconds - sosRaisedAt < SOS_PATIENCE_S ? "sosSending" : "sosUndelivered";
}

function draw() {
  display.show({
    sos: sosState(),
    prompt: prompt,
    answered: answered,
    side: store.saved.side,
    connected: link.isUp(),
    worn: worn,
    charging: charging,
    batteryPercent: batteryPercent,
  });
}

function statusFrame() {
  return wire.status({
    side: store.saved.side,
    worn: worn,
    charging: charging,
    asksForOneArm: true,
    batteryPercent: batteryPercent,
    rateHz: sensor.RATE_HZ,
    boot: clock.boot,
    nextSequence: stream.nextSequence(),
    kept: stream.kept(),
    firmwareMajor: FIRMWARE.major,
    firmwareMinor: FIRMWARE.minor,
  });
}

/** @type {(nextPrompt: number, nextSerial: number | undefined) => void} */
function show(nextPrompt, nextSerial) {
  if (nextPrompt === prompt && nextSerial === serial) return;
  prompt = nextPrompt;
  serial = nextSerial;
  answered = false;
  presses.dropOk();
  vibration.play(prompt, store.saved.side);
  if (prompt !== wire.PROMPT.none) screen.light();
  if (prompt !== wire.PROMPT.none && prompt !== wire.PROMPT.alarm) sosDeliveredAt = -Infinity;
  draw();
}

/** @param {ArrayBuffer} bytes */
function onCommand(bytes) {
  const command = wire.command(bytes);
  if (!command) return;
  if (command.type !== "Hello") link.attended();
  if (command.type === "Hello") {
    if (!store.saved.paired) {
      store.save({ paired: true });
      access.closePairing();
    }
    pressureWanted = command.wantsPressure;
    link.open(command.frameBytes, command.wantsPressure);
  } else if (command.type === "Show") {
    show(command.prompt, command.serial);
    link.send("shown");
  } else if (command.type === "Heard") {
    if (presses.heard(command.press)) sosDeliveredAt = seconds;
  } else if (command.type === "SetTime") {
    clock.setFace(command.unixS, command.utcOffsetMinutes);
  } else if (command.type === "SetSide") {
    if (command.side === store.saved.side) return;
    store.save({ side: command.side });
    link.send("status");
  } else if (command.boot === clock.boot) {
    if (command.type === "Resend") stream.resend(command.firstSequence, command.count);
    else stream.release(command.beforeSequence);
  }
}

function onPress() {
  screen.light();
  if (prompt !== wire.PROMPT.confirmOk || serial === undefined || presses.sosWaiting()) return;
  answered = true;
  presses.answerOk(serial);
  link.send("ok");
  motor.play(undefined, 0);
  draw();
}

function onHold() {
  sosRaisedAt = seconds;
  presses.raiseSos();
  link.send("sos");
  motor.nudge();
  screen.light();
  draw();
}

function onSeries() {
  if (!Bangle.isCharging() || prompt !== wire.PROMPT.none) return;
  if (access.passkey()) {
    access.beginUpdate();
  } else {
    access.openPairing();
    pairingEndsAt = seconds + PAIRING_S;
  }
}

function sense() {
  const wasWorn = worn;
  const wasCharging = charging;
  worn = wear.tick();
  charging = Bangle.isCharging();
  sensor.setWorn(worn);
  air.add(barometer.tick(worn && pressureWanted));
  // The motor pulls the voltage down, which would read as a low battery.
  if (seconds % BATTERY_EVERY_S === 0 && clock.nowMs() > motor.quiet.fromMs) batteryPercent = E.getBattery();
  if (worn !== wasWorn || charging !== wasCharging || seconds % STATUS_EVERY_S === 0) link.send("status");
}

function tick() {
  seconds++;
  link.send("sos");
  link.send("ok");
  link.tick(access.passkey() !== undefined);
  sense();
  if (link.isUp()) reachedAt = seconds;
  if (seconds - reachedAt >= PROMPT_KEPT_S) show(wire.PROMPT.none, undefined);
  if (seconds === pairingEndsAt) access.closePairing();
  if (presses.sosWaiting() && (seconds - sosRaisedAt) % SOS_REMINDER_S === 0) motor.nudge();
  motor.tick();
  draw();
}

exports.start = () => {
  batteryPercent = E.getBattery();
  if (!store.saved.paired) access.openPairing();
  NRF.on("security", (result) => {
    if (result.bonded && store.saved.paired) access.closePairing();
  });
  link.start({
    sos: presses.sosFrame,
    ok: presses.okFrame,
    shown: () => wire.shown(prompt, serial || 0),
    status: statusFrame,
  });
  Bangle.on("strokewatch", onCommand);
  button.start({ press: onPress, hold: onHold, series: onSeries });
  sensor.start();
  barometer.start();
  air.start();
  setInterval(tick, 1000);
  screen.light();
  draw();
};
