// The first screen: open alarms, the most urgent first.
import { post } from "./api.js";
import { el } from "./dom.js";
import { feed, isDrill } from "./feed.js";
import { form } from "./forms.js";
import { badge, badges, elapsed, link, patch } from "./parts.js";
import { trouble } from "./strips.js";
import { check, headline, inTheHome, lastNormal, response, text, when } from "./words.js";

/** @import { Incident, Place, Screen } from "./types.js" */

/** More than anyone can answer. The rest move up as these are taken. */
const MAX_SHOWN = 100;
const GAP_SHOWN_MS = 3_600_000;

/**
 * @param {Place} place
 * @returns {Screen}
 */
export function alarms(place) {
  place.title("Alarms");
  const list = el("div", { id: "alarms" });
  const update = () => {
    const hidden = feed.incidents.length - MAX_SHOWN;
    const quiet = feed.link === "live" && !trouble() && feed.incidents.length === 0;
    patch(list, [
      gap(),
      ...feed.incidents.slice(0, MAX_SHOWN).map(entry),
      hidden > 0 && el("p", { "data-key": "more" }, `And ${hidden} more, less urgent or more recent.`),
      quiet && el("p", { class: "card", "data-tone": "ok" }, "No open alarms. Faults are listed under Homes."),
    ]);
  };
  return { nodes: [list], update };
}

/**
 * Leads to the incident's own screen, where the work goes on, and where a second click cannot take the next alarm.
 * @param {Incident} incident
 * @param {() => void} [then]
 */
export function acknowledge(incident, then) {
  const node = form(null, "Acknowledge", [], async () => {
    await post(`/api/v1/incidents/${incident.id}/acknowledge`);
    location.hash = `#/incident/${incident.id}`;
    then?.();
  });
  node.classList.add("acknowledge");
  node.querySelector("button")?.setAttribute("aria-label", `Acknowledge ${headline(incident)}: ${incident.home_name}`);
  return node;
}

/** @param {Incident} incident */
export function stage(incident) {
  if (incident.closed_ms) return badge("Closed", "lost");
  if (incident.needs_attention) return badge("WAITING", incident.test ? "fault" : "alarm");
  if (incident.acknowledged_ms) return badge("Acknowledged", "fault");
  return incident.kind === "fault" ? badge("Open", "fault") : badge("Checking", "checking");
}

/** @param {Incident} incident */
function entry(incident) {
  const normal = lastNormal(incident);
  const sinceMs = incident.alarm_ms ?? incident.opened_ms;
  const style = `card incident ${isDrill(incident) ? "drill" : ""} ${incident.needs_attention ? "urgent" : ""}`;
  const age = el("span", {}, elapsed(sinceMs), ` ago, ${when(sinceMs)}`);
  const about = el(
    "div",
    {},
    el("h2", {}, link(`incident/${incident.id}`, `${headline(incident)}: ${incident.home_name}`)),
    el("p", { class: "row" }, stage(incident), ...badges(incident), age),
    el("p", {}, `In the home: ${inTheHome(incident)}. `, check(incident.latest.check) || text(incident.latest.message)),
    normal && el("p", {}, `Both arms last moved normally: ${normal}`),
    incident.acknowledged_ms !== null && el("p", {}, response(incident)),
  );
  const answer = incident.needs_attention && acknowledge(incident);
  return el("article", { class: style, "data-key": incident.id }, about, answer);
}

function gap() {
  const hearing = feed.hearing;
  if (!hearing?.gap_from_ms || feed.nowMs - hearing.since_ms > GAP_SHOWN_MS) return false;
  const span = `from ${when(hearing.gap_from_ms)} to ${when(hearing.since_ms)}`;
  const words = `The provider could not hear the homes ${span}. They send their alarms when they reconnect.`;
  return el("p", { class: "card", "data-key": "gap" }, words);
}
