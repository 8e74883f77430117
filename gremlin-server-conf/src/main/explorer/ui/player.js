/** @file Moves through time: to a time, by one commit, or by itself. */

import { useEffect, useRef, useState } from './preact.js';

/**
 * @typedef {object} Player
 * @property {boolean} isPlaying
 * @property {() => void} toggle
 * @property {(time: bigint | null) => void} goTo
 * @property {(direction: 1 | -1, field?: 'time' | 'compare') => void} step
 */

/** A history of few commits plays one by one, slowly enough to be read. A longer one plays in even strides. */
const MOST_PLAYED_SINGLY = 60;
const COMMIT_MILLIS = 1000;
const STRIDES = 150;
const STRIDE_MILLIS = 70;

/**
 * @param {import('../data/address.js').View} view
 * @param {import('./view.js').Update} update
 * @param {import('../data/commits.js').Timeline} timeline
 * @param {boolean} isDrawing playing waits for it
 * @returns {Player}
 */
export function usePlayer(view, update, timeline, isDrawing) {
  const [isPlaying, setPlaying] = useState(false);
  const latest = useRef(view);
  latest.current = view;
  const steps = useRef(Promise.resolve());

  const move = (time, field = 'time') => {
    const change = { [field]: field === 'time' && time !== null && time >= timeline.last ? null : time };
    latest.current = { ...latest.current, ...change };
    update(change);
  };
  // Each step starts where the one before it ended, however fast the keys are pressed.
  const step = (direction, field = 'time') => {
    steps.current = steps.current.then(async () => {
      const time = await timeline.step(latest.current[field] ?? timeline.last, direction, latest.current.knownThen);
      if (time !== undefined) move(time, field);
    }).catch(() => setPlaying(false));
  };

  const isAtEnd = view.time === null || view.time >= timeline.last;
  useEffect(() => {
    if (isPlaying && isAtEnd) setPlaying(false);
    if (!isPlaying || isDrawing || isAtEnd) return undefined;
    const timer = timeline.all?.length <= MOST_PLAYED_SINGLY
      ? setTimeout(() => step(1), COMMIT_MILLIS)
      : setTimeout(() => move(timeline.timeAt(timeline.fractionOf(view.time) + 1 / STRIDES) + 1n), STRIDE_MILLIS);
    return () => clearTimeout(timer);
  }, [isPlaying, isDrawing, view.time]);

  return {
    isPlaying,
    toggle() {
      if (!isPlaying && isAtEnd) move(view.follow ? view.since ?? timeline.first : timeline.first);
      setPlaying(!isPlaying);
    },
    goTo(time) {
      setPlaying(false);
      move(time);
    },
    step(direction, field) {
      setPlaying(false);
      step(direction, field);
    },
  };
}
