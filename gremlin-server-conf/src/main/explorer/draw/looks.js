/** @file The colours and shapes of the drawing. The colours come from the style sheet, so they follow the theme. */

const HUES = 8;
const [NAME_SIZE, NOTE_SIZE] = [13, 11.5];

/** @type {Map<string, number>} */
const hues = new Map();
const ruler = document.createElement('canvas').getContext('2d');

/** @param {string} label @returns {number} its colour's number, which stays the same until the page is loaded again */
export function hueOf(label) {
  if (!hues.has(label)) hues.set(label, hues.size % HUES);
  return hues.get(label);
}

/** @param {string} name of a CSS variable, without its dashes @returns {string} */
export function themed(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** @param {string} name @param {string} note @returns {number} the width of a card that holds both */
export function cardWidth(name, note) {
  const widths = [[name, `600 ${NAME_SIZE}px`], [note, `${NOTE_SIZE}px`]].map(([text, font]) => {
    ruler.font = `${font} ${themed('font')}`;
    return ruler.measureText(text).width;
  });
  return Math.max(116, Math.ceil(Math.max(...widths)) + 18);
}

/** @param {string} colour @param {number} share @returns {string} that share of it over the page's surface */
function tint(colour, share) {
  const channels = hex => [1, 3, 5].map(at => parseInt(hex.slice(at, at + 2), 16));
  const under = channels(themed('surface'));
  return `rgb(${channels(colour).map((value, i) => Math.round(value * share + under[i] * (1 - share)))})`;
}

/** @returns {object[]} Cytoscape's style sheet */
export function graphStyle() {
  const [paper, accent] = [themed('canvas'), themed('accent')];
  const rule = (selector, style) => ({ selector, style });
  const vertices = (name, colour) => [
    rule(`.dot.${name}`, { 'background-color': colour }),
    rule(`.card.${name}`, { 'background-color': tint(colour, 0.12), 'border-color': colour }),
  ];
  const edges = (name, colour) => rule(`edge.${name}`, {
    width: 2.25, 'line-color': colour, 'target-arrow-color': colour, color: colour, 'font-weight': 600, 'line-opacity': 1, 'z-index': 2,
  });
  return [
    rule('core', { 'active-bg-opacity': 0 }),
    rule('node, edge', { label: 'data(caption)', 'font-family': themed('font'), 'min-zoomed-font-size': 7, 'overlay-opacity': 0 }),
    rule('.card', { shape: 'round-rectangle', 'corner-radius': 11, width: 'data(width)', height: 46, 'border-width': 1.5,
      color: themed('text'), 'font-size': NAME_SIZE, 'font-weight': 600, 'text-valign': 'center', 'text-margin-y': -7.5 }),
    rule('.note', { width: 1, height: 1, 'background-opacity': 0, events: 'no', 'z-index': 9,
      color: themed('muted'), 'font-size': NOTE_SIZE, 'text-valign': 'center', 'text-margin-y': 9.5 }),
    rule('.dot', { width: 20, height: 20, 'border-width': 2, 'border-color': paper, 'underlay-shape': 'ellipse',
      color: themed('text'), 'font-size': 13, 'text-valign': 'bottom', 'text-margin-y': 3, 'text-outline-width': 2, 'text-outline-color': paper }),
    rule('edge', { width: 1.5, 'curve-style': 'bezier', 'control-point-step-size': 56, 'line-color': themed('edge'),
      'target-arrow-color': themed('edge'), 'target-arrow-shape': 'triangle', 'arrow-scale': 0.95, 'target-distance-from-node': 2,
      color: themed('muted'), 'font-size': 11, 'text-wrap': 'wrap', 'line-height': 1.15, 'text-events': 'yes',
      'text-background-color': paper, 'text-background-opacity': 1, 'text-background-padding': 2 }),
    // Parallel edges lie on top of each other, so a busy pair shows darker.
    rule('edge.straight', { 'curve-style': 'straight', 'line-opacity': 0.45 }),
    ...Array.from({ length: HUES }, (_, hue) => vertices(`hue${hue}`, themed(`hue${hue}`))).flat(),
    ...vertices('unchanged', themed('edge')),
    rule('.vertex.unchanged', { color: themed('muted') }),
    rule('node.aside', { opacity: 0.35 }),
    rule('edge.aside', { 'line-opacity': 0.3, color: tint(themed('muted'), 0.4) }),
    ...['added', 'changed', 'removed', 'trail'].flatMap(name => [...vertices(name, themed(name)), edges(name, themed(name))]),
    rule('.note.changed', { color: themed('changed') }),
    rule('.dot.changed', { shape: 'diamond', width: 26, height: 26 }),
    rule('edge.removed', { 'line-style': 'dashed' }),
    rule('.vertex.removed', { 'background-color': paper, 'border-style': 'dashed', 'border-color': themed('removed') }),
    rule('.vertex.gone', { 'background-color': paper, 'border-style': 'dashed', 'border-color': themed('trail') }),
    rule('.fresh', { 'underlay-color': themed('trail'), 'underlay-opacity': 0.22, 'underlay-padding': 6, 'underlay-corner-radius': 16 }),
    rule('.vertex.chosen', { 'outline-width': 2, 'outline-color': accent, 'outline-offset': 4, opacity: 1, 'z-index': 3 }),
    edges('chosen', accent),
  ];
}
