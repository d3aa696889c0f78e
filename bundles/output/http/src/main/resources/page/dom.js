// All text from a battery goes through here, and so stays text.

/** @type {(id: string) => any} The kind of element depends on the id. */
export const byId = id => document.getElementById(id);

export function element(tag, attributes, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') made[name] = value;
    else made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

const shown = new WeakMap();

/** Builds a container's children anew only if their data has changed, so that focus and selection stay. */
export function fill(container, data, build) {
  const key = JSON.stringify(data);
  if (shown.get(container) === key) return;
  shown.set(container, key);
  const controls = () => [...container.querySelectorAll('a, button')];
  const focused = controls().indexOf(document.activeElement);
  container.replaceChildren(...build(data));
  controls()[focused]?.focus({preventScroll: true});
}

export const badge = (kind, text = kind) => element('span', {class: `badge ${kind}`}, text);

export const quiet = text => element('span', {class: 'quiet'}, text);

export const pair = (name, value) => element('div', {}, element('dt', {}, name), element('dd', {}, value));

export const amount = (value, divisor, decimals, unit) =>
  value == null ? '–' : `${(value / divisor).toFixed(decimals)} ${unit}`.trim();

export function clock(seconds) {
  const two = value => String(Math.floor(value)).padStart(2, '0');
  return `${Math.floor(seconds / 3600)}:${two(seconds / 60 % 60)}:${two(seconds % 60)}`;
}

/** Takes seconds since 1970, and gives the browser's local time, with the date unless it is today. */
export function timeOfDay(seconds) {
  const time = new Date(seconds * 1000);
  const today = time.toDateString() === new Date().toDateString();
  return time.toLocaleString([], {dateStyle: today ? undefined : 'medium', timeStyle: 'medium', hourCycle: 'h23'});
}

/** The value of one line of a pack's read-out, if it has that line. */
export const detail = (pack, key) => pack.details.find(line => line.key === key)?.value;

/** What a pack is, and all that is not well with it. */
export const standing = pack =>
  [pack.reading.source, pack.reading.quality, pack.state].filter(word => !['good', 'running'].includes(word));
