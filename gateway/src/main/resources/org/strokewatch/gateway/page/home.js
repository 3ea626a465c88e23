// The main screen: one glance, or what is wrong and how to mend it.
import { prepareAlarm, showAlarm } from "./alarm.js";
import { byId, el, setChildren, setText } from "./dom.js";
import { start } from "./frame.js";
import { onStatus } from "./live.js";
import { t } from "./messages.js";
import { faultText, summarise } from "./summary.js";

/** @import {Status} from "./live.js" */

const MENDED_IN_SETUP = ["paused", "not_paired", "profile_damaged"];

/** @type {Status | null} The last that was heard, so that an alarm's advice outlasts the gateway. */
let known = null;

await start();
prepareAlarm();
byId("sound-offer").hidden = false;
onStatus((status) => {
  known = status ?? known;
  showGlance(status);
  showAlarm(known, status !== null);
  setChildren(byId("faults"), status ? faults(status) : []);
  setChildren(byId("wrists"), status && status.state !== "alarm" ? wrists(status) : []);
});

/** @param {Status | null} status */
function showGlance(status) {
  const summary = summarise(status);
  byId("glance").dataset.tone = summary.tone;
  setText(byId("sign"), summary.sign);
  setText(byId("title"), summary.title);
  setText(byId("detail"), summary.detail);
  const staleAlarm = !status && known?.state === "alarm";
  byId("lost-help").hidden = status !== null || staleAlarm;
  byId("stale").hidden = !staleAlarm;
  if (staleAlarm) setText(byId("stale"), t("lost.alarm", summarise(known)));
}

/** @param {Status} status */
function faults(status) {
  return status.faults.map((fault) => {
    const { title, mend, detail } = faultText(fault, status);
    return el(
      "section",
      { class: "card" },
      el("h2", {}, title),
      el("p", {}, mend),
      MENDED_IN_SETUP.includes(fault.cause) && el("a", { class: "button", href: "/setup" }, t("open_setup")),
      detail && el("p", { class: "muted" }, el("small", {}, t("technical", { detail }))),
    );
  });
}

/** @param {Status} status */
function wrists(status) {
  return /** @type {const} */ (["left", "right"]).map((side) => {
    const { watched, pressure, battery_percent: percent } = status.wrists[side];
    return el(
      "section",
      { class: "card" },
      el("h2", {}, t(`wrist.${side}`)),
      el("p", {}, t(watched ? "wrist.watched" : "wrist.unwatched")),
      pressure === false && el("p", { class: "muted" }, t("wrist.no_pressure")),
      percent != null && el("p", { class: "muted" }, t("wrist.battery", { percent })),
    );
  });
}
