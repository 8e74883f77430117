/** @file The rows of overTime() as lines for a chart. */

import { Time, isNumber, textOf } from '../gremlin/values.js';

/**
 * @typedef {object} Series
 * @property {bigint[]} times
 * @property {{name: string, values: (number | null)[]}[]} lines
 * @property {number} lineCount how many lines there are, which may be more than are kept
 * @property {boolean} isExact whether each value holds until the next, and is not a sample
 */

const MOST_LINES = 8;

/**
 * @param {any[]} rows
 * @param {bigint} last where a period that has no end is drawn to
 * @returns {Series | null} null unless each answer is one number, nothing, or one map of numbers
 */
export function seriesOf(rows, last) {
  const points = [];
  for (const row of rows) {
    const time = row instanceof Map && (row.get('time') ?? row.get('from'));
    const answer = time instanceof Time && row.get('value');
    if (!Array.isArray(answer) || answer.length > 1) return null;
    const numbers = answer[0] instanceof Map ? [...answer[0]] : answer.map(value => ['value', value]);
    if (!numbers.every(([, value]) => isNumber(value))) return null;
    points.push({ time: time.micros, numbers: new Map(numbers.map(([key, value]) => [textOf(key, 40), Number(value)])) });
  }
  const peaks = new Map();
  points.forEach(({ numbers }) => numbers.forEach((value, name) => peaks.set(name, Math.max(peaks.get(name) ?? 0, Math.abs(value)))));
  if (peaks.size === 0) return null;

  const isExact = rows[0].has('from');
  const end = rows.at(-1).get('to')?.micros ?? last;
  if (isExact && end > points.at(-1).time) points.push({ ...points.at(-1), time: end });
  const names = [...peaks.keys()].sort((a, b) => peaks.get(b) - peaks.get(a)).slice(0, MOST_LINES).sort();
  const valueIn = (numbers, name) => (Number.isFinite(numbers.get(name)) ? numbers.get(name) : null);
  return {
    times: points.map(({ time }) => time),
    lines: names.map(name => ({ name, values: points.map(({ numbers }) => valueIn(numbers, name)) })),
    lineCount: peaks.size,
    isExact,
  };
}
