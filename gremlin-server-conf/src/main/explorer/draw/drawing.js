/** @file The graph on a canvas. A redraw touches only what differs, and a vertex keeps its place for as long as the query stays. */

import { propertyChanges } from '../data/compare.js';
import cytoscape from '../lib/cytoscape.js';
import { placeOnGrid } from './grid.js';
import { graphStyle, themed } from './looks.js';
import { isDense, marksOf } from './marks.js';
import { placeByStress } from './stress.js';

/** @typedef {import('../data/picture.js').Picture} Picture */

/** Room for the captions, and for the controls that lie over the drawing. */
const MARGIN = { side: 80, top: 82, bottom: 76 };
const LARGEST_FIT = 1.05;
const MOST_FRESH = 12;
const FRESH_MILLIS = 1400;
const MOST_PLACES = 3000;
const MOST_PLACES_ON_GRID = 100;

export class Drawing {
  /** @type {Map<string, import('./stress.js').Point>} */
  #places = new Map();
  /** @type {Map<string, import('./marks.js').Mark & {drawn: any}>} */
  #marks = new Map();
  /** @type {Picture | null} */
  #picture = null;
  #chosen = '';
  #userHasMovedCamera = false;
  #freshTimer = 0;
  #cy;

  /**
   * @param {HTMLElement} container
   * @param {{select: (key: string) => void, expand: (key: string) => void}} actions
   */
  constructor(container, { select, expand }) {
    const cy = cytoscape({ container, style: graphStyle(), minZoom: 0.05, maxZoom: 3, autounselectify: true, boxSelectionEnabled: false });
    this.#cy = cy;
    cy.on('tap', ({ target }) => select(target === cy ? '' : target.id()));
    cy.on('dbltap', '.vertex', ({ target }) => expand(target.id()));
    cy.on('mouseover mouseout', '.vertex, edge', ({ type }) => container.classList.toggle('pointing', type === 'mouseover'));
    cy.on('drag', '.vertex', ({ target }) => {
      this.#places.set(target.id(), { ...target.position() });
      this.#marks.get(`note ${target.id()}`)?.drawn.position({ ...target.position() });
    });
    cy.on('dragpan scrollzoom pinchzoom', () => { this.#userHasMovedCamera = true; });
    cy.on('resize', () => this.#userHasMovedCamera || this.fit());
  }

  /** @param {Picture} picture */
  show(picture) {
    const earlier = this.#picture;
    const isNewQuery = earlier?.query.text !== picture.query.text;
    if (isNewQuery) {
      this.#cy.elements().remove();
      this.#marks.clear();
      this.#places.clear();
      this.#userHasMovedCamera = false;
    }
    this.#picture = picture;
    const grew = this.#place(picture);
    const isStep = !isNewQuery && earlier.view.time !== picture.view.time && !picture.changes && !picture.trail;
    this.#cy.batch(() => {
      this.#draw(marksOf(picture));
      this.#highlight(isStep ? this.#differing(earlier, picture) : []);
      this.#marks.get(this.#chosen)?.drawn.addClass('chosen');
    });
    if (grew && !this.#userHasMovedCamera) this.fit();
  }

  /** @param {Picture} picture @returns {boolean} whether any vertex got a new place */
  #place(picture) {
    const { scene, ever } = picture;
    const scenes = ever ? [ever, scene] : [scene];
    const keys = scenes.flatMap(({ vertices }) => [...vertices.keys()]);
    if (keys.every(key => this.#places.has(key))) return false;
    if (this.#places.size > MOST_PLACES) this.#places = new Map([...this.#places].filter(([key]) => scene.vertices.has(key)));
    const links = scenes.flatMap(({ edges }) => [...edges.values()].map(({ from, to }) => [from.key, to.key]));
    // The grid is for a few cards. A query that has had many vertices at other times has too many places for it.
    const suitsGrid = !isDense(picture) && this.#places.size <= MOST_PLACES_ON_GRID;
    (suitsGrid ? placeOnGrid : placeByStress)(keys, links, this.#places);
    return true;
  }

  /** @param {import('./marks.js').Mark[]} marks */
  #draw(marks) {
    const wanted = new Map(marks.map(mark => [mark.id, mark]));
    // An id may have come back as an edge between other vertices.
    const isStale = ({ id, element }) => !wanted.has(id)
      || wanted.get(id).element.from?.key !== element.from?.key || wanted.get(id).element.to?.key !== element.to?.key;
    const stale = [...this.#marks.values()].filter(isStale);
    stale.forEach(({ id }) => this.#marks.delete(id));
    this.#cy.collection(stale.map(({ drawn }) => drawn)).remove();

    const added = [];
    for (const mark of marks) {
      const old = this.#marks.get(mark.id);
      if (!old) {
        added.push(mark);
        continue;
      }
      if (old.caption !== mark.caption || old.width !== mark.width) old.drawn.data({ caption: mark.caption, width: mark.width });
      if (old.classes !== mark.classes) old.drawn.classes(mark.classes);
      Object.assign(old, mark);
    }
    this.#cy.add(added.map(({ id, caption, width, classes, element }) => (element.kind === 'edge'
      ? { group: 'edges', classes, data: { id, caption, source: element.from.key, target: element.to.key } }
      : { group: 'nodes', classes, data: { id, caption, width }, position: { ...this.#places.get(element.key) } })));
    added.forEach(mark => this.#marks.set(mark.id, { ...mark, drawn: this.#cy.getElementById(mark.id) }));
  }

  /** @param {Picture} earlier @param {Picture} later @returns {string[]} the keys of what is new or changed, if that is little */
  #differing(earlier, later) {
    const keys = [];
    for (const element of later.scene.elements) {
      const before = earlier.scene.get(element.key);
      if (!before || propertyChanges(before, element).length > 0) keys.push(element.key);
      if (keys.length > MOST_FRESH) return [];
    }
    return keys;
  }

  /** Lights up for a moment what a step has changed. @param {string[]} keys */
  #highlight(keys) {
    clearTimeout(this.#freshTimer);
    this.#cy.elements('.fresh').removeClass('fresh');
    keys.forEach(key => this.#marks.get(key).drawn.addClass('fresh'));
    if (keys.length > 0) this.#freshTimer = setTimeout(() => this.#highlight([]), FRESH_MILLIS);
  }

  /** @param {string} key the selected element's, or empty */
  choose(key) {
    this.#marks.get(this.#chosen)?.drawn.removeClass('chosen');
    this.#chosen = key;
    const drawn = this.#marks.get(key)?.drawn.addClass('chosen');
    if (drawn?.isNode()) {
      const { x, y } = drawn.renderedPosition();
      if (x < 0 || y < 0 || x > this.#cy.width() || y > this.#cy.height()) this.#cy.center(drawn);
    }
  }

  /** Brings every place into view, also those of vertices that exist only at other times. */
  fit() {
    const places = [...this.#places.values()];
    const [width, height] = [this.#cy.width() - 2 * MARGIN.side, this.#cy.height() - MARGIN.top - MARGIN.bottom];
    if (places.length === 0 || width <= 0 || height <= 0) return;
    const [xs, ys] = [places.map(({ x }) => x), places.map(({ y }) => y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    const zoom = Math.max(this.#cy.minZoom(), Math.min(LARGEST_FIT, width / (right - left), height / (bottom - top)));
    const pan = { x: MARGIN.side + (width - (left + right) * zoom) / 2, y: MARGIN.top + (height - (top + bottom) * zoom) / 2 };
    this.#cy.viewport({ zoom, pan });
    this.#userHasMovedCamera = false;
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#cy.zoom({ level: this.#cy.zoom() * factor, renderedPosition: { x: this.#cy.width() / 2, y: this.#cy.height() / 2 } });
    this.#userHasMovedCamera = true;
  }

  /** @param {1 | -1} direction @returns {string} the key of the element beside the selected one, from left to right */
  neighbourOfChosen(direction) {
    const x = ({ key, from, to }) => (from ? (x(from) + x(to)) / 2 : this.#places.get(key).x);
    const keys = (this.#picture?.scene.elements ?? [])
      .sort((a, b) => b.kind.localeCompare(a.kind) || x(a) - x(b)).map(({ key }) => key);
    const at = keys.indexOf(this.#chosen);
    return keys.at(at < 0 ? Math.min(direction, 0) : (at + direction) % keys.length) ?? '';
  }

  restyle() {
    this.#cy.style(graphStyle());
  }

  /** @returns {Promise<Blob>} what is in view, at twice the size */
  png() {
    return this.#cy.png({ output: 'blob-promise', bg: themed('canvas'), scale: 2 });
  }

  destroy() {
    clearTimeout(this.#freshTimer);
    this.#cy.destroy();
  }
}
