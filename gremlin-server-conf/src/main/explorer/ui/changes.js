/** @file A comparison in words. */

import { countChanges } from '../data/compare.js';
import { timeText } from '../gremlin/time.js';
import { counted, textOf } from '../gremlin/values.js';
import { useAnswer } from './answer.js';
import { iconButton, moveInList, problemLine, propertyLines, titleOf } from './parts.js';
import { Fragment, h, tags } from './preact.js';

const { button, div, h2, p, span, strong } = tags;

const KINDS = ['added', 'removed', 'changed'];
const MOST_LISTED = 50;

/** @param {import('./workspace.js').Shared} props */
export function Changes({ update, timeline, picture, select }) {
  const [to, from] = picture?.moments ?? [];
  const totals = useAnswer([from, to, timeline.version], async signal => from && countChanges(from, to, timeline.version, signal), 120);
  if (!picture?.changes) return null;
  const { changes, scene } = picture;
  const total = totals.value && !totals.isBusy ? KINDS.reduce((sum, kind) => sum + totals.value[kind], 0) : null;

  return h(Fragment, {},
    div({ class: 'heading' },
      div({}, h2({}, 'What changed in the graph'),
        span({ class: 'muted' }, `${timeText(from.time)} → ${to.time === null ? 'latest' : timeText(to.time)}`)),
      iconButton('close', 'Stop comparing', () => update({ compare: null }))),
    problemLine(totals.error) ?? div({ class: 'totals', 'aria-busy': totals.isBusy }, KINDS.map(kind =>
      div({ class: kind }, strong({}, totals.value ? counted(totals.value[kind]) : '…'), ' ', span({}, kind)))),
    div({ class: 'scroll', onKeyDown: moveInList },
      total === 0 ? p({ class: 'muted' }, 'Nothing differs. Drag either handle of the slider.')
        : total > changes.length && p({ class: 'muted' }, `Of these, ${counted(changes.length)} ${changes.length === 1 ? 'is' : 'are'} on show.`),
      KINDS.map(kind => {
        const ofKind = changes.filter(({ change }) => change === kind);
        return [
          ofKind.slice(0, MOST_LISTED).map(({ element, properties }) => button({ class: 'row change', onClick: () => select(element.key) },
            span({ class: 'line' }, span({ class: `word ${kind}` }, kind), span({ class: 'muted' }, textOf(element.label, 24)),
              !element.from && span({ class: 'name' }, titleOf(element))),
            element.from && span({ class: 'name' }, titleOf(element, end => scene.get(end.key) ?? end)),
            span({}, propertyLines(properties)))),
          ofKind.length > MOST_LISTED && p({ class: 'muted' }, `and ${counted(ofKind.length - MOST_LISTED)} more ${kind}`),
        ];
      })));
}
