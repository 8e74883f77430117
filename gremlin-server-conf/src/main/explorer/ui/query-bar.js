/** @file The query editor, with its examples, its history and its errors. */

import { Query } from '../gremlin/query.js';
import { ask } from '../gremlin/server.js';
import { counted, textOf } from '../gremlin/values.js';
import { Cancelled } from './answer.js';
import { Menu } from './parts.js';
import { h, tags, useLayoutEffect, useRef, useState } from './preact.js';
import { recall, remember } from './remembered.js';

const { button, div, p, section, strong } = tags;

const MOST_REMEMBERED = 30;

/** @returns {string[]} the latest first */
function pastQueries() {
  const past = recall('queries');
  return Array.isArray(past) ? past.filter(query => typeof query === 'string') : [];
}

/**
 * @param {import('./workspace.js').Shared & {text: string, run: (query: string) => void, isSlow: boolean, canWrite: boolean,
 *   answer: import('./answer.js').Answer<unknown>, listExamples: () => {title: string, query: string}[],
 *   refresh: () => void, lost: Error | undefined}} props
 */
export function QueryBar({ text, run, answer, isSlow, canWrite, listExamples, refresh, lost, say, player }) {
  const holder = useRef(null);
  const editor = useRef(null);
  const onEnter = useRef(null);
  const [write, setWrite] = useState({});

  const take = query => {
    if (editor.current.getValue() !== query) editor.current.setValue(query);
    if (query) remember('queries', [query, ...pastQueries().filter(past => past !== query)].slice(0, MOST_REMEMBERED));
    setWrite({});
    return query;
  };
  const typed = () => editor.current.getValue().trim();
  onEnter.current = () => run(take(typed() || listExamples()[0].query));

  // A write is sent once, by this button alone. It never enters the address, so no link or redraw can repeat it.
  const commit = async () => {
    const controller = new AbortController();
    const typedQuery = take(typed());
    setWrite({ controller });
    try {
      const query = new Query(typedQuery);
      const results = await ask(query.on(query.sourceAt({ time: null, known: null })), controller.signal, { writes: true });
      say(`Committed. ${results.length === 1 ? `Result: ${textOf(results[0], 80)}` : counted(results.length, 'result')}`);
      setWrite({});
      player.goTo(null);
      if (typedQuery === text) run(listExamples()[0].query);
    } catch (error) {
      setWrite({ error: controller.signal.aborted ? new Error('Cancelled. If it had already committed, the timeline shows it.') : error });
    }
    refresh();
  };

  useLayoutEffect(() => {
    const runTyped = () => { onEnter.current(); };
    editor.current = globalThis.CodeMirror(holder.current, {
      mode: 'groovy', lineWrapping: true, matchBrackets: true, viewportMargin: 40, screenReaderLabel: 'Gremlin query',
      // Tab leaves the editor, so that it is no trap for the keyboard.
      extraKeys: { Enter: runTyped, 'Ctrl-Enter': runTyped, 'Shift-Enter': 'newlineAndIndent', Tab: false, 'Shift-Tab': false },
    });
  }, []);
  useLayoutEffect(() => {
    if (typed() !== text) editor.current.setValue(text);
  }, [text]);

  const error = lost ?? write.error ?? answer.error;
  useLayoutEffect(() => {
    if (error?.at === undefined) return undefined;
    const [from, to] = [error.at, error.at + error.length].map(index => editor.current.posFromIndex(index));
    const mark = editor.current.markText(from, to, { className: 'faulty' });
    return () => mark.clear();
  }, [error]);

  const cancel = write.controller ? () => write.controller.abort() : isSlow && answer.cancel;
  return section({ class: 'query', 'aria-label': 'Query' },
    div({ class: 'query-line' },
      div({ class: 'editor', ref: holder }),
      h(Menu, { label: 'Examples', items: () => listExamples().map(({ title, query }) => ({ title, code: query, run: () => run(take(query)) })) }),
      h(Menu, {
        label: 'History',
        whenEmpty: 'The queries that you run are listed here.',
        items: () => pastQueries().map(query => ({ code: query, run: () => run(take(query)) })),
      }),
      canWrite && button({ class: 'danger', disabled: Boolean(write.controller), onClick: commit }, 'Run and commit'),
      button({ class: cancel ? 'run' : 'run primary', onClick: cancel || (() => onEnter.current()) }, cancel ? 'Cancel' : 'Run')),
    error && explain(error, canWrite));
}

/** @param {Error & {status?: number}} error @param {boolean} canWrite */
function explain(error, canWrite) {
  if (error instanceof Cancelled) return p({ class: 'banner', role: 'alert' }, 'Cancelled. The server has stopped the query.');
  const wouldWrite = (error.status === 403 && /read-only/i.test(error.message)) || /^The view .* is read-only/.test(error.message);
  // The parser's position and its list of tokens refer to the query as it was sent, which the user has not seen.
  const unreadable = /^Failed to interpret Gremlin query/.test(error.message) && /(?:input|at:) '([^]*?)'(?: expecting|\. This|$)/.exec(error.message);
  const [title, detail] = wouldWrite ? ['Nothing was changed.', `This query writes. ${canWrite ? 'Use' : 'Turn writing on, and then use'} “Run and commit”.`]
    : unreadable ? ['The server cannot read this query.', `Check the spelling and the arguments at “${lastStep(unreadable[1])}”.`]
      : ['', textOf(error.message, 600)];
  return p({ class: 'banner problem', role: 'alert', title: textOf(error.message, 2000) }, title && strong({}, title, ' '), detail);
}

/** @param {string} text @returns {string} */
function lastStep(text) {
  return textOf(/[A-Za-z]\w*(?:\([^()]*\)?)?\W*$/.exec(text.slice(-200))?.[0] ?? text, 60);
}
