const assert = require("node:assert/strict");
const { test } = require("node:test");
const { worn } = require("./gateway");

const FLAT = () => [0, 0, -1];
const TILTED = () => [0, 0.9, -0.43];
const NIGHT_S = 1800;

/** A watch that was moving on an arm, and from now on is in this state. */
function settle(world) {
  const { watch, gateway } = worn();
  watch.world.acceleration = (s) => [Math.sin(2 * s), 0.5, -0.5];
  watch.run(60);
  Object.assign(watch.world, world);
  gateway.frames = [];
  return { watch, gateway };
}

const secondsOff = (gateway) => 10 * gateway.all("status").filter((status) => !status.worn).length;

for (const [name, world] of Object.entries({
  "flat, cold, with a pulse": { acceleration: FLAT, celsius: 22 },
  "tilted and warm, with no pulse to be found": { acceleration: TILTED, celsius: 28, pulse: false },
  "walking in the cold, with no pulse to be found": { celsius: 12, pulse: false },
})) {
  test(`an arm stays worn: ${name}`, () => {
    const { watch, gateway } = settle(world);
    watch.run(NIGHT_S);
    assert.equal(secondsOff(gateway), 0);
    assert.ok(watch.opticalMs < 0.15 * watch.nowMs);
  });
}

for (const [name, world] of Object.entries({
  "a loose strap": { acceleration: TILTED, near: false },
  "flat, with no pulse to be found": { acceleration: FLAT, pulse: false },
})) {
  test(`body heat mends a wrong verdict before the gateway would sound: ${name}`, () => {
    const { watch, gateway } = settle(world);
    watch.run(NIGHT_S);
    assert.ok(secondsOff(gateway) < 150);
    assert.equal(gateway.status.worn, true);
  });
}

for (const [name, world, withinS] of [
  ["on its side", { acceleration: TILTED, near: false }, 50],
  ["flat on a table that passes for skin", { acceleration: FLAT }, 80],
]) {
  test(`a watch taken off is not worn within ${withinS} s, and stays so: ${name}`, () => {
    const { watch, gateway } = settle({ ...world, pulse: false });
    const cool = (seconds) => {
      for (let s = 0; s < seconds; s++) watch.run(1).world.celsius += (22 - watch.world.celsius) / 600;
    };
    cool(withinS);
    assert.equal(gateway.status.worn, false);
    gateway.frames = [];
    gateway.show(2, 1);
    cool(NIGHT_S);
    assert.ok(gateway.all("status").every((status) => !status.worn));
  });
}

test("a watch carried in a bag is not worn", () => {
  const { watch, gateway } = settle({ near: false, pulse: false });
  watch.run(140);
  assert.equal(gateway.status.worn, false);
});

test("a cold watch is worn within half a minute of being put on", () => {
  const { watch, gateway } = settle({ acceleration: FLAT, pulse: false, celsius: 20 });
  watch.run(NIGHT_S);
  assert.equal(gateway.status.worn, false);
  Object.assign(watch.world, { acceleration: TILTED, pulse: true });
  watch.run(30);
  assert.equal(gateway.status.worn, true);
});

test("the heat of charging does not pass for an arm", () => {
  const { watch, gateway } = settle({ acceleration: FLAT, pulse: false, celsius: 33 });
  watch.setCharging(true).run(600).setCharging(false).run(100);
  assert.ok(gateway.all("status").slice(1).every((status) => !status.worn));
});

test("a watch that comes to rest is worn until a fall has been judged", () => {
  const { watch, gateway } = settle({ acceleration: TILTED, near: false, pulse: false });
  watch.run(44);
  assert.equal(secondsOff(gateway), 0);
  assert.ok(gateway.all("status").length >= 4);
});

/** Its temperature goes from `fromC` towards `toC`, with this time constant, for two hours of lying still. */
function lieStill(acceleration, fromC, toC, overS) {
  const { watch, gateway } = worn();
  Object.assign(watch.world, { acceleration: (s) => [Math.sin(2 * s), 0.5, -0.5], celsius: fromC, pulse: false });
  watch.run(400);
  watch.world.acceleration = acceleration;
  gateway.frames = [];
  for (let s = 0; s < 4 * NIGHT_S; s += 10) watch.run(10).world.celsius += (10 * (toC - watch.world.celsius)) / overS;
  return gateway;
}

test("a cold, paralysed arm with no pulse to be found stays worn", () => {
  const nearlyFlat = () => [0.2, 0, -0.98];
  assert.equal(secondsOff(lieStill(TILTED, 24, 22, 3600)), 0);
  assert.equal(secondsOff(lieStill(nearlyFlat, 31, 22, 3600)), 0);
});

test("a watch left on bedding cools too fast to pass for a paralysed arm", () => {
  const gateway = lieStill(TILTED, 31, 20, 600);
  assert.ok(gateway.all("status").slice(60).every((status) => !status.worn));
});

test("a watch that is carried from a table to a bed does not pass for a cold arm", () => {
  const { watch, gateway } = settle({ acceleration: FLAT, pulse: false, celsius: 22 });
  watch.run(NIGHT_S).world.acceleration = (s) => [Math.sin(2 * s), 0.5, -0.5];
  watch.run(60).world.acceleration = TILTED;
  watch.run(120);
  gateway.frames = [];
  watch.run(NIGHT_S);
  assert.ok(gateway.all("status").every((status) => !status.worn));
});

test("a cold, flat arm stays worn if its pulse takes most of a minute to find", () => {
  const { watch, gateway } = settle({ acceleration: FLAT, celsius: 22, pulseAfterS: 55 });
  watch.run(NIGHT_S);
  assert.equal(secondsOff(gateway), 0);
});
