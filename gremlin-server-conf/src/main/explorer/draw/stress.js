/**
 * @file Places the vertices of a larger graph, and never moves one that has a place. It is stress minimisation by stochastic
 * gradient descent: each pair of vertices is nudged towards a distance in proportion to the hops between them.
 * Cytoscape's own force layout is not used, because its picture differs from one run to the next.
 */

import { seededRandom } from './random.js';

/** @typedef {{x: number, y: number}} Point */

const ROUNDS = 30;
const TRIES_WHEN_SMALL = 12;
/** The drawing is wider than it is high, and so are the captions. */
const STRETCH = 1.55;
/** The least distance between two dots, the room that each one is given, and the least height of a picture. */
const [CLOSEST, ROOM, LOWEST] = [40, 58, 330];
/** A newcomer minds only the vertices this near, or it would be pushed out of the picture by all the others. */
const NEAR_HOPS = 3;

/**
 * @param {string[]} keys the vertices
 * @param {string[][]} links
 * @param {Map<string, Point>} places gets a place for each vertex that has none
 */
export function placeByStress(keys, links, places) {
  const all = [...new Set([...keys.toSorted(), ...places.keys()])];
  const isFree = all.map(key => !places.has(key));
  const index = new Map(all.map((key, i) => [key, i]));
  const neighbours = all.map(() => new Set());
  for (const [from, to] of links) {
    neighbours[index.get(from)].add(index.get(to));
    neighbours[index.get(to)].add(index.get(from));
  }
  const pairs = pairsOf(neighbours, isFree);
  const height = Math.max(LOWEST, ROOM * Math.sqrt(new Set(keys).size));
  const points = places.size === 0 ? layOut(all.length, pairs, isFree, height)
    : fitIn(all.map(key => places.get(key)), pairs, isFree, height);
  // Vertices with the same neighbours can end up on top of each other. If room is short, those on show get it.
  const shown = new Set(keys).size;
  const amongShown = pairs.filter(({ b }) => b < shown);
  for (let round = 0; round < ROUNDS / 3; round++) {
    for (const pair of round < 2 ? pairs : amongShown) {
      if (distance(points[pair.a], points[pair.b]) < CLOSEST) nudge(points, pair, isFree, CLOSEST, 1);
    }
  }
  points.forEach(({ x, y }, i) => isFree[i] && places.set(all[i], { x: x * STRETCH, y }));
}

/** @param {number} count @param {Pair[]} pairs @param {boolean[]} isFree @param {number} height @returns {Point[]} a new picture */
function layOut(count, pairs, isFree, height) {
  // Unconnected parts lie about as far apart as the graph is wide.
  const apart = Math.max(0.5 * pairs.reduce((most, { hops }) => Math.max(most, hops), 1) + 0.5, 0.2 * Math.sqrt(count));
  pairs.forEach(pair => { pair.hops ||= apart; });
  const random = seededRandom();
  let best = { stress: Infinity, points: [] };
  for (let tries = pairs.length < 2000 ? TRIES_WHEN_SMALL : 1; tries > 0; tries--) {
    const points = Array.from({ length: count }, () => ({ x: random(), y: random() }));
    relax(points, pairs, isFree, 1, random);
    const stress = pairs.reduce((sum, { a, b, hops }) => sum + (distance(points[a], points[b]) / hops - 1) ** 2, 0);
    if (stress < best.stress) best = { stress, points };
  }
  layFlat(best.points);
  const { width, height: high } = boxOf(best.points);
  const scale = height / Math.max(high, width / STRETCH, 1);
  return best.points.map(({ x, y }) => ({ x: x * scale, y: y * scale }));
}

/**
 * @param {(Point | undefined)[]} places
 * @param {Pair[]} pairs
 * @param {boolean[]} isFree
 * @param {number} height
 * @returns {Point[]} the picture, with the newcomers in it
 */
function fitIn(places, pairs, isFree, height) {
  const random = seededRandom();
  const placed = places.map(place => place && { x: place.x / STRETCH, y: place.y });
  const box = boxOf(placed.filter(Boolean));
  const around = (middle, length) => middle + (random() - 0.5) * Math.max(length, height) * 0.8;
  const points = placed.map(point => point ?? { x: around(box.x, box.width), y: around(box.y, box.height) });
  relax(points, pairs.filter(({ hops }) => hops > 0 && hops <= NEAR_HOPS), isFree, LOWEST / NEAR_HOPS, random);
  return points;
}

/** @param {Point[]} points @returns {Point & {width: number, height: number}} with x and y in its middle */
function boxOf(points) {
  const [[left, right], [top, bottom]] = ['x', 'y'].map(axis => [Math.min, Math.max].map(end => end(...points.map(p => p[axis]))));
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

/** @typedef {{a: number, b: number, hops: number}} Pair with no hops if nothing connects them */

/** @param {Set<number>[]} neighbours @param {boolean[]} isFree @returns {Pair[]} each pair with a vertex that may move */
function pairsOf(neighbours, isFree) {
  const pairs = [];
  neighbours.forEach((_, a) => {
    if (!isFree[a]) return;
    const hops = new Map([[a, 0]]);
    // A Map's iterator also visits the entries that are added meanwhile, which makes this a breadth-first search.
    for (const [vertex, far] of hops) neighbours[vertex].forEach(next => hops.has(next) || hops.set(next, far + 1));
    neighbours.forEach((__, b) => (b > a || !isFree[b]) && pairs.push({ a, b, hops: hops.get(b) ?? 0 }));
  });
  return pairs;
}

/** @param {Point[]} points @param {Pair[]} pairs @param {boolean[]} isFree @param {number} hop @param {() => number} random */
function relax(points, pairs, isFree, hop, random) {
  const [first, last] = [pairs.reduce((most, { hops }) => Math.max(most, hops), 1) ** 2, 0.02];
  for (let round = 0; round < ROUNDS; round++) {
    const rate = first * (last / first) ** (round / (ROUNDS - 1));
    for (let i = pairs.length - 1; i >= 0; i--) {
      const j = Math.floor(random() * (i + 1));
      const pair = pairs[j];
      pairs[j] = pairs[i];
      pairs[i] = pair;
      nudge(points, pair, isFree, hop * pair.hops, Math.min(1, rate / pair.hops ** 2));
    }
  }
}

/** Takes a pair some share of the way to a distance. The first of a pair is always free. */
function nudge(/** @type {Point[]} */ points, /** @type {Pair} */ { a, b }, isFree, wanted, share) {
  const p = points[a];
  const q = points[b];
  const length = distance(p, q) || 1e-6;
  const pull = share * (length - wanted) / length / 2;
  const dx = (p.x - q.x) * pull;
  const dy = (p.y - q.y) * pull;
  p.x -= dx;
  p.y -= dy;
  if (isFree[b]) {
    q.x += dx;
    q.y += dy;
  }
}

/** Turns the points so that their long axis is horizontal. @param {Point[]} points */
function layFlat(points) {
  const mean = of => points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [cx, cy] = [mean(p => p.x), mean(p => p.y)];
  const angle = Math.atan2(2 * mean(p => (p.x - cx) * (p.y - cy)), mean(p => (p.x - cx) ** 2 - (p.y - cy) ** 2)) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  for (const p of points) [p.x, p.y] = [(p.x - cx) * cos + (p.y - cy) * sin, (p.y - cy) * cos - (p.x - cx) * sin];
}

/** @param {Point} p @param {Point} q */
function distance(p, q) {
  return Math.sqrt((p.x - q.x) ** 2 + (p.y - q.y) ** 2);
}
