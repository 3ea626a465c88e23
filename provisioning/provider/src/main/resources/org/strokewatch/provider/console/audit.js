// The audit log, newest first.
import { el } from "./dom.js";
import { link, pager, table } from "./parts.js";
import { when } from "./words.js";

/** @import { Place, Screen } from "./types.js" */

/**
 * @param {Place} place
 * @returns {Screen}
 */
export function audit(place) {
  const home = place.query.get("home");
  place.title(home ? `Audit log of ${home}` : "Audit log");
  const pages = pager(place, `/api/v1/audit?${place.query}`);
  const entries = table("Audit log", ["Time", "Who", "What", "Home", "Detail"], "Nothing is on record.");
  const update = async () =>
    entries.show(
      (await pages.load()).items,
      (/** @type {any} */ each) => [
        when(each.at_ms),
        each.who,
        each.what,
        each.home && link(`home/${each.home}`, each.home),
        each.detail,
      ],
      (each) => String(each.id),
    );
  return { nodes: [el("section", { id: "audit", class: "card" }, entries.node, pages.node)], update };
}
