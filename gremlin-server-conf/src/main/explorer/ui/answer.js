/** @file Keeps the answer to a question that changes, such as the graph at the slider's time. */

import { useLayoutEffect, useRef, useState } from './preact.js';

/** Aborting costs a connection, and a dragged slider that aborted every request would draw nothing until it stopped. */
const GRACE_MILLIS = 300;

export class Cancelled extends Error {}

/**
 * @template T
 * @typedef {object} Answer
 * @property {T | undefined} value the latest, which stays while the next is awaited
 * @property {Error & {status?: number} | undefined} error
 * @property {boolean} isBusy whether the answer to the present question is still to come
 * @property {() => void} cancel
 */

/**
 * Asks again whenever the question changes, one request at a time. Questions that are outdated before their turn are skipped.
 * @template T
 * @param {unknown[]} question what the answer depends on
 * @param {(signal: AbortSignal) => Promise<T>} load
 * @param {number} [delay] milliseconds for which a changed question must stay the same before it is asked
 * @returns {Answer<T>}
 */
export function useAnswer(question, load, delay = 0) {
  const key = JSON.stringify(question, (_, value) => (typeof value === 'bigint' ? `${value}n` : value));
  const [state, setState] = useState({ key: null, value: undefined, error: undefined });
  const lane = useRef({ running: null, waiting: null }).current;

  useLayoutEffect(() => {
    const start = async () => {
      const controller = new AbortController();
      Object.assign(lane, { running: { controller, since: performance.now() }, waiting: null });
      try {
        const value = await load(controller.signal);
        if (!controller.signal.aborted) setState({ key, value, error: undefined });
      } catch (error) {
        if (!controller.signal.aborted) setState(({ value }) => ({ key, value, error }));
        // Stops any requests that were sent beside the one that failed.
        controller.abort();
      }
      lane.running = null;
      lane.waiting?.();
    };
    const timers = [];
    const enqueue = () => {
      if (!lane.running) return start();
      const { controller, since } = lane.running;
      lane.waiting = start;
      return timers.push(setTimeout(() => controller.abort(), since + GRACE_MILLIS - performance.now()));
    };
    if (delay > 0 && state.key !== null) timers.push(setTimeout(enqueue, delay));
    else enqueue();
    lane.forget = () => {
      timers.forEach(clearTimeout);
      lane.waiting = null;
    };
    return lane.forget;
  }, [key]);
  useLayoutEffect(() => () => lane.running?.controller.abort(), []);

  const cancel = () => {
    lane.forget();
    lane.running?.controller.abort();
    setState(({ value }) => ({ key, value, error: new Cancelled() }));
  };
  return { value: state.value, error: state.error, isBusy: state.key !== key, cancel };
}

/** @param {boolean} condition @param {number} millis @returns {boolean} whether it has held for that long */
export function useLasting(condition, millis) {
  const [hasLasted, setLasted] = useState(false);
  useLayoutEffect(() => {
    const timer = condition ? setTimeout(() => setLasted(true), millis) : setLasted(false);
    return () => clearTimeout(timer);
  }, [condition]);
  return condition && hasLasted;
}
