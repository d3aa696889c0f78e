import {request, showProblem} from './api.js';
import {byId} from './dom.js';
import {showList} from './list.js';
import {showPack} from './pack.js';

let timer;
let turn = 0;

async function refresh() {
  clearTimeout(timer);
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
  byId('lost').hidden = !lost;
  document.body.classList.toggle('lost', lost);
  timer = setTimeout(refresh, id ? 1000 : 2000);
}

addEventListener('hashchange', refresh);
addEventListener('refresh', refresh);
refresh();
