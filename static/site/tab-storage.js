// What one tab remembers through a reload. On a classroom computer the next student does not find it.
"use strict";

const tabStorage = (() => {
  function attempt(action) {
    try {
      return action();
    } catch {
      return null; // the browser allows no storage
    }
  }

  return {
    recall: (key) => attempt(() => JSON.parse(sessionStorage.getItem(key))),
    keep: (key, value) => attempt(() => sessionStorage.setItem(key, JSON.stringify(value))),
    drop: (key) => attempt(() => sessionStorage.removeItem(key)),
  };
})();
