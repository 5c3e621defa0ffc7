// Sends the workbench's form as one types, one request at a time, and keeps the user's place.
"use strict";

(() => {
  const TYPING_PAUSE = 300;
  const form = document.getElementById("bench");
  const title = document.getElementById("title");
  const saving = document.getElementById("saving");
  const formUrl = form.getAttribute("action");
  const RETRY_PAUSE = 5000;
  const FIRST_CONTROLS = ["#open :is(input[type=text], select:not([data-reshapes]))", "#open :is(input, select, button)"];

  let queue = Promise.resolve();
  const waiting = new Set();
  let typingTimer = null;
  let retryTimer;
  let isUnsaved = false;
  let lastStatus = 0;
  let openTop = null;

  const isBusy = () => typingTimer !== null || waiting.size > 0;
  const isStacked = () => !matchMedia("(min-width: 60rem)").matches;
  const state = (name) => form.querySelector(`#state [name=${name}]`);

  function showSaving() {
    const word = isBusy() ? "saving" : isUnsaved ? "unsaved" : "saved";
    saving.textContent = saving.dataset[word];
    saving.classList.toggle("is-unsaved", word === "unsaved");
    saving.classList.toggle("is-busy", word === "saving");
  }

  function send(action, box = "") {
    clearTimeout(typingTimer);
    clearTimeout(retryTimer);
    typingTimer = null;
    // A double click adds one element, not two. Typing and undo may well repeat.
    const ticket = ["type", "undo", "redo"].includes(action) ? Symbol() : action;
    if (waiting.has(ticket)) return queue;
    waiting.add(ticket);
    showSaving();
    queue = queue.then(async () => {
      const place = action === "type" ? null : rememberPlace();
      const sentTitle = title.value;
      lastStatus = 0;
      await htmx
        .ajax("POST", formUrl, { source: form, swap: "none", values: { action, box } })
        .catch(() => {});
      isUnsaved = lastStatus !== 200;
      if (!isUnsaved) {
        if (!place || place.open === state("open").value) keepOpenInPlace();
        showState(action, sentTitle);
        if (place) restorePlace(place, action, box);
      } else if (lastStatus === 0 || lastStatus >= 502) {
        // A phone often loses the server without ever being "offline".
        retryTimer = setTimeout(send, RETRY_PAUSE, "type");
      }
      waiting.delete(ticket);
      showSaving();
    });
    return queue;
  }

  // On a phone the drawing stands above the form, and must not push it about as it grows.
  function topOfOpen() {
    const box = form.querySelector(".is-open")?.getBoundingClientRect();
    return box && isStacked() && box.bottom > 0 && box.top < innerHeight ? box.top : null;
  }

  function keepOpenInPlace() {
    const open = form.querySelector(".is-open");
    if (!open || openTop === null) return;
    const alert = document.getElementById("alerts").offsetHeight;
    const top = alert && openTop >= 0 ? Math.max(openTop, alert) : openTop;
    scrollBy({ top: open.getBoundingClientRect().top - top, behavior: "instant" });
  }

  function showState(action, sentTitle) {
    const { undo, redo, title: stored } = state("version").dataset;
    document.getElementById("undo").disabled = !undo;
    document.getElementById("redo").disabled = !redo;
    if (action !== "type" && title.value === sentTitle) title.value = stored;
    document.title = `${stored || title.placeholder} · Shaftwise`;
    for (const box of form.querySelectorAll("[aria-describedby]")) {
      const notes = document.getElementById(box.getAttribute("aria-describedby"));
      box.setAttribute("aria-invalid", Boolean(notes?.querySelector(".note-error")));
    }
    const query = new URLSearchParams({ open: state("open").value });
    if (state("unfold").value) query.set("unfold", state("unfold").value);
    if (action !== "type") history.replaceState(null, "", `?${query}#open`);
    document.dispatchEvent(new CustomEvent("solution:changed"));
  }

  function rememberPlace() {
    const focused = document.activeElement;
    return {
      open: state("open").value,
      headings: [...form.querySelectorAll("details > summary")].map((each) => each.textContent),
      folds: [...form.querySelectorAll("details[open] > summary")].map((each) => each.textContent),
      focusId: focused.closest(".part-field")?.querySelector("input, select")?.id ?? focused.id,
      caret: focused.selectionStart,
    };
  }

  function restorePlace(place, action, box) {
    const isSame = place.open === state("open").value;
    const summaries = [...form.querySelectorAll("details > summary")];
    for (const summary of summaries) {
      if (isSame && place.folds.includes(summary.textContent)) summary.parentElement.open = true;
    }
    const unfolded = action === "unfold" && summaries.find((each) => !place.headings.includes(each.textContent));
    if (unfolded) return unfolded.focus();
    const named = document.getElementById(box ? `id_${box}` : isSame ? place.focusId : "");
    const fallbacks = [
      ...FIRST_CONTROLS,
      `.part-head[value="${CSS.escape(`open:${place.open}`)}"]`,
      ".part-head",
    ];
    const target = [named, ...fallbacks.map((each) => form.querySelector(each))].find(
      (each) => each && !each.disabled,
    );
    const fold = target.closest("#open details");
    if (fold) fold.open = true;
    if (!isSame) form.querySelector(".is-open")?.scrollIntoView({ block: "nearest" });
    target.focus({ preventScroll: isSame && !box });
    if (target.type === "text") {
      const caret = (isSame && place.caret) || target.value.length;
      target.setSelectionRange(caret, caret);
    }
  }

  // htmx would tidy up after each of a long solution's thousands of nodes, and none needs it.
  document.addEventListener("htmx:oobBeforeSwap", ({ detail }) => detail.target.replaceChildren());

  form.addEventListener("htmx:beforeOnLoad", (event) => {
    lastStatus = event.detail.xhr.status;
    openTop = topOfOpen();
  });

  // Enter goes on to the next box in sight. After the last one it puts a phone's keyboard away.
  function leave(box) {
    const boxes = [...form.querySelectorAll("#open input[type=text]:not(details:not([open]) *)")];
    const next = boxes.includes(box) && boxes[boxes.indexOf(box) + 1];
    if (next) {
      next.focus();
      next.select();
    } else if (matchMedia("(pointer: coarse)").matches) {
      box.blur();
    }
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const isEnter = event.submitter?.tabIndex === -1;
    send(isEnter ? "type" : (event.submitter?.value ?? "save"));
    if (isEnter) leave(document.activeElement);
  });

  document.addEventListener("input", ({ target }) => {
    if (target.form !== form || target.name === "place") return;
    if (target.hasAttribute("data-reshapes")) {
      send("save");
      return;
    }
    clearTimeout(typingTimer);
    typingTimer = setTimeout(send, TYPING_PAUSE, "type");
    showSaving();
  });

  // The drawing and the advice link to "?open=…", which works without a script too.
  // Any other link or button first waits for the last edit, so a download never misses it.
  document.addEventListener("click", (event) => {
    const control = event.target.closest("a[href], button");
    if (!control || control.form === form || event.ctrlKey || event.metaKey) return;
    const href = control.getAttribute("href") ?? "";
    if (href.startsWith("?open=")) {
      event.preventDefault();
      const query = new URL(href, location.href).searchParams;
      send(`open:${query.get("open")}`, query.get("unfold") ?? "");
    } else if (control.hasAttribute("data-discards")) {
      isUnsaved = false;
    } else if (isBusy()) {
      event.preventDefault();
      event.stopImmediatePropagation();
      (typingTimer === null ? queue : send("type")).then(() => control.click());
    }
  }, true);

  document.addEventListener("keydown", (event) => {
    const isShortcut = (event.ctrlKey || event.metaKey) && event.code === "KeyZ";
    if (!isShortcut || event.target.matches("input[type=text], #title, textarea")) return;
    event.preventDefault();
    send(event.shiftKey ? "redo" : "undo");
  });

  window.addEventListener("online", () => isUnsaved && send("type"));
  document.addEventListener("visibilitychange", () => typingTimer !== null && send("type"));
  window.addEventListener("beforeunload", (event) => {
    if (isBusy() || isUnsaved) event.preventDefault();
  });

  if (document.querySelector("#results > .empty")) form.querySelector(FIRST_CONTROLS[0])?.focus();

  new IntersectionObserver(
    ([results]) => {
      const isPassed = results.isIntersecting || results.boundingClientRect.top < 0;
      document.getElementById("outcome").classList.toggle("is-passed", isPassed && isStacked());
    },
    { rootMargin: "0px 0px -30% 0px" },
  ).observe(document.getElementById("results"));
})();
