// Each correction reads the table again. This keeps the table scrolled to where it was.
"use strict";

(() => {
  const table = () => document.querySelector(".preview-table");
  let position = [0, 0];
  document.addEventListener("htmx:beforeSwap", () => {
    position = [table()?.scrollLeft ?? 0, table()?.scrollTop ?? 0];
  });
  document.addEventListener("htmx:afterSwap", () => table()?.scrollTo(...position));
})();
