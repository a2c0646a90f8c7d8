// Corrections: the list of edits, and the buttons that add to it.
import {byId, download, make, memory} from 'dom';

const SCHEMA = 'ramify.edits/1';

function describe(edit) {
  if ('remove' in edit) return `remove ${edit.remove}`;
  if ('reparent' in edit) return `hang ${edit.reparent} from ${edit.to ?? 'nothing'}`;
  if ('join' in edit) return `join ${edit.with} to ${edit.join}`;
  if ('split' in edit) return `split ${edit.split}`;
  if ('organ' in edit) return `call ${edit.organ} organ ${edit.is}`;
  return 'add' in edit ? `add a ${edit.is ?? 'curve'} from frame ${edit.frame}` : `make ${edit.kind} a ${edit.is}`;
}

/** The ids of a part and of all that it carries. */
function family(tree, id) {
  return [id, ...[...tree.curves, ...tree.leaves].filter(part => part.parent === id).flatMap(part => family(tree, part.id))];
}

function refuse(problem) {
  byId('refusal').textContent = problem ?? '';
  byId('refusal').hidden = !problem;
}

export class Editor {
  /** The viewer gives the tree and the selection, and is redrawn after each change. */
  constructor(viewer) {
    this.viewer = viewer;
    this.open([], null);
    byId('remove').onclick = () => this.add({remove: viewer.selected});
    byId('reparent').onclick = () => this.ask('Now click the new parent.', (id, to) => ({reparent: id, to}));
    byId('join').onclick = () => this.ask('Now click the part to join it with.', (id, other) => ({join: id, with: other}));
    byId('split').onclick = () => this.ask('Now click the place to split it at.', (id, other, place) => other === id && place && {split: id, at: place});
    byId('kind').onchange = () => this.add({kind: viewer.selected, is: byId('kind').value});
    byId('undo-edit').onclick = () => this.replace(this.edits.slice(0, -1));
    byId('organ').onchange = () => (byId('organ').validity.valid && byId('organ').value
      ? this.add({organ: viewer.selected, is: Number(byId('organ').value)}) : refuse('An organ is a whole number from 1.'));
    byId('save-edits').onclick = () => {
      const {capture, edits: after} = viewer.tree;
      const followed = viewer.isFollowed() && !this.refit;
      download(followed ? `${capture}.edits.json` : 'edits.json', new Blob([JSON.stringify({schema: SCHEMA, ...(followed && {after}), edits: this.edits}, null, 2)]));
    };
  }

  /** Starts from stored edits. `refit` sends a document to be fitted; without it, edits are only collected, and the browser keeps them under `key`. */
  open(edits, refit, key) {
    Object.assign(this, {edits: (key && memory.get(key)) ?? edits, refit, key, pending: null, busy: false});
    refuse(null);
  }

  /** Stops waiting for a second click, and says whether it was. */
  cancel() {
    const {pending} = this;
    this.pending = null;
    refuse(null);
    this.show();
    return Boolean(pending);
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
    else this.refused(id === null ? null : 'Click on the part itself, in 3D or in the photograph.');
    return true;
  }

  add(edit) {
    const [lower, upper] = 'join' in edit ? [edit.with, edit.join] : [edit.reparent, edit.to];
    const isLeaf = id => this.viewer.tree.leaves.some(leaf => leaf.id === id);
    if ('join' in edit && isLeaf(lower) !== isLeaf(upper)) this.refused('A leaf can be joined only with a leaf, and a curve with a curve.');
    else if ('reparent' in edit && isLeaf(upper)) this.refused('Nothing can hang from a leaf. Choose a curve.');
    else if (lower !== undefined && family(this.viewer.tree, lower).includes(upper)) this.refused(`That would make a cycle: ${upper} is carried by ${lower}.`);
    else this.replace([...this.edits, edit]);
  }

  refused(problem) {
    refuse(problem);
    this.show();
  }

  async replace(edits) {
    refuse(null);
    this.busy = true;
    this.show();
    try {
      await this.refit?.({schema: SCHEMA, edits});
      this.edits = edits;
      if (this.key && !memory.set(this.key, edits)) refuse('This browser keeps nothing for the page, so save the edits before you leave it.');
    } catch (problem) {
      refuse(problem.message);
    }
    this.busy = false;
    this.viewer.select(null);
  }

  show() {
    const {tree, selected} = this.viewer;
    const curve = tree.curves.find(each => each.id === selected);
    const allow = (ids, allowed) => ids.forEach(id => { byId(id).disabled = this.busy || !allowed; });
    const focused = document.activeElement;
    allow(['remove', 'reparent', 'join', 'split', 'organ'], selected !== null);
    allow(['kind'], curve);
    allow(['undo-edit', 'save-edits'], this.edits.length);
    // A control that is disabled would drop the keyboard's focus to the top of the page.
    if (focused.disabled) byId('editing').focus({preventScroll: true});
    byId('organ-field').hidden = !this.viewer.isFollowed();
    byId('organ').value = this.viewer.organOf(selected) ?? '';
    byId('kind').value = curve?.kind ?? '';
    byId('editing').textContent = this.busy ? 'Fitting again…' : (this.pending && `${this.pending.prompt} Escape cancels.`)
      ?? (selected === null ? 'Click a curve or a leaf: in 3D, in the photograph or in a table.' : `${curve ? 'Curve' : 'Leaf'} ${selected}:`);
    byId('edits').replaceChildren(...this.edits.map(edit => make('li', {}, describe(edit))));
    byId('offline').textContent = `A report cannot fit again. Save the edits${this.viewer.isFollowed() ? ' beside index.html, and run the experiment again.' : ', and run: ramify correct RESULT --edits edits.json --out DIR'}`;
    byId('offline').hidden = Boolean(this.refit) || !this.edits.length;
  }
}
