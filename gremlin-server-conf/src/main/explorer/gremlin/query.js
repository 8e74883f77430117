/** @file A query as the user typed it, made ready to run at any moment. Whether it may write is up to the server. */

import { Script, gremlin, optionsAt } from './script.js';
import { configuresSource, expand } from './shorthands.js';
import { QueryError, parse, split } from './syntax.js';

/** @typedef {import('./script.js').Moment} Moment */

const OWN_VIEW = /['"](asOf|asOfVersion|between|createdIn|effective)['"]|\b(asOf|asOfVersion|between|createdIn) ?:/;
const OWN_KNOWLEDGE = /['"]knownAt(Version)?['"]/;
const SERVICE_WITHOUT_VIEW = /^\. ?call\(['"]tva\.(diff|changes|commits|status|restore|index\.\w+|tag\.\w+)['"]/;
const LAST_STEPS = ['next', 'tryNext', 'hasNext', 'toSet', 'toBulkSet', 'iterate', 'explain', 'profile'];

export class Query {
  /** @param {string} text @throws {QueryError} */
  constructor(text) {
    const statements = split(parse(text), ';');
    const pieces = statements.at(-1) ?? [{ text: '', space: '', at: 0 }];
    if (pieces[0].text !== 'g') throw new QueryError('A query starts with g, as in g.V().', pieces[0]);
    const second = statements.length > 1 ? pieces[0]
      : pieces.find((piece, i) => piece.text === 'g' && pieces[i - 1]?.inside);
    if (second) throw new QueryError('The explorer runs one traversal at a time. Join several with union().', second);

    // After g, each call is three pieces: a dot, a name and brackets.
    const calls = pieces.at(-2)?.text === 'toList' ? pieces.slice(0, -3) : pieces;
    let start = 1;
    while (calls[start + 2]?.text === '(' && configuresSource(calls[start + 1].text)) start += 3;
    const source = expand(calls.slice(0, start));
    const steps = expand([calls[0], ...calls.slice(start)]).slice(1).trim();
    if (!steps) throw new QueryError('Add a step, as in g.V().', pieces[0]);

    this.text = text;
    this.options = new Script([source.slice(1)]);
    this.steps = new Script([steps]);
    this.hasOwnKnowledge = OWN_KNOWLEDGE.test(source);
    this.isSeries = /\bcall\(['"]tva\.overTime['"]/.test(steps);
    /** False if the query has a time of its own, or is about all of history. */
    this.followsSlider = !OWN_VIEW.test(source) && !SERVICE_WITHOUT_VIEW.test(steps) && !this.isSeries;
    /** False if no step may come after its last. */
    this.isOpenEnded = !LAST_STEPS.includes(calls.at(-2)?.text);
  }

  /** @param {Moment} moment @returns {Script} the query's source, with its own options */
  sourceAt({ time, known }) {
    const moment = { time, known: this.hasOwnKnowledge ? null : known };
    return this.sourceWith(this.followsSlider ? optionsAt(moment) : gremlin``);
  }

  /** @param {Script} options @returns {Script} */
  sourceWith(options) {
    return gremlin`g${this.options}${options}`;
  }

  /** @param {Script} source @returns {Script} */
  on(source) {
    return gremlin`${source}${this.steps}`;
  }
}
