/** @file Writes TVA's shorthands as stock Gremlin, which is all that the default server reads. */

import { QueryError, closerOf, split } from './syntax.js';

/** @typedef {import('./syntax.js').Piece} Piece */

/** Shorthands for `g.with(name, value)`, with the numbers of arguments that they take. Two make a list. */
const OPTIONS = new Map(Object.entries({
  asOf: [1], asOfVersion: [1], between: [2], createdIn: [2], knownAt: [1], knownAtVersion: [1], effective: [1, 2],
}));

/** A source has one option of each group, and a shorthand replaces the one before it. */
const RIVALS = [['asOf', 'asOfVersion', 'between', 'createdIn', 'effective'], ['knownAt', 'knownAtVersion']];

/** Shorthands for `call(service, parameters)`: the service, and then each way to give its parameters. */
const STARTS = new Map(Object.entries({
  bfs: ['tva.bfs', 'source'],
  sssp: ['tva.sssp', 'source weight'],
  pageRank: ['tva.pageRank', ''],
  wcc: ['tva.wcc', ''],
  reach: ['tva.reach', 'source', 'source from to'],
  diff: ['tva.diff', 'from to'],
  changes: ['tva.changes', 'afterVersion', 'afterVersion limit'],
  commits: ['tva.commits', '', 'from to'],
  restore: ['tva.restore', 'time'],
  restoreVersion: ['tva.restore', 'version'],
  createIndex: ['tva.index.create', 'key type'],
  dropIndex: ['tva.index.drop', 'key type'],
  indexes: ['tva.index.list', ''],
  tag: ['tva.tag.create', 'name', 'name version'],
  dropTag: ['tva.tag.drop', 'name'],
  tags: ['tva.tag.list', ''],
}));

const STEPS = new Map(Object.entries({
  asOf: ['tva.asOf', 'time'],
  asOfVersion: ['tva.asOf', 'version'],
  between: ['tva.between', 'from to'],
  history: ['tva.history', ''],
  current: ['tva.current', ''],
  overTime: ['tva.overTime', '', 'from to', 'from to every'],
  diff: ['tva.diff', 'from to'],
  restore: ['tva.restore', 'time'],
  restoreVersion: ['tva.restore', 'version'],
}));

/** @param {string} name @returns {boolean} whether a call of it on a source gives another source */
export function configuresSource(name) {
  return OPTIONS.has(name) || name.startsWith('with');
}

/** @param {Piece[]} pieces @returns {string} without comments, and on one line */
export function expand(pieces) {
  let text = '';
  let onSource = false;
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    text += piece.space && i > 0 ? ' ' : '';
    if (piece.inside) {
      text += piece.text + expand(piece.inside) + closerOf(piece);
    } else if (pieces[i + 1]?.text === '(') {
      // A between() that is not called on a traversal is Gremlin's own predicate.
      const isPredicate = piece.text === 'between' && (pieces[i - 1]?.text !== '.' || pieces[i - 2]?.text === 'P');
      const given = pieces[++i].inside;
      const stock = isPredicate ? null : stockForm(piece, split(given, ','), onSource);
      text = onSource && isReplaced(pieces, i - 1) ? text.replace(/ ?\. ?$/, '') : text + (stock ?? `${piece.text}(${expand(given)})`);
      onSource &&= configuresSource(piece.text);
    } else {
      text += piece.text;
      onSource = piece.text === 'g' || (onSource && piece.text === '.');
    }
  }
  return text;
}

/** @param {Piece[]} pieces @param {number} at the name of a call on a source @returns {boolean} whether a later shorthand replaces it */
function isReplaced(pieces, at) {
  const option = pieces[at].text === 'with' ? pieces[at + 1].inside[0]?.text.slice(1, -1) : pieces[at].text;
  const rivals = RIVALS.find(group => group.includes(option)) ?? [];
  // Each call is three pieces: a name, brackets, and the dot before the next.
  for (let next = at + 3; next < pieces.length && configuresSource(pieces[next].text); next += 3) {
    if (rivals.includes(pieces[next].text)) return true;
  }
  return false;
}

/** @param {Piece} name @param {Piece[][]} given @param {boolean} onSource @returns {string | null} */
function stockForm(name, given, onSource) {
  if (onSource && OPTIONS.has(name.text)) {
    checkCount(name, given, OPTIONS.get(name.text));
    const values = given.map(expand).join(', ');
    return `with('${name.text}', ${given.length === 1 ? values : `[${values}]`})`;
  }
  const [service, ...forms] = (onSource ? STARTS : STEPS).get(name.text) ?? [];
  if (!service) return null;
  const choices = forms.map(form => (form ? form.split(' ') : []));
  checkCount(name, given, choices.map(names => names.length));
  const names = choices.find(choice => choice.length === given.length);
  const fixed = given.flatMap((value, i) => (isTraversal(value) ? [] : `'${names[i]}': ${expand(value)}`));
  const varying = given.map((value, i) => (isTraversal(value) ? `.with('${names[i]}', ${expand(value)})` : ''));
  return `call('${service}'${fixed.length ? `, [${fixed.join(', ')}]` : ''})${varying.join('')}`;
}

/** @param {Piece} name @param {Piece[][]} given @param {number[]} counts */
function checkCount(name, given, counts) {
  if (!counts.includes(given.length)) {
    const noun = counts.join() === '1' ? 'argument' : 'arguments';
    throw new QueryError(`${name.text}() takes ${counts.join(' or ')} ${noun}, not ${given.length}.`, name);
  }
}

/** @param {Piece[]} value @returns {boolean} */
function isTraversal([first, second]) {
  return first.text === '__' || (second?.text === '(' && !['datetime', 'DateTime', 'UUID'].includes(first.text));
}
