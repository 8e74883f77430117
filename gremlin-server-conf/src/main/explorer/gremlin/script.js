/** @file Scripts whose values travel as bindings, so that no id or search term can become part of a query's text. */

import { isoTime } from './time.js';
import { Time, Uuid } from './values.js';

export class Script {
  /** @param {(string | {value: unknown})[]} parts text, and the values that stand between it */
  constructor(parts) { this.parts = parts; }

  /** @returns {{text: string, bindings: Map<string, unknown>}} */
  bind() {
    const bindings = new Map();
    const text = this.parts.map(part => {
      if (typeof part === 'string') return part;
      const name = `tva${bindings.size}`;
      bindings.set(name, part.value);
      return name;
    }).join('');
    return { text, bindings };
  }
}

/**
 * A template's tag. What is put into the template becomes a binding, unless it is itself a Script.
 * @param {TemplateStringsArray} texts
 * @param {...unknown} values
 * @returns {Script}
 */
export function gremlin(texts, ...values) {
  return new Script(texts.flatMap((text, i) => {
    if (i === values.length) return [text];
    return values[i] instanceof Script ? [text, ...values[i].parts] : [text, { value: values[i] }];
  }));
}

/**
 * For where a binding cannot stand: in the editor's text, and as the key of has().
 * @param {import('./values.js').Id} value
 * @returns {string} Gremlin that can mean nothing but that value
 */
export function literal(value) {
  if (value instanceof Uuid) return `UUID('${value}')`;
  if (typeof value !== 'string') return Math.abs(Number(value)) < 2 ** 31 ? String(value) : `${value}L`;
  const escaped = value.replace(/['\\]/g, '\\$&')
    .replace(/[\0-\x1f\x7f\u2028\u2029]/g, control => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `'${escaped}'`;
}

/** @param {bigint | null} time @returns {Time | null} a binding */
export function bound(time) {
  return time === null ? null : new Time(isoTime(time));
}

/**
 * @typedef {object} Moment
 * @property {bigint | null} time null for the present
 * @property {number | null} known the last commit that is taken into account, or null for all
 */

/** @param {Moment} moment @returns {Script} the options that make a source read as of it */
export function optionsAt({ time, known }) {
  const asKnown = known === null ? gremlin`` : gremlin`.with('knownAtVersion', ${known})`;
  return time === null ? asKnown : gremlin`${asKnown}.with('asOf', ${bound(time)})`;
}

/** @param {Moment} moment @returns {Script} */
export function sourceAt(moment) {
  return gremlin`g${optionsAt(moment)}`;
}

/** The source that gives every version of each element. */
export const ALL_VERSIONS = gremlin`g.with('between', [null, null])`;

/**
 * @param {Script} source
 * @param {'vertex' | 'edge'} kind
 * @param {import('./values.js').Id[]} ids at least one, since none would mean all
 * @returns {Script}
 */
export function byIds(source, kind, ids) {
  return kind === 'vertex' ? gremlin`${source}.V(${ids})` : gremlin`${source}.E(${ids})`;
}
