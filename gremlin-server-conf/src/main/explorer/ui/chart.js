/** @file A series as a chart. A line marks the slider's time, and a click moves it. */

import { themed } from '../draw/looks.js';
import { roundTimes, timeText } from '../gremlin/time.js';
import uPlot from '../lib/uplot.js';
import { tags, useLayoutEffect, useRef } from './preact.js';

const LEGEND_HEIGHT = 40;

/** The chart's x is in milliseconds. @param {number} x */
const timeOf = x => BigInt(Math.round(x * 1000));

/** @param {import('./workspace.js').Shared & {series: import('../data/series.js').Series, exporter: {current: unknown}}} props */
export function Chart(props) {
  const { series, view, theme, exporter } = props;
  const holder = useRef(null);
  const plot = useRef(null);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const size = () => ({ width: holder.current.clientWidth, height: Math.max(80, holder.current.clientHeight - LEGEND_HEIGHT) });
    const data = [series.times.map(time => Number(time) / 1000), ...series.lines.map(({ values }) => values)];
    const chart = new uPlot({ ...size(), ...optionsFor(series), hooks: { draw: [() => markTime(plot.current, latest.current.view.time)] } },
      data, holder.current);
    plot.current = chart;
    chart.over.addEventListener('click', () => chart.cursor.idx !== null && latest.current.player.goTo(series.times[chart.cursor.idx]));
    const resizing = new ResizeObserver(() => chart.setSize(size()));
    resizing.observe(holder.current);
    return () => {
      resizing.disconnect();
      chart.destroy();
    };
  }, [series, theme]);
  useLayoutEffect(() => { if (plot.current.status === 1) plot.current.redraw(false); }, [view.time]);
  exporter.current = () => pngOf(plot.current.ctx.canvas, series);

  return tags.div({ class: 'chart', ref: holder, role: 'img', 'aria-label': 'Chart. The table has its values.' });
}

/** @param {import('../data/series.js').Series} series @returns {object} */
function optionsFor({ lines, isExact }) {
  const axis = { stroke: themed('muted'), font: `12px ${themed('font')}`, ticks: { show: false }, grid: { stroke: themed('line'), width: 1 } };
  const ticks = chart => roundTimes(timeOf(chart.scales.x.min), timeOf(chart.scales.x.max), 9);
  const number = value => value.toLocaleString('en-US', { maximumSignificantDigits: 15 });
  return {
    padding: [12, 24, 0, 0],
    cursor: { y: false, drag: { x: false, y: false } },
    scales: { x: { time: false }, y: { range: (_, min, max) => uPlot.rangeNum(Math.min(0, min), Math.max(0, max), 0.08, true) } },
    axes: [
      { ...axis, size: 32, grid: { show: false }, splits: chart => ticks(chart).map(({ time }) => Number(time) / 1000), values: chart => ticks(chart).map(({ text }) => text) },
      { ...axis, values: (_, splits) => splits.map(number), size: (_, texts) => 24 + 7.5 * Math.max(2, ...(texts ?? []).map(text => text.length)) },
    ],
    series: [
      { label: 'Time', value: (_, x) => (x === null ? '' : timeText(timeOf(x))) },
      ...lines.map(({ name }, i) => ({
        label: name,
        value: (_, y) => (y === null ? '' : number(y)),
        stroke: themed(`hue${i}`),
        fill: lines.length === 1 ? `${themed('hue0')}1f` : undefined,
        width: 2,
        paths: isExact ? uPlot.paths.stepped({ align: 1 }) : undefined,
        points: { show: lines[0].values.length < 3 },
      })),
    ],
  };
}

/** @param {any} chart @param {bigint | null} time */
function markTime({ ctx, bbox, valToPos }, time) {
  const x = time === null ? NaN : valToPos(Number(time) / 1000, 'x', true);
  if (x >= bbox.left && x <= bbox.left + bbox.width) {
    ctx.save();
    ctx.fillStyle = themed('text');
    ctx.fillRect(Math.round(x), bbox.top, devicePixelRatio, bbox.height);
    ctx.restore();
  }
}

/**
 * The chart's own canvas has neither a background nor the legend.
 * @param {HTMLCanvasElement} chart
 * @param {import('../data/series.js').Series} series
 * @returns {Promise<Blob>}
 */
function pngOf(chart, { lines }) {
  const unit = devicePixelRatio;
  const canvas = Object.assign(document.createElement('canvas'), { width: chart.width, height: chart.height + LEGEND_HEIGHT * unit });
  const pen = canvas.getContext('2d');
  pen.fillStyle = themed('canvas');
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.drawImage(chart, 0, 0);
  pen.font = `${13 * unit}px ${themed('font')}`;
  lines.reduce((x, { name }, i) => {
    pen.fillStyle = themed(`hue${i}`);
    pen.fillText(name, x, chart.height + 20 * unit);
    return x + pen.measureText(name).width + 20 * unit;
  }, 48 * unit);
  return new Promise(resolve => { canvas.toBlob(resolve); });
}
