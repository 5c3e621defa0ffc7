// Keeps what is typed on an answer sheet, and not yet sent, through a reload or a change of language.
"use strict";

(() => {
  const currentForm = () => document.querySelector("form[data-draft]");
  const storageKey = (form) => `sheet:${form.dataset.draft}`;
  const EVERY_LINE = "sheet-every-line";

  const recall = (form) => tabStorage.recall(storageKey(form)) ?? {};
  const keep = (form, draft) => tabStorage.keep(storageKey(form), draft);

  const sent = (box) => box.defaultValue ?? box.querySelector("[selected]")?.value ?? "";

  function showIfRetyped(box) {
    const row = box.closest(".sheet-box");
    row?.classList.toggle("is-retyped", box.value !== sent(box));
    if (box.value) row?.classList.add("is-begun");
    if (box.value) row?.closest("details")?.setAttribute("open", "");
    if (/\d.*[=*·×]/.test(box.value)) row?.classList.add("has-working");
  }

  function restore() {
    const form = currentForm();
    if (!form) return;
    const draft = recall(form);
    for (const box of form.querySelectorAll("input[type=text], select")) {
      if (!Object.hasOwn(draft, box.name)) continue;
      if (draft[box.name] === sent(box)) {
        delete draft[box.name];
      } else {
        box.value = draft[box.name];
        showIfRetyped(box);
      }
    }
    const everyLine = document.getElementById(EVERY_LINE);
    if (everyLine && EVERY_LINE in draft) everyLine.checked = draft[EVERY_LINE];
    keep(form, draft);
  }

  document.addEventListener("input", ({ target: box }) => {
    if (box.matches(".sheet-box :is(input, select)")) showIfRetyped(box);
    const form = box.closest("form[data-draft]");
    if (!form || box.closest("[data-no-draft]")) return;
    const change = box.id === EVERY_LINE ? { [EVERY_LINE]: box.checked } : { [box.name]: box.value };
    keep(form, { ...recall(form), ...change });
  });

  // The number stays as the line's result, and the working is typed in front of it.
  document.addEventListener("click", ({ target }) => {
    const box = document.getElementById(target.closest("[data-working]")?.dataset.working);
    if (!box) return;
    box.inputMode = "text";
    if (!box.value.includes("=")) box.value = ` = ${box.value}`;
    box.closest(".sheet-box").classList.add("has-working");
    box.focus();
    box.setSelectionRange(0, 0);
  });

  document.addEventListener("htmx:afterSwap", ({ target }) => {
    if (target !== currentForm()) return;
    // The server has every answer now, and a pasted table may have replaced some.
    const draft = recall(target);
    keep(target, EVERY_LINE in draft ? { [EVERY_LINE]: draft[EVERY_LINE] } : {});
    restore();
    const anchor = document.getElementById(target.dataset.anchor);
    // The focus stays in a box that is being typed in, or on the button for the next hint.
    const focused = document.activeElement;
    if (!focused.closest(".sheet-box.is-retyped")) {
      if (!anchor.contains(focused) && focused.id !== `${anchor.id}-box`) anchor.focus({ preventScroll: true });
      anchor.scrollIntoView({ block: "nearest" });
    }
  });

  restore();
})();
