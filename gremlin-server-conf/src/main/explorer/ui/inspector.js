/** @file The selected element: its properties at the slider's time, and all its versions. */

import { lookUp } from '../data/scene.js';
import { loadVersions } from '../data/versions.js';
import { sourceAt } from '../gremlin/script.js';
import { timeText } from '../gremlin/time.js';
import { Element, counted, nameOf, textOf } from '../gremlin/values.js';
import { useAnswer } from './answer.js';
import { icon } from './icons.js';
import { iconButton, moveInList, problemLine, propertyLines, swatch } from './parts.js';
import { Fragment, h, tags, useState } from './preact.js';

const { button, dd, div, dl, dt, h2, li, ol, p, span } = tags;

const VERSIONS_PER_PAGE = 50;
const MOST_PROPERTIES = 100;

/** @param {import('./workspace.js').Shared & {turnTo: (page: string) => void}} props */
export function Inspector({ view, update, timeline, picture, player, select, expand, turnTo }) {
  const subject = Element.ofKey(view.selected);
  const [most, setMost] = useState(VERSIONS_PER_PAGE);
  const life = useAnswer([most, timeline.version], signal => loadVersions(subject, most, signal));
  const now = useAnswer([view.time, view.knownThen, timeline.version], async signal =>
    lookUp(sourceAt(await timeline.momentAt(view.time, view.knownThen, signal)), [subject], signal));
  const versions = life.value?.versions ?? [];
  const present = now.value?.get(subject.key);
  const element = present ?? versions.at(-1)?.element ?? picture?.scene.get(subject.key) ?? subject;
  const current = versions.findLast(({ time }) => view.time === null || time <= view.time);
  const properties = [...present?.properties ?? []];
  const timesOpened = view.opened.filter(key => key === subject.key).length;

  const follow = () => {
    update({ follow: subject.key, since: view.time !== null && view.time < timeline.last ? view.time : null, compare: null, shape: 'graph' });
    player.goTo(null);
    turnTo('Trail');
  };
  const end = vertex => button({ class: 'link', onClick: () => select(vertex.key) }, nameOf(picture?.scene.get(vertex.key) ?? vertex));

  return h(Fragment, {},
    div({ class: 'heading' },
      div({},
        h2({ class: 'line' }, swatch(element), span({ class: 'name' }, nameOf(element, 120))),
        span({ class: 'muted' }, element.label !== element.kind && `${textOf(element.label, 60)} `, element.kind,
          nameOf(element) !== textOf(element.id, 60) && ` · ${textOf(element.id, 60)}`)),
      iconButton('close', 'Clear the selection', () => select(''))),
    subject.kind === 'vertex' && div({ class: 'actions' },
      button({ onClick: follow, title: 'Paths from here on which each edge is later than the one before' }, icon('trail'), 'Follow the money'),
      button({ onClick: () => expand(subject.key), disabled: !present }, timesOpened ? 'More' : 'Expand'),
      timesOpened > 0 && button({ onClick: () => update({ opened: view.opened.filter(key => key !== subject.key) }) }, 'Collapse')),
    div({ class: 'scroll' },
      problemLine(now.error ?? life.error),
      now.value && !present && p({ class: 'absent' }, `This ${subject.kind} does not exist at this time.`),
      dl({},
        element.from && [dt({}, 'from'), dd({}, end(element.from)), dt({}, 'to'), dd({}, end(element.to))],
        properties.slice(0, MOST_PROPERTIES).map(([key, value]) => [dt({}, textOf(key, 60)), dd({}, textOf(value, 1000))])),
      properties.length > MOST_PROPERTIES && p({ class: 'muted' }, `Showing ${MOST_PROPERTIES} of ${counted(properties.length)} properties`),
      h2({}, view.knownThen ? 'Versions, as known now' : 'Versions', span({ class: 'count' }, life.value && counted(life.value.total))),
      ol({ class: 'events', onKeyDown: moveInList }, versions.toReversed().map(version => li({}, button({
        class: `row ${view.time !== null && version.time > view.time ? 'later' : ''}`, 'aria-current': version === current,
        tabindex: version === (current ?? versions[0]) ? 0 : -1, onClick: () => player.goTo(version.time),
      },
      span({ class: 'line' }, span({ class: 'when' }, timeText(version.time)), span({ class: 'who' }, version.who)),
      version.change !== 'changed' && span({ class: `word ${version.change}` }, version.change === 'added' ? 'Created' : 'Removed'),
      propertyLines(version.properties),
      version.why && span({ class: 'muted why' }, version.why))))),
      life.value?.shown < life.value?.total && div({ class: 'more' },
        span({ class: 'muted' }, `The latest ${counted(life.value.shown)}`),
        button({ class: 'small', onClick: () => setMost(most + VERSIONS_PER_PAGE) }, 'Show earlier'))));
}
