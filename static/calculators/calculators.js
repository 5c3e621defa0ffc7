// Show only the boxes that the chosen options call for, and tell the solution's script of updates.
"use strict";

(() => {
  const form = document.getElementById("calculator");

  function showBoxes() {
    for (const box of form.querySelectorAll("[data-when]")) {
      const conditions = Object.entries(JSON.parse(box.dataset.when));
      box.hidden = !conditions.every(([name, values]) => values.includes(form.elements[name].value));
    }
  }

  form.addEventListener("change", showBoxes);
  window.addEventListener("pageshow", showBoxes);
  document.addEventListener("htmx:afterSettle", () => document.dispatchEvent(new Event("solution:changed")));
})();
