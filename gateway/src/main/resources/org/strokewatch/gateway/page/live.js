// The gateway's status, each second. Silence counts as a lost gateway, so nothing on the page outlives its truth.
import { get } from "./api.js";

/**
 * The parts of docs/mqtt.md that the shared modules read.
 * @typedef {{incident: string, step: number, kind: string, state: string, side: string, since: string,
 *   last_normal?: string | null, check?: string, received?: boolean}} Incident
 * @typedef {{cause: string, side: string, message: string, since: string}} Fault
 * @typedef {{watched: boolean, activity: string | null, charging: boolean | null,
 *   battery_percent: number | null}} Wrist
 * @typedef {{state: string, buzzer: boolean, provider: string, stroke_watch: boolean, asleep: boolean, away: boolean,
 *   wrists: {left: Wrist, right: Wrist}, incidents: Incident[], faults: Fault[], time: string, time_zone?: string,
 *   clock_trusted: boolean, simulated: boolean, name?: string | null, emergency_number?: string | null,
 *   paused_until?: string | null} & Record<string, any>} Status
 */

/** Three missed heartbeats, and a little. */
const SILENCE_MS = 3_500;
const RETRY_MS = 3_000;

/** @type {((status: Status | null) => void)[]} */
const listeners = [];
/** @type {Status | null | undefined} Undefined until the first status, or the first silence. */
let current;
/** @type {EventSource | undefined} */
let source;
// Wall time, because the monotonic clock stops while a phone sleeps.
let heardMs = Date.now();
let openedMs = 0;

/** @param {(status: Status | null) => void} listener hears each status, and null once the gateway is lost */
export function onStatus(listener) {
  listeners.push(listener);
  if (current !== undefined) listener(current);
  if (!source) begin();
}

function begin() {
  heardMs = Date.now();
  connect();
  setInterval(watch, 500);
  document.addEventListener("visibilitychange", watch);
  document.addEventListener("resume", watch);
  addEventListener("pageshow", watch);
  // What a frozen tab last drew is the first thing that its reader sees again.
  document.addEventListener("freeze", () => {
    source?.close();
    tell(null);
  });
}

function connect() {
  source?.close();
  openedMs = Date.now();
  source = new EventSource("/api/live");
  source.onmessage = (event) => {
    heardMs = Date.now();
    tell(JSON.parse(event.data));
  };
  source.onerror = () => {
    // A refusal closes the stream without saying why. If the session has ended, this leads to the sign-in.
    if (source?.readyState === EventSource.CLOSED) get("/api/status").catch(() => {});
    source?.close();
    tell(null);
  };
}

function watch() {
  if (current !== null && Math.abs(Date.now() - heardMs) > SILENCE_MS) tell(null);
  if (current === null && Math.abs(Date.now() - openedMs) > RETRY_MS) connect();
}

/** @param {Status | null} status */
function tell(status) {
  current = status;
  for (const listener of listeners) {
    try {
      listener(status);
    } catch (error) {
      console.error(error); // One broken view may not keep an alarm from the others.
    }
  }
}
