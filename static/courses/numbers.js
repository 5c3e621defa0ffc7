// Typing a range or a list ticks its given, and clears the other way of stating the values.
"use strict";

document.addEventListener("input", ({ target }) => {
  const row = target.closest(".variation");
  if (!row || !target.dataset.part) return;
  row.querySelector("[type=checkbox]").checked = true;
  for (const box of row.querySelectorAll("[data-part]")) {
    if ((box.dataset.part === "list") !== (target.dataset.part === "list")) box.value = "";
  }
});
