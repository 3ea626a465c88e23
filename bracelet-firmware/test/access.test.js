const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Gateway, worn } = require("./gateway");
const { Watch } = require("./watch");

const passkey = (watch) => /\b\d{6}\b/.exec(watch.text)?.[0];
const consoleOpen = (watch) => watch.consoleOpen || watch.radio.options.uart;

function fivePresses(watch) {
  for (let i = 0; i < 5; i++) watch.press();
  return watch.run(1);
}

test("a new watch shows its own passkey, and gives nothing until it is typed", () => {
  const watch = new Watch(1).start();
  assert.notEqual(passkey(watch), passkey(new Watch(2).start()));
  const gateway = new Gateway(watch, 23, false);
  watch.run(60);
  assert.deepEqual([gateway.greeted, gateway.frames, consoleOpen(watch)], [false, [], false]);
  assert.ok(watch.radio.pair(passkey(watch)) && gateway.hello());
  assert.equal(passkey(watch.run(1)), undefined);
  assert.equal(passkey(watch.start()), undefined);
  assert.equal(watch.radio.security.pair, false);
});

test("a central that never says Hello is sent away", () => {
  const { watch } = worn();
  watch.radio.disconnect();
  new Gateway(watch, 23, false);
  assert.equal(watch.run(31).radio.connected, false);
});

test("pairing opens only on the charger, and closes after five minutes or a bond", () => {
  const { watch, gateway } = worn();
  fivePresses(watch);
  assert.equal(watch.radio.security.pair, false);
  gateway.heard(gateway.all("sos")[0].press);
  watch.after(30000, () => gateway.release(0), 30000);
  watch.run(70);
  const first = passkey(fivePresses(watch.setCharging(true)));
  assert.ok(first);
  assert.equal(passkey(watch.run(300)), undefined);
  assert.equal(watch.radio.pair(first), false);
  assert.ok(watch.radio.pair(passkey(fivePresses(watch))));
  assert.equal(passkey(watch.run(1)), undefined);
});

for (const [name, end] of Object.entries({
  "it leaves the charger": (watch) => watch.setCharging(false).run(1),
  "ten minutes pass": (watch) => watch.run(600),
})) {
  test(`ten presses on the charger open the console, through a restart, until ${name}`, () => {
    const { watch } = worn();
    fivePresses(fivePresses(watch.setCharging(true))).start();
    assert.ok(watch.consoleOpen && watch.radio.options.uart);
    assert.equal(watch.text, "Ready to update 12ee");
    assert.equal(consoleOpen(end(watch)), false);
    assert.equal(consoleOpen(watch.setCharging(true).start()), false);
  });
}

test("the app makes itself the clock and allows the motor, keeping the other settings", () => {
  const watch = new Watch();
  watch.files.set("setting.json", '{"clock":"other.app.js","vibrate":false,"timezone":1}');
  watch.start().run(10);
  const expected = { clock: "strokewatch.app.js", vibrate: true, timezone: 1, ble: true };
  assert.deepEqual(JSON.parse(watch.files.get("setting.json")), expected);
  assert.equal(watch.starts, 2);
});
