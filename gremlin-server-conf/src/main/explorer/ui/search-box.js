/** @file The search field and its matches. */

import { withOpened } from '../data/address.js';
import { MOST_MATCHES, search } from '../data/search.js';
import { timeText } from '../gremlin/time.js';
import { textOf } from '../gremlin/values.js';
import { useAnswer } from './answer.js';
import { icon } from './icons.js';
import { moveInList, problemLine, swatch, titleOf } from './parts.js';
import { tags, useEffect, useRef, useState } from './preact.js';

const { button, div, input, kbd, p, span } = tags;

const TYPING_MILLIS = 180;

/** @param {import('./workspace.js').Shared} props */
export function SearchBox({ view, update, timeline, picture, player }) {
  const [typed, setTyped] = useState('');
  const [wantsFirst, setWantsFirst] = useState(false);
  const field = useRef(null);
  const words = typed.trim();
  const { value: matches, error, isBusy } = useAnswer([words, words && view.time],
    async signal => (words ? search(words, await timeline.momentAt(view.time, view.knownThen, signal), signal) : undefined), TYPING_MILLIS);

  /** @param {import('../data/search.js').Match} match */
  const pick = ({ element: { key }, time }) => {
    const isOnShow = picture?.scene.get(key) || picture?.ever?.get(key);
    update({ selected: key, shape: 'graph', opened: isOnShow ? view.opened : withOpened(view, key) });
    if (time !== null) player.goTo(time);
    setTyped('');
    /** @type {HTMLElement} */ (document.querySelector('.drawing')).focus();
  };
  // Enter may come before the matches do.
  useEffect(() => {
    if (!wantsFirst || isBusy) return;
    setWantsFirst(false);
    if (!error && matches?.[0]) pick(matches[0]);
  }, [wantsFirst, isBusy]);

  const onKeyDown = event => {
    if (event.key === 'Enter' && event.target === field.current) setWantsFirst(true);
    if (event.key === 'Escape' && typed) {
      setTyped('');
      field.current.focus();
      event.stopPropagation();
    }
    moveInList(event);
  };
  return div({ class: 'search', role: 'search', onKeyDown },
    icon('search'),
    input({
      ref: field, value: typed, placeholder: 'Search by id, any value, or key=value', 'aria-label': 'Search',
      autocomplete: 'off', spellcheck: false, onInput: event => setTyped(event.target.value),
    }),
    !typed && kbd({}, '/'),
    // Safari gives a clicked button no focus, and the list would close before the click.
    words && div({ class: 'popup', 'aria-busy': isBusy, onMouseDown: event => event.preventDefault() },
      problemLine(error) ?? [
        matches?.slice(0, MOST_MATCHES).map(match => button({ class: 'row match', onClick: () => pick(match) },
          span({ class: 'line' }, swatch(match.element), span({ class: 'name' }, titleOf(match.element)),
            span({ class: 'muted' }, textOf(match.element.label, 30)),
            match.time !== null && span({ class: 'when' }, timeText(match.time))),
          match.reason && span({ class: 'muted detail' }, match.reason))),
        isBusy ? p({ class: 'muted' }, 'Searching…')
          : matches?.length === 0 ? p({ class: 'muted' }, 'Nothing matches, now or at any other time.')
            : matches?.length > MOST_MATCHES && p({ class: 'muted' }, `These are the first ${MOST_MATCHES}. Type more to narrow them.`),
      ]));
}
