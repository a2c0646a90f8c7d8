// The server's page: one capture as it refines.
import {listCaptures} from 'captures';
import {ask, badge, byId, say} from 'dom';
import {acceptFolders} from 'upload';
import {offer, TABLES, Viewer} from 'viewer';

const FORMATS = ['swc', 'ply', 'obj', 'glb', 'rsml', 'mtg'];

const current = () => location.hash.slice(1);

/** Shows a capture until the returned function is called. Updates that come during a fetch are merged into the next. */
function follow(viewer, id) {
  const url = `api/captures/${encodeURIComponent(id)}`;
  const events = new EventSource(`${url}/events`);
  let [stale, busy, left, ended] = [false, false, false, false];
  const load = async () => {
    const [tree, ...tables] = await Promise.all([ask(`${url}/tree?brief=1`).then(body => body.json()), ...TABLES.map(name => ask(`${url}/${name}`).then(body => body.text()))]);
    if (!left) viewer.show(tree, Object.fromEntries(TABLES.map((name, i) => [name, tables[i]])));
  };
  const refit = edits => ask(`${url}/edits`, {method: 'PUT', body: JSON.stringify(edits)}).then(load);
  // A page keeps the images that it has shown, whatever their headers say, and an id may come round again.
  const opened = Date.now();
  viewer.open(id, frame => `${url}/frames/${frame}/image?opened=${opened}`);
  offer([['tree.json', `${url}/tree`], ...TABLES.map(name => [name, `${url}/${name}`]), ['report', `${url}/report.html`, 'report.html'], ...FORMATS.map(format => [format, `${url}/export/${format}`, `${id}.${format}`])]);
  byId('delete').onclick = () => confirm(`Delete ${id} with all its files?`) && ask(url, {method: 'DELETE'}).then(() => { location.hash = ''; }, problem => say(problem.message));
  events.onerror = () => events.readyState === EventSource.CLOSED && ask(url).catch(problem => say(problem.message));
  events.onmessage = async ({data}) => {
    const {state, error} = JSON.parse(data);
    badge(byId('state'), state);
    if (error) say(error);
    ended = state === 'done' || state === 'failed';
    if (ended) events.close();
    stale = true;
    if (busy) return;
    try {
      for (busy = true; stale && !left;) {
        stale = false;
        if (ended) viewer.allowEdits((await (await ask(`${url}/edits`)).json()).edits, refit);
        await load();
      }
    } catch (problem) {
      if (!left) say(problem.message);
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
    byId('delete').hidden = !current();
    if (current()) leave = follow(viewer, current());
  };
  byId('side').hidden = false;
  byId('new').onclick = () => { location.hash = ''; };
  addEventListener('hashchange', route);
  acceptFolders();
  route();
  listCaptures();
}
