// The test alarm, and what became of it.
import { byId, setText } from "../dom.js";
import { onStatus } from "../live.js";
import { t } from "../messages.js";
import { act } from "./state.js";

export function startTest() {
  const toggle = byId("test-toggle");
  let testing = false;
  /** The latest test that this page has seen. Its alarm stays received while a later step is on its way. */
  let seen = { incident: "", received: false };
  setText(toggle, t("test.start"));
  toggle.addEventListener("click", () => act("test", testing ? "/test/end" : "/test"));
  onStatus((status) => {
    const test = status?.incidents.find((incident) => incident.kind === "test");
    testing = Boolean(test);
    if (test) {
      const before = seen.incident === test.incident && seen.received;
      seen = { incident: test.incident, received: before || Boolean(test.received) };
    } else if (status?.outbox === 0) {
      seen.received = true;
    }
    const shown = status && seen.incident;
    const provider = status?.provider === "none" ? "none" : seen.received ? "received" : "waiting";
    setText(toggle, t(test ? "test.end" : "test.start"));
    toggle.classList.toggle("primary", testing);
    setText(byId("test-state"), shown ? t(`test.${test?.state ?? "over"}`) : "");
    setText(byId("test-provider"), shown ? t(`test.provider.${provider}`) : "");
  });
}
