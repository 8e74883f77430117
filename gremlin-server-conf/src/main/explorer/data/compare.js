/** @file How the elements on show differ between two moments. */

import { bound, gremlin, sourceAt } from '../gremlin/script.js';
import { ask } from '../gremlin/server.js';
import { jsonOf } from '../gremlin/values.js';
import { lookUp } from './scene.js';

/** @typedef {import('../gremlin/values.js').Element} Element */
/** @typedef {import('../gremlin/script.js').Moment} Moment */
/** @typedef {{key: string, before: unknown, after: unknown}} PropertyChange undefined stands for no value */
/** @typedef {{change: 'added' | 'removed' | 'changed', element: Element, properties: PropertyChange[]}} Change */

/** @param {Element | undefined} before @param {Element | undefined} after @returns {PropertyChange[]} */
export function propertyChanges(before, after) {
  const keys = new Set([...before?.properties?.keys() ?? [], ...after?.properties?.keys() ?? []]);
  const changes = [...keys].map(key => ({ key, before: before?.properties?.get(key), after: after?.properties?.get(key) }));
  if (before && after) changes.push({ key: '~label', before: before.label, after: after.label });
  const written = value => (value === undefined ? '' : jsonOf(value));
  return changes.filter(change => written(change.before) !== written(change.after));
}

/**
 * Adds the other moment's elements to a scene, and says what happened to each. Each is looked up at both moments,
 * since one that a query did not return may still exist.
 * @param {import('./scene.js').Scene} scene
 * @param {import('./scene.js').Scene} other
 * @param {Moment} from
 * @param {Moment} to
 * @param {AbortSignal} signal
 * @returns {Promise<Change[]>}
 */
export async function compareScenes(scene, other, from, to, signal) {
  other.elements.filter(element => !scene.get(element.key)).forEach(element => scene.put(element));
  scene.hasElementsInRows ||= other.hasElementsInRows;
  const [before, after] = await Promise.all([from, to].map(moment => lookUp(sourceAt(moment), scene.elements, signal)));
  after.forEach(element => element.kind === 'vertex' && scene.put(element));
  return scene.elements.flatMap(({ key }) => {
    const [was, is] = [before.get(key), after.get(key)];
    const properties = propertyChanges(was, is);
    if (was && is ? properties.length === 0 : !was && !is) return [];
    return { change: !was ? 'added' : !is ? 'removed' : 'changed', element: is ?? was, properties };
  });
}

/**
 * @param {Moment} from
 * @param {Moment} to
 * @param {number} lastVersion
 * @param {AbortSignal} signal
 * @returns {Promise<Record<Change['change'], number>>} the counts for the whole graph
 */
export async function countChanges(from, to, lastVersion, signal) {
  const ends = from.known === null && to.known === null
    ? gremlin`['from': ${bound(from.time)}, 'to': ${bound(to.time)}]`
    : gremlin`['fromVersion': ${from.known ?? lastVersion}, 'toVersion': ${to.known ?? lastVersion}]`;
  const [counts] = await ask(gremlin`g.call('tva.diff', ${ends}).select('change').groupCount()`, signal);
  return { added: counts.get('added') ?? 0, removed: counts.get('removed') ?? 0, changed: counts.get('updated') ?? 0 };
}
