// Forms that say what came of them, beside their button.
import { ApiError } from "./api.js";
import { el, setText } from "./dom.js";

/** @import { Attributes, Child } from "./dom.js" */

/**
 * @param {string | null} id
 * @param {string} action the button's words
 * @param {Child[]} fields
 * @param {(values: Record<string, string>, form: HTMLFormElement) => Promise<Node | string | void>} submit
 *   gives what to say if it went well
 */
export function form(id, action, fields, submit) {
  const button = el("button", { class: "primary", type: "submit" }, action);
  const done = el("p", { role: "status" });
  const problem = el("p", { role: "alert" });
  const node = el("form", { id, method: "post" }, ...fields, button, done, problem);
  node.addEventListener("submit", async (event) => {
    event.preventDefault();
    // Disabling the button would take the focus from it.
    if (button.ariaDisabled === "true") return;
    button.ariaDisabled = "true";
    done.replaceChildren();
    problem.replaceChildren();
    const values = Object.fromEntries([...new FormData(node)].map(([name, value]) => [name, String(value)]));
    try {
      done.append((await submit(values, node)) ?? "");
    } catch (error) {
      setText(problem, explain(error));
    }
    button.ariaDisabled = null;
  });
  return node;
}

/**
 * @param {string} label
 * @param {string} name
 * @param {Attributes} [attributes]
 */
export function input(label, name, attributes = {}) {
  return el("label", {}, label, el("input", { name, autocomplete: "off", ...attributes }));
}

/**
 * @param {string} label
 * @param {string} name
 * @param {Record<string, string>} options the words for each value
 * @param {string} [chosen]
 */
export function select(label, name, options, chosen) {
  const each = Object.entries(options).map(([value, words]) =>
    el("option", { value, selected: value === chosen }, words),
  );
  return el("label", {}, label, el("select", { name }, ...each));
}

/**
 * A step that must be opened first. The browser's own confirm() would stop the page, and its alarms with it.
 * @param {string} summary
 * @param {Child[]} children
 */
export function folded(summary, ...children) {
  return el("details", {}, el("summary", {}, summary), ...children);
}

/**
 * @param {string} before
 * @param {string} secret
 * @param {string} after
 */
export function shownOnce(before, secret, after) {
  return el("span", {}, before, el("code", { class: "secret" }, secret), after);
}

/** @param {unknown} error */
export function explain(error) {
  if (!(error instanceof ApiError)) {
    console.error(error);
    return "The console failed. Reload the page.";
  }
  if (error.status === 0) return "The provider did not answer.";
  return error.message.replace(/^[a-z](?=[a-z]* )/, (c) => c.toUpperCase());
}
