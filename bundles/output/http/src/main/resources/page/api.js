import {byId} from './dom.js';

let token = '';
let retry = () => {};

export async function request(method, path, body) {
  const response = await fetch(`api/${path}`, {
    method,
    body: body && JSON.stringify(body),
    headers: token ? {Authorization: `Bearer ${token}`} : {},
    signal: AbortSignal.timeout(8000),
  });
  const answer = await response.json();
  if (!response.ok) throw Object.assign(new Error(answer.error), {status: response.status});
  return answer;
}

export function showProblem(problem) {
  byId('problem-text').textContent = problem.message;
  byId('token').hidden = problem.status !== 401;
  byId('problem').hidden = false;
  if (problem.status === 401) byId('token').elements.value.focus();
}

/** Does what the user asked for, says why if it fails, and asks for the token if that is why. */
export async function act(work) {
  byId('problem').hidden = true;
  try {
    await work();
    dispatchEvent(new Event('refresh'));
  } catch (problem) {
    retry = () => act(work);
    showProblem(problem);
  }
}

byId('dismiss').onclick = () => byId('problem').hidden = true;
byId('token').onsubmit = event => {
  event.preventDefault();
  token = event.target.elements.value.value;
  retry();
};
