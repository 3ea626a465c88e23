// The demo's panel: scenarios to play, and the bedside buzzer, LED and button. Only the demo serves its routes.
import { get, post } from "../api.js";
import { el, setText } from "../dom.js";
import { onStatus } from "../live.js";
import { addMessages, t } from "../messages.js";

/** @typedef {{buzzer: boolean, led: boolean, scenario: string, speed: number, busy: boolean}} Demo */

await addMessages("demo");
document.head.append(el("link", { rel: "stylesheet", href: "/static/demo/panel.css" }));

/** @type {string[]} */
const scenarios = await get("/api/demo/scenarios");
const buttons = scenarios.map((scenario) =>
  el("button", { value: scenario, onclick: () => post("/api/demo/play", { scenario }) }, t(`demo.${scenario}`)),
);
const led = el("span", { id: "led", class: "lamp", "aria-hidden": "true" });
const buzzer = el("span", { id: "buzzer", class: "lamp", "aria-hidden": "true" }, "♪");
const buzzerWords = el("span");
const press = el("button", { id: "press", onclick: () => post("/api/demo/press") }, t("demo.press"));
const story = el("p");
const pace = el("p", { id: "pace", class: "muted" });
const panel = el(
  "aside",
  { id: "demo", class: "card no-print", "aria-labelledby": "demo-title" },
  el("h2", { id: "demo-title" }, t("demo")),
  el("p", { class: "row" }, led, t("demo.led")),
  el("p", { class: "row" }, buzzer, buzzerWords),
  el("p", {}, press),
  el("div", { class: "scenarios" }, ...buttons),
  story,
  pace,
);
document.querySelector("main")?.after(panel);

onStatus((status) => {
  panel.hidden = !status;
  setText(buzzerWords, t(status?.buzzer ? "demo.buzzer.on" : "demo.buzzer.off"));
});

/** @type {EventSource | undefined} */
let source;
follow();
document.addEventListener("visibilitychange", follow);

/** A hidden tab lets go, because a browser has only six connections to one server. */
function follow() {
  source?.close();
  if (document.hidden) return;
  source = new EventSource("/api/demo/live");
  source.onmessage = show;
}

/** @param {MessageEvent} event */
function show(event) {
  /** @type {Demo} */
  const demo = JSON.parse(event.data);
  led.classList.toggle("on", demo.led);
  buzzer.classList.toggle("on", demo.buzzer);
  for (const button of buttons) {
    button.disabled = demo.busy;
    button.ariaPressed = String(button.value === demo.scenario);
  }
  setText(story, t(`demo.${demo.scenario}.story`));
  const speed = demo.speed === 1 ? t("demo.real_time") : t("demo.speed", { speed: demo.speed });
  setText(pace, demo.busy && demo.speed === 1 ? `${speed} ${t("demo.busy")}` : speed);
}
