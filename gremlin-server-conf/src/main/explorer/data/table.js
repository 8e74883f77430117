/** @file Results as rows and columns, the same as those of `tva query --format csv`. */

import { Element, Path, jsonOf, textOf } from '../gremlin/values.js';

/** @typedef {{columns: string[], rows: Map<string, unknown>[]}} Table */

/** @param {unknown[]} results @returns {Table} */
export function tableOf(results) {
  const rows = results.map(result => new Map(cellsOf(result)));
  const columns = new Set();
  rows.forEach(row => row.forEach((_, column) => columns.add(column)));
  return { columns: [...columns], rows };
}

/** @param {unknown} result @returns {any[]} pairs of a column and a value */
function cellsOf(result) {
  // valueMap() and overTime() wrap a value in a list.
  const unwrap = ([key, value]) => [textOf(key, Infinity), Array.isArray(value) && value.length === 1 ? value[0] : value];
  if (result instanceof Element) {
    const ends = result.kind === 'edge' ? [['~from', result.from.id], ['~to', result.to.id]] : [];
    return [['~id', result.id], ['~label', result.label], ...ends, ...[...result.properties ?? []].map(unwrap)];
  }
  if (result instanceof Map) return [...result].map(unwrap);
  const list = result instanceof Path ? result.objects : result;
  return Array.isArray(list) ? list.map((item, i) => unwrap([i + 1, item])) : [['value', result]];
}

/** @param {Table} table @returns {string} */
export function csvOf({ columns, rows }) {
  const line = values => values.map(csvCell).join(',') || '""';
  return `${[columns, ...rows.map(row => columns.map(column => row.get(column)))].map(line).join('\n')}\n`;
}

/** @param {unknown} value @returns {string} */
function csvCell(value) {
  const isNested = value instanceof Element || value instanceof Path || value instanceof Map || Array.isArray(value);
  let text = isNested ? jsonOf(value) : String(value ?? '');
  // The rule of io.tva.io.value.Formulas, so that a spreadsheet runs nothing and tva import reads the text back.
  if (typeof value === 'string' && /^'*[ \n]*[=+\-@\t\r]/.test(text)) text = `'${text}`;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
