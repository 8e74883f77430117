/** @file Results as a table, a page at a time. An element in it can be selected, and a time moves the slider. */

import { tableOf } from '../data/table.js';
import { Element, Time, counted, isNumber, nameOf, textOf } from '../gremlin/values.js';
import { swatch } from './parts.js';
import { tags, useMemo, useState } from './preact.js';

const { button, div, span, table, tbody, td, th, thead, tr } = tags;

const ROWS_PER_PAGE = 100;
const MOST_COLUMNS = 40;

/** @param {import('./workspace.js').Shared} props */
export function ResultTable({ picture: { scene }, select, player }) {
  const [most, setMost] = useState(ROWS_PER_PAGE);
  const { columns: all, rows } = useMemo(() => tableOf(scene.rows.slice(0, most)), [scene, most]);
  const columns = all.slice(0, MOST_COLUMNS);
  const isNumeric = columns.map(column => column !== '~id' && rows.every(row => isNumber(row.get(column) ?? 0)));

  const link = (element, text) => button({ class: 'link', onClick: () => select(element.key) }, swatch(element), text);
  const cell = (value, column, result) => {
    if (column === '~id' && result instanceof Element) return link(result, textOf(value, 60));
    if (value instanceof Element) return link(value, nameOf(value));
    if (value instanceof Time && value.micros !== null) {
      return button({ class: 'link', title: 'Move the slider here', onClick: () => player.goTo(value.micros) }, value.text);
    }
    return value === undefined || value === null ? '' : textOf(value);
  };
  return div({ class: 'results', tabindex: 0, role: 'region', 'aria-label': 'Table' },
    table({},
      thead({}, tr({}, columns.map((column, i) => th({ class: isNumeric[i] ? 'number' : '', scope: 'col' }, textOf(column, 60))))),
      tbody({}, rows.map((row, r) => tr({}, columns.map((column, i) =>
        td({ class: isNumeric[i] ? 'number' : '' }, cell(row.get(column), column, scene.rows[r]))))))),
    div({ class: 'more' },
      scene.rows.length > most && button({ onClick: () => setMost(most + ROWS_PER_PAGE) }, 'Show more rows'),
      all.length > columns.length && span({ class: 'note cut' }, `Showing ${MOST_COLUMNS} of ${counted(all.length, 'column')}`)));
}
