/** @file The keys that work anywhere on the page, and the sheet that lists them. */

import { iconButton } from './parts.js';
import { tags, useLayoutEffect, useRef } from './preact.js';

const { dd, dialog, div, dl, dt, h2, kbd } = tags;

/** @type {[string[], string][]} */
const KEYS = [
  [['←', '→'], 'Previous or next commit'],
  [['Space'], 'Play or pause'],
  [['/'], 'Search'],
  [['Q'], 'Edit the query. Enter runs it, and Shift+Enter starts a line'],
  [['G'], 'Go to the graph'],
  [['↑', '↓'], 'Select an element in the graph, or move in a list'],
  [['Enter'], 'Expand the selected vertex, as a double click does'],
  [['+', '-', '0'], 'Zoom the graph in, out, or to fit'],
  [['Esc'], 'Cancel a query, or clear the selection'],
  [['?'], 'Show this list'],
];

/** @param {import('./workspace.js').Shared & {isOpen: boolean, setOpen: (open: boolean) => void, cancel: (() => void) | null}} props */
export function Shortcuts({ player, select, isOpen, setOpen, cancel }) {
  const sheet = useRef(null);
  useLayoutEffect(() => (isOpen ? sheet.current.showModal() : sheet.current.close()), [isOpen]);

  useLayoutEffect(() => {
    const focus = selector => () => document.querySelector(selector).focus();
    const onKeyDown = event => {
      const { key, target } = event;
      if (isOpen || event.ctrlKey || event.metaKey || event.altKey) return;
      if (key === 'Escape' && cancel) cancel();
      else if (event.defaultPrevented || target.matches('input:not([type=range]), textarea, select')) return;
      else if ((key === ' ' && target.matches('button, a, .results')) || (key.startsWith('Arrow') && target.matches('.results'))) return;
      const action = {
        ArrowLeft: () => player.step(-1),
        ArrowRight: () => player.step(1),
        ' ': player.toggle,
        '/': focus('.search input'),
        q: focus('.editor textarea'),
        g: focus('.drawing'),
        Escape: () => cancel || select(''),
        '?': () => setOpen(true),
      }[key];
      if (action) event.preventDefault();
      action?.();
    };
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  });

  return dialog({ class: 'card', ref: sheet, 'aria-label': 'Keyboard shortcuts', onClose: () => setOpen(false) },
    div({ class: 'heading' }, h2({}, 'Keyboard shortcuts'), iconButton('close', 'Close', () => setOpen(false))),
    dl({}, KEYS.map(([keys, meaning]) => [dt({}, keys.map(key => kbd({}, key))), dd({}, meaning)])));
}
