// Ticking a day's orders, to move them to another day.

import { counted } from "../js/format.js";

const boxes = [...document.querySelectorAll('input[name="orders"]')];
const all = document.querySelector("[data-selects-all]");
const form = document.getElementById("move");

function showCount() {
  const count = boxes.filter((box) => box.checked).length;
  form.hidden = count === 0;
  form.querySelector("[data-selected-count]").textContent = `Move ${counted(count, "order")} to`;
  all.checked = count === boxes.length;
  all.indeterminate = count > 0 && !all.checked;
}

function select(wanted) {
  for (const box of boxes) box.checked = wanted(box);
  showCount();
}

for (const box of boxes) box.addEventListener("change", showCount);
all?.addEventListener("change", () => select(() => all.checked));
document
  .querySelector("[data-selects-unserved]")
  ?.addEventListener("click", () => select((box) => "unserved" in box.dataset));
