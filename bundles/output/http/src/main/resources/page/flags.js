import {badge, element} from './dom.js';

const SEVERITIES = ['danger', 'warning', 'note'];
const rank = flag => SEVERITIES.indexOf(flag.severity) + (flag.everyday ? 0.5 : 0);

/** The flags that are set, as the pack's driver describes them, with the most severe first. */
export const setFlags = pack => (pack.reading.flags ?? [])
  .map(name => pack.known_flags.find(flag => flag.name === name) ?? {name, severity: 'note', meaning: ''})
  .sort((a, b) => rank(a) - rank(b));

export const flagItem = ({name, severity, meaning}) =>
  element('li', {}, ...severity === 'note' ? [] : [badge(severity), ' '], meaning, ' ', element('span', {class: 'quiet'}, name));
