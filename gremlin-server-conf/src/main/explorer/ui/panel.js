/** @file The side panel. It turns to whatever the user has just started: a selection, a comparison or a trail. */

import { Changes } from './changes.js';
import { Inspector } from './inspector.js';
import { Overview } from './overview.js';
import { h, tags, useLayoutEffect, useState } from './preact.js';
import { Trail } from './trail.js';

const { aside, button, div, nav } = tags;

/** @param {import('./workspace.js').Shared & {nearby: import('../data/commits.js').Commit[]}} props */
export function Panel(props) {
  const { view } = props;
  const [wanted, setWanted] = useState('');
  const isComparing = view.compare !== null;
  useLayoutEffect(() => { if (view.selected) setWanted('Selected'); }, [view.selected]);
  useLayoutEffect(() => { if (isComparing) setWanted('Changes'); }, [isComparing]);
  useLayoutEffect(() => { if (view.follow) setWanted('Trail'); }, [view.follow, view.since]);

  /** @type {any[][]} */
  const pages = [
    ['Overview', Overview], isComparing && ['Changes', Changes], view.follow && ['Trail', Trail], view.selected && ['Selected', Inspector],
  ].filter(Boolean);
  const [name, Page] = pages.find(([title]) => title === wanted) ?? pages.at(-1);
  return aside({ class: 'panel' },
    nav({ 'aria-label': 'Panel' }, pages.map(([title]) =>
      button({ key: title, 'aria-current': title === name, onClick: () => setWanted(title) }, title))),
    div({ class: `page ${name.toLowerCase()}-page`, key: name === 'Selected' ? view.selected : name },
      h(Page, { ...props, turnTo: setWanted })));
}
