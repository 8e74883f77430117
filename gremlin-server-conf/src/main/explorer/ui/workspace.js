/** @file The page: one view, its picture, and the parts that show and change them. */

import { withOpened } from '../data/address.js';
import { busiestVertex, examples } from '../data/examples.js';
import { loadPicture } from '../data/picture.js';
import { useAnswer, useLasting } from './answer.js';
import { Header } from './header.js';
import { Panel } from './panel.js';
import { usePlayer } from './player.js';
import { h, tags, useEffect, useLayoutEffect, useRef, useState } from './preact.js';
import { QueryBar } from './query-bar.js';
import { Shortcuts } from './shortcuts.js';
import { Stage } from './stage.js';
import { TimeBar } from './time-bar.js';
import { useView } from './view.js';

const { div, main } = tags;

const SLOW_MILLIS = 400;
const TOAST_MILLIS = 5000;

/**
 * What every part of the page is given.
 * @typedef {object} Shared
 * @property {import('../data/address.js').View} view
 * @property {import('./view.js').Update} update
 * @property {import('../data/commits.js').Timeline} timeline
 * @property {import('../data/picture.js').Picture | undefined} picture the last that was loaded, which may lag the view
 * @property {import('./player.js').Player} player
 * @property {(key: string) => void} select
 * @property {(key: string) => void} expand
 * @property {(message: string) => void} say shows a passing message
 * @property {'light' | 'dark'} theme
 */

/**
 * @param {object} props
 * @param {import('./connection.js').Store} props.store
 * @param {Error | undefined} props.lost why the server cannot be reached
 * @param {() => void} props.refresh looks for new commits
 * @param {string} props.user
 * @param {() => void} props.logOut
 * @param {'light' | 'dark'} props.theme
 * @param {() => void} props.switchTheme
 */
export function Workspace({ store: { timeline, sample, isWritable }, lost, refresh, user, logOut, theme, switchTheme }) {
  const [view, update] = useView();
  const [runs, setRuns] = useState(0);
  const [wantsToWrite, setWantsToWrite] = useState(false);
  const [showsKeys, setShowsKeys] = useState(false);
  const [toast, setToast] = useState(null);
  const exporter = useRef(null);
  useEffect(() => {
    const timer = setTimeout(() => setToast(null), TOAST_MILLIS);
    return () => clearTimeout(timer);
  }, [toast]);

  const text = view.query || sample;
  const { selected, shape, ...drawn } = view;
  const [version, setVersion] = useState(timeline.version);
  const answer = useAnswer([text, drawn, version, runs, !lost], signal => loadPicture(text, view, timeline, [version, runs], signal));
  // A new commit redraws the picture, but it neither restarts a running query nor revives one that failed or was cancelled.
  useLayoutEffect(() => { if (!answer.isBusy && !answer.error) setVersion(timeline.version); }, [answer.isBusy, timeline.version]);
  const isSlow = useLasting(answer.isBusy, SLOW_MILLIS);
  const picture = answer.value;
  const corrections = useAnswer([timeline.version], signal => timeline.findCorrections(signal)).value ?? [];
  const player = usePlayer(view, update, timeline, answer.isBusy);
  const nearby = useAnswer([view.time, timeline.version, corrections.length],
    signal => timeline.around(view.time ?? timeline.last, signal), timeline.all ? 0 : 120).value ?? [];

  /** @type {Shared} */
  const shared = {
    view, update, timeline, picture, player, theme,
    select: key => update({ selected: key }),
    expand: key => update({ selected: key, opened: withOpened(view, key) }),
    say: message => setToast({ message }),
  };
  const run = query => {
    const afresh = query === text ? {} : { opened: [], follow: '', shape: '' };
    update({ query: query === sample ? '' : query, ...afresh });
    setRuns(runs + 1);
  };
  // The examples stay about the last vertex that was on show, when a result has none.
  const lastGraph = useRef(null);
  if (picture?.scene.vertices.size > 0) lastGraph.current = picture.scene;
  const listExamples = () => examples(
    lastGraph.current && (lastGraph.current.vertices.get(selected) ?? busiestVertex(lastGraph.current)), timeline, sample);
  const canWrite = wantsToWrite && isWritable;

  return div({ class: 'frame', 'aria-busy': answer.isBusy },
    h(Header, { ...shared, isWritable, canWrite, setWantsToWrite, user, logOut, switchTheme, exporter, showKeys: () => setShowsKeys(true) }),
    main({ class: 'middle' },
      h(QueryBar, { ...shared, text, run, answer, isSlow, canWrite, listExamples, refresh, lost }),
      h(Stage, { ...shared, exporter, isSlow, isStale: Boolean(answer.error) })),
    h(Panel, { ...shared, nearby }),
    h(TimeBar, { ...shared, nearby, corrections }),
    h(Shortcuts, { ...shared, isOpen: showsKeys, setOpen: setShowsKeys, cancel: isSlow ? answer.cancel : null }),
    div({ role: 'status', class: 'toasts' }, toast && div({ class: 'toast' }, toast.message)));
}
