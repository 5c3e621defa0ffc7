// Messages that float over the page. Each has a topic, and replaces the last one on that topic.
"use strict";

const toasts = (() => {
  const GLANCE = 3000;
  const tray = document.getElementById("toasts");
  const shown = new Map();

  function hide(topic) {
    shown.get(topic)?.remove();
    shown.delete(topic);
  }

  function button(text, onclick) {
    const className = "btn btn-outline-secondary btn-sm";
    return Object.assign(document.createElement("button"), { type: "button", className, textContent: text, onclick });
  }

  // Success messages disappear by themselves. Errors stay until they are closed or resolved.
  function show(topic, text, tone, controls = []) {
    const notice = Object.assign(document.createElement("div"), { className: `notice notice-${tone}` });
    notice.textContent = text;
    if (tone === "good") setTimeout(() => notice.remove(), GLANCE);
    if (tone === "bad") {
      const actions = Object.assign(document.createElement("div"), { className: "actions mt-2" });
      actions.append(...controls, button(tray.dataset.close, () => hide(topic)));
      notice.append(actions);
    }
    hide(topic);
    shown.set(topic, notice);
    tray.append(notice);
  }

  return { show, hide, button, isShown: (topic) => shown.has(topic), words: tray.dataset };
})();
