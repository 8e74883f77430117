/** @file The whole graph at the slider's time: its labels and counts, and the commits around that time. */

import { loadCensus } from '../data/census.js';
import { literal } from '../gremlin/script.js';
import { dateText, timeText } from '../gremlin/time.js';
import { counted, textOf } from '../gremlin/values.js';
import { useAnswer } from './answer.js';
import { moveInList, problemLine, swatch } from './parts.js';
import { Fragment, h, tags, useLayoutEffect, useRef } from './preact.js';
import { currentOf, isUnknown } from './time-bar.js';

const { button, div, h2, li, ol, span } = tags;

const MOST_LABELS = 40;
const VISIBLE_LABELS = 4;
const LABEL_HEIGHT = 25;

/** @param {import('./workspace.js').Shared & {nearby: import('../data/commits.js').Commit[]}} props */
export function Overview(props) {
  const { view, update, timeline, picture, player, nearby } = props;
  // Counting scans the graph, so a large one is not counted until the slider rests.
  const census = useAnswer([view.time, view.knownThen, timeline.version],
    async signal => loadCensus(await timeline.momentAt(view.time, view.knownThen, signal), signal), timeline.all ? 30 : 200);
  // The lists never shrink, so that the commits below them hold still as the slider moves.
  const rows = useRef(1);
  rows.current = Math.max(rows.current, ...Object.values(census.value ?? {}).map(({ length }) => Math.min(length, VISIBLE_LABELS)));
  const labels = (kind, title, counts = []) => div({ class: 'labels' },
    h2({}, title, span({ class: 'count' }, census.value && counted(counts.reduce((sum, [, count]) => sum + count, 0)))),
    div({ class: 'scroll', style: { minHeight: `${rows.current * LABEL_HEIGHT}px` } },
      counts.slice(0, MOST_LABELS).map(([label, count]) => button({
        class: 'row line', key: label, title: 'Show these',
        onClick: () => update({ query: `g.${kind === 'edge' ? 'E' : 'V'}().hasLabel(${literal(label)})`, opened: [], follow: '', shape: '' }),
      }, swatch({ kind, label }), span({ class: 'name' }, textOf(label, 40)), span({ class: 'count' }, counted(count)))),
      counts.length > MOST_LABELS && span({ class: 'muted' }, `and ${counted(counts.length - MOST_LABELS, 'more label')}`)));

  const list = useRef(null);
  const current = currentOf(nearby, props);
  useLayoutEffect(() => {
    const row = list.current.querySelector('[aria-current=true]');
    list.current.scrollTop = row ? row.parentElement.offsetTop - (list.current.clientHeight - row.offsetHeight) / 2 : 0;
  }, [current?.version, rows.current]);

  return h(Fragment, {},
    problemLine(census.error) ?? div({ class: 'census', 'aria-busy': census.isBusy },
      labels('vertex', 'Vertices', census.value?.vertices), labels('edge', 'Edges', census.value?.edges)),
    h2({}, 'Commits', span({ class: 'count' }, counted(timeline.version - timeline.oldestVersion + 1))),
    // The list is one stop for Tab, and the arrow keys move within it.
    ol({ class: 'events scroll', ref: list, onKeyDown: moveInList }, nearby.map(commit => li({ key: commit.version }, button({
      class: `row ${(view.time !== null && commit.at > view.time) || isUnknown(commit, picture) ? 'later' : ''} ${commit.isCorrection ? 'correction' : ''}`,
      'aria-current': commit === current, tabindex: commit === (current ?? nearby[0]) ? 0 : -1, onClick: () => player.goTo(commit.at),
    },
    span({ class: 'line' }, span({ class: 'when' }, timeText(commit.at)), span({ class: 'who' }, commit.who)),
    span({}, commit.why),
    commit.isCorrection && span({ class: 'late', title: commit.recorded !== null && `Recorded ${timeText(commit.recorded)}` },
      isUnknown(commit, picture) ? 'Not known then' : 'Correction', commit.recorded !== null && `, recorded ${dateText(commit.recorded)}`))))));
}
