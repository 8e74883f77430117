/** @file The view as state, kept in step with the address and with the browser's back button. */

import { readAddress, writeAddress } from '../data/address.js';
import { useEffect, useRef, useState } from './preact.js';

/** @typedef {import('../data/address.js').View} View */
/** @typedef {(change: Partial<View>) => void} Update */

/** Browsers refuse to change the address as often as a dragged slider would. */
const SETTLE_MILLIS = 150;

/** @returns {[View, Update]} */
export function useView() {
  const [view, setView] = useState(() => readAddress(location.hash));
  const written = useRef(view);
  useEffect(() => {
    const read = () => setView(written.current = readAddress(location.hash));
    addEventListener('hashchange', read);
    return () => removeEventListener('hashchange', read);
  }, []);
  useEffect(() => {
    const timer = setTimeout(() => {
      const isNewPage = ['query', 'follow'].some(field => view[field] !== written.current[field]);
      history[isNewPage ? 'pushState' : 'replaceState'](null, '', addressOf(view));
      written.current = view;
    }, SETTLE_MILLIS);
    return () => clearTimeout(timer);
  }, [view]);
  return [view, change => setView(old => ({ ...old, ...change }))];
}

/** @param {View} view @returns {string} */
export function addressOf(view) {
  const fields = writeAddress(view);
  return `${location.origin}${location.pathname}${fields && '#'}${fields}`;
}
