/** @file GraphSON 3, the typed JSON in which values travel to and from the server. */

import { Decimal, Element, Path, Time, Uuid, parseWhole } from './values.js';

// JSON.parse would round these. The pattern cannot match inside a string, where every quote is escaped.
const LONG_NUMBER = /("@type":"(?:g:Int64|gx:BigInteger|gx:BigDecimal)","@value":)(-?[\d.][\d.eE+-]{15,})/g;
const MOST_REPEATS = 10_000;

/** @param {string} json a reply of the server @returns {unknown[]} its results */
export function readResults(json) {
  return decode(JSON.parse(json.replace(LONG_NUMBER, '$1"$2"')).result.data) ?? [];
}

/** @type {Record<string, (value: any) => unknown>} */
const READERS = {
  'g:Map': items => new Map(pairs(items).map(([key, value]) => [decode(key), decode(value)])),
  'g:BulkSet': items => pairs(items).flatMap(([item, count]) => repeated(decode(item), decode(count))),
  'g:Tree': branches => new Map(branches.map(({ key, value }) => [decode(key), decode(value)])),
  'g:Int64': whole,
  'gx:BigInteger': whole,
  'gx:BigDecimal': value => (typeof value === 'string' ? new Decimal(value) : value),
  'g:Double': Number,
  'g:Float': Number,
  'g:UUID': text => new Uuid(text),
  'g:T': name => `~${name}`,
  'gx:OffsetDateTime': text => new Time(text),
  'gx:Instant': text => new Time(text),
  'g:Date': millis => new Time(new Date(millis).toISOString()),
  'g:Timestamp': millis => new Time(new Date(millis).toISOString()),
  'g:Path': ({ objects }) => new Path(decode(objects)),
  'g:VertexProperty': ({ label, value }) => new Map([['key', label], ['value', decode(value)]]),
  'g:Vertex': ({ id, label, properties = {} }) => new Element('vertex', decode(id), label,
    new Map(Object.entries(properties).map(([key, all]) => [key, all.length === 1 ? valueOf(all[0]) : all.map(valueOf)]))),
  'g:Edge': ({ id, label, outV, outVLabel, inV, inVLabel, properties = {} }) => new Element('edge', decode(id), label,
    new Map(Object.entries(properties).map(([key, property]) => [key, valueOf(property)])),
    new Element('vertex', decode(outV), outVLabel), new Element('vertex', decode(inV), inVLabel)),
};

/** @param {any} json @returns {any} */
function decode(json) {
  if (json === null || typeof json !== 'object') return json;
  if (Array.isArray(json)) return json.map(decode);
  if ('@type' in json) return (READERS[json['@type']] ?? decode)(json['@value']);
  return new Map(Object.entries(json).map(([key, value]) => [key, decode(value)]));
}

/** @param {any} property */
function valueOf(property) {
  return decode(property['@value'].value);
}

/** @param {string | number} value */
function whole(value) {
  return typeof value === 'string' ? parseWhole(value) ?? BigInt(value) : value;
}

/** @param {unknown} item @param {any} count a number or a BigInt @returns {unknown[]} */
function repeated(item, count) {
  return count > MOST_REPEATS ? [new Map([['value', item], ['times', count]])] : Array(count).fill(item);
}

/** @param {any[]} items @returns {[any, any][]} */
function pairs(items) {
  return Array.from({ length: items.length / 2 }, (_, i) => [items[2 * i], items[2 * i + 1]]);
}

/** @param {unknown} value a binding @returns {string} JSON */
export function writeValue(value) {
  const typed = (type, json) => `{"@type":"${type}","@value":${json}}`;
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return typed('g:Int64', String(value));
  if (typeof value === 'number') return typed('g:Double', JSON.stringify(value));
  if (value instanceof Uuid) return typed('g:UUID', JSON.stringify(value.text));
  if (value instanceof Time) return typed('gx:OffsetDateTime', JSON.stringify(value.text));
  if (Array.isArray(value)) return typed('g:List', `[${value.map(writeValue).join(',')}]`);
  return JSON.stringify(value);
}
