// What every page does when scripts run: read quantities, close menus, copy and print.
"use strict";

(() => {
  // The address may have changed since the page was loaded, and a new language must return to it.
  document.querySelector(".site-header [name=next]")?.form.addEventListener("submit", (event) => {
    event.target.elements.next.value = location.pathname + location.search + location.hash;
  });

  // Show how a quantity is parsed as it is typed. Errors appear only when the box loses focus.
  async function showReading(box, isFinished) {
    const text = box.value;
    const unit = box.parentElement.querySelector("select")?.value ?? "";
    const query = new URLSearchParams({ kind: box.dataset.kind, text, "text-unit": unit });
    const { tone, words } = await fetch(`${toasts.words.readingUrl}?${query}`)
      .then((response) => response.json())
      .catch(() => ({ tone: "unknown", words: "" }));
    const note = box.closest(".quantity").nextElementSibling;
    if (box.value !== text) return;
    const isRepeat = note.parentElement.querySelector(".invalid-feedback")?.textContent.trim() === words;
    note.className = `quantity-reading is-${tone}`;
    note.textContent = tone === "error" && (!isFinished || isRepeat) ? "" : words;
  }

  let readingTimer;
  document.addEventListener("input", ({ target }) => {
    if (!target.matches(".quantity [data-kind]")) return;
    clearTimeout(readingTimer);
    readingTimer = setTimeout(showReading, 300, target, false);
  });
  document.addEventListener("change", ({ target }) => {
    if (!target.matches(".quantity [data-kind]")) return;
    clearTimeout(readingTimer);
    showReading(target, true);
  });

  // A typed unit would overrule the one that is chosen, so choosing removes it.
  document.addEventListener("input", ({ target }) => {
    if (!target.matches("select.quantity-unit")) return;
    const box = target.parentElement.querySelector("input");
    box.value = box.value.replace(/(\d)\s*(?![eEеЕxXхХ][-+ ]*\d)\p{L}.*$/u, "$1");
    if (box.dataset.kind) showReading(box, true);
  }, true);

  // A phone shows its number keypad for a quantity. This key brings the letters for a unit.
  const lettersKey = Object.assign(document.createElement("button"), {
    type: "button",
    className: "quantity-letters",
    textContent: "abc",
    title: toasts.words.letters,
    tabIndex: -1,
  });
  lettersKey.addEventListener("mousedown", (event) => event.preventDefault());
  lettersKey.addEventListener("click", () => {
    const box = lettersKey.parentElement.querySelector("input");
    box.inputMode = "text";
    box.blur();
    box.focus();
  });
  document.addEventListener("focusin", ({ target }) => {
    const hasKeypad = target.matches(".quantity [inputmode=decimal]") && matchMedia("(pointer: coarse)").matches;
    if (hasKeypad) target.parentElement.append(lettersKey);
    else if (target !== lettersKey) lettersKey.remove();
  });

  async function copy(text) {
    if (navigator.clipboard) return navigator.clipboard.writeText(text);
    // A classroom server on plain HTTP has no clipboard API.
    const focused = document.activeElement;
    const box = Object.assign(document.createElement("textarea"), { value: text });
    box.className = "visually-hidden";
    document.body.append(box);
    box.select();
    const copied = document.execCommand("copy");
    box.remove();
    focused?.focus();
    if (!copied) throw new Error("The browser refused to copy.");
  }

  async function textToCopy({ copy: selector, copyUrl }) {
    if (selector) {
      const source = document.querySelector(selector);
      return source.value ?? source.textContent;
    }
    const response = await fetch(copyUrl);
    if (!response.ok || response.redirected) throw new Error(response.statusText);
    return response.text();
  }

  document.addEventListener("click", (event) => {
    for (const menu of document.querySelectorAll("details.menu[open]")) {
      if (!menu.contains(event.target)) menu.open = false;
    }
    if (event.target.closest("[data-print]")) window.print();
    const copier = event.target.closest("[data-copy], [data-copy-url]");
    if (!copier) return;
    event.preventDefault();
    const report = (word, tone) => () => toasts.show("copy", toasts.words[word], tone);
    textToCopy(copier.dataset).then(
      (text) => copy(text).then(report("copied", "good"), report("notCopied", "bad")),
      report("failed", "bad"),
    );
  });

  document.addEventListener("keydown", (event) => {
    const menu = event.key === "Escape" && document.querySelector("details.menu[open]");
    if (!menu) return;
    menu.open = false;
    menu.querySelector("summary").focus();
  });
})();
