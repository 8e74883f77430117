/** @file The life of one element: its versions, what each changed, and who made it. */

import { ALL_VERSIONS, byIds, gremlin } from '../gremlin/script.js';
import { ask } from '../gremlin/server.js';
import { authorOf, commitNumbered } from './commits.js';
import { propertyChanges } from './compare.js';

/** @typedef {import('../gremlin/values.js').Element} Element */

/**
 * @typedef {object} Version
 * @property {'added' | 'changed' | 'removed'} change
 * @property {bigint} time
 * @property {Element} element
 * @property {import('./compare.js').PropertyChange[]} properties
 * @property {string} who
 * @property {string} why
 */

/**
 * @param {Element} subject
 * @param {number} most how many of the latest versions to read
 * @param {AbortSignal} signal
 * @returns {Promise<{versions: Version[], shown: number, total: number}>} oldest first; a removal is not counted
 */
export async function loadVersions({ kind, id }, most, signal) {
  const all = byIds(ALL_VERSIONS, kind, [id]);
  const [rows, [total]] = await Promise.all([
    // One more than is shown, to tell what the first of them changed.
    ask(gremlin`${all}.order().by('~start').tail(${most + 1}).project('element', 'start', 'end', 'endVersion', 'info', 'user')
      .by().by('~start').by('~end').by('~endVersion').by('~info').by('~user')`, signal),
    ask(gremlin`${all}.count()`, signal),
  ]);
  /** @type {Version[][]} */
  const versions = await Promise.all(rows.map(async (row, i) => {
    if (i === 0 && rows.length > most) return [];
    const [element, start, end] = [row.get('element'), row.get('start').micros, row.get('end')?.micros];
    const before = rows[i - 1]?.get('end')?.micros === start ? rows[i - 1].get('element') : undefined;
    /** @type {Version} */
    const made = {
      change: before ? 'changed' : 'added',
      time: start,
      element,
      properties: propertyChanges(before, element),
      ...authorOf(row.get('user'), row.get('info')),
    };
    if (end === undefined || rows[i + 1]?.get('start').micros === end) return [made];
    const { who = '', why = '' } = await commitNumbered(row.get('endVersion'), signal) ?? {};
    return [made, { change: 'removed', time: end, element, properties: [], who, why }];
  }));
  return { versions: versions.flat(), shown: Math.min(most, rows.length), total };
}
