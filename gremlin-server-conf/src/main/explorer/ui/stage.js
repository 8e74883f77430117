/** @file The middle of the page: the results as a graph, a table or a chart, and what has been left out of them. */

import { writeAddress } from '../data/address.js';
import { seriesOf } from '../data/series.js';
import { ask } from '../gremlin/server.js';
import { counted } from '../gremlin/values.js';
import { useAnswer } from './answer.js';
import { Chart } from './chart.js';
import { Graph } from './graph.js';
import { segments } from './parts.js';
import { h, tags, useMemo } from './preact.js';
import { ResultTable } from './result-table.js';

const { code, div, p, section, span, strong } = tags;

const COUNT_DELAY_MILLIS = 250;
const COUNT_TIMEOUT_MILLIS = 5000;

/** @param {import('./workspace.js').Shared & {exporter: {current: unknown}, isSlow: boolean, isStale: boolean}} props */
export function Stage(props) {
  const { view, update, timeline, picture, exporter, isSlow, isStale } = props;
  const scene = picture?.scene;
  const series = useMemo(() => scene && seriesOf(scene.rows, timeline.last), [scene]);
  const isGraph = !scene || scene.hasElementsInRows || scene.vertices.size > 0 || (scene.rows.length === 0 && picture.ever?.vertices.size > 0);
  /** @type {any[]} */
  const shapes = [isGraph && ['graph', 'Graph'], series && ['chart', 'Chart'], ['table', 'Table']].filter(Boolean);
  const [shape] = shapes.find(([name]) => name === view.shape) ?? shapes[0];
  const isEmpty = scene && (shape === 'graph' ? scene.vertices.size : scene.rows.length) === 0;
  const isUntouched = !writeAddress(view);
  if (shape === 'table' || isEmpty) exporter.current = null;

  return section({ class: `stage ${isStale ? 'stale' : ''} ${isSlow ? 'slow' : ''}`, 'aria-label': 'Results', 'data-shape': shape },
    div({ class: 'stage-bar' },
      shapes.length > 1 && segments('Show as', shapes, shape, name => update({ shape: name })),
      scene && span({ class: 'tally muted' }, shape === 'graph'
        ? `${counted(scene.vertices.size, 'vertex', 'vertices')}, ${counted(scene.edges.size, 'edge')}` : counted(scene.rows.length, 'row')),
      scene?.cuts.filter(cut => shape === 'graph' || !cut.onlyDrawn).map(cut => h(CutNote, { key: cut.what, cut })),
      shape === 'chart' && series.lineCount > series.lines.length
        && h(CutNote, { cut: { shown: series.lines.length, total: series.lineCount, what: 'lines' } }),
      picture && !picture.query.followsSlider && (shape !== 'chart' || view.knownThen) && span({ class: 'note' },
        `This query sets its own time, so the slider ${view.knownThen ? 'and “As known then” do' : 'does'} not apply`),
      isUntouched && !isEmpty && scene?.cuts.length === 0
        && span({ class: 'hint muted' }, 'Press play to watch it grow. Click a vertex for its past, or double-click to expand it.')),
    h(Graph, { ...props, isShown: shape === 'graph' && !isEmpty }),
    shape === 'table' && !isEmpty && h(ResultTable, { ...props, key: picture.query.text }),
    shape === 'chart' && h(Chart, { ...props, series }),
    isEmpty && div({ class: 'empty' }, timeline.isEmpty
      ? [strong({}, 'This store is empty'), p({}, 'Load a table with ', code({}, 'tva import'), ', or turn writing on and add a vertex.')]
      : [strong({}, 'No results'), picture.query.followsSlider && p({}, 'There may be some at another time. Try moving the slider.')]));
}

/** @param {{cut: import('../data/scene.js').Cut}} props */
function CutNote({ cut: { shown, what, total } }) {
  const { value, error, isBusy } = useAnswer([total], async signal =>
    (typeof total === 'number' ? total : (await ask(total, signal, { timeout: COUNT_TIMEOUT_MILLIS }))[0]), COUNT_DELAY_MILLIS);
  return span({ class: 'note cut' }, isBusy || error
    ? `Showing the first ${counted(shown)} ${what}` : `Showing ${counted(shown)} of ${counted(value)} ${what}`);
}
