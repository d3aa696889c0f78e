import {request, showProblem} from './api.js';
import {byId} from './dom.js';
import {showList} from './list.js';
import {showPack} from './pack.js';

/** An answer that takes longer than this leaves old values on the page. */
const PATIENCE_MILLIS = 3000;
let timer;
let turn = 0;

function showLost(lost) {
  byId('lost').hidden = !lost;
  document.body.classList.toggle('lost', lost);
}

async function refresh() {
  clearTimeout(timer);
  timer = setTimeout(() => showLost(true), PATIENCE_MILLIS);
  const mine = ++turn;
  const id = location.hash.slice(2);
  let lost = false;
  try {
    const answer = await request('GET', id ? `packs/${encodeURIComponent(id)}` : 'packs');
    if (mine !== turn) return;
    if (!location.hash && answer.length === 1) return location.replace(`#/${answer[0].id}`);
    const view = byId(id ? 'pack' : 'list');
    const arrives = view.hidden;
    byId('list').hidden = byId('pack').hidden = true;
    view.hidden = false;
    document.title = id ? `${id} · Gaugeway` : 'Gaugeway';
    await (id ? showPack : showList)(answer);
    if (arrives) view.querySelector('h1').focus({preventScroll: true});
  } catch (problem) {
    lost = problem.status !== 404;
    if (!lost) {
      showProblem(problem);
      location.replace('#/');
    }
  }
  if (mine !== turn) return;
  showLost(lost);
  clearTimeout(timer);
  timer = setTimeout(refresh, id ? 1000 : 2000);
}

addEventListener('hashchange', refresh);
addEventListener('refresh', refresh);
document.addEventListener('visibilitychange', () => document.hidden || refresh());
refresh();
