const assert = require("node:assert/strict");
const { test } = require("node:test");
const { Gateway, worn } = require("./gateway");
const { Watch } = require("./watch");

test("a check is shown and confirmed, and a repeated Show restarts nothing", () => {
  const { watch, gateway } = worn();
  for (let i = 0; i < 4; i++) {
    gateway.show(2, 7);
    watch.run(1);
  }
  assert.equal(watch.text, "Both arms UP to the ceiling. Count 3, then lower");
  assert.deepEqual(gateway.all("shown").map((frame) => [frame.prompt, frame.serial]), Array(4).fill([2, 7]));
  assert.equal(watch.buzzes.length, 1);
});

test("the light stays on through every check, and goes out after it", () => {
  const { watch, gateway } = worn();
  for (const prompt of [1, 2, 3, 5, 6, 7]) {
    gateway.show(prompt, prompt);
    for (let s = 0; s < 100; s++) assert.equal(watch.run(1).backlight, true);
  }
  gateway.show(4, 9);
  assert.equal(watch.run(11).backlight, false);
});

test("checks, alarms and faults have their own colours, and each check has a picture of what it asks", () => {
  const { watch, gateway } = worn();
  const looks = [2, 3, 5, 6, 7, 4].map((prompt) => {
    gateway.show(prompt, prompt);
    return { colour: watch.colour, picture: watch.shapes.join(" ") };
  });
  assert.deepEqual(looks.map((look) => look.colour), [...Array(5).fill("#0ff"), "#f00"]);
  assert.equal(new Set(["", ...looks.map((look) => look.picture)]).size, 7);
  gateway.show(0, 9);
  assert.equal(watch.colour, "#fff");
  assert.match(watch.text, /Help: hold 3 s/);
  watch.radio.disconnect();
  assert.equal(watch.run(1).colour, "#ff0");
});

test("bursts are short and far apart however the prompts change, and their samples are marked", () => {
  const { watch, gateway } = worn();
  [1, 2, 3, 2, 1, 2].forEach((prompt, serial) => gateway.show(prompt, serial) && watch.run(serial % 2 ? 20 : 1.3));
  gateway.show(0, 9);
  watch.run(20);
  const bursts = watch.buzzes;
  assert.ok(bursts.length >= 8 && bursts[0].strength < bursts[1].strength);
  assert.ok(bursts.every((burst, i) => burst.ms <= 1000 && (!i || burst.atMs - bursts[i - 1].atMs >= 5500)));
  assert.ok(bursts.at(-1).atMs < watch.nowMs - 20000);
  for (const { clockMs, vibrating } of gateway.samples("live")) {
    const within = (marginMs) => bursts.some((b) => clockMs > b.atMs && clockMs < b.atMs + b.ms + marginMs);
    if (within(250)) assert.ok(vibrating);
    if (vibrating) assert.ok(within(350) || bursts.some((burst) => burst.atMs === clockMs));
  }
});

test("the button answers a fall until it is heard, and never an arm check", () => {
  const { watch, gateway } = worn();
  gateway.show(2, 1);
  watch.tap().run(2);
  assert.equal(gateway.all("ok").length, 0);
  gateway.show(3, 2);
  watch.tap().run(3);
  const answers = gateway.all("ok");
  assert.ok(answers.length >= 3 && answers.every((ok) => ok.press === answers[0].press && ok.detail === 2));
  gateway.heard(answers[0].press);
  watch.run(0.2);
  gateway.frames = [];
  watch.run(3);
  assert.equal(gateway.all("ok").length, 0);
});

test("an OK is dropped when the prompt changes", () => {
  const { watch, gateway } = worn();
  gateway.show(3, 1);
  watch.tap().run(0.5);
  assert.ok(gateway.all("ok").length > 0);
  gateway.show(3, 2);
  watch.run(0.2);
  gateway.frames = [];
  assert.match(watch.run(3).text, /Did you fall/);
  assert.equal(gateway.all("ok").length, 0);
});

test("out of reach, a prompt ends after five minutes", () => {
  const { watch, gateway } = worn();
  gateway.show(1, 1);
  watch.radio.disconnect();
  assert.match(watch.run(295).text, /Lift both arms/);
  assert.match(watch.run(10).text, /Out of reach/);
  const bursts = watch.buzzes.length;
  assert.equal(watch.run(60).buzzes.length, bursts);
});

test("a hold is one SOS, however long, and a shorter press is none", () => {
  const { watch, gateway } = worn();
  watch.press(2.5).run(12);
  assert.equal(gateway.all("sos").length, 0);
  watch.press(40);
  assert.equal(new Set(gateway.all("sos").map((sos) => sos.press)).size, 1);
  assert.equal(watch.starts, 1);
  gateway.heard(gateway.all("sos")[0].press + 1);
  assert.match(watch.run(1).text, /NOT delivered/);
  gateway.heard(gateway.all("sos")[0].press);
  assert.match(watch.run(1).text, /^SOS delivered/);
});

test("an SOS out of reach says so, and goes first on return with its age", () => {
  const { watch } = worn();
  watch.radio.disconnect();
  assert.match(watch.press(3.1).text, /SOS NOT delivered/);
  const gateway = new Gateway(watch.run(900));
  watch.run(1);
  assert.deepEqual([gateway.frames[0].type, gateway.frames[0].detail], ["sos", 900]);
});

test("an SOS outlasts a restart under its first number, until it is heard", () => {
  const { watch, gateway } = worn();
  watch.press(3.5);
  const { press } = gateway.all("sos")[0];
  const later = new Gateway(watch.start());
  watch.run(1);
  assert.deepEqual([later.frames[0].press, later.frames[0].detail], [press, 65535]);
  later.heard(press);
  assert.doesNotMatch(watch.start().run(1).text, /SOS/);
});

test("an SOS gets out with full flash and a dead accelerometer", () => {
  const { watch, gateway } = worn();
  Object.assign(watch, { flashFull: true, busyUntilMs: Infinity });
  watch.press(3.5);
  assert.ok(gateway.all("sos").length > 0);
});

test("side, battery and charging are reported, and the side is stored", () => {
  const { watch, gateway } = worn();
  gateway.setSide(2);
  watch.after(30000, () => gateway.release(0), 30000);
  watch.world.volts = () => 3.717;
  assert.match(watch.run(1200).text, /Right 15% .* Charge me/);
  const later = new Gateway(watch.start().setCharging(true));
  watch.run(2);
  const { side, battery, charging, worn: onArm } = later.status;
  assert.deepEqual([side, battery, charging, onArm], [2, 15, true, false]);
});

for (const damaged of ["", "\0\0\0", "null", "7", '{"side":9,"sos":"x","withdrawal":3,"batteryFull":"x"}']) {
  test(`it starts with the stored file ${JSON.stringify(damaged)}`, () => {
    const watch = new Watch();
    watch.files.set("strokewatch.json", damaged);
    const gateway = new Gateway(watch.start());
    watch.run(1);
    assert.deepEqual([gateway.frames[0].type, gateway.status.side], ["status", 0]);
  });
}

test("a Spanish watch speaks Spanish, unless it was installed in English", () => {
  const watch = Object.assign(new Watch(), { locale: "es_ES" });
  new Gateway(watch.start()).show(3, 1);
  assert.match(watch.text, /¿Se ha caído\?/);
  watch.files.set("strokewatch.json", '{"language":"en"}');
  new Gateway(watch.start()).show(3, 1);
  assert.match(watch.text, /Did you fall\?/);
});

test("the one-arm prompts name their arm in both languages, and the button answers none", () => {
  const wording = { en_GB: [/LEFT.*Hold/, /RIGHT.*Hold/, /lower/], es_ES: [/IZQUIERDO/, /DERECHO/, /bajar/] };
  for (const [locale, patterns] of Object.entries(wording)) {
    const watch = Object.assign(new Watch(), { locale });
    const gateway = new Gateway(watch.start());
    patterns.forEach((pattern, i) => {
      gateway.show(5 + i, i);
      assert.match(watch.tap().run(4).text, pattern);
      assert.ok(watch.screen.length <= 4 && watch.screen.slice(0, 2).every((line) => line.length <= 9));
    });
    assert.deepEqual(gateway.all("shown").map((frame) => frame.prompt), [5, 6, 7]);
    assert.equal(gateway.all("ok").length, 0);
    assert.equal(gateway.status.asksForOneArm, true);
  }
});

for (const [side, prompt] of [[1, 5], [1, 6], [2, 5], [2, 6]]) {
  test(`both wrists buzz until the arm is up, and then neither: side ${side}, prompt ${prompt}`, () => {
    const { watch, gateway } = worn();
    gateway.setSide(side);
    gateway.show(prompt, 1);
    const asking = watch.run(30).text;
    assert.ok(watch.buzzes.length >= 5 && watch.buzzes.every((burst) => burst.ms <= 500 && burst.strength === 1));
    watch.buzzes = [];
    gateway.show(prompt + 3, 2);
    assert.deepEqual(watch.run(30).buzzes, []);
    assert.equal(watch.text, asking);
  });
}

test("the call to lower the arm is one burst at once, whose samples are marked even if it waits for another", () => {
  const { watch, gateway } = worn();
  gateway.show(5, 1);
  const askedMs = watch.run(0.1).nowMs;
  gateway.show(7, 2);
  watch.run(30);
  assert.deepEqual(watch.buzzes.slice(1), [{ atMs: askedMs, ms: 900, strength: 1 }]);
  const marked = gateway.samples("live").filter((sample) => sample.vibrating);
  assert.ok(marked.at(-1).clockMs > watch.buzzes[0].atMs + 500 + 900 + 250);
});
