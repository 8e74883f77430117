/** @file Times. They are microseconds since the epoch in a BigInt, because a Date has only milliseconds. */

const ISO = /^([+-]\d{4,6}|\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)?)? ?(Z|UTC|[+-]\d\d:\d\d)?$/;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];

/**
 * @param {string} text ISO-8601, in UTC unless it has an offset
 * @returns {bigint | null} null if the text is not a time
 */
export function parseTime(text) {
  const match = ISO.exec(text.trim());
  if (!match) return null;
  const [, year, month, day, hour = '0', minute = '0', second = '0', fraction = '', zone = 'Z'] = match;
  const date = new Date(0);
  date.setUTCFullYear(+year, +month - 1, +day);
  date.setUTCHours(+hour, +minute, +second);
  // A Date would turn 30 February into a day in March.
  if (date.getUTCMonth() !== +month - 1 || +hour > 23 || +minute > 59 || +second > 59) return null;
  const offset = /^[+-]/.test(zone) ? Number(`${zone[0]}1`) * (+zone.slice(1, 3) * 60 + +zone.slice(4)) : 0;
  return BigInt(date.getTime() - offset * 60_000) * 1000n + BigInt(fraction.padEnd(6, '0').slice(0, 6));
}

/** @param {bigint} time @returns {string} exact, as in 2025-03-14T02:31:00Z */
export function isoTime(time) {
  const fraction = ((time % 1_000_000n) + 1_000_000n) % 1_000_000n;
  const seconds = new Date(Number((time - fraction) / 1000n)).toISOString().slice(0, -5).replace(/^([+-])0(?=\d{5})/, '$1');
  return `${seconds}${fraction ? `.${String(fraction).padStart(6, '0').replace(/000$/, '')}` : ''}Z`;
}

/** @param {bigint} time @returns {Date} */
export function dateOf(time) {
  return new Date(Math.floor(Number(time / 1000n)));
}

/** @param {bigint} time @returns {string} as in 14 Mar */
export function dayText(time) {
  const date = dateOf(time);
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`;
}

/** @param {bigint} time @returns {string} as in 02:31, with the seconds unless they are zero */
export function clockText(time) {
  return dateOf(time).toISOString().slice(-13, -5).replace(/:00$/, '');
}

/** @param {bigint} time @returns {string} as in 14 Mar 2025 */
export function dateText(time) {
  return `${dayText(time)} ${dateOf(time).getUTCFullYear()}`;
}

/** @param {bigint} time @returns {string} as in 14 Mar 2025, 02:31 */
export function timeText(time) {
  return `${dateText(time)}, ${clockText(time)}`;
}

/** @param {bigint} a @param {bigint} b @returns {number} for sorting */
export function compareTimes(a, b) {
  return a < b ? -1 : a > b ? 1 : 0;
}

/**
 * Round times for an axis.
 * @param {bigint} from
 * @param {bigint} to
 * @param {number} most
 * @returns {{time: bigint, text: string}[]}
 */
export function roundTimes(from, to, most) {
  const [first, last] = [dateOf(from), dateOf(to)];
  const wanted = (last.getTime() - first.getTime()) / most;
  const [minute, day] = [60_000, 86_400_000];
  const ticks = [];
  const step = [1, 10, 100, 1000, 5000, 15_000, minute, 5 * minute, 15 * minute, 60 * minute, 180 * minute,
    360 * minute, day, 2 * day, 7 * day].find(length => length >= wanted);
  if (step) {
    for (let at = Math.ceil(first.getTime() / step) * step; at <= last.getTime(); at += step) {
      const time = BigInt(at) * 1000n;
      const clock = step < 1000 ? new Date(at).toISOString().slice(-13, -1) : clockText(time);
      ticks.push({ time, text: at % day === 0 ? dayText(time) : clock });
    }
  } else {
    const needed = wanted / (31 * day);
    const months = [1, 3, 6, 12, 24, 60, 120, 600].find(count => count >= needed) ?? Math.ceil(needed / 1200) * 1200;
    const date = new Date(0);
    for (let month = Math.ceil(first.getUTCFullYear() * 12 / months) * months; ; month += months) {
      date.setUTCFullYear(0, month, 1);
      if (!(date <= last)) break;
      const text = month % 12 === 0 ? String(date.getUTCFullYear()) : MONTHS[date.getUTCMonth()];
      ticks.push({ time: BigInt(date.getTime()) * 1000n, text });
    }
  }
  return ticks.filter(({ time }) => time >= from && time <= to);
}
