// Reads and fills a form's boxes by name, so that what is typed can outlive the boxes themselves.
"use strict";

const boxes = (() => {
  const isTick = (box) => ["checkbox", "radio"].includes(box.type);
  // Not form.elements, which a gearbox's field named "elements" hides.
  const within = (form) =>
    [...document.querySelectorAll(":is(input:not([type=hidden]), select, textarea)[name]")].filter(
      (box) => form && box.form === form,
    );

  function read(form) {
    const values = {};
    for (const box of within(form)) {
      values[box.name] ??= [];
      if (!isTick(box) || box.checked) values[box.name].push(box.value);
    }
    return values;
  }

  function changedSince(form, earlier) {
    const differs = ([name, values]) => JSON.stringify(values) !== JSON.stringify(earlier[name]);
    return Object.fromEntries(Object.entries(read(form)).filter(differs));
  }

  // Notify the page's scripts of each box, as if the user had typed in it.
  function fill(form, values) {
    const changed = changedSince(form, values);
    for (const box of within(form)) {
      if (!Object.hasOwn(values, box.name) || !Object.hasOwn(changed, box.name)) continue;
      if (isTick(box)) box.checked = values[box.name].includes(box.value);
      else box.value = values[box.name][0];
      box.dispatchEvent(new Event("input", { bubbles: true }));
    }
  }

  return { read, changedSince, fill };
})();
