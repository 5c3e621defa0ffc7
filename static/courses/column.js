// A column of boxes works as in a spreadsheet: Enter and the arrows move, and a pasted column fills down.
"use strict";

(() => {
  const column = [...document.querySelectorAll("[data-column] input")];

  document.addEventListener("keydown", (event) => {
    const step = { Enter: 1, ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !column.includes(event.target)) return;
    event.preventDefault();
    const save = step > 0 ? event.target.form.querySelector(".stays-in-sight button") : null;
    const next = column[column.indexOf(event.target) + step] ?? save;
    next?.focus();
    next?.select?.();
  });

  document.addEventListener("paste", (event) => {
    const lines = event.clipboardData.getData("text").replace(/\r?\n$/, "").split(/\r?\n/);
    if (lines.length < 2 || !column.includes(event.target)) return;
    event.preventDefault();
    const boxes = column.slice(column.indexOf(event.target), column.indexOf(event.target) + lines.length);
    boxes.forEach((box, place) => (box.value = lines[place].trim()));
  });
})();
