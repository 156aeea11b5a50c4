import { h } from "./dom.js";

/**
 * Shows a modal dialog and gives its element. With `action` it has a button of that name, and
 * closes once `onSubmit(form)` has succeeded; a failure shows in the dialog, whose input stays.
 */
export function openDialog({ title, content, action, onSubmit, wide = false }) {
  const fault = h("p", { class: "notice danger", role: "alert", hidden: true });
  const submit = action && h("button", { class: "button primary" }, action);
  const onsubmit = async (event) => {
    event.preventDefault();
    submit.disabled = true;
    try {
      await onSubmit(event.target);
      dialog.close();
    } catch (error) {
      if (!error.code) throw error;
      Object.assign(fault, { hidden: false, textContent: error.message });
    } finally {
      submit.disabled = false;
    }
  };
  const leave = h(
    "button",
    { class: "button", type: "button", "data-closes": true },
    action ? "Cancel" : "Close",
  );
  const form = h("form", { class: "stack", onsubmit }, h("h2", {}, title), content, fault);
  form.append(h("div", { class: "actions" }, leave, submit));
  const dialog = h(
    "dialog",
    { class: [wide && "wide"], "aria-label": title, onclose: () => dialog.remove() },
    form,
  );
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

export function field(label, control) {
  return h("label", { class: "field" }, h("span", {}, label), control);
}
