/** @file Queries to start from, written about the graph that is on show. */

import { literal } from '../gremlin/script.js';
import { isoTime } from '../gremlin/time.js';
import { isNumber, nameOf } from '../gremlin/values.js';

/** @typedef {import('../gremlin/values.js').Element} Element */

/** @param {import('./scene.js').Scene} scene @returns {Element | undefined} the vertex with the most edges on show */
export function busiestVertex(scene) {
  const degrees = new Map();
  for (const { from, to } of scene.edges.values()) {
    [from, to].forEach(({ key }) => degrees.set(key, (degrees.get(key) ?? 0) + 1));
  }
  return [...scene.vertices.values()].sort((a, b) => (degrees.get(b.key) ?? 0) - (degrees.get(a.key) ?? 0))[0];
}

/**
 * @param {Element | undefined} vertex the one to ask about
 * @param {import('./commits.js').Timeline} timeline
 * @param {string} sample
 * @returns {{title: string, query: string}[]}
 */
export function examples(vertex, timeline, sample) {
  const time = fraction => literal(isoTime(timeline.timeAt(fraction)).replace(/(T\d\d:\d\d).*/, '$1'));
  const days = Number(timeline.last - timeline.first) / 86_400e6;
  const every = days > 2000 ? 'P1M' : days > 200 ? 'P7D' : days > 5 ? 'P1D' : days > 0.2 ? 'PT1H' : 'PT1M';
  const all = [['A sample of the graph', sample]];
  if (vertex) {
    const [name, start] = [nameOf(vertex, 30), `V(${literal(vertex.id)})`];
    const key = [...vertex.properties ?? []].find(([, value]) => isNumber(value))?.[0];
    all.push(
      [`Two hops around ${name}`, `g.${start}.repeat(both().dedup()).emit().times(2).limit(100)`],
      [`Every version of ${name}`, `g.between(null, null).${start}.project('since', 'properties').by('~start').by(valueMap().by(unfold()))`],
      key ? [`Chart the ${key} of ${name}`, `g.${start}.values(${literal(key)}).overTime()`]
        : [`Chart the edges of ${name}`, `g.${start}.bothE().count().overTime()`],
    );
  }
  all.push(
    ['Chart the growth of each label', `g.V().groupCount().by(label).overTime(null, null, '${every}')`],
    ['The most central vertices, at the slider’s time', "g.pageRank().order().by(select('value'), desc).limit(10)"],
    ['What changed in the middle of the history', `g.diff(${time(0.4)}, ${time(0.6)})`],
    ['Who committed what', 'g.commits()'],
  );
  return all.map(([title, query]) => ({ title, query }));
}
