// Signs in over the page, so that an ended session costs no work.

import { accountName } from "./access.js";
import { field, openDialog } from "./dialog.js";
import { h } from "./dom.js";

let asking = null;

/** Gives whether `submit({name, password})` succeeded. Calls made meanwhile share the dialog. */
export function signInAgain(submit) {
  asking ??= ask(submit).finally(() => {
    asking = null;
  });
  return asking;
}

function ask(submit) {
  const name = h("input", { value: accountName, autocomplete: "username", required: true });
  const password = h("input", {
    type: "password",
    autocomplete: "current-password",
    required: true,
    autofocus: Boolean(accountName),
  });
  let signedIn = false;
  const dialog = openDialog({
    title: "Sign in again",
    content: [
      h("p", {}, "Your session has ended. Sign in to carry on where you are."),
      field("Name", name),
      field("Password", password),
    ],
    action: "Sign in",
    onSubmit: async () => {
      await submit({ name: name.value, password: password.value });
      signedIn = true;
    },
  });
  return new Promise((resolve) => dialog.addEventListener("close", () => resolve(signedIn)));
}
