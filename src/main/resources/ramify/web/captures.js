// The list of captures: the open ones, and then one page of the others.
import {ask, badge, byId, make} from 'dom';

const PAGE = 50;
const EVERY_MS = 2000;

/** The id that each page so far starts after. */
let pages = [''];

async function list() {
  const filter = {search: byId('search').value, verdict: byId('grade').value};
  const get = async more => (await ask(`api/captures?${new URLSearchParams({...filter, ...more})}`)).json();
  const [open, page] = await Promise.all([get({open: 1}), get({limit: PAGE, after: pages.at(-1)})]);
  const items = [...open, ...page.filter(({id}) => !open.some(other => other.id === id))].map(({id, state, verdict}) => make('li', {},
    make('a', {href: `#${id}`, 'aria-current': `#${id}` === location.hash}, make('span', {}, id), badge(make('span'), state === 'done' && verdict.grade !== 'good' ? verdict.grade : state))));
  byId('captures').replaceChildren(...(items.length ? items : [make('li', {class: 'hint'}, 'None.')]));
  Object.assign(byId('earlier'), {disabled: pages.length === 1, onclick: () => turnTo(pages.slice(0, -1))});
  Object.assign(byId('later'), {disabled: page.length < PAGE, onclick: () => turnTo([...pages, page.at(-1).id])});
}

function turnTo(starts) {
  pages = starts;
  return list();
}

async function keepListing() {
  try {
    await list();
  } catch (problem) {
    const token = problem.status === 401 && prompt('This server needs its token:');
    if (token) {
      document.cookie = `ramify-token=${encodeURIComponent(token)}; SameSite=Strict`;
      location.reload();
    }
    byId('captures').replaceChildren(make('li', {class: 'hint'}, `No answer from the server: ${problem.message}`));
    if (problem.status === 401) return;
  }
  setTimeout(keepListing, EVERY_MS);
}

export function listCaptures() {
  byId('search').oninput = byId('grade').onchange = () => turnTo(['']);
  keepListing();
}
