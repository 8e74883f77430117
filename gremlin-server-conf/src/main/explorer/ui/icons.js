/** @file Line icons, on a grid of 16. */

import { tags } from './preact.js';

const LINES = {
  search: 'M7 12A5 5 0 1 0 7 2a5 5 0 0 0 0 10zM11 11l3.5 3.5',
  link: 'M6 10l4-4M7.5 4l1.2-1.2a3.2 3.2 0 0 1 4.5 4.5L12 8.5M8.5 12l-1.2 1.2a3.2 3.2 0 0 1-4.5-4.5L4 7.5',
  save: 'M8 2v8M4.8 7L8 10.2 11.2 7M2.5 13.5h11',
  light: 'M8 10.8a2.8 2.8 0 1 0 0-5.6 2.8 2.8 0 0 0 0 5.6zM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1.1 1.1M11.9 11.9L13 13M3 13l1.1-1.1M11.9 4.1L13 3',
  dark: 'M13.5 9.5A5.8 5.8 0 1 1 6.5 2.5a5 5 0 0 0 7 7z',
  keys: 'M2.5 4h11a1 1 0 0 1 1 1v6a1 1 0 0 1-1 1h-11a1 1 0 0 1-1-1V5a1 1 0 0 1 1-1zM5.5 9.5h5M4.5 6.7h.1M8 6.7h.1M11.5 6.7h.1',
  close: 'M4 4l8 8M12 4l-8 8',
  down: 'M4.5 6.5L8 10l3.5-3.5',
  plus: 'M8 3v10M3 8h10',
  minus: 'M3 8h10',
  fit: 'M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10',
  compare: 'M2 5h10M9.5 2.5L12 5 9.5 7.5M14 11H4M6.5 8.5L4 11l2.5 2.5',
  trail: 'M1.5 12.5l4-4.5 3 2.5L14 4M10 3.8h4.2V8',
};
const SOLIDS = {
  play: 'M5 3v10l8-5z',
  pause: 'M4.5 3.5H6v9H4.5zM10 3.5h1.5v9H10z',
  previous: 'M4 4v8M12 4.2v7.6L6.5 8z',
  next: 'M12 4v8M4 4.2v7.6L9.5 8z',
};

/** @param {keyof typeof LINES | keyof typeof SOLIDS} name */
export function icon(name) {
  return tags.svg({ class: name in SOLIDS ? 'icon solid' : 'icon', viewBox: '0 0 16 16', 'aria-hidden': true },
    tags.path({ d: SOLIDS[name] ?? LINES[name] }));
}
