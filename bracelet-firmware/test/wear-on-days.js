// Runs the app's rule for "worn" over real days of wear, in the worst case that a pulse is never found, and prints the
// share of the time that it covers, and of the arms that it follows if they stop dead.
// Usage: node wear-on-days.js DAYS_FOLDER
// Each day is an Empatica E4's NAME.csv.gz, with its skin temperature every 10 s in NAME.skin.txt.

const { EventEmitter } = require("node:events");
const fs = require("node:fs");
const path = require("node:path");
const vm = require("node:vm");
const zlib = require("node:zlib");
const sums = require("./sums");

const E4 = { headerLines: 2, rateHz: 32, countsPerG: 64, skinEveryS: 10 };
/** An arm stops after each such time of real movement, and its real temperature goes on. */
const MOVING_S = 600;
const STOPPED_S = 1800;
const folder = process.argv[2];
const rule = path.join(__dirname, "..", "app", "wear.js");

const load = vm.compileFunction(fs.readFileSync(rule, "utf8"), ["exports", "require", "Bangle", "E"]);

/** One sample a second, in the watch's counts. */
function seconds(file) {
  const lines = zlib.gunzipSync(fs.readFileSync(file)).toString().trim().split("\n").slice(E4.headerLines);
  const counts = (line) => Int16Array.from(line.split(","), (value) => (value * 4096) / E4.countsPerG);
  return lines.filter((_, i) => i % E4.rateHz === 0).map(counts);
}

/** @returns {(sample: Int16Array, celsius: number) => boolean} takes a second, with the back of the watch on skin */
function start() {
  const now = {};
  const Bangle = Object.assign(new EventEmitter(), { setHRMPower() {} });
  const E = { ...sums, getTemperature: () => now.celsius };
  const modules = { latest: () => now.sample, taken: () => 0, disown() {} };
  const wear = {};
  load(wear, () => modules, Bangle, E);
  return (sample, celsius) => {
    Object.assign(now, { sample, celsius });
    Bangle.emit("HRM-raw", { isWearing: true });
    return wear.tick(false);
  };
}

/** Whether an arm that stops at this second is worn from then on. */
function isFollowed(samples, celsiusAt, stopS) {
  const take = start();
  for (let s = stopS - MOVING_S; s < stopS + STOPPED_S; s++) {
    if (!take(samples[Math.min(s, stopS)], celsiusAt(s)) && s >= stopS) return false;
  }
  return true;
}

const groups = [Infinity, 30, 28, 26].map((underC) => ({ underC, seconds: 0, worn: 0, stops: 0, followed: 0 }));
for (const name of fs.readdirSync(folder).filter((file) => file.endsWith(".skin.txt"))) {
  const skin = fs.readFileSync(path.join(folder, name), "utf8").trim().split("\n").map(Number);
  const celsiusAt = (s) => skin[Math.floor(s / E4.skinEveryS)] ?? skin.at(-1);
  const samples = seconds(path.join(folder, name.replace(".skin.txt", ".csv.gz")));
  const take = start();
  samples.forEach((sample, s) => {
    const worn = take(sample, celsiusAt(s));
    const stops = s > 0 && s % MOVING_S === 0 && s + STOPPED_S <= samples.length;
    const followed = stops && isFollowed(samples, celsiusAt, s);
    for (const group of groups.filter(({ underC }) => celsiusAt(s) < underC)) {
      group.seconds++;
      group.worn += Number(worn);
      group.stops += Number(stops);
      group.followed += Number(followed);
    }
  });
}
for (const { underC, seconds: all, worn, stops, followed } of groups) {
  const time = `worn for ${((100 * worn) / all).toFixed(1)}% of ${(all / 3600).toFixed(1)} h`;
  const group = Number.isFinite(underC) ? `skin under ${underC} C` : "any skin";
  console.log(`${group}: ${time}; ${followed} of ${stops} stopped arms stay worn`);
}
