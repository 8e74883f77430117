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
const STRETCH = { x: 1.4, y: 0.95 };
const CLOSEST = 0.6;

/**
 * @param {string[]} keys the vertices
 * @param {[string, string][]} links
 * @param {Map<string, Point>} places gets a place for each vertex that has none
 * @param {number} hop the length of one edge
 */
export function placeByStress(keys, links, places, hop) {
  const all = [...new Set([...keys.toSorted(), ...places.keys()])];
  const isFree = all.map(key => !places.has(key));
  if (!isFree.includes(true)) return;
  const index = new Map(all.map((key, i) => [key, i]));
  const neighbours = all.map(() => new Set());
  for (const [from, to] of links) {
    neighbours[index.get(from)].add(index.get(to));
    neighbours[index.get(to)].add(index.get(from));
  }
  const pairs = pairsOf(neighbours, isFree);
  const random = seededRandom();

  let best = { stress: Infinity, points: [] };
  for (let tries = pairs.length < 2000 ? TRIES_WHEN_SMALL : 1; tries > 0; tries--) {
    const points = all.map(key => {
      const place = places.get(key);
      return place ? { x: place.x / hop / STRETCH.x, y: place.y / hop / STRETCH.y } : { x: random() - 0.5, y: random() - 0.5 };
    });
    relax(points, pairs, isFree, random);
    const stress = pairs.reduce((sum, { a, b, hops }) => sum + (distance(points[a], points[b]) / hops - 1) ** 2, 0);
    if (stress < best.stress) best = { stress, points };
  }
  if (places.size === 0) layFlat(best.points);
  separate(best.points, pairs, isFree);
  best.points.forEach(({ x, y }, i) => isFree[i] && places.set(all[i], { x: x * hop * STRETCH.x, y: y * hop * STRETCH.y }));
}

/** @typedef {{a: number, b: number, hops: number}} Pair */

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
  // Unconnected parts lie about as far apart as the graph is wide.
  const farthest = pairs.reduce((most, { hops }) => Math.max(most, hops), 1);
  const apart = Math.max(0.6 * farthest + 0.5, 0.25 * Math.sqrt(neighbours.length), 1.2);
  pairs.forEach(pair => { pair.hops ||= apart; });
  return pairs;
}

/** @param {Point[]} points @param {Pair[]} pairs @param {boolean[]} isFree @param {() => number} random */
function relax(points, pairs, isFree, random) {
  const [first, last] = [pairs.reduce((most, { hops }) => Math.max(most, hops), 1) ** 2, 0.02];
  for (let round = 0; round < ROUNDS; round++) {
    const rate = first * (last / first) ** (round / (ROUNDS - 1));
    for (let i = pairs.length - 1; i >= 0; i--) {
      const j = Math.floor(random() * (i + 1));
      const pair = pairs[j];
      pairs[j] = pairs[i];
      pairs[i] = pair;
      nudge(points, pair, isFree, pair.hops, Math.min(1, rate / pair.hops ** 2));
    }
  }
}

/** Vertices with the same neighbours can end up on top of each other. */
function separate(/** @type {Point[]} */ points, /** @type {Pair[]} */ pairs, /** @type {boolean[]} */ isFree) {
  const closest = Math.min(CLOSEST, 3.8 / Math.sqrt(points.length));
  for (let round = 0; round < ROUNDS / 2; round++) {
    pairs.forEach(pair => distance(points[pair.a], points[pair.b]) < closest && nudge(points, pair, isFree, closest, 1));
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
