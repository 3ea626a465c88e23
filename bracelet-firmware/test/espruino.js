#!/usr/bin/env node
// Stands in for the `espruino` tool and the watch behind it, whose state is the JSON file that WATCH_STATE names.

const fs = require("node:fs");
const vm = require("node:vm");
const zlib = require("node:zlib");

const watch = JSON.parse(fs.readFileSync(process.env.WATCH_STATE, "utf8"));
const args = process.argv.slice(2);
const valuesOf = (option) => args.filter((_, i) => args[i - 1] === option);

/** A gzip stream ends with its content's CRC-32 and length. */
function crc32(text) {
  const packed = zlib.gzipSync(Buffer.from(text, "latin1"));
  return packed.readInt32LE(packed.length - 8);
}

watch.calls.push(args);
// The tool sends the last one first.
for (const upload of valuesOf("--storage").reverse()) {
  const [name, source] = upload.split(":");
  watch.files[name] = fs.readFileSync(source, "latin1").slice(name === watch.damages ? 1 : 0);
}
const storage = {
  read: (name) => watch.files[name],
  readJSON: (name) => watch.files[name] && JSON.parse(watch.files[name]),
  writeJSON: (name, value) => (watch.files[name] = JSON.stringify(value)),
  erase: (name) => delete watch.files[name],
};
for (const code of valuesOf("-e")) {
  // The console echoes what it is sent.
  console.log(code);
  vm.runInNewContext(code, {
    process: { env: { HWVERSION: watch.hardware }, version: watch.version },
    require: () => storage,
    E: { CRC32: crc32 },
    print: console.log,
    clearInterval() {},
    clearWatch() {},
    setTimeout() {},
  });
}
fs.writeFileSync(process.env.WATCH_STATE, JSON.stringify(watch));
