const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Gateway, worn } = require("./gateway");

const FALL_CHECK = 3;

/** Each is the seconds down and the seconds up, in turn. */
function gesture(watch, seconds) {
  seconds.forEach((s, i) => watch.setButton(i % 2 === 0).run(s));
  return watch.setButton(false).run(4);
}

const sent = (gateway) => ["ok", "sos"].filter((type) => gateway.all(type).length > 0);

for (const [name, seconds, inFallCheck, otherwise] of [
  ["one tap", [0.2], ["ok"], []],
  ["a trembling double tap", [0.1, 0.1, 0.6], ["ok"], []],
  ["a long press", [1.3], [], []],
  ["a tap and then a long press", [0.2, 1, 1.3], [], []],
  ["a hold let go at 2.8 s", [2.8], ["sos"], []],
  ["a tap and then a hold", [0.2, 1, 3.2], ["sos"], ["sos"]],
  ["two short holds", [1.3, 5, 1.3], ["sos"], ["sos"]],
  ["a hold that slips", [0.9, 0.15, 0.9], [], []],
  ["a failed hold and a short second try", [1.8, 2.6, 0.7], [], []],
  ["a tap and, after a pause, a long press", [0.3, 2.3, 1.8], ["ok", "sos"], []],
  ["three very slow presses", [0.4, 3, 0.4, 3, 0.4], ["ok", "sos"], []],
  ["three quick presses", [0.2, 0.2, 0.2, 0.2, 0.2], ["sos"], ["sos"]],
  ["three slow presses", [0.6, 1.6, 0.6, 1.6, 0.6], ["sos"], ["sos"]],
]) {
  test(`${name} sends [${inFallCheck}] in a fall check and [${otherwise}] otherwise`, () => {
    const frames = [FALL_CHECK, 0].map((prompt) => {
      const { watch, gateway } = worn();
      gateway.show(prompt, 1);
      gesture(watch.run(15), seconds);
      return sent(gateway);
    });
    assert.deepEqual(frames, [inFallCheck, otherwise]);
  });
}

test("a press that began before the fall check does not answer it", () => {
  const { watch, gateway } = worn();
  watch.press();
  gateway.show(FALL_CHECK, 1);
  watch.run(5);
  assert.deepEqual(sent(gateway), []);
});

test("a press after a call for help does not answer the fall check behind it", () => {
  const { watch, gateway } = worn();
  gateway.show(FALL_CHECK, 1);
  gesture(watch, [3.2]);
  gateway.heard(gateway.all("sos")[0].press);
  watch.run(1).tap().run(2);
  assert.deepEqual(sent(gateway), ["sos"]);
});

test("presses on the charger are no part of a call once it is off", () => {
  const { watch, gateway } = worn();
  watch.world.charging = true;
  watch.run(3);
  for (let i = 0; i < 5; i++) watch.press(0.15).run(0.9);
  watch.world.charging = false;
  watch.run(0.5).press(0.15).run(3);
  assert.deepEqual(sent(gateway), []);
});

test("a look at the time now and then calls nobody", () => {
  const { watch, gateway } = worn();
  for (let i = 0; i < 10; i++) watch.tap(1 + (i % 2)).run(8);
  assert.deepEqual(sent(gateway), []);
});

test("whoever clings to the button keeps the watch and its bond", () => {
  const { watch, gateway } = worn();
  watch.setButton(true).run(5);
  gateway.heard(gateway.all("sos")[0].press);
  watch.after(30000, () => gateway.release(0), 30000);
  watch.run(1800);
  assert.deepEqual([watch.starts, watch.bondsErased, watch.backlight], [1, false, false]);
  assert.match(watch.text, /Button stuck/);
  assert.ok(watch.nowMs - gateway.all("live").at(-1).atMs < 1000);
});

test("the gateway's restart cures a stuck sensor, and is not repeated by a repeat", () => {
  const { watch, gateway } = worn();
  const { boot } = gateway.status;
  watch.stuck = true;
  gateway.restart();
  const later = new Gateway(watch.run(2));
  later.restart(boot);
  watch.run(5);
  assert.deepEqual([watch.starts, watch.bondsErased], [2, false]);
  assert.equal(watch.averaged, 4);
  assert.deepEqual(later.samples("live").at(-1).counts, [2458, 0, -3277]);
});

test("a restart waits for the button, an SOS and a check, and is dropped after a minute", () => {
  for (const hinder of [
    (watch) => watch.setButton(true),
    (watch) => Object.assign(watch, { flashFull: true }).tap(3),
    (_, gateway) => gateway.show(2, 1),
  ]) {
    const { watch, gateway } = worn();
    hinder(watch, gateway);
    gateway.restart();
    watch.run(65).setButton(false);
    gateway.all("sos").forEach((sos) => gateway.heard(sos.press));
    gateway.show(0, 2);
    assert.equal(watch.run(90).starts, 1);
  }
  const { watch, gateway } = worn();
  gateway.restart();
  assert.equal(watch.press(0.9).run(1.5).starts, 1);
  assert.equal(watch.run(3).starts, 2);
});

test("a press in the instant before a restart holds it up, and samples go on", () => {
  const { watch, gateway } = worn();
  gateway.restart();
  watch.run(1.05).press(4);
  assert.equal(watch.starts, 1);
  assert.ok(gateway.all("sos").length > 0 && watch.nowMs - gateway.all("live").at(-1).atMs < 1000);
});

test("a sensor that falls silent is reset without the gateway", () => {
  const { watch, gateway } = worn();
  watch.silent = true;
  watch.run(25);
  assert.ok(watch.nowMs - gateway.all("live").at(-1).atMs < 1000);
});
