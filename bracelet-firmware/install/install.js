// Installs the app on a Bangle.js 2 through the `espruino` tool, and checks every file on the watch before it starts.

const { spawnSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { parseArgs } = require("node:util");

const APP = path.join(__dirname, "..", "app");
/** @type {{id: string, name: string, type: string, version: string, storage: {name: string, url: string}[]}} */
const metadata = JSON.parse(fs.readFileSync(path.join(APP, "metadata.json"), "utf8"));
const TOOL = process.env.ESPRUINO ? [process.env.ESPRUINO] : ["npx", "--yes", "espruino@0.1.67"];
/** Without a description of the board, the tool asks espruino.com for one on each connection. */
const BOARD = ["--board", path.join(__dirname, "board.json")];
const TOOL_LIMIT_MS = 600000;
/** The Espruino 2 release whose source the app was checked against. */
const OLDEST_ESPRUINO = 29;
const USAGE = `Usage: bin/install-bracelet [--language en|es] WATCH
Installs or updates the bracelet app on a Bangle.js 2, over this computer's Bluetooth.
  WATCH       the four characters after "Bangle.js" in its name, or a port as the espruino tool takes it
  --language  of the screens; by default, as before, or else the watch's own
  --list      lists the watches in reach
ESPRUINO names an espruino command to use in place of the one that npx fetches. See docs/bracelet.md.`;

/** @type {(message: string, status: number) => never} */
function fail(message, status) {
  console.error(`install-bracelet: ${message}`);
  process.exit(status);
}

/** @type {(args: string[]) => string} all that the tool and the watch printed */
function espruino(args) {
  const all = [...TOOL.slice(1), ...BOARD, ...args];
  const run = spawnSync(TOOL[0], all, { cwd: APP, encoding: "utf8", timeout: TOOL_LIMIT_MS });
  if (run.error) fail(`cannot run ${TOOL.join(" ")}: ${run.error.message}`, 1);
  return run.stdout + run.stderr;
}

/** @type {(output: string) => string} */
const lastLine = (output) => output.trim().split(/[\r\n]+/).pop() ?? "";

/** The checksum that E.CRC32 gives. Node 18 has none. @param {Buffer} bytes */
function crc32(bytes) {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** @param {string[]} target */
function checkWatch(target) {
  const output = espruino([...target, "-e", 'print("<"+process.env.HWVERSION+" "+process.version+">")']);
  const found = /<(\w+) (\d+)v(\d+)[.\d]*>/.exec(output);
  if (!found) {
    fail(`no answer from ${target[1]} (${lastLine(output)}). Bring it near; if it has the app, open its console.`, 1);
  }
  if (found[1] !== "2") fail(`${target[1]} is not a Bangle.js 2.`, 2);
  if (Number(found[2]) === 2 && Number(found[3]) < OLDEST_ESPRUINO) {
    fail(`${target[1]} has Espruino 2v${found[3]}. Update it to 2v${OLDEST_ESPRUINO} with the App Loader first.`, 2);
  }
}

/** Runs on the watch after the upload. A damaged copy must not start, as it would close the console. */
function finishing(/** @type {string | undefined} */ language) {
  const sums = metadata.storage.map((file) => [file.name, crc32(fs.readFileSync(path.join(APP, file.url)))]);
  const { id, name, type, version } = metadata;
  const files = [`${id}.info`, ...metadata.storage.map((file) => file.name)].join();
  const info = { id, name, type, version, src: `${id}.app.js`, files };
  const script = fs.readFileSync(path.join(__dirname, "finish.espruino"), "utf8").replace(/^\/\/.*\n/gm, "");
  return `(${script.replace(/\s*\n\s*/g, "")})(${JSON.stringify({ sums, info, language })})`;
}

function parse() {
  try {
    return parseArgs({
      allowPositionals: true,
      options: { language: { type: "string" }, list: { type: "boolean" }, help: { type: "boolean", short: "h" } },
    });
  } catch (error) {
    return fail(`${String(error).replace(/^.*?: |\. .*/gs, "")}. See --help.`, 2);
  }
}

function main() {
  const { values, positionals } = parse();
  if (values.help) return console.log(USAGE);
  if (values.list) return console.log(espruino(["--list"]).trim());
  if (positionals.length !== 1) fail('name one watch, such as 3f2a for "Bangle.js 3f2a". --list finds them.', 2);
  if (![undefined, "en", "es"].includes(values.language)) fail(`--language is en or es, not "${values.language}".`, 2);
  const [watch] = positionals;
  if (!/^[0-9a-f]{4}$|[:/]/i.test(watch)) fail(`"${watch}" is neither four characters such as 3f2a nor a port.`, 2);
  const target = /[:/]/.test(watch) ? ["-p", watch] : ["-d", `Bangle.js ${watch.toLowerCase()}`];

  checkWatch(target);
  console.error(`Sending ${metadata.storage.length} files to ${target[1]}.`);
  // The tool sends the last one first. The boot file must come last, so that half an app never closes the console.
  const uploads = [...metadata.storage].reverse().flatMap((file) => ["--storage", `${file.name}:${file.url}`]);
  espruino([...target, ...uploads, "-e", "0"]);
  const output = espruino([...target, "--sleep", "3", "-e", finishing(values.language)]);
  if (!output.includes("<installed>")) {
    const cause = /<(damaged [\w.,]+)>/.exec(output)?.[1] ?? lastLine(output);
    fail(`the copy on ${target[1]} is incomplete (${cause}). Its console is still open: run this again.`, 1);
  }
  console.log(`Installed Strokewatch ${metadata.version} on ${target[1]}. A new bracelet now needs "strokewatch pair".`);
}

main();
