// The sign-in, for devices other than the gateway itself.
import { ApiError, post } from "./api.js";
import { byId, el, setText } from "./dom.js";
import { languages, startPlain } from "./frame.js";
import { t } from "./messages.js";

/** @type {Record<number, string>} */
const PROBLEMS = { 401: "sign_in.wrong", 429: "sign_in.wait" };

const field = /** @type {HTMLInputElement} */ (byId("password"));
const submit = /** @type {HTMLButtonElement} */ (byId("submit"));

byId("form").addEventListener("submit", async (event) => {
  event.preventDefault();
  submit.disabled = true;
  setText(byId("problem"), "");
  try {
    await post("/api/sign-in", { password: field.value });
    location.replace("/");
  } catch (error) {
    setText(byId("problem"), t((error instanceof ApiError && PROBLEMS[error.status]) || "lost"));
    field.select();
  }
  submit.disabled = false;
});

await startPlain();
document.body.append(el("footer", {}, languages()));
