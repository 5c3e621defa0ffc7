// Saves the answer sheet as it is typed, and keeps a copy in the browser until the server has it.
"use strict";

(() => {
  const PAUSE = 1500;
  const RETRY = 5000;
  const sheet = () => document.querySelector("#sheet[data-draft-url]");
  const box = (name) => sheet().elements.namedItem(name);
  const saved = () => JSON.parse(box("saved").value);
  let timer;
  let sending = null; // the answers that are on their way

  // Until its reply comes, the server may or may not hold an answer. No typed text equals this one,
  // so the answer counts as changed on this page, and the next request sends it again.
  const IN_DOUBT = "\uFFFD";
  const noteSaved = (answers) => (box("saved").value = JSON.stringify({ ...saved(), ...answers }));

  function doubt(answers) {
    const names = Object.keys(answers).filter((name) => name in saved());
    noteSaved(Object.fromEntries(names.map((name) => [name, IN_DOUBT])));
  }

  function unsaved() {
    const known = saved();
    const changed = Object.keys(known).filter((name) => box(name).value !== known[name]);
    return Object.fromEntries(changed.map((name) => [name, box(name).value]));
  }

  // Each answer has its own entry, so that two tabs do not wipe each other's.
  function copy(action, name, text) {
    try {
      return localStorage[action](`${sheet().dataset.key}:${name}`, text);
    } catch {
      return null; // the browser allows no storage
    }
  }

  function show(state) {
    const status = document.getElementById("draft-status");
    for (const line of status.children) line.hidden = line.dataset.state !== state;
  }

  function later(delay) {
    clearTimeout(timer);
    timer = setTimeout(save, delay);
  }

  async function save() {
    const form = sheet();
    const sent = form ? unsaved() : {};
    if (!Object.keys(sent).length) return;
    if (sending) return later(PAUSE);
    sending = sent;
    doubt(sent);
    const body = new URLSearchParams({ ...sent, variant: box("variant").value, work: box("work").value });
    const headers = { "X-CSRFToken": requests.csrfToken() };
    const signal = AbortSignal.timeout?.(20000);
    const status = await fetch(form.dataset.draftUrl, { method: "POST", body, headers, signal, keepalive: true }).then(
      (response) => response.status,
      () => 0,
    );
    sending = null;
    if (form !== sheet()) return later(0);
    if (status === 204) {
      noteSaved(sent);
      for (const [name, text] of Object.entries(sent)) {
        if (copy("getItem", name) === text) copy("removeItem", name);
      }
      show("saved");
      return later(PAUSE);
    }
    show({ 0: "offline", 401: "signed-out", 409: "renumbered" }[status] ?? "failed");
    if (status !== 409) later(RETRY);
  }

  function restore() {
    if (!sheet()) return;
    doubt(sending ?? {});
    const isReplaced = sheet().querySelector("[data-just-read]"); // by a pasted table
    for (const [name, known] of Object.entries(saved())) {
      const text = copy("getItem", name);
      if (text === known || isReplaced) copy("removeItem", name);
      else if (text !== null) box(name).value = text;
    }
    later(0);
  }

  document.addEventListener("input", ({ target }) => {
    if (!sheet()?.contains(target) || target.closest("[data-no-draft]")) return;
    copy("setItem", target.name, target.value);
    show("");
    later(PAUSE);
  });

  // Enter moves on to the next answer: only the button spends an attempt.
  document.addEventListener("keydown", (event) => {
    const form = event.target.closest("#sheet");
    if (event.key !== "Enter" || !form || !event.target.matches("input[type=text]")) return;
    event.preventDefault();
    const stops = [...form.querySelectorAll("input[type=text], #submit-answers")];
    stops[stops.indexOf(event.target) + 1]?.focus();
  });

  document.addEventListener("htmx:afterSettle", restore);
  document.addEventListener("visibilitychange", save);
  window.addEventListener("online", save);
  restore();
})();
