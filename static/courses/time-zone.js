// A new class starts in the time zone of the teacher's own clock.
"use strict";

(() => {
  const list = document.querySelector("select[name=time_zone]");
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
  // Browsers that hide their zone report UTC.
  if (zone !== "UTC" && [...list.options].some((option) => option.value === zone)) list.value = zone;
})();
