/** @file Just enough of Gremlin's syntax to tell steps from strings and comments. The server checks the rest. */

/**
 * @typedef {object} Piece a token, or a pair of brackets with what is between them
 * @property {string} text the token, or the opening bracket
 * @property {string} space the blanks and comments before it
 * @property {number} at where it starts in the query
 * @property {Piece[]} [inside]
 */

const TOKEN = /((?:\s|\/\/.*|\/\*[^]*?\*\/)*)('(?:[^'\\]|\\[^])*'|"(?:[^"\\]|\\[^])*"|[\p{L}\p{N}_$]+|[^]|$)/uy;
const CLOSERS = new Map([['(', ')'], ['[', ']'], ['{', '}']]);
const DEEPEST = 500;

export class QueryError extends Error {
  /** @param {string} message @param {Piece} piece where the fault is */
  constructor(message, piece) {
    super(message);
    this.at = piece.at;
    this.length = piece.text.length;
  }
}

/** @param {string} query @returns {Piece[]} @throws {QueryError} if a bracket or a quote is unmatched */
export function parse(query) {
  /** @type {Piece[]} */
  const open = [{ text: '', space: '', at: 0, inside: [] }];
  TOKEN.lastIndex = 0;
  for (;;) {
    const [, space, text] = TOKEN.exec(query);
    const piece = { text, space, at: TOKEN.lastIndex - text.length };
    const outer = open.at(-1);
    if (text === '') {
      if (open.length > 1) throw new QueryError(`This ${outer.text} is never closed.`, outer);
      return outer.inside;
    }
    if (text === "'" || text === '"') throw new QueryError(`This ${text} is never closed.`, piece);
    if (text === CLOSERS.get(outer.text)) {
      open.pop();
    } else if (')]}'.includes(text)) {
      throw new QueryError(`This ${text} has nothing to close.`, piece);
    } else if (CLOSERS.has(text)) {
      if (open.length > DEEPEST) throw new QueryError(`Brackets may be nested ${DEEPEST} deep.`, piece);
      open.push({ ...piece, inside: [] });
      outer.inside.push(open.at(-1));
    } else {
      outer.inside.push(piece);
    }
  }
}

/** @param {Piece[]} pieces @param {string} separator @returns {Piece[][]} the runs between the separators */
export function split(pieces, separator) {
  const runs = [[]];
  for (const piece of pieces) {
    if (piece.text === separator) runs.push([]);
    else runs.at(-1).push(piece);
  }
  return runs.filter(run => run.length > 0);
}

/** @param {Piece} brackets @returns {string} */
export function closerOf(brackets) {
  return CLOSERS.get(brackets.text);
}
