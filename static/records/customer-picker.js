// Suggests customers while an order's customer is typed.

import { api } from "../js/api.js";
import { h, setChildren } from "../js/dom.js";

const input = document.getElementById("field-customer");
const about = document.getElementById("about-customer");
const describe = (customer) => [customer.name, customer.locality].filter(Boolean).join(" · ");

let chosen;

/** A name that fits one customer is as good as that customer's id, once the typing is over. */
function takeChosen() {
  if (chosen) input.value = chosen.id;
}

input.addEventListener("change", takeChosen);
input.addEventListener("input", async () => {
  chosen = undefined;
  const typed = input.value;
  const { items } = await api(
    "GET",
    `/customers?${new URLSearchParams({ q: typed.slice(0, 200), limit: 20 })}`,
  );
  if (typed !== input.value) return;
  setChildren(
    input.list,
    items.map((customer) => h("option", { value: customer.id }, describe(customer))),
  );
  const isUnique = typed.trim() !== "" && items.length === 1;
  chosen = items.find(({ id }) => id === typed) ?? (isUnique ? items[0] : undefined);
  if (document.activeElement !== input) takeChosen();
  about.className = "hint";
  about.textContent = chosen
    ? describe(chosen)
    : items.length
      ? "Choose from the list."
      : "No customer matches.";
});
