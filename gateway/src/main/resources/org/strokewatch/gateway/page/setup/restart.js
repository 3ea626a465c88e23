// Restarting a bracelet, which its own button must never be used for.
import { byId, setText } from "../dom.js";
import { t } from "../messages.js";
import { act, complain, onState } from "./state.js";

export function startRestart() {
  /** @type {Record<string, boolean>} */
  let knowsRestart = {};
  onState((state) => {
    knowsRestart = state.knows_restart;
    byId("restart").hidden = state.simulated || Object.keys(state.bracelets).length === 0;
  });
  for (const side of ["left", "right"]) {
    byId(`restart-${side}`).addEventListener("click", async () => {
      setText(byId("restart-said"), "");
      if (knowsRestart[side] === false) {
        complain("restart", t("restart.too_old"));
      } else if (await act("restart", "/restart", { side }, "restart.not_now")) {
        setText(byId("restart-said"), t(`restart.asked.${side}`));
      }
    });
  }
}
