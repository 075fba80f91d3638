import { signIn } from "./lib/api.js";
import { fill, h } from "./lib/dom.js";
import { failure, notice } from "./lib/widgets.js";

/** @param {string | null} reason why the user is here, if they tried to get in @param {() => void} signedIn */
export function signInView(reason, signedIn) {
  const key = h("input", { type: "password", required: true, autocomplete: "current-password" });
  const outcome = h("div", { class: "stack" }, reason && notice("info", null, reason));
  const form = h(
    "form",
    { class: "card" },
    h(
      "div",
      { class: "brand" },
      h("img", { src: "console/icon.svg", alt: "", width: 32, height: 32 }),
      h("h1", {}, "Sign in to Tacit"),
    ),
    outcome,
    h("label", { class: "field" }, h("span", {}, "Key"), key),
    h("button", { class: "primary" }, "Sign in"),
    h(
      "p",
      { class: "note" },
      "An administrator can issue you a key. The first key is in ",
      h("code", {}, "admin.key"),
      " in the data folder, unless ",
      h("code", {}, "TACIT_ADMIN_KEY"),
      " sets it.",
    ),
  );
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    signIn(key.value.trim()).then(signedIn, (error) => fill(outcome, failure(error)));
  });
  return h("main", { class: "sign-in" }, form);
}
