/** @file The values that a query can return, beyond JavaScript's own, and their text. */

import { parseTime } from './time.js';

/** @typedef {string | number | bigint | Uuid} Id A number too large to be exact is a BigInt. */

export class Uuid {
  /** @param {string} text */
  constructor(text) { this.text = text; }
  toString() { return this.text; }
}

/** A number with more digits than a double holds. */
export class Decimal {
  /** @param {string} text */
  constructor(text) { this.text = text; }
  toString() { return this.text; }
}

export class Time {
  /** @param {string} text ISO-8601 */
  constructor(text) { this.text = text; }
  /** @returns {bigint | null} */
  get micros() { return parseTime(this.text); }
  toString() { return this.text; }
}

export class Path {
  /** @param {unknown[]} objects */
  constructor(objects) { this.objects = objects; }
}

/** A vertex or an edge, as it was at one time. */
export class Element {
  /**
   * @param {'vertex' | 'edge'} kind
   * @param {Id} id
   * @param {string} [label]
   * @param {Map<string, unknown> | null} [properties] null if they were not read, as for an edge's ends
   * @param {Element} [from] where an edge starts
   * @param {Element} [to] where it ends
   */
  constructor(kind, id, label = '', properties = null, from = undefined, to = undefined) {
    this.kind = kind;
    this.id = id;
    this.label = label;
    this.properties = properties;
    this.from = from;
    this.to = to;
    /** Names the element at all times, and keeps the number 7 apart from the text '7'. */
    this.key = `${kind[0]}${typeof id === 'string' ? ':' : id instanceof Uuid ? '*' : '.'}${id}`;
  }

  /** @param {string} key @returns {Element | null} one with only its kind and id, or null if the key is malformed */
  static ofKey(key) {
    const [, kind, type, text] = /^([ve])([:*.])(.*)$/s.exec(key) ?? [];
    const id = !kind ? null : type === ':' ? text : type === '*' ? parseUuid(text) : parseWhole(text);
    return id === null ? null : new Element(kind === 'v' ? 'vertex' : 'edge', id);
  }
}

/** @param {string} text @returns {Uuid | null} */
export function parseUuid(text) {
  return /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(text) ? new Uuid(text.toLowerCase()) : null;
}

/** @param {string} text @returns {number | bigint | null} null unless it is a whole number of 64 bits */
export function parseWhole(text) {
  if (!/^-?\d{1,19}$/.test(text) || BigInt.asIntN(64, BigInt(text)) !== BigInt(text)) return null;
  return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
}

/** @param {unknown} value @returns {boolean} */
export function isNumber(value) {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Decimal;
}

/**
 * A value as the Console would print it.
 * @param {unknown} value
 * @param {number} [most] characters, after which the text is cut
 * @returns {string}
 */
export function textOf(value, most = 300) {
  /** @type {<T>(items: Iterable<T>, write: (item: T) => string) => string} */
  const joined = (items, write) => {
    let text = '';
    for (const item of items) {
      if (text.length > most) break;
      text += (text && ', ') + write(item);
    }
    return text;
  };
  /** @type {(item: unknown) => string} */
  const write = item => {
    if (item instanceof Element) return `${item.kind[0]}[${item.id}]`;
    if (item instanceof Path) return item.objects.map(write).join(' → ');
    if (item instanceof Map) return `[${joined(item, ([key, inner]) => `${write(key)}: ${write(inner)}`)}]`;
    return Array.isArray(item) ? `[${joined(item, write)}]` : String(item);
  };
  const text = write(value);
  return text.length > most ? `${text.slice(0, most - 1)}…` : text;
}

/**
 * Nested JSON, with every digit of a large number.
 * @param {unknown} value
 * @returns {string}
 */
export function jsonOf(value) {
  if (value instanceof Element) {
    const ends = value.kind === 'edge' ? [['from', value.from.id], ['to', value.to.id]] : [];
    /** @type {any[]} */
    const fields = [['id', value.id], ['label', value.label], ...ends, ['properties', value.properties]];
    return jsonOf(new Map(fields));
  }
  if (value instanceof Path) return jsonOf(value.objects);
  if (Array.isArray(value)) return `[${value.map(jsonOf).join(',')}]`;
  if (value instanceof Map) {
    return `{${[...value].map(([key, item]) => `${JSON.stringify(textOf(key, Infinity))}:${jsonOf(item)}`).join(',')}}`;
  }
  const isBare = typeof value === 'number' ? Number.isFinite(value) : isNumber(value) || typeof value === 'boolean';
  return isBare || value === null ? String(value) : JSON.stringify(String(value));
}

const NAME_KEYS = ['name', 'title', 'code', 'username', 'firstName', 'email'];

/** @param {Element} element @returns {string | undefined} the key of the property that people know it by */
export function nameKeyOf(element) {
  return NAME_KEYS.find(key => typeof element.properties?.get(key) === 'string');
}

/** @param {Element} element @param {number} [most] characters @returns {string} */
export function nameOf(element, most = 60) {
  const key = nameKeyOf(element);
  return textOf(key ? element.properties.get(key) : element.id, most);
}

/** @param {number | bigint} count @param {string} [one] @param {string} [many] @returns {string} as in 1,091 edges */
export function counted(count, one = '', many = `${one}s`) {
  return `${count.toLocaleString('en-US')}${one && ` ${count === 1 ? one : many}`}`;
}
