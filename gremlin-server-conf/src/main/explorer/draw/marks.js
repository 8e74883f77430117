/** @file Decides the caption and the classes of each thing that is drawn. */

import { clockText, dayText } from '../gremlin/time.js';
import { nameKeyOf, nameOf, textOf } from '../gremlin/values.js';
import { cardWidth, hueOf } from './looks.js';

/** @typedef {import('../gremlin/values.js').Element} Element */
/** @typedef {import('../data/picture.js').Picture} Picture */

/**
 * @typedef {object} Mark
 * @property {string} id
 * @property {Element} element
 * @property {string} caption
 * @property {string} classes
 * @property {number} [width] a card's
 */

const MOST_CARDS = 24;
const MOST_CAPTIONED_EDGES = 48;
const MOST_CURVED_PARALLELS = 3;
const DAY = 86_400_000_000n;

/**
 * Whether the vertices are drawn as dots, and not as cards. It goes by all times, so that it stays as the slider moves.
 * @param {Picture} picture
 * @returns {boolean}
 */
export function isDense({ scene, ever }) {
  return [scene, ever].some(shown => shown?.vertices.size > MOST_CARDS || shown?.edges.size > MOST_CAPTIONED_EDGES);
}

/** @param {Picture} picture @returns {Mark[]} the vertices first */
export function marksOf(picture) {
  const { scene, changes, trail } = picture;
  const dense = isDense(picture);
  const changeOf = new Map(changes?.map(change => [change.element.key, change]));
  const arrivalBy = new Map(trail?.arrivals.map(arrival => [arrival.edge.key, arrival]));
  const isBrief = trail?.arrivals.length > 1 && trail.arrivals.at(-1).time - trail.arrivals[0].time < DAY;
  const endsOf = ({ from, to }) => [from.key, to.key].sort().join('\n');
  const parallels = new Map();
  if (!dense) scene.edges.forEach(edge => parallels.set(endsOf(edge), (parallels.get(endsOf(edge)) ?? 0) + 1));

  return scene.elements.flatMap(element => {
    const id = element.key;
    const change = changeOf.get(id);
    const state = changes ? change?.change ?? 'unchanged' : !trail ? '' : trail.keys.has(id) ? 'trail' : 'aside';
    if (element.kind === 'edge') {
      if (dense || parallels.get(endsOf(element)) > MOST_CURVED_PARALLELS) {
        // Cytoscape cannot draw a loop straight.
        return { id, element, caption: '', classes: `${state} ${element.from.key === element.to.key ? '' : 'straight'}` };
      }
      const time = arrivalBy.get(id)?.time;
      const [key, value] = detailOf(element, change) ?? [textOf(element.label, 12)];
      const lines = time === undefined ? [key, value] : [value ?? key, isBrief ? clockText(time) : dayText(time)];
      return { id, element, caption: lines.filter(Boolean).join('\n'), classes: state };
    }
    const isGone = trail?.gone.has(id);
    // The signs are for those who cannot tell the colours apart.
    const caption = `${{ added: '+ ', removed: '− ' }[state] ?? ''}${nameOf(element, 18)}`;
    const classes = `vertex hue${hueOf(element.label)} ${state} ${isGone ? 'gone' : ''}`;
    if (dense) return { id, element, caption, classes: `${classes} dot` };
    // The second line is a node of its own, since one of Cytoscape's labels has one style.
    const note = isGone ? 'since removed' : textOf(detailOf(element, change)?.join(' ') ?? element.label, 24);
    return [
      { id, element, caption, classes: `${classes} card`, width: cardWidth(caption, note) },
      { id: `note ${id}`, element, caption: note, classes: `note ${state}` },
    ];
  });
}

/**
 * The one property that the drawing shows: what changed, or else the first that is not the name.
 * @param {Element} element
 * @param {import('../data/compare.js').Change} [change]
 * @returns {[string, string] | undefined}
 */
function detailOf(element, change) {
  if (change?.change === 'changed') {
    const [{ key, before = 'none', after = 'none' }] = change.properties;
    return [textOf(key, 12), `${textOf(before, 10)} → ${textOf(after, 10)}`];
  }
  const nameKey = element.kind === 'vertex' && nameKeyOf(element);
  const found = [...element.properties ?? []].find(([key]) => key !== nameKey);
  return found && [textOf(found[0], 12), textOf(found[1], element.from ? 12 : 18)];
}
