const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Gateway, worn } = require("./gateway");

const call = (watch) => watch.press(3.2).run(2.1);

/** Does what the screen says. */
function withdraw(watch) {
  assert.match(watch.text, /Mistake\? Press twice/);
  assert.match(watch.tap(2).text, /^Wait/);
  assert.match(watch.run(9).text, /^Cancel SOS\?/);
  return watch.tap(1).run(0.5);
}

/** Confirms the latest frame of this type, and returns it. */
function confirm(watch, gateway, type) {
  const frame = gateway.all(type).at(-1);
  gateway.heard(frame.press);
  watch.run(1.5);
  return frame;
}

function delivered() {
  const { watch, gateway } = worn();
  return { watch, gateway, sos: confirm(call(watch), gateway, "sos") };
}

test("an SOS is taken back by following the screen, which claims it only once the gateway has it", () => {
  const { watch, gateway, sos } = delivered();
  gateway.show(4, 1);
  assert.match(withdraw(watch.run(10).tap(1).run(6)).run(3).text, /^Not yet cancelled/);
  assert.ok(gateway.all("withdrawn").length >= 3);
  assert.equal(confirm(watch, gateway, "withdrawn").sos, sos.press);
  assert.match(watch.text, /^Cancel sent/);
  assert.equal(watch.run(10).text, "Alarm raised");
});

test("an SOS taken back out of reach is still delivered, ahead of its withdrawal, through restarts", () => {
  const { watch } = worn();
  watch.radio.disconnect();
  withdraw(call(watch).start().run(300));
  const gateway = new Gateway(watch.start());
  watch.run(3);
  assert.deepEqual(gateway.all("withdrawn"), []);
  const sos = confirm(watch, gateway, "sos");
  const later = new Gateway(watch.start());
  assert.equal(confirm(watch.run(1), later, "withdrawn").sos, sos.press);
  assert.match(watch.start().run(1).text, /Out of reach/);
});

test("a new SOS undoes a withdrawal at any stage", () => {
  for (const stage of ["unsent", "unconfirmed", "confirmed"]) {
    const { watch, gateway } = worn();
    const first = call(watch) && gateway.all("sos")[0];
    if (stage !== "unsent") confirm(watch, gateway, "sos");
    withdraw(watch);
    if (stage === "confirmed") confirm(watch, gateway, "withdrawn");
    call(watch);
    gateway.frames = [];
    const second = confirm(watch.run(2), gateway, "sos");
    assert.equal(second.press === first.press, stage === "unsent");
    assert.deepEqual(watch.run(5) && gateway.all("withdrawn"), []);
  }
});

test("a withdrawal that an older app left in the file does not take back that app's SOS", () => {
  const { watch } = worn();
  watch.files.set("strokewatch.json", '{"paired":true,"sos":9,"withdrawal":{"press":6,"sos":5}}');
  assert.match(watch.start().text, /^SOS NOT delivered/);
});

test("with a gateway of the first release nothing is offered, sent or claimed", () => {
  const { watch } = worn();
  watch.radio.disconnect();
  const gateway = new Gateway(withdraw(call(watch)), 131, true, false);
  assert.match(watch.run(2).text, /^SOS NOT delivered|^Sending/);
  confirm(watch, gateway, "sos");
  assert.match(watch.text, /^Cannot cancel/);
  confirm(call(watch.run(70)), gateway, "sos");
  assert.equal(watch.text, "SOS delivered");
  assert.equal(watch.tap(2).run(9).tap(1).text, "SOS delivered");
  assert.deepEqual(gateway.all("withdrawn"), []);
});

for (const [name, stray] of Object.entries({
  "a press while it says to wait": (watch) => watch.tap(2).run(2).tap(1),
  "no answer to the question": (watch) => watch.tap(2).run(13),
  "two presses for the question": (watch) => watch.tap(2).run(9).tap(2),
  "a lone press on a lit screen": (watch) => watch.tap(1),
  "a long press": (watch) => watch.press(1.3).run(3),
  "a second call": call,
  "a minute": (watch) => watch.run(61),
})) {
  test(`the offer ends with ${name}`, () => {
    const { watch, gateway } = delivered();
    stray(watch).run(9).tap(2).run(9).tap(1).run(1);
    assert.deepEqual(gateway.all("withdrawn"), []);
  });
}

test("at most 2 in 200 wearers who press at random for a minute take their call back", (t) => {
  let seed = 11;
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const spread = (mean) => -mean * Math.log(random());
  let withdrew = 0;
  for (let wearer = 0; wearer < 200; wearer++) {
    const { watch, gateway } = delivered();
    const pauseS = [1, 3, 6, 10][wearer % 4];
    for (const endMs = watch.nowMs + 60000; watch.nowMs < endMs; ) watch.run(spread(pauseS)).press(0.1 + spread(0.5));
    withdrew += Number(watch.run(3) && gateway.all("withdrawn").length > 0);
  }
  t.diagnostic(`${withdrew} did`);
  assert.ok(withdrew <= 2, `${withdrew} did`);
});
