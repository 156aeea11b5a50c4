import { api } from "../js/api.js";

const [file, fault] = ["file", "fault"].map((id) => document.getElementById(id));

document.getElementById("import").addEventListener("click", () => file.click());
file.addEventListener("change", async () => {
  const form = new FormData();
  form.append("file", file.files[0]);
  file.value = "";
  try {
    location.assign(`/labs/${(await api("POST", "/labs/import", form)).id}`);
  } catch (error) {
    Object.assign(fault, { hidden: false, textContent: error.message });
  }
});
