import {badge, byId, detail, element, fill, quiet} from './dom.js';
import {setFlags} from './flags.js';

const GRAVEST_FIRST = ['danger', 'trip', 'warning', 'note'];
/** The details of a read-out that name what has tripped, or say "none". */
const TRIPS = {afe_trips: 'The front end has tripped', protection: "The gauge's protection has tripped"};

function trips(pack) {
  return Object.entries(TRIPS)
    .filter(([id]) => (detail(pack, id) ?? 'none') !== 'none')
    .map(([id, text]) => ({severity: 'trip', id, message: `${text}: ${detail(pack, id)}.`}));
}

/** A driver may raise a flag of danger and give no finding for it. */
function dangerFlags(pack) {
  return pack.findings.some(({severity}) => severity === 'danger') ? [] : setFlags(pack)
    .filter(({severity}) => severity === 'danger')
    .map(({name, meaning}) => ({severity: 'danger', id: name, message: meaning}));
}

function reason(pack) {
  const told = !pack.reason || pack.findings.some(({message}) => message.includes(pack.reason));
  return told ? [] : [{severity: 'warning', id: pack.state, message: pack.reason}];
}

/** Shows, above the readings, whether they are old, and each finding and trip. */
export function showBanner(pack) {
  byId('old').hidden = pack.reading.quality === 'good';
  byId('old').textContent = pack.age_s == null ? 'This pack has given no good reading yet.'
    : `These values are not current. The last good reading was ${age(pack.age_s)} ago.`;
  const items = [...reason(pack), ...pack.findings, ...dangerFlags(pack), ...trips(pack)]
    .sort((a, b) => GRAVEST_FIRST.indexOf(a.severity) - GRAVEST_FIRST.indexOf(b.severity));
  fill(byId('banner'), items, () => items.map(({severity, id, message}) =>
    element('li', {class: severity}, badge(severity), ' ', message, ' ', quiet(id))));
}

function age(seconds) {
  if (seconds < 120) return `${Math.round(seconds)} s`;
  return seconds < 7200 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
