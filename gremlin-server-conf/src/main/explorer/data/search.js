/** @file Finds elements by id or by property, at the slider's time first and then in all of history. */

import { ALL_VERSIONS, Script, gremlin, literal, sourceAt } from '../gremlin/script.js';
import { ask } from '../gremlin/server.js';
import { parseUuid, parseWhole, textOf } from '../gremlin/values.js';

/**
 * @typedef {object} Match
 * @property {import('../gremlin/values.js').Element} element
 * @property {string} reason the property that matched, or empty if it was the id
 * @property {bigint | null} time when it matched, if it does not at the slider's time
 */

export const MOST_MATCHES = 8;

/**
 * @param {string} words an id, a part of an id or of any value, or `key=value` for an exact value
 * @param {import('../gremlin/script.js').Moment} moment
 * @param {AbortSignal} signal
 * @returns {Promise<Match[]>} one more than MOST_MATCHES if there are more
 */
export async function search(words, moment, signal) {
  const [, key, wanted] = /^([^=]+?)\s*=\s*(.+)$/s.exec(words) ?? [];
  const part = words.toLowerCase();
  const id = parseWhole(words) ?? parseUuid(words) ?? words;
  const holdsPart = gremlin`asString().toLower().is(containing(${part}))`;
  const test = key ? gremlin`has(${new Script([literal(key)])}, within(${readings(wanted)}))`
    : gremlin`or(id().${holdsPart}, values().is(neq(null)).${holdsPart})`;
  const reasonOf = ({ properties }) => {
    const found = [...properties].find(([name, value]) => (key ? name === key : textOf(value, Infinity).toLowerCase().includes(part)));
    return found ? `${textOf(found[0], 30)} ${textOf(found[1], 60)}` : '';
  };

  // The look-ups by id come first: they are instant, and one that succeeds spares a large graph the scans.
  const rounds = [[gremlin`V(${id})`, gremlin`E(${id})`], [gremlin`V().${test}`], [gremlin`E().${test}`]];
  const matches = new Map();
  for (const starts of rounds) {
    for (const source of [sourceAt(moment), ALL_VERSIONS]) {
      for (const start of starts) {
        if (matches.size > MOST_MATCHES) break;
        const rows = await ask(gremlin`${source}.${start}.dedup().by(id).limit(${MOST_MATCHES + 1})
          .project('element', 'start').by().by('~start')`, signal);
        for (const row of rows.filter(found => !matches.has(found.get('element').key))) {
          const element = row.get('element');
          const time = source === ALL_VERSIONS ? row.get('start').micros : null;
          matches.set(element.key, { element, reason: reasonOf(element), time });
        }
      }
    }
    if (matches.size > 0 && typeof id !== 'string') break;
  }
  return [...matches.values()].slice(0, MOST_MATCHES + 1);
}

/** @param {string} text @returns {unknown[]} each value that it may stand for */
function readings(text) {
  const number = parseWhole(text) ?? (Number.isFinite(Number(text)) ? Number(text) : null);
  const truth = text === 'true' || text === 'false' ? text === 'true' : null;
  return [text, number, truth, parseUuid(text)].filter(value => value !== null);
}
