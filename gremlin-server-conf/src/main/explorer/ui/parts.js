/** @file Small pieces that several parts of the page use. */

import { hueOf } from '../draw/looks.js';
import { nameOf, textOf } from '../gremlin/values.js';
import { icon } from './icons.js';
import { tags, useEffect, useRef, useState } from './preact.js';

const { button, del, div, ins, p, span } = tags;

const MOST_CHANGED_KEYS = 6;

/** @param {Parameters<typeof icon>[0]} name @param {string} label @param {() => void} onClick @param {object} [more] */
export function iconButton(name, label, onClick, more = {}) {
  return button({ class: 'quiet square', 'aria-label': label, title: label, onClick, ...more }, icon(name));
}

/**
 * Buttons of which one is pressed.
 * @template T
 * @param {string} label
 * @param {[T, string][]} choices
 * @param {T} chosen
 * @param {(choice: T) => void} choose
 */
export function segments(label, choices, chosen, choose) {
  return div({ class: 'segments', role: 'group', 'aria-label': label }, choices.map(([choice, text]) =>
    button({ key: text, 'aria-pressed': choice === chosen, onClick: () => choose(choice) }, text)));
}

/** A dot in the colour of a vertex's label, or a dash for an edge. @param {{kind: string, label: string}} element */
export function swatch({ kind, label }) {
  return span({ class: kind === 'edge' ? 'swatch dash' : `swatch hue${hueOf(label)}` });
}

/** @param {import('../gremlin/values.js').Element} element @param {(end: any) => any} [whole] finds an end's properties */
export function titleOf(element, whole = end => end) {
  return element.from ? `${nameOf(whole(element.from), 24)} → ${nameOf(whole(element.to), 24)}` : nameOf(element);
}

/** @param {import('../data/compare.js').PropertyChange[]} changes */
export function propertyLines(changes) {
  const more = changes.length - MOST_CHANGED_KEYS;
  return [
    ...changes.slice(0, MOST_CHANGED_KEYS).map(({ key, before, after }) => span({ class: 'property' },
      span({ class: 'muted' }, textOf(key, 40)), ' ',
      before !== undefined && del({}, textOf(before, 80)),
      before !== undefined && after !== undefined && span({ class: 'muted' }, ' → '),
      after !== undefined && (before === undefined ? span : ins)({}, textOf(after, 80)))),
    more > 0 && span({ class: 'property muted' }, `and ${more} more`),
  ];
}

/** @param {Error | undefined} error */
export function problemLine(error) {
  return error && p({ class: 'problem', role: 'alert' }, textOf(error.message));
}

/** Moves the focus among the buttons of a list by the up and down keys. @param {KeyboardEvent & {currentTarget: any}} event */
export function moveInList(event) {
  const direction = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!direction) return;
  const stops = [...event.currentTarget.querySelectorAll('input, button')];
  stops.at((stops.indexOf(document.activeElement) + direction) % stops.length)?.focus();
  event.preventDefault();
}

/**
 * A button that opens a list of actions.
 * @param {object} props
 * @param {unknown} props.label
 * @param {() => {title?: string, code?: string, run: () => void, disabled?: boolean}[]} props.items
 * @param {string} [props.whenEmpty]
 */
export function Menu({ label, items, whenEmpty }) {
  const [isOpen, setOpen] = useState(false);
  const root = useRef(null);
  useEffect(() => {
    const closeIfOutside = event => root.current.contains(event.target) || setOpen(false);
    const events = isOpen ? ['pointerdown', 'focusin'] : [];
    events.forEach(type => addEventListener(type, closeIfOutside));
    return () => events.forEach(type => removeEventListener(type, closeIfOutside));
  }, [isOpen]);
  const close = () => {
    setOpen(false);
    root.current.firstChild.focus();
  };
  const onKeyDown = event => {
    if (event.key === 'Escape' && isOpen) {
      close();
      event.stopPropagation();
    }
    moveInList(event);
  };
  const shown = isOpen ? items() : [];
  return div({ class: 'menu', ref: root, onKeyDown },
    button({ class: 'quiet', 'aria-expanded': isOpen, onClick: () => setOpen(!isOpen) }, label, icon('down')),
    isOpen && div({ class: 'popup' },
      shown.length === 0 && p({ class: 'muted' }, whenEmpty),
      shown.map(({ title, code, run, disabled }) => button({ class: 'row', disabled, onClick: () => { close(); run(); } },
        title && span({}, title), code && tags.code({}, textOf(code, 200))))));
}
