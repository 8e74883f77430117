/** @file The bottom bar: the time on show, the buttons that move it, and the two ways to compare. */

import { isoTime, parseTime, timeText } from '../gremlin/time.js';
import { icon } from './icons.js';
import { iconButton, segments } from './parts.js';
import { h, tags, useState } from './preact.js';
import { Slider } from './slider.js';

const { button, div, footer, input, span } = tags;

/** @typedef {import('../data/commits.js').Commit} Commit */

/** @param {Commit[]} commits in order @param {import('./workspace.js').Shared} shared @returns {Commit | undefined} the last in effect */
export function currentOf(commits, { view, picture }) {
  return commits.findLast(commit => (view.time === null || commit.at <= view.time) && !isUnknown(commit, picture));
}

/** @param {Commit} commit @param {import('../data/picture.js').Picture | undefined} picture @returns {boolean} */
export function isUnknown(commit, picture) {
  return commit.isCorrection && commit.version > (picture?.moments[0].known ?? Infinity);
}

/** @param {import('./workspace.js').Shared & {nearby: Commit[], corrections: Commit[]}} props */
export function TimeBar(props) {
  const { view, update, timeline, player, nearby, say } = props;
  if (timeline.isEmpty) return footer({ class: 'time-bar' }, span({ class: 'muted' }, 'The timeline starts with the first commit.'));
  const time = view.time ?? timeline.last;
  const isComparing = view.compare !== null;
  const current = currentOf(nearby, props);

  const toggleCompare = async () => {
    if (isComparing) return update({ compare: null });
    // From the latest state, half of the history; from an earlier one, the commit that led to it.
    const before = view.time === null ? timeline.timeAt(0.5) : await timeline.step(time, -1, view.knownThen);
    return update({ compare: before ?? time, follow: '', shape: 'graph' });
  };
  return footer({ class: 'time-bar', 'aria-label': 'Time' },
    div({ class: 'time-line' },
      div({ class: 'transport' },
        iconButton('previous', 'Previous commit', () => player.step(-1)),
        iconButton(player.isPlaying ? 'pause' : 'play', player.isPlaying ? 'Pause' : 'Play', player.toggle, { class: 'primary square round' }),
        iconButton('next', 'Next commit', () => player.step(1))),
      isComparing && [
        h(TimeField, { label: 'Time to compare with', time: view.compare, set: compare => update({ compare }), say }),
        span({ class: 'muted' }, '→'),
      ],
      h(TimeField, { label: 'Time', time, set: player.goTo, say }),
      span({ class: 'zone muted' }, 'UTC'),
      time >= timeline.last ? span({ class: 'badge' }, 'Latest') : button({ class: 'small', onClick: () => player.goTo(null) }, 'Go to latest'),
      span({ class: 'caption' }, current && !isComparing && [current.why, current.who && span({ class: 'muted' }, ` · ${current.who}`)]),
      timeline.isCorrected && segments('Corrections', [[false, 'As known now'], [true, 'As known then']], view.knownThen,
        knownThen => update({ knownThen })),
      button({ 'aria-pressed': isComparing, onClick: toggleCompare }, icon('compare'), 'Compare')),
    h(Slider, props));
}

/**
 * A time in words, which becomes exact ISO-8601 while it is edited.
 * @param {{label: string, time: bigint, set: (time: bigint) => void, say: (message: string) => void}} props
 */
function TimeField({ label, time, set, say }) {
  const [draft, setDraft] = useState(null);
  const text = draft ?? timeText(time);
  const onKeyDown = ({ key, target }) => {
    if (key === 'Enter') {
      const typed = parseTime(target.value);
      if (typed === null) return say('Write a time like 2025-03-14 or 2025-03-14 02:31.');
      set(typed);
    }
    return (key === 'Enter' || key === 'Escape') && target.blur();
  };
  const onFocus = ({ target }) => {
    target.value = isoTime(time);
    target.select();
    setDraft(target.value);
  };
  // The hidden copy of the text gives the field its width.
  return span({ class: 'time-field' }, span({ 'aria-hidden': true }, text), input({
    'aria-label': label, title: 'Type a time', value: text, size: 1, spellcheck: false,
    onFocus, onKeyDown, onBlur: () => setDraft(null), onInput: event => setDraft(event.target.value),
  }));
}
