// Adds the reader's own time to a deadline, where their clock differs from the class's.
"use strict";

document.addEventListener("htmx:load", () => {
  for (const deadline of document.querySelectorAll("[data-own-time]:not(:has(.own-time))")) {
    const stated = deadline.querySelector("time")?.dateTime;
    const offset = stated?.match(/([+-])(\d\d):(\d\d)$/);
    if (!offset) continue;
    const when = new Date(stated);
    if (Number(`${offset[1]}1`) * (offset[2] * 60 + Number(offset[3])) === -when.getTimezoneOffset()) continue;
    const language = document.documentElement.lang.replace(/^en$/, "en-GB");
    const time = when.toLocaleString(language, { day: "numeric", month: "long", hour: "2-digit", minute: "2-digit", hourCycle: "h23" });
    const own = Object.assign(document.createElement("span"), { className: "own-time" });
    own.textContent = deadline.dataset.ownTime.replace("{time}", time);
    deadline.append(own);
  }
});
