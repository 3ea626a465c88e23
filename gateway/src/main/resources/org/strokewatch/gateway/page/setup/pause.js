// The pause for a bath or charging.
import { byId, setText } from "../dom.js";
import { onStatus } from "../live.js";
import { formatTime, t } from "../messages.js";
import { act } from "./state.js";

export function startPause() {
  for (const button of byId("pause").querySelectorAll("button")) {
    button.addEventListener("click", () => act("pause", "/pause", { minutes: Number(button.dataset.minutes ?? 0) }));
  }
  onStatus((status) => {
    const until = status?.paused_until;
    byId("resume").hidden = !until;
    let words = "";
    if (status && until) {
      const minutes = Math.ceil((Date.parse(until) - Date.parse(status.time)) / 60_000);
      // A clock that is not trusted still measures how long is left.
      words = t(status.clock_trusted ? "pause.until" : "pause.left", { time: formatTime(until, status), minutes });
    }
    setText(byId("pause-state"), words);
  });
}
