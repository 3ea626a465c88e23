const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Gateway, worn } = require("./gateway");
const { Watch } = require("./watch");

const range = (first, count) => Array.from({ length: count }, (_, i) => (first + i) % 0x10000);
const numbers = (samples) => samples.map((sample) => sample.sequence);
/** An arm whose x axis tells the time, modulo 4 s, in counts of a millisecond. */
const telltale = (s) => [(Math.round(s * 1000) % 4000) / 4096, 0.6, -0.6];
const clockErrorMs = (sample) => Math.abs(((sample.clockMs - sample.counts[0] + 2000) % 4000) - 2000);

/** The gateway asks for no pressure; pressure.test.js has the backlog with it. */
function away(seconds, mtu) {
  const { watch } = worn(mtu);
  watch.world.acceleration = telltale;
  watch.radio.disconnect();
  const gateway = new Gateway(watch.run(seconds), mtu, true, false);
  return { watch: watch.run(1), gateway };
}

for (const mtu of [23, 50, 77, 131]) {
  test(`streams every sample at 25 Hz within a second, at MTU ${mtu}`, () => {
    const { watch, gateway } = worn(mtu);
    watch.run(50);
    const live = gateway.samples("live");
    assert.ok(live.length >= 59 * 25 && live.length <= 60 * 25 + 1);
    assert.deepEqual(numbers(live.slice(25)), range(live[25].sequence, live.length - 25));
    assert.deepEqual(live.at(-1).counts, [2458, 0, -3277]);
    assert.ok(gateway.all("live").every((frame) => frame.atMs - frame.samples.at(-1).clockMs < 1000));
  });

  test(`ten minutes out of reach arrive whole while the live stream goes on, at MTU ${mtu}`, () => {
    const { watch, gateway } = away(600, mtu);
    const { next } = gateway.status;
    const dropped = watch.radio.dropped;
    gateway.resend(next - 15000, 15000);
    watch.after(30000, () => gateway.release(0), 30000);
    watch.run(mtu === 131 ? 115 : 620);
    const backlog = gateway.samples("backlog");
    assert.deepEqual(numbers(backlog), range(next - 15000, 15000));
    assert.ok(backlog.every((sample) => clockErrorMs(sample) <= 1));
    assert.deepEqual(numbers(gateway.samples("live")), range(next, gateway.samples("live").length));
    assert.equal(watch.radio.dropped, dropped);
    const last = gateway.frames.findLastIndex((frame) => frame.type === "backlog");
    assert.equal(gateway.frames.slice(last + 1).find((frame) => frame.type !== "live").type, "status");
  });
}

test("an impact beyond the range is clamped, and does not wrap", () => {
  const { watch, gateway } = worn();
  watch.world.acceleration = () => [12, -12, 6];
  watch.run(2);
  assert.deepEqual(gateway.samples("live").at(-1).counts, [32767, -32767, 24576]);
});

test("samples keep their times through a slow sensor and a busy interpreter", () => {
  const { watch, gateway } = worn();
  watch.world.acceleration = telltale;
  watch.chipHz = 24;
  watch.run(2);
  gateway.frames = [];
  watch.busyUntilMs = watch.nowMs + 300;
  watch.run(30);
  assert.ok(Math.abs(gateway.samples("live").length - 24 * 29.7) < 25);
  assert.ok(gateway.samples("live").every((sample) => clockErrorMs(sample) <= 40));
});

test("frames that the radio dropped can be asked for again", () => {
  const { watch, gateway } = worn();
  watch.radio.jammedUntilMs = watch.nowMs + 3000;
  watch.run(11);
  const live = numbers(gateway.samples("live"));
  const missing = range(live[0], live.at(-1) - live[0]).filter((number) => !live.includes(number));
  assert.ok(watch.radio.dropped > 0 && missing.length > 0);
  gateway.resend(missing[0], missing.length);
  watch.run(2);
  assert.deepEqual(numbers(gateway.samples("backlog")), missing);
});

test("after an hour away, the newest ten minutes are kept and numbers wrap", () => {
  const { watch, gateway } = away(3600);
  const { next, kept } = gateway.status;
  assert.ok(next > 0x10000 && kept >= 15000);
  gateway.resend(next - 60000, 60000);
  watch.run(120);
  assert.deepEqual(numbers(gateway.samples("backlog")).slice(-15000), range(next - 15000, 15000));
  assert.ok(gateway.samples("backlog").every((sample) => clockErrorMs(sample) <= 1));
});

test("the stream goes on when the clock wraps, after 49 days", () => {
  const { watch, gateway } = worn();
  watch.nowMs = 2 ** 32 - 5000;
  gateway.frames = [];
  watch.run(10);
  assert.ok(gateway.samples("live").length >= 9 * 25);
  assert.ok(gateway.samples("live").at(-1).clockMs < 5000);
});

test("released samples are forgotten, but not on the word of another boot", () => {
  const { watch, gateway } = away(60);
  const { next, boot } = gateway.status;
  gateway.release(next, boot ^ 1);
  gateway.resend(next - 100, 100, boot ^ 1);
  watch.run(2);
  assert.equal(gateway.all("backlog").length, 0);
  gateway.release(next - 40);
  gateway.resend(next - 100, 100);
  watch.run(2);
  assert.deepEqual(numbers(gateway.samples("backlog")), range(next - 40, 40));
});

test("time on a table or a charger is never sent as backlog", () => {
  const { watch } = worn();
  watch.radio.disconnect();
  watch.run(50);
  Object.assign(watch.world, { acceleration: () => [0, 0, -1], pulse: false, celsius: 22 });
  watch.run(200).setCharging(true).run(100);
  const gateway = new Gateway(watch);
  watch.run(1);
  gateway.resend(0, gateway.status.next);
  watch.run(40);
  const lastS = gateway.samples("backlog").at(-1).clockMs / 1000;
  assert.ok(lastS > 102 && lastS < 108, `the last sample is from ${lastS} s`);
});

test("nothing is sent before Hello, and a restart draws a new boot", () => {
  const watch = new Watch().start();
  const frames = [];
  watch.radio.connect({ mtu: 23, bonded: true, receive: (frame) => frames.push(frame) });
  watch.press(4).run(15);
  assert.deepEqual(frames, []);
  const boots = [1, 2].map(() => {
    const gateway = new Gateway(watch.start());
    watch.run(1);
    return gateway.status.boot;
  });
  assert.notEqual(boots[0], boots[1]);
});

test("a Bluetooth stack that waits to restart is let go, and the next connection works", () => {
  const { watch } = worn();
  watch.radio.restartPending = true;
  assert.equal(watch.run(2).radio.connected, false);
  const gateway = new Gateway(watch);
  watch.run(2);
  assert.ok(gateway.samples("live").length > 0);
});

test("setting the time changes the face and not the samples' clock", () => {
  const { watch, gateway } = worn();
  gateway.setTime(Date.UTC(2040, 0, 1, 2, 35) / 1000, -210);
  assert.match(watch.run(2).text, /23:05/);
  assert.ok(watch.nowMs - gateway.samples("live").at(-1).clockMs < 1100);
});
