// The pages of accounts and of one's own. A button names its command in data-does.

import { accountName } from "../js/access.js";
import { api } from "../js/api.js";
import { field, openDialog } from "../js/dialog.js";
import { h } from "../js/dom.js";
import { toast } from "../js/toast.js";
import { accountChoice, input, newPassword, roleChoice } from "./fields.js";

const pathOf = (name) => `/accounts/${encodeURIComponent(name)}`;
const note = (words) => h("p", { class: "muted" }, words);

function ask(title, content, action, onAnswer) {
  const onSubmit = (form) => onAnswer(Object.fromEntries(new FormData(form)));
  openDialog({ title, content, action, onSubmit });
}

function showToken({ token }) {
  const secret = h("input", { class: "secret", readonly: true, value: token });
  const words = "Copy it now: it is not shown again. Send it as Authorization: Bearer.";
  const dialog = openDialog({ title: "New token", content: [field("Token", secret), note(words)] });
  secret.select();
  dialog.addEventListener("close", () => location.reload());
}

const commands = {
  addAccount({ shortest }) {
    const first = !accountName;
    const name = input("Name", { name: "name", autocapitalize: "none", spellcheck: "false" });
    const content = [name, newPassword(shortest), !first && roleChoice("dispatcher")];
    ask(first ? "Your admin account" : "New account", content, "Add", async (given) => {
      await api("POST", "/accounts", given);
      if (first) await api("POST", "/session", given);
      location.reload();
    });
  },

  setRole({ name, current }) {
    ask(`What may ${name} do?`, roleChoice(current), "Save", async (given) => {
      await api("PATCH", pathOf(name), given);
      location.assign(name === accountName ? "/me" : "/accounts");
    });
  },

  resetPassword({ name, shortest }) {
    const content = [newPassword(shortest), note(`This signs ${name} out everywhere.`)];
    ask(`A password for ${name}`, content, "Save", async (given) => {
      await api("PATCH", pathOf(name), given);
      toast(`The password of ${name} is changed.`);
    });
  },

  changePassword({ shortest }) {
    const current = { name: "current", type: "password", autocomplete: "current-password" };
    const content = [
      input("Current password", current),
      newPassword(shortest),
      note("This signs you out everywhere else."),
    ];
    ask("Change your password", content, "Save", async (given) => {
      await api("PUT", "/me/password", given);
      toast("Your password is changed.");
    });
  },

  async removeAccount({ name }) {
    if (!window.confirm(`Remove ${name}, and revoke the account’s tokens?`)) return;
    await api("DELETE", pathOf(name));
    location.reload();
  },

  addToken() {
    const names = [...document.querySelectorAll("[data-name]")].map((row) => row.dataset.name);
    const content = [
      input("Used by", { name: "label", maxlength: 80, placeholder: "Nightly order import" }),
      names.length > 1 && accountChoice(names, accountName),
    ];
    ask("New token", content, "Make the token", async (given) => {
      showToken(await api("POST", "/tokens", given));
    });
  },

  async revokeToken({ id, label }) {
    if (!window.confirm(`Revoke “${label}”? Programs that use it are refused at once.`)) return;
    await api("DELETE", `/tokens/${id}`);
    location.reload();
  },
};

document.addEventListener("click", ({ target }) => {
  const button = target.closest("[data-does]");
  if (button)
    commands[button.dataset.does]({ ...button.closest("tr")?.dataset, ...button.dataset });
});
