// Sends the workbench's form as one types, one request at a time, and keeps the user's place.
"use strict";

(() => {
  const TYPING_PAUSE = 300;
  const form = document.getElementById("bench");
  const title = document.getElementById("title");
  const saving = document.getElementById("saving");
  const formUrl = form.getAttribute("action");
  const RETRY_PAUSE = 5000;
  const FIRST_CONTROLS = ["#open :is(input[type=text], .form-select:not([data-reshapes]))", "#open :is(input, select, button):not(.part-sources *)"];

  let queue = Promise.resolve();
  const waiting = new Set();
  let typingTimer = null;
  let retryTimer;
  let isUnsaved = false;
  let typingAction = "type";
  let serial = 0;
  let closedForm = null; // a part's boxes that were typed in just as another part opened
  let partsOpened = 0;
  let confirmed = boxes.read(form); // what the boxes held when the server last had it all
  let openTop = null;
  let placeAtReply = null;

  const isBusy = () => typingTimer !== null || waiting.size > 0;
  const isStacked = () => !matchMedia("(min-width: 60rem)").matches;
  const state = (name) => form.querySelector(`#state [name=${name}]`);

  function showSaving() {
    const word = isBusy() ? "saving" : isUnsaved ? "unsaved" : "saved";
    saving.textContent = saving.dataset[word];
    saving.classList.toggle("is-unsaved", word === "unsaved");
    saving.classList.toggle("is-busy", word === "saving");
    keepEdit();
  }

  // What the server may not have yet stays in the tab's storage, so that a reload can send it.
  function keepEdit() {
    const [tab, version, open, unfold] = ["tab", "version", "open", "unfold"].map((name) => state(name).value);
    const edit = { tab, version, open, unfold, serial, typed: boxes.changedSince(form, confirmed) };
    if (isBusy() || isUnsaved) tabStorage.keep(formUrl, edit);
    else tabStorage.drop(formUrl);
  }

  // The reloaded page goes on as the same tab, whose last request may still be on its way.
  async function resume({ tab, version, open, unfold, typed, serial: lastSerial }) {
    state("tab").value = tab;
    serial = lastSerial;
    if (!Object.keys(typed).length) return;
    const isShown = () => state("open").value === open;
    if (!isShown() || state("unfold").value !== unfold) await send(`open:${open}`, { box: unfold });
    if (!isShown()) return;
    state("version").value = version;
    boxes.fill(form, typed);
    send("save");
  }

  function retry() {
    if (isUnsaved && !isBusy()) send("type");
  }

  // A press whose reply was lost may have changed the scheme, and must not do so twice.
  async function repeat(action, box, press, lostSerial) {
    await send("save");
    const isDone = state("version").dataset.editor === `${state("tab").value}.${lostSerial}`;
    if (isUnsaved) requests.reportSkipped(press);
    else if (!isDone || /^(open:|unfold|branch)/.test(action)) send(action, { box, press });
  }

  // `press` is the event of the button or link that asks for the action.
  function send(action, { box = "", press } = {}) {
    clearTimeout(typingTimer);
    typingTimer = null;
    // A double click adds one element, not two. Typing and undo may well repeat.
    const ticket = ["type", "save", "undo", "redo"].includes(action) ? Symbol() : action;
    if (waiting.has(ticket)) return queue;
    waiting.add(ticket);
    showSaving();
    const meantFor = press?.submitter?.closest("#open") && partsOpened;
    queue = queue.then(async () => {
      // "Remove" must not apply to a part that was opened after the button was pressed.
      if ((meantFor ?? partsOpened) !== partsOpened) requests.reportSkipped(press);
      else await exchange(action === "type" ? typingAction : action, box, press);
      while (closedForm && !isUnsaved) await exchange(`open:${state("open").value}`, "", null, closedForm);
      waiting.delete(ticket);
      showSaving();
    });
    return queue;
  }

  async function exchange(action, box, press, closed) {
    clearTimeout(retryTimer);
    const place = action === "type" ? null : rememberPlace();
    const sent = boxes.read(form);
    const values = { ...closed, action, box, serial: ++serial };
    if (closed) withholdOpenForm(closed);
    keepEdit();
    const { status, isAnswered, lateTyping } = await requests.post(
      formUrl,
      { source: form, swap: "none", values, event: press },
      press ? () => repeat(action, box, press, values.serial) : retry,
    );
    isUnsaved = !isAnswered || status !== 200;
    if (isUnsaved) {
      // The server may have done it all the same, and only "save" draws the parts again.
      if (place) typingAction = "save";
      // A phone often loses the server without ever being "offline".
      if (status === 0 || status === 429 || status >= 502) retryTimer = setTimeout(retry, RETRY_PAUSE);
      return;
    }
    if (closed) closedForm = null;
    const isSame = !place || place.open === state("open").value;
    if (isSame) keepOpenInPlace();
    else partsOpened += 1;
    showState(action, sent.title[0]);
    confirmed = place ? { ...boxes.read(form), title: [state("version").dataset.title] } : sent;
    if (!place) return;
    typingAction = "type";
    if (isSame) boxes.fill(form, lateTyping);
    const isLate = Object.keys(lateTyping).some((name) => name !== "title");
    if ("title" in lateTyping || (isSame && isLate)) restorePlace(placeAtReply, "save", "");
    else restorePlace(place, action, box);
    if (isSame || !isLate || action === "remove") return;
    closedForm = { ...sent, ...lateTyping, open: [place.open] };
    delete closedForm.title;
  }

  // The open part's boxes must not reach the closed part, which may have keys of the same names.
  function withholdOpenForm(closed) {
    const names = Object.keys(boxes.read(form)).filter((name) => name !== "title" && !closed[name]?.length);
    const withhold = ({ detail }) => names.forEach((name) => delete detail.parameters[name]);
    form.addEventListener("htmx:configRequest", withhold, { once: true });
  }

  // On a phone the drawing is above the form, and must not shift the form as it grows.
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
    const summaries = [...form.querySelectorAll(".fold > summary")];
    for (const summary of summaries) {
      if (isSame && place.folds.includes(summary.textContent)) summary.parentElement.open = true;
    }
    const unfolded = action === "unfold" && summaries.find((each) => !place.headings.includes(each.textContent));
    if (unfolded) return unfolded.focus();
    const named = document.getElementById(box ? `id_${box}` : isSame ? place.focusId : "");
    const fallbacks = [
      // A phone's keyboard would cover the question, and the drawing that shows the answer.
      ...(isStacked() ? [".part-sources[open] [aria-pressed=true]"] : []),
      ...FIRST_CONTROLS,
      `.part-head[value="${CSS.escape(`open:${place.open}`)}"]`,
      ".part-head",
    ];
    const target = [named, ...fallbacks.map((each) => form.querySelector(each))].find(
      (each) => each && !each.disabled,
    );
    const fold = target.closest("#open details");
    if (fold) fold.open = true;
    if (!isSame) form.querySelector(".is-open")?.scrollIntoView({ block: isStacked() ? "start" : "nearest" });
    target.focus({ preventScroll: isSame && !box });
    if (target.type === "text") {
      const caret = (isSame && place.caret) || target.value.length;
      target.setSelectionRange(caret, caret);
    }
  }

  // htmx would tidy up after each of a long solution's thousands of nodes, and none needs it.
  document.addEventListener("htmx:oobBeforeSwap", ({ detail }) => detail.target.replaceChildren());

  form.addEventListener("htmx:beforeOnLoad", () => {
    placeAtReply = rememberPlace();
    openTop = topOfOpen();
  });

  // Enter goes on to the next box in sight. After the last one it puts a phone's keyboard away.
  function leave(box) {
    const inSight = [...form.querySelectorAll("#open input[type=text]:not(details:not([open]) *)")];
    const next = inSight.includes(box) && inSight[inSight.indexOf(box) + 1];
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
    if (!isEnter) return send(event.submitter?.value ?? "save", { press: event });
    send("type");
    leave(document.activeElement);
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
    if (!control || control.form === form || control.closest("#toasts") || event.ctrlKey || event.metaKey) return;
    const href = control.getAttribute("href") ?? "";
    if (href.startsWith("?open=")) {
      event.preventDefault();
      const query = new URL(href, location.href).searchParams;
      send(`open:${query.get("open")}`, { box: query.get("unfold") ?? "", press: event });
    } else if (control.hasAttribute("data-discards")) {
      clearTimeout(typingTimer);
      typingTimer = null;
      isUnsaved = false;
      keepEdit();
    } else if (isBusy()) {
      event.preventDefault();
      event.stopImmediatePropagation();
      const find = requests.follow(control);
      (typingTimer === null ? queue : send("type")).then(() => {
        if (find()) find().click();
        else requests.reportSkipped(event);
      });
    }
  }, true);

  document.addEventListener("keydown", (event) => {
    const isShortcut = (event.ctrlKey || event.metaKey) && event.code === "KeyZ";
    if (!isShortcut || event.target.matches("input[type=text], #title, textarea")) return;
    event.preventDefault();
    send(event.shiftKey ? "redo" : "undo");
  });

  window.addEventListener("online", retry);
  document.addEventListener("visibilitychange", () => (typingTimer === null ? !document.hidden && retry() : send("type")));
  window.addEventListener("beforeunload", (event) => {
    if (isBusy() || isUnsaved) event.preventDefault();
  });

  const interrupted = tabStorage.recall(formUrl);
  if (interrupted) resume(interrupted);
  if (document.querySelector("#results > .empty")) form.querySelector(FIRST_CONTROLS[0])?.focus();

  document.getElementById("enlarge").addEventListener("click", ({ currentTarget: button }) => {
    const isEnlarged = button.closest(".bench").classList.toggle("is-enlarged");
    button.setAttribute("aria-pressed", isEnlarged);
    if (isEnlarged) button.parentElement.scrollIntoView({ block: "nearest" });
  });
})();
