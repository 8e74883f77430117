/** @file Chance for the layouts. It is the same each time, so that a shared address gives the same picture. */

/** @returns {() => number} numbers in [0, 1) */
export function seededRandom() {
  let state = 1;
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
}
