const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Watch } = require("./watch");

const percent = (watch) => Number(/(\d+)%/.exec(watch.text)[1]);

/** A paired watch whose converter reads this at 4.2 V. Its sensor is left out, to save time. */
function watchWith(fullReading, volts) {
  const watch = Object.assign(new Watch(), { fullReading, busyUntilMs: Infinity });
  watch.files.set("strokewatch.json", '{"paired":true}');
  watch.world.volts = volts;
  return watch.start();
}

/** The voltage climbs for 90 minutes, and the charger then holds it. */
const charge = (s) => Math.min(4.2, 3.7 + (0.5 * s) / 5400);

for (const [name, fullReading] of [["70% when full", 0.293], ["100% until it dies", 0.38]]) {
  test(`a watch that showed ${name} is right after one charge, and after a restart`, () => {
    const watch = watchWith(fullReading, charge).setCharging(true).run(3 * 3600);
    assert.equal(percent(watch), 100);
    watch.world.volts = () => 3.72;
    assert.ok(Math.abs(percent(watch.setCharging(false).start()) - 16) <= 1, watch.text);
  });
}

test("nothing is learned from a charge cut short, a steady day or a charger that gives nothing", () => {
  for (const watch of [
    watchWith(0.3144, charge).setCharging(true).run(4800),
    watchWith(0.3144, () => 3.95).run(4800),
    watchWith(0.3144, () => 3.95).setCharging(true).run(4800),
  ]) {
    assert.equal(JSON.parse(watch.files.get("strokewatch.json")).batteryFull, undefined);
  }
});

test("a calibration from the watch's settings is used until one is learned", () => {
  const watch = watchWith(0.293, () => 4.2);
  watch.files.set("setting.json", '{"clock":"strokewatch.app.js","batFullVoltage":0.293}');
  assert.equal(percent(watch.start()), 100);
});

test("noise and the light's load do not bring Charge me", () => {
  let readings = 0;
  const watch = watchWith(0.3144, () => 3.76);
  watch.world.volts = () => 3.76 + 0.04 * Math.sin(readings++ ** 2) - (watch.backlight ? 0.1 : 0);
  for (let minute = 0; minute < 60; minute++) assert.ok(Math.abs(percent(watch.run(55).press().run(4.7)) - 27) <= 5);
  assert.ok(readings > 100);
});
