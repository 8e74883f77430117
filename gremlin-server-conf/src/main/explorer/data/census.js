/** @file The labels of the whole graph, with their counts, and the sample that suits its size. */

import { gremlin, sourceAt } from '../gremlin/script.js';
import { ask } from '../gremlin/server.js';

/** @typedef {{vertices: [string, number][], edges: [string, number][]}} Census the commonest label first */

const SMALL_GRAPH = 150;

/** @param {import('../gremlin/script.js').Moment} moment @param {AbortSignal} signal @returns {Promise<Census>} */
export async function loadCensus(moment, signal) {
  const [vertices, edges] = await Promise.all([gremlin`V()`, gremlin`E()`].map(async start => {
    const [counts] = await ask(gremlin`${sourceAt(moment)}.${start}.groupCount().by(label)`, signal);
    return [...counts].sort(([a, many], [b, more]) => more - many || a.localeCompare(b));
  }));
  return { vertices, edges };
}

/**
 * A small graph is shown whole. Of a large one, the ends of some edges, since its first vertices may have none in common.
 * @param {AbortSignal} signal
 * @returns {Promise<string>} a query
 */
export async function chooseSample(signal) {
  const [[vertices], [edges]] = await Promise.all([
    ask(gremlin`g.V().limit(${SMALL_GRAPH + 1}).count()`, signal), ask(gremlin`g.E().limit(1).count()`, signal),
  ]);
  if (vertices <= SMALL_GRAPH) return 'g.V()';
  return edges > 0 ? 'g.E().limit(40).bothV().dedup()' : 'g.V().limit(100)';
}

/** @param {AbortSignal} signal @returns {Promise<string[]>} those of the first vertices, in order */
export async function firstLabels(signal) {
  return (await ask(gremlin`g.V().limit(5000).label().dedup()`, signal)).sort();
}
