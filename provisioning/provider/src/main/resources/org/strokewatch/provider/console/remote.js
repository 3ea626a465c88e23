// A home's remote configuration, self-tests and diagnostics.
import { get, post } from "./api.js";
import { el } from "./dom.js";
import { folded, form, input, select } from "./forms.js";
import { configuration } from "./health.js";
import { badge, card, table } from "./parts.js";
import { text, when, word } from "./words.js";

/** @import { Place, Screen } from "./types.js" */

const KEEP = { "": "(unchanged)" };
const TASKS = { silent_test: "Silent self-test", audible_test: "Self-test with sound", diagnostics: "Diagnostics" };

/**
 * @param {Place} place
 * @returns {Screen}
 */
export function settings(place) {
  const path = `/api/v1/homes/${place.id}/configuration`;
  const versions = table("Versions", ["Sent", "Change", "State", "By"], "Nothing has been changed from here.");
  const change = form("configure", "Send the change", fields(), async (typed, node) => {
    const values = Object.fromEntries(Object.entries(typed).filter(([, value]) => value !== ""));
    const { version } = await post(path, { values });
    node.reset();
    place.refresh();
    return `Version ${version} is on its way. A home that is offline gets it when it returns.`;
  });
  const help = el("p", {}, "Fill in only what is to change. Diagnostics show the settings now in force.");
  const update = async () =>
    versions.show((await get(path)).items, (/** @type {any} */ each) => [
      when(each.created_ms),
      Object.entries(each.values).map(([key, value]) => el("div", {}, `${key} = ${value}`)),
      [configuration(each), each.reason && ` ${each.reason}`],
      each.who,
    ]);
  const nodes = [card("settings", "Configuration", place.admin && folded("Change", help, change), versions.node)];
  return { nodes, update };
}

/**
 * @param {Place} place
 * @returns {Screen}
 */
export function requests(place) {
  const path = `/api/v1/homes/${place.id}`;
  const asked = table("Requests", ["Asked", "What", "State", "By", "Result"], "Nothing has been asked.");
  const ask = form("ask", "Ask the home", [select("Request", "task", TASKS)], async ({ task }) => {
    await post(`${path}/${task === "diagnostics" ? task : "self-test"}`, { audible: task === "audible_test" });
    place.refresh();
    return "Asked. The answer appears below.";
  });
  const update = async () =>
    asked.show(
      (await get(`${path}/requests`)).items,
      (/** @type {any} */ each) => [
        when(each.created_ms),
        word(each.task, TASKS),
        ["failed", "expired"].includes(each.state) ? badge(word(each.state), "fault") : word(each.state),
        each.who,
        each.result && folded("Show", el("pre", {}, lines(each.result, "").join("\n"))),
      ],
      (each) => each.id,
    );
  const help = el("p", {}, "A self-test with sound rings the alarm in the home, so tell the household first.");
  return { nodes: [card("requests", "Self-test and diagnostics", help, ask, asked.node)], update };
}

function fields() {
  const address = { placeholder: "C4:7F:51:0A:12:EE" };
  return [
    group(
      "Wearer",
      select("Sensitivity", "detection.sensitivity", { ...KEEP, low: "Low", normal: "Normal", high: "High" }),
      select("Already weak arm", "wearer.weak_arm", { ...KEEP, none: "None", left: "Left", right: "Right" }),
      select("Language", "wearer.language", { ...KEEP, en: "English", es: "Spanish" }),
      input("Name", "wearer.name", { maxlength: 80 }),
      input("Emergency number", "wearer.emergency_number", { type: "tel" }),
    ),
    group(
      "Night",
      input("Starts", "wearer.night_starts", { type: "time" }),
      input("Ends", "wearer.night_ends", { type: "time" }),
      input("Time zone", "wearer.time_zone", { placeholder: "Europe/Madrid" }),
    ),
    group("Bracelets", input("Left", "bracelets.left", address), input("Right", "bracelets.right", address)),
    group(
      "Broker (a change that cuts the link rolls back)",
      input("URL", "broker.url", { placeholder: "mqtts://HOST:8883" }),
      input("User name", "broker.username"),
      input("Password", "broker.password", { type: "password", autocomplete: "new-password" }),
    ),
  ];
}

/**
 * @param {string} legend
 * @param {Element[]} inputs
 */
function group(legend, ...inputs) {
  return el("fieldset", {}, el("legend", {}, legend), ...inputs);
}

/**
 * One line for each value, under its dotted name.
 * @param {unknown} value
 * @param {string} name
 * @returns {string[]}
 */
function lines(value, name) {
  if (value === null || typeof value !== "object") return [`${name}: ${text(value) || "–"}`];
  return Object.entries(value).flatMap(([key, inner]) => lines(inner, name ? `${name}.${key}` : key));
}
