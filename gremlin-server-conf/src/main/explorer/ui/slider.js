/** @file The slider, over a picture of when the commits were made. */

import { roundTimes, timeText } from '../gremlin/time.js';
import { useAnswer } from './answer.js';
import { tags, useMemo } from './preact.js';

const { div, input, span } = tags;

const POSITIONS = 10_000;
/** How near a commit the slider must come to settle on it, as a share of its length. */
const SNAP = 0.004;

/** @param {import('./workspace.js').Shared & {corrections: import('../data/commits.js').Commit[]}} props */
export function Slider({ view, update, timeline, player, corrections }) {
  const bars = useAnswer([timeline.version], async signal => (timeline.all ? null : timeline.bars(signal)), 1000).value;
  const percent = time => `${100 * timeline.fractionOf(time)}%`;
  const time = view.time ?? timeline.last;
  const [from, to] = view.compare === null ? [timeline.first, time] : view.compare < time ? [view.compare, time] : [time, view.compare];

  // Drawn twice, with the coloured copy clipped to the chosen stretch, so that a move of the slider changes one style.
  const marks = useMemo(() => [0, 1].map(() => {
    const commits = timeline.all?.filter(commit => !commit.isCorrection);
    const most = Math.max(1, ...commits?.map(({ changes }) => changes) ?? bars?.map(({ count }) => count) ?? []);
    const height = count => `${count && 12 + 88 * Math.sqrt(count / most)}%`;
    return commits?.map(commit => span({ class: 'tick', style: { left: percent(commit.time), height: height(commit.changes) } }))
      ?? bars?.map(bar => span({ class: 'bar', style: { left: percent(bar.from), width: `${100 / bars.length}%`, height: height(bar.count) } }));
  }), [timeline, bars]);
  const axis = useMemo(() => roundTimes(timeline.first, timeline.last, 12)
    .map(tick => span({ style: { left: percent(tick.time) } }, tick.text)), [timeline]);

  const timeFor = position => {
    const fraction = position / POSITIONS;
    const away = at => Math.abs(timeline.fractionOf(at) - fraction);
    const [near] = (timeline.all ?? []).map(({ at }) => at).filter(at => away(at) < SNAP).sort((a, b) => away(a) - away(b));
    if (position === 0 || position === POSITIONS) return timeline.timeAt(fraction);
    // Finer digits than a position can express would only be noise in the address.
    const grain = [60_000_000n, 1_000_000n, 1000n].find(unit => unit * 1000n < timeline.last - timeline.first) ?? 1n;
    return near ?? timeline.timeAt(fraction) / grain * grain;
  };
  const thumb = (field, label, set) => {
    const value = view[field] ?? timeline.last;
    const onKeyDown = event => {
      const direction = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 }[event.key];
      if (!direction || event.altKey || event.metaKey) return;
      event.preventDefault();
      player.step(direction, field);
    };
    return input({
      type: 'range', class: field, min: 0, max: POSITIONS, value: Math.round(timeline.fractionOf(value) * POSITIONS),
      'aria-label': label, 'aria-valuetext': timeText(value), onKeyDown, onInput: event => set(timeFor(Number(event.target.value))),
    });
  };

  const clip = `inset(0 calc(100% - ${percent(to)} - 2px) 0 calc(${percent(from)} - 2px))`;
  return div({ class: 'slider' },
    div({ class: 'marks' }, marks[0]),
    div({ class: 'marks chosen', style: { clipPath: clip } }, marks[1]),
    div({ class: 'corrections' }, corrections.map(commit => span({ style: { left: percent(commit.at) } }))),
    div({ class: 'axis', 'aria-hidden': true }, axis),
    thumb('time', 'Time slider', player.goTo),
    view.compare !== null && thumb('compare', 'Slider to compare with', compare => update({ compare })));
}
