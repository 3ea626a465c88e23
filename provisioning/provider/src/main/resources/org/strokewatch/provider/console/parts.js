// The pieces that screens are made of.
import { get } from "./api.js";
import { el, setText } from "./dom.js";
import { marks } from "./words.js";

/** @import { Child } from "./dom.js" */
/** @import { Place } from "./types.js" */

/** @type {WeakMap<Element, Node>} Each element as it was built, before clocks ticked or a reader opened it. */
const asBuilt = new WeakMap();

export function followTheme() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const choose = () => (document.documentElement.dataset.theme = system.matches ? "dark" : "light");
  choose();
  system.addEventListener("change", choose);
}

/**
 * Gives an element these children, keeping those that have not changed, so that an update takes away neither the
 * focus nor what is being typed. Children that may move need a `data-key`.
 * @param {Element} parent
 * @param {(Element | false)[]} wanted
 */
export function patch(parent, wanted) {
  const key = (/** @type {Element} */ child, /** @type {number} */ i) => child.getAttribute("data-key") ?? i;
  const old = new Map([...parent.children].map((child, i) => [key(child, i), child]));
  const next = wanted
    .filter((child) => child !== false)
    .map((child, i) => {
      const kept = old.get(key(child, i));
      if (kept && asBuilt.get(kept)?.isEqualNode(child)) return kept;
      asBuilt.set(child, child.cloneNode(true));
      return child;
    });
  const focused = document.activeElement;
  const holder = [...old].find(([, child]) => child.contains(focused))?.[0];
  for (const child of old.values()) if (!next.includes(child)) child.remove();
  next.forEach((child, i) => parent.children[i] === child || parent.insertBefore(child, parent.children[i] ?? null));
  if (holder !== undefined && document.activeElement !== focused) {
    const successor = next.find((child, i) => key(child, i) === holder)?.querySelector("a, button, summary");
    const target = focused?.isConnected ? focused : successor;
    if (target instanceof HTMLElement) target.focus({ preventScroll: true });
  }
}

/**
 * @param {string} id
 * @param {string} heading
 * @param {Child[]} children
 */
export function card(id, heading, ...children) {
  return el("section", { id, class: "card" }, el("h2", {}, heading), ...children);
}

/**
 * @param {string} name for screen readers
 * @param {string[]} headings
 * @param {string} empty what stands in place of no rows
 */
export function table(name, headings, empty) {
  const body = el("tbody");
  const head = el("thead", {}, el("tr", {}, ...headings.map((heading) => el("th", { scope: "col" }, heading))));
  const grid = el("table", { "aria-label": name, hidden: true }, head, body);
  const none = el("p", { class: "muted", hidden: true }, empty);
  return {
    node: el("div", { class: "scroll" }, grid, none),
    /**
     * @template T
     * @param {T[]} items
     * @param {(item: T) => (Child | Child[])[]} cells
     * @param {(item: T) => string} [key]
     */
    show(items, cells, key) {
      grid.hidden = items.length === 0;
      none.hidden = !grid.hidden;
      const row = (/** @type {T} */ item) => cells(item).map((cell) => el("td", {}, ...[cell].flat()));
      patch(body, items.map((item) => el("tr", { "data-key": key?.(item) }, ...row(item))));
    },
  };
}

/** @param {Record<string, Child>} values those that are empty are left out */
export function facts(values) {
  const known = Object.entries(values).filter(([, value]) => value);
  return el("dl", {}, ...known.flatMap(([name, value]) => [el("dt", {}, name), el("dd", {}, value)]));
}

/**
 * @param {string} words
 * @param {"ok" | "checking" | "fault" | "alarm" | "lost"} tone
 */
export function badge(words, tone) {
  return el("span", { class: "badge", "data-tone": tone }, words);
}

/** @param {{test?: unknown, simulated?: unknown}} source */
export function badges(source) {
  return marks(source).map((mark) => badge(mark, "checking"));
}

/**
 * @param {string} path within the console
 * @param {string} words
 */
export function link(path, words) {
  return el("a", { href: `#/${path}` }, words);
}

/** @param {number} sinceMs the frame keeps its text running */
export function elapsed(sinceMs) {
  return el("span", { "data-since": sinceMs });
}

/**
 * Buttons that walk through a paged list of the API.
 * @param {Place} place
 * @param {string} first the first page's address
 */
export function pager(place, first) {
  let trail = [first];
  /** @type {string | null} */
  let next = null;
  const go = (/** @type {string[]} */ to) => {
    trail = to;
    next = null;
    place.refresh();
  };
  const back = el("button", { onclick: () => trail.length > 1 && go(trail.slice(0, -1)) }, "Previous");
  const on = el("button", { class: "next", onclick: () => next && go([...trail, next]) }, "Next");
  const number = el("span", { role: "status" });
  const node = el("p", { class: "row", hidden: true }, back, number, on);
  return {
    node,
    /** @param {string} address */
    restart: (address) => go([address]),
    async load() {
      const asked = trail;
      const page = await get(asked[asked.length - 1]);
      if (asked === trail) next = page.next;
      back.disabled = asked.length === 1;
      on.disabled = !page.next;
      node.hidden = back.disabled && on.disabled;
      setText(number, `Page ${asked.length}`);
      return page;
    },
  };
}
