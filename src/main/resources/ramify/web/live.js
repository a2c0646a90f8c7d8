// The server's page: the list of captures, and one of them as it refines.
import {ask, byId, make, say} from 'dom';
import {acceptFolders} from 'upload';
import {offer, Viewer} from 'viewer';

const FORMATS = ['swc', 'ply', 'obj', 'glb', 'rsml', 'mtg'];
const LIST_EVERY_MS = 2000;

const current = () => location.hash.slice(1);
const badge = (element, state) => Object.assign(element, {textContent: state, className: `badge ${state}`, hidden: !state});

async function list() {
  const captures = await (await ask('api/captures')).json();
  const items = captures.map(({id, state}) => make('li', {}, make('a', {href: `#${id}`, 'aria-current': id === current()}, make('span', {}, id), badge(make('span'), state))));
  byId('captures').replaceChildren(...(items.length ? items : [make('li', {class: 'hint'}, 'None yet.')]));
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
  setTimeout(keepListing, LIST_EVERY_MS);
}

/** Shows a capture until the returned function is called. Updates that come during a fetch are merged into the next. */
function follow(viewer, id) {
  const url = `api/captures/${encodeURIComponent(id)}`;
  const events = new EventSource(`${url}/events`);
  let [stale, busy, left] = [false, false, false];
  viewer.open(id, frame => `${url}/frames/${frame}/image`);
  offer([['tree.json', `${url}/tree`], ['traits.csv', `${url}/traits.csv`], ['report', `${url}/report.html`, 'report.html'], ...FORMATS.map(format => [format, `${url}/export/${format}`, `${id}.${format}`])]);
  events.onerror = () => events.readyState === EventSource.CLOSED && ask(url).catch(problem => say(problem.message));
  events.onmessage = async ({data}) => {
    const {state, error} = JSON.parse(data);
    badge(byId('state'), state);
    if (error) say(error);
    if (state === 'done' || state === 'failed') events.close();
    stale = true;
    if (busy) return;
    try {
      for (busy = true; stale && !left;) {
        stale = false;
        const [tree, traits] = await Promise.all([ask(`${url}/tree?brief=1`).then(body => body.json()), ask(`${url}/traits.csv`).then(body => body.text())]);
        if (!left) viewer.show(tree, traits);
      }
    } catch (problem) {
      say(problem.message);
    } finally {
      busy = false;
    }
  };
  return () => {
    left = true;
    events.close();
  };
}

export function startLive() {
  const viewer = new Viewer();
  let leave = () => {};
  const route = () => {
    leave();
    say(null);
    offer([]);
    badge(byId('state'), '');
    viewer.open('', () => null);
    document.title = 'Ramify';
    byId('viewer').hidden = true;
    byId('welcome').hidden = Boolean(current());
    if (current()) leave = follow(viewer, current());
  };
  byId('side').hidden = false;
  byId('new').onclick = () => { location.hash = ''; };
  addEventListener('hashchange', route);
  acceptFolders();
  route();
  keepListing();
}
