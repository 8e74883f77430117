/** @file Where the money went, in words: each vertex that it reached, in order of arrival. */

import { timeText } from '../gremlin/time.js';
import { counted, nameOf, textOf } from '../gremlin/values.js';
import { iconButton, moveInList } from './parts.js';
import { Fragment, h, tags } from './preact.js';

const { button, div, h2, label, li, ol, option, p, span } = tags;

/** @param {import('./workspace.js').Shared} props */
export function Trail({ view, update, picture, player }) {
  if (!picture?.trail) return null;
  const { start, arrivals, gone } = picture.trail;
  const edges = [picture.scene, picture.ever].flatMap(scene => [...scene?.edges.values() ?? []]);
  const labels = [...new Set([view.along, ...edges.map(edge => edge.label)])].filter(Boolean).sort();

  return h(Fragment, {},
    div({ class: 'heading' },
      div({}, h2({}, `From ${nameOf(start)}`),
        span({ class: 'muted' }, view.since === null ? 'since the beginning' : `since ${timeText(view.since)}`)),
      iconButton('close', 'Stop following', () => update({ follow: '' }))),
    div({ class: 'actions' },
      label({ class: 'line muted' }, 'Along', tags.select({ value: view.along, onChange: event => update({ along: event.target.value }) },
        option({ value: '' }, 'any edge'), labels.map(name => option({ value: name }, textOf(name, 20))))),
      view.time !== null && view.time !== view.since
        ? button({ class: 'small', onClick: () => update({ since: view.time }) }, 'Start at this time')
        : view.since !== null && button({ class: 'small', onClick: () => update({ since: null }) }, 'From the beginning')),
    div({ class: 'scroll' },
      p({ class: 'muted' }, arrivals.length === 0 ? 'No edge leads away from it between then and the slider’s time.'
        : 'Each hop is later than the one before. This is the earliest way to each vertex.'),
      ol({ class: 'events trail', onKeyDown: moveInList }, arrivals.map(({ vertex, previous, edge, time, hops }) => li({},
        button({ class: 'row', onClick: () => player.goTo(time) },
          span({ class: 'line' }, span({ class: 'when' }, timeText(time)), span({ class: 'who' }, counted(hops, 'hop'))),
          span({}, `${nameOf(previous, 24)} → `, tags.strong({}, nameOf(vertex, 24))),
          span({ class: 'muted' }, [
            textOf(edge.label, 24), ...[...edge.properties].slice(0, 2).map(([key, value]) => `${textOf(key, 20)} ${textOf(value, 30)}`),
            gone.has(vertex.key) && 'since removed',
          ].filter(Boolean).join(' · '))))))));
}
