import {byId, clock, element, timeOfDay} from './dom.js';

const HEIGHT = 150;
const DAY_SECONDS = 86_400;
const COLOURS = ['#2f7de1', '#e08600'];
/**
 * The title, the least span of the axis, and each line's column, label and divisor.
 * @type {[string, number, [string, string, number][]][]}
 */
const CHARTS = [
  ['State of charge, %', 4, [['soc_percent', 'gauge', 1], ['true_soc_percent', 'true', 1]]],
  ['Voltage, V', 0.1, [['voltage_mv', 'V', 1000]]],
  ['Current, A', 0.2, [['current_ma', 'A', 1000]]],
  ['Temperature, °C', 2, [['temperature_c', '°C', 1]]],
  ['Cells, V', 0.05, [['lowest_cell_mv', 'lowest', 1000], ['highest_cell_mv', 'highest', 1000]]],
  ['Health, %', 4, [['health_percent', '%', 1]]],
];
const AXIS = {stroke: '#7a8494', grid: {stroke: '#8883', width: 1}, ticks: {show: false}};
const PACK_TIME_AXIS = {
  values: (_, ticks) => ticks.map(clock),
  incrs: [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, ...[1, 2, 6, 24, 120, 720, 8760, 87600].map(hours => hours * 3600)],
};
const TIME_OF_DAY_AXIS = {
  values: (_, ticks, _axis, _space, step) => ticks.map(tick => new Date(tick * 1000).toLocaleString([],
    step < DAY_SECONDS ? {hour: '2-digit', minute: '2-digit', hourCycle: 'h23'} : {month: 'short', day: 'numeric'})),
};
let charts = [];
let madeFor;
/** The first and last second of the stored range that is shown. The live charts have none. */
let span;

/** A value between two gaps has no line, so it gets a dot. */
const lonePoints = (chart, line) => chart.data[line].flatMap((value, i, all) =>
  value != null && all[i - 1] == null && all[i + 1] == null ? [i] : []);

function makeChart(title, leastSpan, lines) {
  const plot = element('div', {});
  const absent = element('p', {class: 'quiet'}, span ? 'Nothing is stored for this time.' : 'Not reported.');
  const section = element('section', {}, element('h2', {}, title), plot, absent);
  byId('charts').append(section);
  const size = () => ({width: plot.clientWidth || 200, height: HEIGHT});
  const chart = new globalThis.uPlot({
    ...size(),
    cursor: {drag: {x: false}},
    scales: {
      x: {time: Boolean(span), range: (_, from, to) => span ?? [from, Math.max(to, from + 10)]},
      y: {range: (_, low, high) => {
        const margin = Math.max(leastSpan - (high - low), (high - low) / 5) / 2;
        return [low - margin, high + margin];
      }},
    },
    axes: [{...AXIS, size: 28, space: 70, ...span ? TIME_OF_DAY_AXIS : PACK_TIME_AXIS}, {...AXIS, size: 50}],
    series: [{label: 'time', value: (_, seconds) => seconds == null ? '' : (span ? timeOfDay : clock)(seconds)},
      ...lines.map(([, label], i) => ({label, width: 2, cap: 'round', stroke: COLOURS[i], dash: i ? [6, 6] : [],
        points: {show: false, filter: lonePoints, fill: COLOURS[i]}, value: (_, value) => value == null ? '' : Number(value.toFixed(3))}))],
  }, [[], ...lines.map(() => [])], plot);
  const observer = new ResizeObserver(() => requestAnimationFrame(() => chart.setSize(size())));
  observer.observe(plot);
  return {
    draw(seconds, history) {
      const columns = lines.map(([key, , divisor]) => history[key].map(value => value == null ? null : value / divisor));
      plot.hidden = columns.flat().every(value => value == null);
      absent.hidden = !plot.hidden;
      if (!plot.hidden) chart.setData([seconds, ...columns]);
    },
    remove() {
      observer.disconnect();
      chart.destroy();
      section.remove();
    },
  };
}

/** Draws the columns that a history has, against the pack's time, or the time of day if a span is given. */
export function showCharts(seconds, history, storedSpan) {
  span = storedSpan;
  const wanted = CHARTS
    .filter(([, , lines]) => lines.some(([key]) => key in history))
    .map(([title, leastSpan, lines]) => [title, leastSpan, lines.filter(([key]) => key in history)]);
  const key = JSON.stringify([Boolean(span), wanted]);
  if (key !== madeFor) {
    madeFor = key;
    charts.forEach(chart => chart.remove());
    charts = wanted.map(chart => makeChart(...chart));
  }
  charts.forEach(chart => chart.draw(seconds, history));
}
