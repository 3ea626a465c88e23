// The wearer's name, language, emergency number and night hours.
import { byId, el, setText } from "../dom.js";
import { LANGUAGES, language, t } from "../messages.js";
import { act, complain, onState } from "./state.js";

/**
 * The gateway judges them too; these are here so that the answer is in the reader's language.
 * @type {Record<string, RegExp>}
 */
const ALLOWED = {
  name: /^\P{Cc}{0,80}$/u,
  emergency_number: /^\+?[0-9]{2,15}$/,
  night_starts: /^\d\d:\d\d/,
  night_ends: /^\d\d:\d\d/,
};

export function startWearer() {
  const form = byId("wearer");
  const options = Object.entries(LANGUAGES).map(([code, name]) => el("option", { value: code, lang: code }, name));
  form.querySelector("select")?.append(...options);
  const fields = [...form.querySelectorAll("input"), ...form.querySelectorAll("select")];
  /** Only these are sent, so that a key which nobody touched still follows the configuration file. */
  const edited = new Set();
  onState(({ wearer }) => {
    for (const field of fields) {
      if (!edited.has(field) && field.value !== wearer[field.name]) field.value = wearer[field.name];
    }
  });
  for (const type of ["input", "change"]) {
    form.addEventListener(type, (event) => {
      edited.add(event.target);
      setText(byId("saved"), "");
    });
  }
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const changed = fields.filter((field) => edited.has(field));
    const wrong = changed.find((field) => ALLOWED[field.name]?.test(valueOf(field)) === false);
    for (const field of fields) field.setAttribute("aria-invalid", String(field === wrong));
    if (wrong) {
      complain("wearer", t(`wearer.${wrong.name}.wrong`));
      wrong.focus();
      return;
    }
    const values = Object.fromEntries(changed.map((field) => [field.name, valueOf(field)]));
    if (!(await act("wearer", "/wearer", values))) return;
    edited.clear();
    setText(byId("saved"), t("wearer.saved"));
    if (values.language && values.language !== language) location.assign(`?lang=${values.language}`);
  });
}

/** @param {HTMLInputElement | HTMLSelectElement} field */
function valueOf({ name, value }) {
  return name === "emergency_number" ? value.replace(/[\s().-]/g, "") : value.trim();
}
