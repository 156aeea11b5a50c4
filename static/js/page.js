// What every page does: data-confirm on forms, data-opens and data-closes for dialogs, a
// visible message for an API error that nothing else caught, and the notice of the first compile.

import { accountName } from "./access.js";
import { ApiError, api } from "./api.js";
import { toast } from "./toast.js";

const WARMING_POLL_MS = 2000;

let cleared = null;

document.addEventListener("submit", async (event) => {
  const { target: form, submitter } = event;
  if (form === cleared) return;
  const question = submitter?.dataset.confirm ?? form.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
  const needsSession = accountName && form.matches("[method=post]:not([action='/logout'])");
  if (event.defaultPrevented || !needsSession) return;
  // Sent after the session has ended, the form would lose what was typed.
  event.preventDefault();
  await api("GET", "/me");
  cleared = form;
  form.requestSubmit(submitter);
  cleared = null;
});

document.addEventListener("click", ({ target }) => {
  const opener = target.closest("[data-opens]");
  if (opener) document.getElementById(opener.dataset.opens).showModal();
  target.closest("[data-closes]")?.closest("dialog").close();
});

window.addEventListener("unhandledrejection", (event) => {
  if (!(event.reason instanceof ApiError)) return;
  event.preventDefault();
  toast(event.reason.message, "danger");
});

async function watchWarming() {
  const warming = document.getElementById("warming");
  while (warming?.isConnected) {
    await new Promise((resolve) => setTimeout(resolve, WARMING_POLL_MS));
    const health = await api("GET", "/health").catch(() => null);
    if (health && !health.warming) warming.remove();
  }
}

watchWarming();
