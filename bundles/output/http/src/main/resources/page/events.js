import {byId, clock, element, fill, quiet, timeOfDay} from './dom.js';

const when = event => event.time ? timeOfDay(Date.parse(event.time) / 1000) : clock(event.time_s);

/** Takes them oldest first, and shows them newest first. */
export function showEvents(events) {
  fill(byId('events'), events, () => events.length === 0 ? [element('li', {}, quiet('None.'))] : [...events].reverse().map(event =>
    element('li', {class: event.type, title: event.message}, quiet(when(event)), ' ',
      event.type === 'swap' ? event.message.replace(/ \(.*/, '') : event.message)));
}
