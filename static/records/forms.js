// Forms that send themselves when a choice is made, and fields that come in rows.

let lastKeyAt = -Infinity;

document.addEventListener("keydown", ({ timeStamp }) => {
  lastKeyAt = timeStamp;
});

document.addEventListener("change", ({ target, timeStamp }) => {
  if (!target.closest("[data-submits-on-change]")) return;
  if (target.type === "file" && !target.files.length) return;
  // A date changes with each digit typed, so wait until the typist leaves the field.
  if (target.type === "date" && timeStamp - lastKeyAt < 100)
    target.addEventListener("blur", send, { once: true });
  else send({ target });
});

function send({ target }) {
  const { form } = target;
  if (!form.reportValidity()) return;
  if (target.closest("[data-resets-columns]")) {
    for (const column of form.querySelectorAll('[name^="column:"]')) column.disabled = true;
  }
  form.setAttribute("aria-busy", "true");
  form.submit();
}

// Coming back to the page, its forms are ready for another go.
window.addEventListener("pageshow", () => {
  for (const form of document.querySelectorAll("form[aria-busy]")) {
    form.removeAttribute("aria-busy");
    form.reset();
    for (const column of form.querySelectorAll('[name^="column:"]')) column.disabled = false;
  }
});

document.addEventListener("click", ({ target }) => {
  target.closest("[data-removes-row]")?.closest(".repeated").remove();
  const template = target
    .closest("[data-adds-row]")
    ?.closest(".repeater")
    .querySelector("template");
  if (!template) return;
  template.before(template.content.cloneNode(true));
  template.previousElementSibling.querySelector("input").focus();
});

// A link to a folded section opens it.
document.getElementById(location.hash.slice(1))?.closest("details")?.setAttribute("open", "");

const fault = document.querySelector(".field-error");
fault?.closest(".field").querySelector("input, select, textarea")?.focus();
