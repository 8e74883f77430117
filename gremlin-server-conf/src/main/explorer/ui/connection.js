/** @file Reaches the server, asks for a login if it wants one, and watches for new commits. */

import { chooseSample, firstLabels } from '../data/census.js';
import { Timeline } from '../data/commits.js';
import { hueOf } from '../draw/looks.js';
import { gremlin } from '../gremlin/script.js';
import { ask, mayWrite, useLogin } from '../gremlin/server.js';
import { useAnswer } from './answer.js';
import { problemLine } from './parts.js';
import { h, tags, useEffect, useRef, useState } from './preact.js';
import { useTheme } from './theme.js';
import { Workspace } from './workspace.js';

const { button, form, h1, img, input, label, main, p } = tags;

const POLL_MILLIS = 5000;

/**
 * @typedef {object} Store
 * @property {Timeline} timeline
 * @property {string} sample the query that is shown until the user gives one
 * @property {boolean} isWritable whether the server would let this user write
 */

export function Connection() {
  const [theme, switchTheme] = useTheme();
  const [user, setUser] = useState('');
  const [round, setRound] = useState(0);
  const refresh = () => setRound(count => count + 1);
  const known = useRef(null);

  const store = useAnswer([round], async signal => {
    const [status] = await ask(gremlin`g.call('tva.status')`, signal);
    const state = [status.get('version'), status.get('first'), mayWrite()].join();
    if (known.current?.state !== state) {
      const [timeline, sample, labels] = await Promise.all([
        Timeline.load(status, signal), known.current?.sample ?? chooseSample(signal), known.current ? [] : firstLabels(signal),
      ]);
      // Colours are handed out here, so that a label has the same one whichever view the page opens on.
      labels.forEach(hueOf);
      known.current = { state, timeline, sample, isWritable: mayWrite() };
    }
    return known.current;
  });
  const needsLogin = store.error?.status === 401;
  useEffect(() => {
    if (store.isBusy || needsLogin) return undefined;
    const timer = setInterval(() => document.hidden || refresh(), POLL_MILLIS);
    return () => clearInterval(timer);
  }, [store.isBusy, needsLogin]);

  const logIn = login => {
    useLogin(login);
    setUser(login?.user ?? '');
    refresh();
  };
  if (needsLogin) return h(Login, { logIn, wasRefused: Boolean(user) && !store.isBusy });
  if (!store.value) return main({ class: 'alone' }, problemLine(store.error));
  return h(Workspace, { store: store.value, lost: store.error, refresh, user, logOut: () => logIn(null), theme, switchTheme });
}

/** @param {{logIn: (fields: object) => void, wasRefused: boolean}} props */
function Login({ logIn, wasRefused }) {
  const name = useRef(null);
  useEffect(() => name.current.focus(), []);
  const onSubmit = event => {
    event.preventDefault();
    logIn(Object.fromEntries(new FormData(event.target)));
  };
  return main({ class: 'alone' }, form({ class: 'card login', onSubmit },
    img({ src: 'explorer/icon.svg', alt: '', width: 40, height: 40 }),
    h1({}, 'Log in to TVA'),
    p({ class: 'muted' }, 'This server asks who you are.'),
    label({}, 'Name', input({ name: 'user', autocomplete: 'username', required: true, ref: name })),
    label({}, 'Password', input({ name: 'password', type: 'password', autocomplete: 'current-password', required: true })),
    wasRefused && problemLine(new Error('That name and password were not accepted.')),
    button({ class: 'primary' }, 'Log in')));
}
