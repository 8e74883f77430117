/** @file What the browser keeps between visits: the theme and the history of queries. It may be set to keep nothing. */

/** @param {string} name @returns {unknown} */
export function recall(name) {
  try {
    return JSON.parse(localStorage.getItem(`tva.${name}`));
  } catch {
    return null;
  }
}

/** @param {string} name @param {unknown} value */
export function remember(name, value) {
  try {
    localStorage.setItem(`tva.${name}`, JSON.stringify(value));
  } catch {
    // Storage is off or full, and the page works without it.
  }
}
