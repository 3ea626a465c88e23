const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Gateway, worn } = require("./gateway");
const { Watch } = require("./watch");

/** Air that tells the time: it gains 1 hPa in 10 s. */
const telltale = (s) => 900 + s / 10;
const errorS = (reading) => Math.abs((reading.hpa - 900) * 10 - reading.clockMs / 1000);
const steps = (readings) => new Set(readings.slice(1).map((reading, i) => reading.clockMs - readings[i].clockMs));

function wornWith(barometer, mtu) {
  const watch = new Watch();
  Object.assign(watch.barometer, barometer);
  const gateway = new Gateway(watch.start(), mtu);
  return { watch: watch.run(15), gateway };
}

/** Asks for a range as the gateway does, a minute at a time. */
function fetchRange(watch, gateway, first, end) {
  for (let from = first; from < end; from += 1500) {
    const last = Math.min(end, from + 1500) - 1;
    gateway.resend(from, last + 1 - from);
    const arrived = () => gateway.all("backlog").at(-1)?.samples.at(-1).sequence === last;
    for (let i = 0; i < 300 && !arrived(); i++) watch.run(0.25);
  }
}

for (const chip of ["BMP280", "SPL06"]) {
  test(`a reading each second has under 1 Pa of noise, and a step is whole a second later: ${chip}`, () => {
    const { watch, gateway } = wornWith({ chip }, 23);
    watch.world.hpa = (s) => (s < 300 ? 1000 : 1001);
    watch.run(295);
    const readings = gateway.pressures("live");
    assert.deepEqual([...steps(readings)], [1000]);
    const level = readings.filter((reading) => reading.clockMs < 300000);
    const noisePa = 100 * Math.sqrt(level.reduce((sum, { hpa }) => sum + (hpa - 1000) ** 2, 0) / level.length);
    assert.ok(level.length > 280 && noisePa > 0.3 && noisePa < 1, `${noisePa} Pa`);
    assert.ok(Math.abs(readings.find((reading) => reading.clockMs > 301000).hpa - 1001) < 0.04);
    if (chip === "BMP280") assert.equal(watch.barometer.registers[0xf5] & 0x1c, 0, "the filter is off");
    assert.equal(watch.barometer.starts, 1);
  });

  test(`a chip that stops gives nothing, and is started again: ${chip}`, () => {
    const { watch, gateway } = wornWith({ chip });
    watch.barometer.stopped = true;
    watch.run(15);
    gateway.frames = [];
    watch.run(20);
    assert.deepEqual(gateway.pressures("live"), []);
    watch.run(40);
    assert.ok(gateway.pressures("live").length > 10);
  });
}

for (const [name, barometer] of Object.entries({ absent: { chip: undefined }, throwing: { failing: true } })) {
  test(`samples and an SOS go on, and restarts are rare, with a chip that is ${name}`, () => {
    const { watch, gateway } = wornWith(barometer);
    watch.run(90).press(3.5);
    assert.deepEqual(gateway.pressures("live"), []);
    assert.ok(gateway.samples("live").length > 105 * 25 && gateway.all("sos").length > 0);
    assert.ok(watch.barometer.starts <= 2);
    Object.assign(watch.barometer, { chip: "BMP280", failing: false });
    gateway.release(0);
    watch.run(70);
    assert.ok(gateway.pressures("live").length > 0);
  });
}

test("a pressure that no air has is not sent", () => {
  for (const hpa of [0, NaN, 5000]) {
    const { watch, gateway } = worn();
    watch.world.hpa = () => hpa;
    watch.run(2);
    gateway.frames = [];
    watch.run(10);
    assert.deepEqual(gateway.pressures("live"), []);
  }
});

test("a gateway that does not ask gets only the frames of the first release, and the chip rests", () => {
  const { watch } = worn();
  watch.run(20).radio.disconnect();
  const gateway = new Gateway(watch.run(30), 23, true, false);
  watch.run(1);
  gateway.resend(0, gateway.status.next);
  watch.run(60);
  assert.deepEqual([...new Set(gateway.frames.map((frame) => frame.type))].sort(), ["backlog", "live", "status"]);
  assert.equal(watch.barometer.on, false);
});

test("two live frames in a row can be lost without losing a reading", () => {
  const { watch, gateway } = wornWith({});
  watch.run(30);
  const frames = gateway.all("pressure");
  gateway.frames = frames.filter((_, i) => i % 3 === 0);
  assert.ok(frames.length > 25);
  assert.deepEqual([...steps(gateway.pressures("live"))], [1000]);
});

for (const mtu of [23, 131]) {
  test(`ten minutes of pressure come ahead of their samples and cost none of them, at MTU ${mtu}`, () => {
    const { watch } = wornWith({}, mtu);
    watch.world.hpa = telltale;
    watch.run(2).radio.disconnect();
    const gateway = new Gateway(watch.run(600), mtu);
    watch.run(1);
    const { next } = gateway.status;
    fetchRange(watch, gateway, next - 15000, next);
    assert.equal(gateway.samples("backlog").length, 15000);
    assert.ok(watch.nowMs / 1000 - 618 < (mtu === 23 ? 620 : 140));
    const readings = gateway.pressures("backlog");
    assert.equal(readings.length, 600);
    assert.ok(readings.every((reading) => errorS(reading) < 0.6));
    const frames = gateway.all("backlog");
    const passing = (reading) => frames.find((frame) => frame.samples.at(-1).clockMs >= reading.clockMs);
    assert.ok(readings.every((reading) => reading.atMs < (passing(reading)?.atMs ?? Infinity)));
  });
}

test("pressure is released with its samples", () => {
  const { watch, gateway } = wornWith({});
  watch.run(45);
  const { next } = gateway.status;
  gateway.release(next - 250);
  gateway.resend(0, next);
  watch.run(5);
  assert.equal(gateway.pressures("backlog").length, 10);
});

test("off the arm the chip rests, and the backlog has pressure for just as long as a fall is watched", () => {
  const { watch } = worn();
  watch.radio.disconnect();
  watch.run(50);
  Object.assign(watch.world, { acceleration: () => [0, 0, -1], pulse: false, celsius: 22 });
  const gateway = new Gateway(watch.run(200));
  watch.run(1);
  gateway.resend(0, gateway.status.next);
  watch.run(40);
  const lastS = gateway.pressures("backlog").at(-1).clockMs / 1000;
  assert.ok(lastS > 102 && lastS < 108, `the last reading is from ${lastS} s`);
  assert.deepEqual(gateway.pressures("live"), []);
  assert.equal(watch.barometer.on, false);
});

test("pressure keeps its place when the clock wraps", () => {
  const { watch, gateway } = wornWith({});
  watch.nowMs = 2 ** 32 - 10000;
  watch.run(21);
  gateway.resend(gateway.status.next - 250, 250);
  watch.run(3);
  const clocks = gateway.pressures("backlog").map((reading) => reading.clockMs);
  assert.equal(clocks.length, 10);
  assert.ok(clocks.every((clockMs) => clockMs < 12000 || clockMs > 2 ** 32 - 10000));
});
