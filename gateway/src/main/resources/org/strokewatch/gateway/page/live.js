// The gateway's status, each second. Silence counts as a lost gateway, so nothing on the page outlives its truth.
import { get } from "./api.js";
import { follow } from "./stream.js";

/**
 * The parts of docs/mqtt.md that the shared modules read.
 * @typedef {{incident: string, step: number, kind: string, state: string, side: string, since: string,
 *   last_normal?: string | null, check?: string, received?: boolean, provider_acknowledged?: boolean}} Incident
 * @typedef {{cause: string, side: string, message: string, since: string}} Fault
 * @typedef {{watched: boolean, activity: string | null, charging: boolean | null,
 *   battery_percent: number | null}} Wrist
 * @typedef {{state: string, buzzer: boolean, provider: string, stroke_watch: boolean, asleep: boolean, away: boolean,
 *   wrists: {left: Wrist, right: Wrist}, incidents: Incident[], faults: Fault[], time: string, time_zone?: string,
 *   clock_trusted: boolean, simulated: boolean, name?: string | null, emergency_number?: string | null,
 *   paused_until?: string | null} & Record<string, any>} Status
 */

/** @type {((status: Status | null) => void)[]} */
const listeners = [];
/** @type {Status | null | undefined} Undefined until the first status, or the first silence. */
let current;

/** @param {(status: Status | null) => void} listener hears each status, and null once the gateway is lost */
export function onStatus(listener) {
  listeners.push(listener);
  if (current !== undefined) listener(current);
  // If the refusal means that the session has ended, asking again leads to the sign-in.
  if (listeners.length === 1) follow("/api/live", tell, () => get("/api/status").catch(() => {}));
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
