import {amount, badge, byId, element, fill, standing} from './dom.js';

const ROWS_A_PAGE = 50;
const byName = new Intl.Collator('en', {numeric: true}).compare;
let packs = [];
let page = 0;

export function showList(all) {
  packs = all.sort((a, b) => byName(a.id, b.id));
  draw();
}

function draw() {
  const wanted = byId('filter').value.trim().toLowerCase();
  const found = packs.filter(pack => [pack.id, ...standing(pack)].join(' ').toLowerCase().includes(wanted));
  const last = Math.max(0, Math.ceil(found.length / ROWS_A_PAGE) - 1);
  page = Math.min(Math.max(page, 0), last);
  const rows = found.slice(page * ROWS_A_PAGE, (page + 1) * ROWS_A_PAGE);
  byId('previous').hidden = byId('next').hidden = last === 0;
  byId('count').textContent = (last ? `Page ${page + 1} of ${last + 1}. ` : '') +
    `${found.length} of ${packs.length} packs, ${packs.filter(pack => pack.reading.quality !== 'good').length} not answering`;
  fill(byId('rows'), rows.map(pack => pack.id), ids => ids.map(id => element('tr', {},
    element('td', {}, element('a', {href: `#/${id}`}, id)),
    ...['', 'values', 'wide values', 'wide values', 'wide values', 'wide'].map(kind => element('td', {class: kind})))));
  rows.forEach((pack, i) => {
    const {cells} = byId('rows').rows[i];
    const {reading} = pack;
    byId('rows').rows[i].classList.toggle('old', reading.quality !== 'good');
    fill(cells[1], standing(pack), words => words.flatMap(word => [badge(word), ' ']));
    [
      amount(reading.soc_percent, 1, 0, reading.soc_error_percent == null ? '%' : `± ${reading.soc_error_percent} %`),
      amount(reading.voltage_mv, 1000, 2, 'V'),
      amount(reading.current_ma, 1000, 2, 'A'),
      amount(reading.temperature_c, 1, 1, '°C'),
      pack.identity.device_name ?? '–',
    ].forEach((text, column) => cells[column + 2].textContent = text);
  });
}

byId('filter').oninput = () => { page = 0; draw(); };
byId('previous').onclick = () => { page--; draw(); };
byId('next').onclick = () => { page++; draw(); };
