// Pairing: shows the gateway's step and sends the answer to it.
import { byId, el, setChildren, setText } from "../dom.js";
import { t } from "../messages.js";
import { act, complain, onState } from "./state.js";

/** @typedef {import("./state.js").PairingStep} Step */

const SIDES = ["left", "right"];
/** The gateway says these while it looks again, which is too brief to read, so they stay for the next passkey. */
const MISTAKES = ["wrong_passkey", "too_slow"];
const ENDS = ["done", "failed", "cancelled"];

export function startPairing() {
  let drawn = "";
  /** How a run ended is news only to a page that saw it under way. */
  let watchedRun = 0;
  /** @type {import("./state.js").Remark[]} */
  let mistakes = [];
  onState(({ simulated, bracelets, pairing }) => {
    const running = pairing && !ENDS.includes(pairing.kind) ? pairing : null;
    byId("pairing-simulated").hidden = !simulated;
    byId("pairing-idle").hidden = simulated || Boolean(running);
    const lines = SIDES.map((side) =>
      t(`pairing.bracelet.${side}`, { name: side in bracelets ? digits(bracelets[side]) : t("pairing.none") }),
    );
    setChildren(byId("bracelets"), lines.map((line) => el("li", {}, line)));

    const key = `${pairing?.run} ${pairing?.step}`;
    if (simulated || key === drawn) return;
    const first = !drawn;
    drawn = key;
    const hadFocus = byId("pairing").contains(document.activeElement);
    if (pairing && (running || !first)) watchedRun = pairing.run;
    const remarks = pairing?.run === watchedRun ? pairing.remarks : [];
    say(pairing?.kind === "passkey" ? [...mistakes, ...remarks] : remarks);
    mistakes = remarks.filter((remark) => MISTAKES.includes(remark.topic));
    byId("pairing-answers").replaceChildren(...(running ? answers(running) : beginnings()));
    complain("pairing", "");
    if (hadFocus) (document.getElementById("passkey") ?? byId("pairing-said")).focus();
  });
}

/** @param {import("./state.js").Remark[]} remarks */
function say(remarks) {
  const words = remarks.map(({ topic, subject }) =>
    t(`pairing.${topic}`, { which: t(`pairing.the.${subject}`), name: digits(subject), address: subject }),
  );
  setText(byId("pairing-said"), words.join(" "));
  setText(byId("pairing-cause"), remarks.find((remark) => remark.topic === "failed")?.english ?? "");
}

function beginnings() {
  return [undefined, ...SIDES].map((replace) =>
    el(
      "button",
      { id: `pair-${replace ?? "both"}`, onclick: () => act("pairing", "/pairing", { replace }) },
      t(`pairing.begin.${replace ?? "both"}`),
    ),
  );
}

/** @param {Step} step */
function answers({ run, step, kind, choices }) {
  /** @param {object} [fields] */
  const answer = (fields) => act("pairing", "/pairing/answer", { run, step, ...fields });
  /** @type {HTMLElement[]} */
  const controls = choices.map(({ address, bonded }) =>
    el(
      "button",
      { "data-address": address, onclick: () => answer({ address }) },
      t(bonded ? "pairing.choice.bonded" : "pairing.choice", { name: digits(address) }),
    ),
  );
  if (kind === "passkey") controls.push(passkeyForm(answer));
  if (kind === "confirm") {
    controls.push(el("button", { id: "pairing-yes", class: "primary", onclick: () => answer() }, t("pairing.yes")));
  }
  const cancel = () => act("pairing", "/pairing/cancel");
  return [...controls, el("button", { id: "pairing-cancel", onclick: cancel }, t("setup.cancel"))];
}

/** @param {(fields: object) => unknown} answer */
function passkeyForm(answer) {
  const input = el("input", { id: "passkey", inputmode: "numeric", autocomplete: "off", maxlength: 12 });
  /** @param {Event} event */
  const onsubmit = (event) => {
    event.preventDefault();
    const passkey = input.value.replace(/\s/g, "");
    if (/^[0-9]{6}$/.test(passkey)) answer({ passkey });
    else complain("pairing", t("pairing.six_digits"));
  };
  const send = el("button", { class: "primary" }, t("pairing.send"));
  return el("form", { class: "row", onsubmit }, el("label", {}, t("pairing.passkey"), input), send);
}

/**
 * What a watch in pairing mode shows of its address.
 * @param {string} address
 */
function digits(address) {
  return address.replaceAll(":", "").slice(-4).toLowerCase();
}
