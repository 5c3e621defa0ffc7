// The shaft table behaves as a spreadsheet does: arrow keys move in it, and a copied table is pasted.
"use strict";

(() => {
  const byId = (id) => document.getElementById(id);
  const rowsOf = (box) => [...box.closest("tbody").querySelectorAll(".grid-row")];
  const cellsOf = (row) => [...row.querySelectorAll("td")].map((cell) => cell.querySelector("input"));
  const isNumber = (text) => /^[\d\s.,\-–—]*$/.test(text);

  function placeOf(box) {
    const row = box.closest(".grid-row");
    return [rowsOf(box).indexOf(row), cellsOf(row).indexOf(box)];
  }

  function type(box, text) {
    box.value = text;
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }

  // Word's plain text breaks a row at every paragraph of a cell, and drops merged cells and powers.
  function tableIn(html) {
    const unstyled = html.replace(/<style[^]*?<\/style>|<(?:link|img)\b[^>]*>|\sstyle=("[^"]*"|'[^']*')/gi, "");
    const tables = [...new DOMParser().parseFromString(unstyled, "text/html").querySelectorAll("table")];
    const lines = [];
    for (const table of tables) {
      for (const power of table.querySelectorAll("sup")) power.prepend("^");
      for (const gap of table.querySelectorAll("br, p")) gap.after(" ");
      const rows = [...table.rows].map(() => []);
      [...table.rows].forEach((row, top) => {
        for (const cell of row.cells) {
          let left = 0;
          while (left in rows[top]) left += 1;
          const text = cell.textContent.replace(/\s+/g, " ").trim();
          for (const covered of rows.slice(top, top + cell.rowSpan)) {
            for (let step = 0; step < cell.colSpan; step += 1) covered[left + step] = text;
          }
        }
      });
      lines.push(...rows.map((row) => row.join("\t")));
    }
    return lines.join("\n");
  }

  function fillFrom(box, cells) {
    const [top, left] = placeOf(box);
    rowsOf(box).slice(top, top + cells.length).forEach((row, down) => {
      cells[down].forEach((text, right) => {
        const target = cellsOf(row)[left + right];
        if (target && !target.readOnly) type(target, /\d/.test(text) ? text.trim() : "");
      });
    });
  }

  function fitsFrom(box, cells) {
    const [top, left] = placeOf(box);
    const width = cellsOf(box.closest(".grid-row")).length - left;
    return cells.length <= rowsOf(box).length - top && cells.every((row) => row.length <= width);
  }

  const read = () => byId("table-read")?.click();

  document.addEventListener("paste", (event) => {
    const area = byId("table-text");
    const { target, clipboardData } = event;
    const text = tableIn(clipboardData.getData("text/html")) || clipboardData.getData("text/plain").trimEnd();
    const cells = text.split(/\r?\n/).map((line) => line.split("\t"));
    if (cells.flat().length < 2) return;
    if (target.matches(".grid-cell input") && cells.flat().every(isNumber) && fitsFrom(target, cells)) {
      event.preventDefault();
      fillFrom(target, cells);
    } else if (area && (target === area || (cells.length > 1 && text.includes("\t")))) {
      event.preventDefault();
      type(area, text);
      read();
    }
  });

  document.addEventListener("change", ({ target }) => {
    if (target.id !== "table-file" || !target.files.length) return;
    target.labels[0].lastChild.textContent = target.files[0].name;
    read();
  });

  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, (event) => {
      const zone = event.target.closest?.(".intake-box");
      if (!zone || !event.dataTransfer.types.includes("Files")) return;
      event.preventDefault();
      zone.classList.toggle("is-dropping", name === "dragover");
      if (name !== "drop") return;
      byId("table-file").files = event.dataTransfer.files;
      byId("table-file").dispatchEvent(new Event("change", { bubbles: true }));
    });
  }

  document.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || !event.target.matches(".grid-cell input")) return;
    const [top, left] = placeOf(event.target);
    const row = rowsOf(event.target)[top + step];
    const next = row && cellsOf(row)[left];
    event.preventDefault();
    next?.focus();
    next?.select();
  });

  // The table has one button for hints, and it is about the cell that was last entered.
  document.addEventListener("focusin", ({ target }) => {
    const list = byId("hint-cell");
    if (list && [...list.options].some((option) => option.value === target.name)) list.value = target.name;
  });
})();
