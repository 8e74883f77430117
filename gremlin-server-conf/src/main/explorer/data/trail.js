/** @file Time-respecting paths from one vertex, on which each edge is later than the one before. */

import { bound, gremlin, sourceAt } from '../gremlin/script.js';
import { ask } from '../gremlin/server.js';
import { Element } from '../gremlin/values.js';
import { lookUp } from './scene.js';

/**
 * @typedef {object} Arrival the earliest way to one vertex
 * @property {Element} vertex
 * @property {Element} previous the vertex before it
 * @property {Element} edge between those two
 * @property {bigint} time
 * @property {number} hops
 */

/** @typedef {{start: Element, arrivals: Arrival[], keys: Set<string>, gone: Set<string>}} Trail */

const MOST_ARRIVALS = 100;

/**
 * Adds to a scene the paths that had been made by a moment.
 * @param {import('./scene.js').Scene} scene
 * @param {import('./address.js').View} view
 * @param {import('../gremlin/script.js').Moment} moment
 * @param {AbortSignal} signal
 * @returns {Promise<Trail>}
 */
export async function addTrail(scene, { follow, since, along }, moment, signal) {
  const start = Element.ofKey(follow);
  const labels = along ? gremlin`, 'labels': ${along}` : gremlin``;
  const all = gremlin`${sourceAt(moment)}.call('tva.reach', ['source': ${start.id}, 'from': ${bound(since)}${labels}])`;
  const hasStarted = since === null || moment.time === null || moment.time >= since;
  const rows = hasStarted ? await ask(gremlin`${all}.limit(${MOST_ARRIVALS + 1})`, signal) : [];
  if (rows.length > MOST_ARRIVALS) {
    scene.cuts.push({ shown: MOST_ARRIVALS, what: 'vertices reached', total: gremlin`${all}.count()`, onlyDrawn: true });
  }
  const arrivals = rows.slice(0, MOST_ARRIVALS).map(row => {
    const path = row.get('path').objects;
    const [previous, edge, vertex] = path.slice(-3);
    return { vertex, previous, edge, time: row.get('value').micros, hops: (path.length - 1) / 2 };
  });
  const vertices = arrivals.flatMap(({ previous, vertex }) => [previous, vertex]);
  // A path may lead through a vertex that has since been dropped.
  const alive = await lookUp(sourceAt(moment), [start, ...vertices], signal);
  const elements = [...vertices, ...alive.values(), ...arrivals.map(({ edge }) => edge)];
  elements.forEach(element => scene.put(element));
  return {
    start: scene.get(follow) ?? start,
    arrivals,
    keys: new Set(elements.map(({ key }) => key)),
    gone: new Set(vertices.map(({ key }) => key).filter(key => !alive.has(key))),
  };
}
