// Buttons that tick many students at once. Without scripts they stay hidden.
"use strict";

(() => {
  const buttons = document.getElementById("ticks");
  buttons.hidden = false;
  buttons.addEventListener("click", ({ target }) => {
    if (!target.dataset.ticks) return;
    for (const box of target.form.querySelectorAll("[name=work]")) box.checked = box.matches(target.dataset.ticks);
  });
})();
