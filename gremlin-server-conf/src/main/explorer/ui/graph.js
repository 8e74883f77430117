/** @file Holds the drawing, with its keys, its zoom buttons and its legend. */

import { Drawing } from '../draw/drawing.js';
import { textOf } from '../gremlin/values.js';
import { iconButton, swatch, titleOf } from './parts.js';
import { tags, useLayoutEffect, useRef } from './preact.js';

const { div, span } = tags;

const ZOOM = 1.3;
const MOST_IN_LEGEND = 8;

/** @param {import('./workspace.js').Shared & {exporter: {current: unknown}, isShown: boolean}} props */
export function Graph(props) {
  const { view, picture, select, expand, theme, exporter, isShown } = props;
  const holder = useRef(null);
  const drawing = useRef(null);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    drawing.current = new Drawing(holder.current, { select: key => latest.current.select(key), expand: key => latest.current.expand(key) });
    return () => drawing.current.destroy();
  }, []);
  useLayoutEffect(() => drawing.current.restyle(), [theme]);
  useLayoutEffect(() => picture && drawing.current.show(picture), [picture]);
  useLayoutEffect(() => drawing.current.choose(view.selected), [view.selected]);
  if (isShown) exporter.current = () => drawing.current.png();

  const chosen = picture?.scene.get(view.selected);
  const onKeyDown = event => {
    const action = {
      ArrowDown: () => select(drawing.current.neighbourOfChosen(1)),
      ArrowUp: () => select(drawing.current.neighbourOfChosen(-1)),
      Enter: () => chosen?.kind === 'vertex' && expand(chosen.key),
      '+': () => drawing.current.zoom(ZOOM),
      '-': () => drawing.current.zoom(1 / ZOOM),
      0: () => drawing.current.fit(),
    }[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  };

  return div({ class: isShown ? 'graph' : 'graph hidden' },
    div({
      class: 'drawing', ref: holder, tabindex: isShown ? 0 : -1, role: 'application', onKeyDown,
      'aria-label': 'Graph. Up and down select an element, and Enter expands it.',
      onPointerDown: () => holder.current.focus(),
    }),
    div({ class: 'unseen', 'aria-live': 'polite' }, chosen && `${textOf(chosen.label, 40)} ${titleOf(chosen)}`),
    isShown && picture && div({ class: 'legend' }, legendOf(picture).map(([mark, text]) => span({ class: 'line' }, mark, text))),
    isShown && div({ class: 'zoom' },
      iconButton('minus', 'Zoom out', () => drawing.current.zoom(1 / ZOOM)),
      iconButton('plus', 'Zoom in', () => drawing.current.zoom(ZOOM)),
      iconButton('fit', 'Fit to the window', () => drawing.current.fit())));
}

/** @param {import('../data/picture.js').Picture} picture @returns {unknown[][]} each entry's swatch and text */
function legendOf({ scene, changes, trail }) {
  const entry = (name, text = name) => [span({ class: `swatch ${name}` }), text];
  if (changes) return ['added', 'removed', 'changed', 'unchanged'].map(name => entry(name));
  if (trail) return [entry('trail', 'reached'), ...(trail.gone.size > 0 ? [entry('gone', 'reached, and since removed')] : [])];
  const labels = [...new Set([...scene.vertices.values()].map(({ label }) => label))].sort().slice(0, MOST_IN_LEGEND);
  return labels.map(label => [swatch({ kind: 'vertex', label }), textOf(label, 20)]);
}
