import {showCharts} from './charts.js';
import {showControls} from './controls.js';
import {amount, badge, byId, clock, element, fill, pair, standing} from './dom.js';
import {flagItem, setFlags} from './flags.js';

const SWITCH_KEY = /_(fet|output|pin)$|^(fuse|leds)$/;
/** From here on, milliampere-hours would not fit a tile. */
const LARGE_MAH = 100_000;
const quiet = text => element('span', {class: 'quiet'}, text);
const orElse = (items, text) => items.length ? items : [quiet(text)];

export async function showPack(pack) {
  const {reading, identity} = pack;
  byId('pack').classList.toggle('old', reading.quality !== 'good');
  byId('id').textContent = pack.id;
  byId('identity').textContent = [
    identity.manufacturer, identity.device_name, `pack time ${clock(reading.time_s)}`,
    pack.speed !== 1 && pack.speed && `speed ${pack.speed}`,
    reading.quality !== 'good' && pack.age_s != null && `last good reading ${Math.round(pack.age_s)} s ago`,
  ].filter(Boolean).join(' · ');
  fill(byId('badges'), [standing(pack), pack.faults], ([words, faults]) =>
    [...words.map(word => badge(word)), ...faults.map(fault => badge('fault', `fault: ${fault}`))]);
  fill(byId('warnings'), [pack.reason, ...pack.findings.map(found => `${found.severity.toUpperCase()}: ${found.message}`)].filter(Boolean), texts => texts.map(text => element('li', {}, text)));
  showTiles(pack);
  showCharts(pack.history);
  showCells(reading.cells_mv ?? []);
  showSwitches(pack.details);
  fill(byId('flags'), setFlags(pack), flags => orElse(flags.map(flagItem), 'None is set.'));
  fill(byId('events'), pack.events.reverse(), events => orElse(events.map(event =>
    element('li', {class: event.type, title: event.message}, quiet(clock(event.time_s)), ' ',
      event.type === 'swap' ? event.message.replace(/ \(.*/, '') : event.message)), 'None yet.'));
  fill(byId('details'), pack.details, details => details.map(({label, value, unit}) =>
    pair(label, value == null ? '–' : `${value === true ? 'yes' : value === false ? 'no' : value} ${unit}`)));
  await showControls(pack);
}

function showTiles({reading, details}) {
  const time = (key, text) => {
    const seconds = details.find(detail => detail.key === key)?.value;
    return seconds ? `${Math.round(seconds / 60)} min to ${text}` : '';
  };
  const truth = reading.true_soc_percent;
  const capacity = mah => reading.full_mah >= LARGE_MAH ? amount(mah, 1000, 1, 'Ah') : amount(mah, 1, 0, 'mAh');
  const bound = reading.soc_error_percent == null ? '' : `± ${reading.soc_error_percent} %`;
  const health = reading.health_percent == null ? [] : [['Health', amount(reading.health_percent, 1, 0, '%'), 'of the design']];
  fill(byId('tiles'), [
    ['State of charge', amount(reading.soc_percent, 1, 0, bound || '%'), truth == null ? '' : `truly ${truth.toFixed(1)} %`],
    ['Voltage', amount(reading.voltage_mv, 1000, 3, 'V'), ''],
    ['Current', amount(reading.current_ma, 1000, 3, 'A'), time('time_to_empty_s', 'empty') || time('time_to_full_s', 'full')],
    ['Temperature', amount(reading.temperature_c, 1, 1, '°C'), ''],
    ['Remaining', capacity(reading.remaining_mah), reading.full_mah == null ? '' : `of ${capacity(reading.full_mah)}`],
    ['Cycles', amount(reading.cycles, 1, 0, ''), ''],
    ...health,
  ], tiles => tiles.map(([name, value, note]) => {
    const tile = pair(name, value);
    tile.append(element('dd', {class: 'quiet'}, value === '–' ? 'not reported' : note));
    return tile;
  }));
}

function showCells(millivolts) {
  fill(byId('cells'), millivolts, () => orElse(millivolts.map((value, i) =>
    element('label', {}, element('span', {}, `${i + 1}`), element('meter', {min: 2000, max: 4300, value}), amount(value, 1000, 3, 'V'))),
  'Not reported.'));
}

function showSwitches(details) {
  fill(byId('switches'), details.filter(({key, value}) => SWITCH_KEY.test(key) && value !== 'none'), shown =>
    orElse(shown.map(({key, label, value}) => element('span', {}, `${label} `, key !== 'leds' ? badge(value)
      : element('span', {role: 'img', 'aria-label': value}, ...value.split(' ').map(led => element('i', {class: `led ${led}`}))))),
    'None can be seen.'));
}
