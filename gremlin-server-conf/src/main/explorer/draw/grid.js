/**
 * @file Places the vertices of a small graph on a grid, where their cards and the edges' captions cannot overlap. Simulated
 * annealing looks for short edges that cross neither each other nor a card. A vertex that has a place keeps it.
 */

import { seededRandom } from './random.js';

/** @typedef {import('./stress.js').Point} Point */

const CELL = { x: 200, y: 120 };
const CELLS_PER_VERTEX = 1.45;
const COST = { crossing: 7, throughCard: 25, offCentre: 0.03 };
const MOVES_PER_VERTEX = 400;
/** A small graph is laid out several times, and the best is kept. */
const EFFORT = 700;
const [HOT, COLD] = [4, 0.15];

/**
 * @param {string[]} keys the vertices
 * @param {string[][]} links
 * @param {Map<string, Point>} places gets a place for each vertex that has none
 */
export function placeOnGrid(keys, links, places) {
  const free = [...new Set(keys)].filter(key => !places.has(key)).sort();
  const at = new Map([...places].map(([key, { x, y }]) => [key, { x: x / CELL.x, y: y / CELL.y }]));
  const cells = emptyCells([...at.values()], at.size + free.length);
  const mean = axis => cells.reduce((sum, cell) => sum + cell[axis], 0) / cells.length;
  const centre = { x: mean('x'), y: mean('y') };
  // One token for each empty cell. The first stand for the vertices, so that every move is a swap.
  const tokens = cells.map(cell => ({ ...cell }));
  free.forEach((key, i) => at.set(key, tokens[i]));
  const cards = [...at.values()];
  const edges = [...new Set(links.filter(([from, to]) => from !== to).map(link => JSON.stringify(link)))].sort()
    .map(link => JSON.parse(link).map(key => at.get(key)));

  const random = seededRandom();
  let best = { cost: Infinity, points: [] };
  for (let tries = Math.max(1, Math.floor(EFFORT / cards.length ** 2)); tries > 0; tries--) {
    anneal(tokens, free.length, moved => costOf(moved, cards, edges, centre), random);
    const cost = costOf(cards, cards, edges, centre);
    if (cost < best.cost) best = { cost, points: tokens.map(token => ({ ...token })) };
    if (places.size > 0 || cards.length < 4) break;
  }
  tokens.forEach((token, i) => Object.assign(token, best.points[i]));
  // A new picture is mirrored if need be, so that most edges run in the direction of reading.
  const across = places.size === 0 && edges.reduce((sum, [a, b]) => sum + Math.sign(b.x - a.x), 0) < 0 ? -CELL.x : CELL.x;
  free.forEach((key, i) => places.set(key, { x: tokens[i].x * across, y: tokens[i].y * CELL.y }));
}

/**
 * @param {Point[]} tokens
 * @param {number} count how many of the first tokens stand for vertices
 * @param {(moved: Point[]) => number} cost
 * @param {() => number} random
 */
function anneal(tokens, count, cost, random) {
  const swap = (p, q) => { [p.x, p.y, q.x, q.y] = [q.x, q.y, p.x, p.y]; };
  const moves = MOVES_PER_VERTEX * count;
  for (let move = 0; move < moves; move++) {
    const [i, j] = [Math.floor(random() * count), Math.floor(random() * tokens.length)];
    const moved = j < count ? [tokens[i], tokens[j]] : [tokens[i]];
    const before = cost(moved);
    swap(tokens[i], tokens[j]);
    const heat = HOT * (COLD / HOT) ** (move / moves);
    if (random() > Math.exp((before - cost(moved)) / heat)) swap(tokens[i], tokens[j]);
  }
}

/**
 * @param {Point[]} moved
 * @param {Point[]} cards
 * @param {Point[][]} edges
 * @param {Point} centre
 * @returns {number} the part of the layout's cost that depends on where the moved cards are
 */
function costOf(moved, cards, edges, centre) {
  let cost = 0;
  for (const card of moved) cost += COST.offCentre * squared(card, centre);
  for (const { 0: a, 1: b } of edges) {
    const hasMoved = moved.includes(a) || moved.includes(b);
    for (const card of hasMoved ? cards : moved) cost += COST.throughCard * passes(a, b, card);
    if (!hasMoved) continue;
    cost += squared(a, b);
    for (const { 0: c, 1: d } of edges) {
      if (side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0) cost += COST.crossing;
    }
  }
  return cost;
}

/** @param {Point[]} taken @param {number} count of all vertices @returns {Point[]} enough, in a box as wide as the window */
function emptyCells(taken, count) {
  const range = axis => (taken.length ? [Math.min, Math.max].map(end => Math.round(end(...taken.map(point => point[axis])))) : [0, 0]);
  const [xs, ys] = [range('x'), range('y')];
  /** @type {(range: number[]) => number} */
  const size = ([low, high]) => high - low + 1;
  while (size(xs) * size(ys) < count * CELLS_PER_VERTEX + 1) {
    const grown = size(xs) <= 1.2 * size(ys) ? xs : ys;
    if (size(grown) % 2 === 0) grown[0]--;
    else grown[1]++;
  }
  return Array.from({ length: size(xs) * size(ys) }, (_, i) => ({ x: xs[0] + i % size(xs), y: ys[0] + Math.floor(i / size(xs)) }))
    .filter(cell => !taken.some(({ x, y }) => Math.round(x) === cell.x && Math.round(y) === cell.y));
}

/** @param {Point} a @param {Point} b @returns {number} the square of their distance */
function squared(a, b) {
  return (a.x - b.x) ** 2 + (a.y - b.y) ** 2;
}

/** @param {Point} a @param {Point} b @param {Point} c @returns {number} whose sign tells on which side of ab the point c is */
function side(a, b, c) {
  return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/** @param {Point} a @param {Point} b @param {Point} card @returns {0 | 1} whether the edge ab runs through it */
function passes(a, b, card) {
  const isBetween = (card.x - a.x) * (card.x - b.x) + (card.y - a.y) * (card.y - b.y) < 0;
  return isBetween && side(a, b, card) ** 2 < 0.15 * squared(a, b) ? 1 : 0;
}
