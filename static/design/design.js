// A step's address holds only what has been sent. The rest outlives a reload in the tab's storage.
"use strict";

(() => {
  const KEY = "design";
  const form = () => document.getElementById("design-form");
  const here = () => location.pathname + location.search;
  const keep = () => tabStorage.keep(KEY, { address: here(), values: boxes.read(form()) });

  function restore({ values }) {
    const unsent = Object.keys(boxes.changedSince(form(), values)).filter((name) => name in values);
    if (!unsent.length) return;
    boxes.fill(form(), values);
    for (const name of unsent) form().querySelector(`[name="${CSS.escape(name)}"]`).closest("details")?.setAttribute("open", "");
    const live = form().querySelector("[hx-post]");
    if (live) htmx.trigger(live, "retry");
  }

  document.addEventListener("DOMContentLoaded", () => {
    const kept = tabStorage.recall(KEY);
    if (kept?.address === here()) restore(kept);
    // A reply changes the address, while the user may already be typing in the next box.
    for (const name of ["input", "htmx:afterSettle"]) document.addEventListener(name, keep);
  });
})();
