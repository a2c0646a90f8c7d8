// Corrections: the list of edits, and the buttons that add to it.
import {byId, download, make, say} from 'dom';

const SCHEMA = 'ramify.edits/1';

function describe(edit) {
  if ('remove' in edit) return `remove ${edit.remove}`;
  if ('reparent' in edit) return `hang ${edit.reparent} from ${edit.to ?? 'nothing'}`;
  if ('join' in edit) return `join ${edit.with} to ${edit.join}`;
  if ('split' in edit) return `split ${edit.split}`;
  return 'add' in edit ? `add a curve from frame ${edit.frame}` : `make ${edit.kind} a ${edit.is}`;
}

/** The ids of a part and of all that it carries. */
function family(tree, id) {
  return [id, ...[...tree.curves, ...tree.leaves].filter(part => part.parent === id).flatMap(part => family(tree, part.id))];
}

export class Editor {
  /** The viewer gives the tree and the selection, and is redrawn after each change. */
  constructor(viewer) {
    this.viewer = viewer;
    this.open([], null);
    byId('remove').onclick = () => this.add({remove: viewer.selected});
    byId('reparent').onclick = () => this.ask('Now click the new parent.', (id, to) => ({reparent: id, to}));
    byId('join').onclick = () => this.ask('Now click the curve that continues it.', (id, other) => ({join: id, with: other}));
    byId('split').onclick = () => this.ask('Now click the place to split it at.', (id, other, place) => other === id && place && {split: id, at: place});
    byId('kind').onchange = () => this.add({kind: viewer.selected, is: byId('kind').value});
    byId('undo-edit').onclick = () => this.replace(this.edits.slice(0, -1));
    byId('save-edits').onclick = () => download('edits.json', new Blob([JSON.stringify({schema: SCHEMA, edits: this.edits}, null, 2)]));
  }

  /** Starts from stored edits. `refit` sends a document to be fitted; without it, edits are only collected. */
  open(edits, refit) {
    Object.assign(this, {edits, refit, pending: null, busy: false});
  }

  /** What has been removed and not yet fitted away. */
  hidden() {
    return new Set(this.refit ? [] : this.edits.filter(edit => 'remove' in edit).flatMap(edit => family(this.viewer.tree, edit.remove)));
  }

  ask(prompt, toEdit) {
    this.pending = {prompt, toEdit, id: this.viewer.selected};
    this.show();
  }

  /** Takes a click on a part if an edit is waiting for one, and says whether it did. */
  takes(id, place) {
    const {pending} = this;
    if (!pending) return false;
    this.pending = null;
    const edit = id !== null && pending.toEdit(pending.id, id, place);
    if (edit) this.add(edit);
    else this.show();
    return true;
  }

  add(edit) {
    const [lower, upper] = 'join' in edit ? [edit.with, edit.join] : [edit.reparent, edit.to];
    if (lower !== undefined && family(this.viewer.tree, lower).includes(upper)) {
      say(`That would make a cycle: ${upper} is carried by ${lower}.`);
      this.show();
    } else {
      this.replace([...this.edits, edit]);
    }
  }

  async replace(edits) {
    say(null);
    this.busy = true;
    this.show();
    try {
      await this.refit?.({schema: SCHEMA, edits});
      this.edits = edits;
    } catch (problem) {
      say(problem.message);
    }
    this.busy = false;
    this.viewer.select(null);
  }

  show() {
    const {tree, selected} = this.viewer;
    const curve = tree.curves.find(each => each.id === selected);
    const allow = (ids, allowed) => ids.forEach(id => { byId(id).disabled = this.busy || !allowed; });
    allow(['remove', 'reparent'], selected !== null);
    allow(['join', 'split', 'kind'], curve);
    allow(['undo-edit', 'save-edits'], this.edits.length);
    byId('kind').value = curve?.kind ?? '';
    byId('editing').textContent = this.busy ? 'Fitting again…' : this.pending?.prompt
      ?? (selected === null ? 'Click a curve or a leaf: in 3D, in the photograph or in a table.' : `${curve ? 'Curve' : 'Leaf'} ${selected}:`);
    byId('edits').replaceChildren(...this.edits.map(edit => make('li', {}, describe(edit))));
    byId('offline').hidden = Boolean(this.refit) || !this.edits.length;
  }
}
