// What the gateway says of set-up, kept fresh, and the one way in which the cards change it.
import { ApiError, get, post } from "../api.js";
import { byId, setText } from "../dom.js";
import { t } from "../messages.js";

/**
 * As docs/setup.md describes it.
 * @typedef {{topic: string, subject: string, english: string}} Remark
 * @typedef {{run: number, step: number, kind: string, remarks: Remark[],
 *   choices: {address: string, bonded: boolean}[]}} PairingStep
 * @typedef {{phase: string, calibrated: boolean, step?: string, step_number?: number, left_s?: number, redo?: string,
 *   side?: string, reason?: string}} Calibration
 * @typedef {{simulated: boolean, wearer: Record<string, string>, bracelets: Record<string, string>,
 *   knows_restart: Record<string, boolean>, pairing: PairingStep | null, calibration: Calibration}} State
 */

/** Often enough for a countdown to show every second. */
const POLL_MS = 400;

/** @type {((state: State) => void)[]} */
const listeners = [];
/** Counts the actions, so that a poll which one has overtaken is dropped. */
let actions = 0;

/** @param {(state: State) => void} listener */
export function onState(listener) {
  listeners.push(listener);
}

export async function poll() {
  const before = actions;
  // The banner tells of a lost gateway.
  const state = document.hidden ? null : await get("/api/setup").catch(() => null);
  setTimeout(poll, POLL_MS);
  if (state && before === actions) tell(state);
}

/**
 * Posts an action, and says in its card why it failed.
 * @param {string} card the card's id
 * @param {string} path below /api/setup
 * @param {object} [body]
 * @param {string} [notNow] the message for what cannot be done now
 * @returns {Promise<boolean>} whether it was done
 */
export async function act(card, path, body, notNow = "setup.not_now") {
  complain(card, "");
  try {
    const state = await post(`/api/setup${path}`, body);
    actions++;
    tell(state);
    return true;
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const known = { 0: "setup.no_answer", 409: notNow }[error.status];
    complain(card, t(known ?? "setup.refused", { cause: error.message }));
    return false;
  }
}

/**
 * @param {string} card
 * @param {string} text
 */
export function complain(card, text) {
  const problem = byId(card).querySelector(".problem");
  if (problem) setText(problem, text);
}

/** @param {State} state */
function tell(state) {
  for (const listener of listeners) listener(state);
}
