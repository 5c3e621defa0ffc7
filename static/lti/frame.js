// The pages that a platform may frame: opening a window, and handing its result to the platform.
"use strict";

(() => {
  const opener = document.querySelector("[data-here]");
  if (opener && window.top === window) location.replace(opener.dataset.here);

  opener?.addEventListener("click", waitForChoice, { once: true });
  opener?.addEventListener("auxclick", waitForChoice, { once: true });
  opener?.addEventListener("contextmenu", waitForChoice, { once: true });

  // The window cannot reach this frame, so the server passes the teacher's choice on.
  async function waitForChoice() {
    const form = document.querySelector("#choice");
    const until = Date.now() + 2 * 60 * 60 * 1000;
    document.querySelector("#opened").hidden = false;
    while (Date.now() < until && !form.dataset.sent) {
      await new Promise((resume) => setTimeout(resume, 1000));
      const body = new URLSearchParams(new FormData(form));
      const reply = await fetch(form.action, { method: "POST", body }).catch(() => null);
      if (reply?.status === 205) return;
      if (reply?.status === 200 && !form.dataset.sent) {
        form.dataset.sent = "yes";
        form.submit();
      }
    }
  }

  document.querySelector("form[data-send-at-once]")?.submit();

  const closer = document.querySelector("[data-close-for]");
  const platform = window.opener ?? (window.parent === window ? null : window.parent);
  if (closer && platform) {
    closer.hidden = false;
    closer.addEventListener("click", () =>
      platform.postMessage({ subject: "org.imsglobal.lti.close" }, closer.dataset.closeFor),
    );
  }
})();
