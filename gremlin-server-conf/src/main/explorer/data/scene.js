/** @file What the graph shows at one moment: a query's results, the neighbours of opened vertices, and the edges' ends. */

import { byIds, gremlin } from '../gremlin/script.js';
import { ask } from '../gremlin/server.js';
import { Element, Path, nameOf } from '../gremlin/values.js';

/** @typedef {import('../gremlin/script.js').Script} Script */

/**
 * @typedef {object} Cut something of which only a part is shown
 * @property {number} shown
 * @property {string} what as in "edges of maren"
 * @property {number | Script} total or the query that counts it, which is run apart so that it holds up no redraw
 * @property {boolean} [onlyDrawn] whether it concerns the graph and not the table
 */

export const EDGES_PER_PAGE = 50;
const MOST_ROWS = 1000;
const MOST_SAMPLES = 10_000;
const MOST_VERTICES = 400;
const MOST_EDGES = 1000;

export class Scene {
  /** The query's results. @type {unknown[]} */
  rows = [];
  /** @type {Map<string, Element>} */
  vertices = new Map();
  /** @type {Map<string, Element>} */
  edges = new Map();
  /** @type {Cut[]} */
  cuts = [];
  /** The keys of the elements for which there was no room. @type {Set<string>} */
  leftOut = new Set();
  /** Whether the results themselves hold an element. */
  hasElementsInRows = false;

  /** @returns {Element[]} the vertices first */
  get elements() {
    return [...this.vertices.values(), ...this.edges.values()];
  }

  /** @param {string} key @returns {Element | undefined} */
  get(key) {
    return this.vertices.get(key) ?? this.edges.get(key);
  }

  /** Adds an element if there is room, and an edge's ends with it. @param {Element} element */
  add(element) {
    const vertices = element.kind === 'edge' ? [element.from, element.to] : [element];
    const needed = vertices.filter(vertex => !this.vertices.has(vertex.key));
    const isFull = element.kind === 'edge' && this.edges.size >= MOST_EDGES && !this.edges.has(element.key);
    if (isFull || this.vertices.size + needed.length > MOST_VERTICES) {
      this.leftOut.add(element.key);
    } else {
      needed.forEach(vertex => this.vertices.set(vertex.key, vertex));
      this.put(element);
    }
  }

  /** Adds or replaces an element, room or not. @param {Element} element */
  put(element) {
    (element.kind === 'edge' ? this.edges : this.vertices).set(element.key, element);
  }
}

/** @param {unknown} value @returns {Generator<Element>} all that are in it, however deep */
function* elementsIn(value) {
  if (value instanceof Element) yield value;
  else if (value instanceof Path) yield* elementsIn(value.objects);
  else if (value instanceof Map || Array.isArray(value)) for (const item of value) yield* elementsIn(item);
}

/**
 * @param {Script} source
 * @param {Element[]} elements
 * @param {AbortSignal} signal
 * @returns {Promise<Map<string, Element>>} those that the source has, with their properties there, by key
 */
export async function lookUp(source, elements, signal) {
  const found = await Promise.all(/** @type {const} */ (['vertex', 'edge']).map(kind => {
    const ids = elements.filter(element => element.kind === kind).map(element => element.id);
    // A range gives many versions of each.
    return ids.length ? ask(gremlin`${byIds(source, kind, ids)}.dedup().by(id)`, signal) : [];
  }));
  return new Map(found.flat().map(element => [element.key, element]));
}

/**
 * @param {import('../gremlin/query.js').Query} query
 * @param {Script} source
 * @param {string[]} opened
 * @param {AbortSignal} signal
 * @returns {Promise<Scene>}
 */
export async function loadScene(query, source, opened, signal) {
  const scene = new Scene();
  const most = query.isSeries ? MOST_SAMPLES : MOST_ROWS;
  const whole = query.on(source);
  const [rows] = await Promise.all([
    ask(query.isOpenEnded ? gremlin`${whole}.limit(${most + 1})` : whole, signal),
    addOpened(scene, source, opened, signal),
  ]);
  scene.rows = rows.slice(0, most);
  if (rows.length > most) {
    scene.cuts.push({ shown: most, what: 'results', total: query.isOpenEnded ? gremlin`${whole}.count()` : rows.length });
  }
  if (query.isSeries) return scene;

  const found = [...elementsIn(scene.rows)];
  found.forEach(element => scene.add(element));
  scene.hasElementsInRows = found.length > 0;
  if (scene.leftOut.size > 0) {
    const shown = scene.vertices.size + scene.edges.size;
    scene.cuts.push({ shown, what: 'elements found', total: shown + scene.leftOut.size, onlyDrawn: true });
  }
  // A result that has edges of its own is drawn as it is.
  const unlinked = found.some(element => element.kind === 'edge') ? [] : found.filter(({ key }) => scene.vertices.has(key));
  const [ends] = await Promise.all([
    lookUp(source, [...scene.vertices.values()].filter(vertex => !vertex.properties), signal),
    addEdgesAmong(scene, source, unlinked, signal),
  ]);
  ends.forEach(vertex => scene.put(vertex));
  return scene;
}

/** @param {Scene} scene @param {Script} source @param {string[]} opened @param {AbortSignal} signal */
async function addOpened(scene, source, opened, signal) {
  const pages = await Promise.all([...new Set(opened)].map(async key => {
    const { kind, id } = Element.ofKey(key);
    const start = byIds(source, kind, [id]);
    const most = EDGES_PER_PAGE * opened.filter(other => other === key).length;
    const all = gremlin`${start}.bothE().dedup().by(id)`;
    const [[element], edges] = await Promise.all([
      ask(gremlin`${start}.tail()`, signal),
      kind === 'vertex' ? ask(gremlin`${all}.limit(${most + 1})`, signal) : [],
    ]);
    return { element, edges, most, all };
  }));
  for (const { element, edges, most, all } of pages.filter(page => page.element)) {
    [element, ...edges.slice(0, most)].forEach(found => scene.add(found));
    if (edges.length > most) {
      const shown = edges.filter(edge => scene.edges.has(edge.key)).length;
      scene.cuts.push({ shown, what: `edges of “${nameOf(element, 24)}”`, total: gremlin`${all}.count()`, onlyDrawn: true });
    }
  }
}

/** @param {Scene} scene @param {Script} source @param {Element[]} vertices @param {AbortSignal} signal */
async function addEdgesAmong(scene, source, vertices, signal) {
  const ids = [...new Map(vertices.map(({ key, id }) => [key, id])).values()];
  if (ids.length === 0) return;
  const all = gremlin`${source}.V(${ids}).outE().where(inV().hasId(within(${ids}))).dedup().by(id)`;
  const edges = await ask(gremlin`${all}.limit(${MOST_EDGES + 1})`, signal);
  edges.forEach(edge => scene.add(edge));
  const shown = edges.filter(edge => scene.edges.has(edge.key)).length;
  if (shown < edges.length) {
    scene.cuts.push({ shown, what: 'edges among these vertices', total: gremlin`${all}.count()`, onlyDrawn: true });
  }
}
