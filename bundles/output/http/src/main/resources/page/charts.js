import {byId, clock, element} from './dom.js';

const HEIGHT = 150;
const LINES = [
  ['State of charge, %', 4, [['soc_percent', 'gauge', 1], ['true_soc_percent', 'true', 1]]],
  ['Voltage, V', 0.1, [['voltage_mv', 'V', 1000]]],
  ['Current, A', 0.2, [['current_ma', 'A', 1000]]],
  ['Temperature, °C', 2, [['temperature_c', '°C', 1]]],
];
let charts;

function makeChart([title, leastSpan, lines]) {
  const plot = element('div', {});
  const absent = element('p', {class: 'quiet'}, 'Not reported.');
  const section = element('section', {}, element('h2', {}, title), plot, absent);
  byId('charts').append(section);
  const axis = {stroke: '#7a8494', grid: {stroke: '#8883', width: 1}, ticks: {show: false}};
  const chart = new uPlot({
    width: 200,
    height: HEIGHT,
    cursor: {drag: {x: false}},
    scales: {
      x: {time: false, range: (_, from, to) => [from, Math.max(to, from + 10)]},
      y: {range: (_, low, high) => {
        const margin = Math.max(leastSpan - (high - low), (high - low) / 5) / 2;
        return [low - margin, high + margin];
      }},
    },
    axes: [{...axis, size: 28, space: 70, values: (_, ticks) => ticks.map(clock),
      incrs: [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, ...[1, 2, 6, 24, 120, 720, 8760, 87600].map(hours => hours * 3600)]},
    {...axis, size: 46}],
    series: [{label: 'time', value: (_, seconds) => seconds == null ? '' : clock(seconds)},
      ...lines.map(([, label], i) => ({label, width: 2, points: {show: false}, stroke: ['#2f7de1', '#e08600'][i],
        dash: i ? [6, 4] : [], value: (_, value) => value ?? ''}))],
  }, [[], ...lines.map(() => [])], plot);
  new ResizeObserver(() => requestAnimationFrame(() => chart.setSize({width: plot.clientWidth || 200, height: HEIGHT}))).observe(plot);
  return history => {
    const columns = lines.map(([key, , divisor]) => history[key].map(value => value == null ? null : value / divisor));
    plot.hidden = columns.flat().every(value => value == null);
    absent.hidden = !plot.hidden;
    if (!plot.hidden) chart.setData([history.time_s, ...columns]);
  };
}

export function showCharts(history) {
  charts ??= LINES.map(makeChart);
  charts.forEach(draw => draw(history));
}
