// The time range of the charts, the events and the download: live, or a part of the stored history.

import {request} from './api.js';
import {showCharts} from './charts.js';
import {byId, element} from './dom.js';
import {showEvents} from './events.js';

const HOURS = {Live: 0, Hour: 1, Day: 24, Week: 7 * 24, Month: 30 * 24, Year: 365 * 24};
const RELOAD_MILLIS = 30_000;
let range = 'Live';
let pack;
/** The latest request for stored history. An answer to an earlier one is left unused. */
let asked;

export function showRange(latest) {
  pack = latest;
  for (const button of byId('ranges').children) button.setAttribute('aria-pressed', button.textContent === range);
  if (range === 'Live') {
    asked = undefined;
    showState('shown');
    showCharts(pack.history.time_s, pack.history);
    showEvents(pack.events);
  } else if (asked?.id !== pack.id || asked.range !== range) {
    showState('message', 'Loading the history.');
    showEvents([]);
    loadStored();
  } else if (performance.now() - asked.millis > RELOAD_MILLIS) {
    loadStored();
  }
  if (asked?.failed) showEvents(pack.events);
}

function showState(state, message = '') {
  byId('charts').hidden = byId('download').hidden = state !== 'shown';
  byId('no-history').hidden = state !== 'not stored';
  byId('range-message').hidden = state !== 'message';
  byId('range-message').textContent = message;
}

async function loadStored() {
  // The history is in the gateway's time, which may differ from the browser's.
  const to = pack.reading.quality === 'good' && pack.reading.time ? Date.parse(pack.reading.time) : Date.now();
  const from = to - HOURS[range] * 3_600_000;
  const query = new URLSearchParams({from: new Date(from).toISOString(), to: new Date(to).toISOString()});
  const mine = asked = {id: pack.id, range, millis: performance.now(), failed: false, path: `packs/${pack.id}/history?${query}`};
  try {
    const stored = await request('GET', mine.path);
    if (mine !== asked) return;
    showState('shown');
    showCharts(stored.time.map(time => Date.parse(time) / 1000), stored, [from / 1000, to / 1000]);
    showEvents(stored.events);
  } catch (problem) {
    if (mine !== asked) return;
    mine.failed = true;
    showState(problem.status === 404 ? 'not stored' : 'message', `The history cannot be loaded: ${problem.message}`);
    showEvents(pack.events);
  }
}

function liveCsv() {
  const columns = Object.values(pack.history);
  const rows = pack.history.time_s.map((_, row) => columns.map(column => column[row]));
  const text = [Object.keys(pack.history), ...rows].map(row => `${row.join(',')}\n`).join('');
  return `data:text/csv,${encodeURIComponent(text)}`;
}

byId('download').onclick = () => element('a', {
  href: asked ? `api/${asked.path}&format=csv` : liveCsv(),
  download: `${pack.id}-${range.toLowerCase()}.csv`,
}).click();

byId('ranges').append(...Object.keys(HOURS).map(name => element('button', {onclick() {
  range = name;
  showRange(pack);
}}, name)));
