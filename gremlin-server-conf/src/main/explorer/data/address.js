/** @file What the page shows, kept after the # of its address so that it can be shared and is never sent anywhere. */

import { isoTime, parseTime } from '../gremlin/time.js';
import { Element } from '../gremlin/values.js';

/**
 * @typedef {object} View
 * @property {string} query empty for the sample
 * @property {bigint | null} time the slider's; null for the latest
 * @property {bigint | null} compare the time to compare with, if any
 * @property {boolean} knownThen whether corrections that came after a time are left out of it
 * @property {string} selected an element's key, or empty
 * @property {string[]} opened the keys of expanded vertices, once for each page of edges, and of edges found by search
 * @property {string} follow the key of the vertex that paths start from, or empty
 * @property {bigint | null} since when those paths may start
 * @property {string} along the only edge label that they take, or empty
 * @property {string} shape graph, table or chart; empty for whichever suits the result
 */

const MOST_OPENED = 40;

/** @param {string} hash @returns {View} with the default in place of anything malformed */
export function readAddress(hash) {
  const fields = new URLSearchParams(hash.replace(/^#/, ''));
  const text = name => fields.get(name) ?? '';
  const key = name => Element.ofKey(text(name))?.key ?? '';
  return {
    query: text('q'),
    time: parseTime(text('at')),
    compare: parseTime(text('compare')),
    knownThen: text('known') === 'then',
    selected: key('select'),
    opened: fields.getAll('open').flatMap(opened => Element.ofKey(opened)?.key ?? []).slice(-MOST_OPENED),
    follow: key('follow').startsWith('v') && !parseTime(text('compare')) ? key('follow') : '',
    since: parseTime(text('since')),
    along: text('along'),
    shape: text('as'),
  };
}

/** @param {View} view @returns {string} what follows the # */
export function writeAddress(view) {
  const time = value => (value === null ? '' : isoTime(value));
  return [
    ['q', view.query], ['at', time(view.time)], ['compare', time(view.compare)], ['known', view.knownThen ? 'then' : ''],
    ['select', view.selected], ...view.opened.map(key => ['open', key]),
    ...(view.follow ? [['follow', view.follow], ['since', time(view.since)], ['along', view.along]] : []),
    ['as', view.shape],
  ].filter(([, value]) => value).map(field => String(new URLSearchParams([field])).replaceAll('%3A', ':')).join('&');
}

/** @param {View} view @param {string} key @returns {string[]} the opened elements, with this one */
export function withOpened(view, key) {
  return [...view.opened, key].slice(-MOST_OPENED);
}
