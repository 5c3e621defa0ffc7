// What every page does when scripts run: report failed requests, close menus, copy and print.
"use strict";

(() => {
  const toasts = document.getElementById("toasts");
  let toastTimer;

  function toast(text, tone) {
    const notice = document.createElement("div");
    notice.className = `notice notice-${tone}`;
    notice.textContent = text;
    toasts.replaceChildren(notice);
    clearTimeout(toastTimer);
    toastTimer = setTimeout(() => notice.remove(), tone === "bad" ? 12000 : 3000);
  }

  document.addEventListener("htmx:configRequest", (event) => {
    // Signing in from another tab changes the token, and the cookie always has the new one.
    const cookie = document.cookie.match(/(?:^|; )csrftoken=([^;]+)/);
    const token = cookie?.[1] ?? document.querySelector("[name=csrfmiddlewaretoken]")?.value;
    if (!token || event.detail.verb === "get") return;
    event.detail.headers["X-CSRFToken"] = token;
    event.detail.parameters.csrfmiddlewaretoken = token;
  });

  const isPlain = (xhr) => xhr.getResponseHeader("Content-Type")?.startsWith("text/plain");

  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    if (detail.xhr.status < 400 || !isPlain(detail.xhr)) return;
    detail.shouldSwap = false;
    detail.isError = true;
  });
  document.addEventListener("htmx:responseError", ({ detail: { xhr } }) => {
    toast((isPlain(xhr) && xhr.responseText) || toasts.dataset.failed, "bad");
  });
  for (const name of ["htmx:sendError", "htmx:timeout"]) {
    document.addEventListener(name, () => toast(toasts.dataset.offline, "bad"));
  }

  document.addEventListener("htmx:afterOnLoad", ({ detail }) => {
    if (detail.xhr.status === 200 && toasts.textContent === toasts.dataset.offline) toasts.replaceChildren();
  });

  // The address may have changed since the page was loaded, and a new language must return to it.
  document.querySelector(".site-header [name=next]")?.form.addEventListener("submit", (event) => {
    event.target.elements.next.value = location.pathname + location.search + location.hash;
  });

  // Say how a quantity is read while it is typed. A fault waits until the box is left.
  async function showReading(box, isFinished) {
    const text = box.value;
    const query = new URLSearchParams({ kind: box.dataset.kind, text });
    const response = await fetch(`${toasts.dataset.readingUrl}?${query}`).catch(() => null);
    const note = box.closest(".quantity").nextElementSibling;
    if (!response?.ok) return;
    const { tone, words } = await response.json();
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

  // A phone shows its number keypad for a quantity. This key brings the letters for a unit.
  const lettersKey = Object.assign(document.createElement("button"), {
    type: "button",
    className: "quantity-letters",
    textContent: "abc",
    title: toasts.dataset.letters,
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
    if (!response.ok) throw new Error(response.statusText);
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
    textToCopy(copier.dataset)
      .then(copy)
      .then(
        () => toast(toasts.dataset.copied, "good"),
        () => toast(toasts.dataset.notCopied, "bad"),
      );
  });

  document.addEventListener("keydown", (event) => {
    const menu = event.key === "Escape" && document.querySelector("details.menu[open]");
    if (!menu) return;
    menu.open = false;
    menu.querySelector("summary").focus();
  });
})();
